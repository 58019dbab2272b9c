//! Turns the paths on the command line into the files to lint, each once and in order.

use std::fs;
use std::path::{Component, Path, PathBuf};

use globset::GlobBuilder;
use ignore::WalkBuilder;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use rustc_hash::FxHashSet;

use super::arguments::Arguments;
use super::files::{describe, read_beginning};
use crate::lang::Language;

pub const STANDARD_INPUT: &str = "-";

pub struct Input {
    pub path: PathBuf,
    /// Unknown only for standard input, whose text may yet tell.
    pub language: Option<Language>,
    pub is_standard_input: bool,
}

/// A path that could not be linted, and why.
pub struct Problem {
    pub path: PathBuf,
    pub reason: String,
}

pub struct Discovery<'a> {
    arguments: &'a Arguments,
    excluded: Gitignore,
    working_folder: PathBuf,
    walked: FxHashSet<PathBuf>,
    pub inputs: Vec<Input>,
    pub problems: Vec<Problem>,
}

/// Fails if an `--exclude` pattern is malformed.
pub fn discover(arguments: &Arguments) -> Result<Discovery<'_>, ignore::Error> {
    let mut excluded = GitignoreBuilder::new("");
    for pattern in &arguments.exclude {
        excluded.add_line(None, &pattern.strip_prefix("./").map_or(pattern.clone(), |rest| format!("/{rest}")))?;
    }
    let mut found = Discovery {
        arguments,
        excluded: excluded.build()?,
        working_folder: std::env::current_dir().unwrap_or_default(),
        walked: FxHashSet::default(),
        inputs: Vec::new(),
        problems: Vec::new(),
    };
    let default = PathBuf::from(if arguments.stdin_filename.is_some() { STANDARD_INPUT } else { "." });
    for path in arguments.paths.iter().chain(arguments.paths.is_empty().then_some(&default)) {
        found.add_argument(path);
    }
    found.inputs.sort_by(|a, b| a.path.cmp(&b.path));
    found.inputs.dedup_by(|a, b| a.path == b.path && a.is_standard_input == b.is_standard_input);
    if found.inputs.len() > 1 {
        // Links and `..` give one file several spellings.
        let mut seen = FxHashSet::default();
        found.inputs.retain(|input| input.is_standard_input || identity(&input.path).is_none_or(|id| seen.insert(id)));
    }
    Ok(found)
}

#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok()
}

fn without_dots(path: &Path) -> PathBuf {
    path.components().filter(|component| *component != Component::CurDir).collect()
}

fn has_wildcard(text: &std::ffi::OsStr) -> bool {
    text.as_encoded_bytes().iter().any(|byte| b"*?[{".contains(byte))
}

fn is_excluded(excluded: &Gitignore, working_folder: &Path, path: &Path, is_folder: bool) -> bool {
    if excluded.is_empty() {
        return false;
    }
    let path = path.strip_prefix(working_folder).unwrap_or(path);
    let relative: PathBuf =
        path.components().filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir)).collect();
    excluded.matched_path_or_any_parents(relative, is_folder).is_ignore()
}

impl Discovery<'_> {
    fn add_argument(&mut self, path: &Path) {
        if path == Path::new(STANDARD_INPUT) {
            let path = self.arguments.stdin_filename.clone().unwrap_or_else(|| "<stdin>".into());
            if !self.is_excluded(&path, false) {
                let language = self.arguments.language.or_else(|| Language::of_path(&path));
                self.inputs.push(Input { path, language, is_standard_input: true });
            }
            return;
        }
        match fs::metadata(path) {
            metadata if self.is_excluded(path, metadata.as_ref().is_ok_and(fs::Metadata::is_dir)) => {}
            Ok(metadata) if metadata.is_dir() => {
                self.walk(path, |_| true);
            }
            Ok(metadata) => {
                let language = self.arguments.language.or_else(|| language_of(path, metadata.is_file()));
                self.add_file(path, language);
            }
            // `src/**` hands over dangling links too, which matter only if they name a source file.
            Err(_) if path.is_symlink() && Language::of_path(path).is_none() => {}
            Err(_) if has_wildcard(path.as_os_str()) => self.expand_glob(path),
            Err(error) => self.problem(path, describe(&error)),
        }
    }

    fn is_excluded(&self, path: &Path, is_folder: bool) -> bool {
        is_excluded(&self.excluded, &self.working_folder, path, is_folder)
    }

    fn problem(&mut self, path: &Path, reason: impl Into<String>) {
        self.problems.push(Problem { path: path.to_owned(), reason: reason.into() });
    }

    fn add_file(&mut self, path: &Path, language: Option<Language>) {
        if language.is_some() {
            self.inputs.push(Input { path: without_dots(path), language, is_standard_input: false });
        }
    }

    fn expand_glob(&mut self, pattern: &Path) {
        let pattern = without_dots(pattern);
        let glob = match GlobBuilder::new(&pattern.to_string_lossy()).literal_separator(true).build() {
            Ok(glob) => glob.compile_matcher(),
            Err(error) => return self.problem(&pattern, format!("not a valid glob: {}", error.kind())),
        };
        let base: PathBuf = pattern.components().take_while(|part| !has_wildcard(part.as_os_str())).collect();
        let base = if base.as_os_str().is_empty() { Path::new(".") } else { &base };
        // As in a shell, a folder that matches brings in all that it holds.
        let matches =
            |path: &Path| without_dots(path).ancestors().any(|it| !it.as_os_str().is_empty() && glob.is_match(it));
        let already_walked = std::mem::take(&mut self.walked);
        let has_match = base.is_dir() && self.walk(base, matches);
        self.walked = already_walked;
        if !has_match {
            self.problem(&pattern, "no file matches this glob");
        }
    }

    /// Adds the source files under `folder` that are wanted, and tells whether any entry was.
    fn walk(&mut self, folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> bool {
        if self.walked.contains(folder) {
            return true;
        }
        let (excluded, working_folder) = (self.excluded.clone(), self.working_folder.clone());
        let entries = WalkBuilder::new(folder)
            // Ion's own start-up file lives under `.config`.
            .hidden(false)
            .require_git(false)
            .filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                entry.file_name() != ".git" && !is_excluded(&excluded, &working_folder, entry.path(), is_folder)
            })
            .sort_by_file_name(Ord::cmp)
            .build();
        let mut has_match = false;
        for entry in entries {
            match entry {
                Ok(entry) if !is_wanted(entry.path()) => {}
                Ok(entry) => {
                    has_match = true;
                    self.add_entry(&entry);
                }
                Err(error) => {
                    let path = match &error {
                        ignore::Error::WithPath { path, .. } => path,
                        _ => folder,
                    };
                    let kind = error.io_error().map(std::io::Error::kind);
                    self.problem(path, kind.map_or_else(|| error.to_string(), |kind| kind.to_string()));
                }
            }
        }
        has_match
    }

    fn add_entry(&mut self, entry: &ignore::DirEntry) {
        let Some(kind) = entry.file_type() else { return };
        if kind.is_dir() {
            self.walked.insert(entry.path().to_owned());
        } else if kind.is_file() || kind.is_symlink() && entry.path().is_file() {
            let is_chosen = |language: &Language| self.arguments.language.is_none_or(|chosen| chosen == *language);
            self.add_file(entry.path(), language_of(entry.path(), true).filter(is_chosen));
        }
    }
}

fn language_of(path: &Path, is_regular_file: bool) -> Option<Language> {
    Language::of_path(path).or_else(|| Language::of_text(&is_regular_file.then(|| read_beginning(path))??))
}
