//! What the tests share: sources that mark their own findings, and a folder to run the binary in.
//!
//! A mark is a trailing comment on the line where the finding starts:
//!
//! ```text
//! echo $a          # error: use-before-init
//! let x: Str = y;  // warning: needless-annotation, error: use-before-init
//! x = y + z        <# error: use-before-init, use-before-init >
//! ```

use std::fmt::Write as _;
use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use assignlint::{Edition, Language, Linter};
use clap::ValueEnum;
use serde_json::Value;
use tempfile::TempDir;

/// A line, a severity and a rule.
type Mark = (u64, String, String);

/// Asserts that the default rules find what `source` marks, and nothing else.
#[track_caller]
pub fn check(language: Language, source: &str) {
    check_as(language, Edition::Auto, source);
}

/// Like [`check`], under a given edition.
#[track_caller]
pub fn check_as(language: Language, edition: Edition, source: &str) {
    let (text, marks) = strip_marks(source);
    let found = Linter::new(language).edition(edition).lint(&text).unwrap();
    compare(&text, marks, serde_json::to_value(found).unwrap().as_array().unwrap());
}

/// Like [`check`], through the binary and with its flags, such as `--select unused-assignment`.
#[track_caller]
pub fn check_with(language: Language, flags: &str, source: &str) {
    let (text, marks) = strip_marks(source);
    let arguments = format!("- --format json --language {} {flags}", name_of(language));
    compare(&text, marks, &Folder::new(&[]).pipe(&arguments, &text).json());
}

/// The name that `--language` takes.
pub fn name_of(language: Language) -> String {
    language.to_possible_value().unwrap().get_name().to_owned()
}

fn strip_marks(source: &str) -> (String, Vec<Mark>) {
    let (mut text, mut marks) = (String::new(), Vec::new());
    for (number, line) in (1..).zip(source.split_inclusive('\n')) {
        let Some((code, list)) = split_mark(line) else {
            text.push_str(line);
            continue;
        };
        text.extend([code, if line.ends_with('\n') { "\n" } else { "" }]);
        let mut severity = "";
        for item in list.split(',') {
            let rule;
            (severity, rule) = item.split_once(':').unwrap_or((severity, item));
            marks.push((number, severity.trim().to_owned(), rule.trim().to_owned()));
        }
    }
    (text, marks)
}

fn split_mark(line: &str) -> Option<(&str, &str)> {
    ["<#", "//", "#"].into_iter().flat_map(|opener| line.match_indices(opener)).find_map(|(start, opener)| {
        let list = line[start + opener.len()..].trim();
        (list.starts_with("error:") || list.starts_with("warning:"))
            .then(|| (line[..start].trim_end(), list.trim_end_matches('>')))
    })
}

#[track_caller]
fn compare(text: &str, mut missing: Vec<Mark>, found: &[Value]) {
    let (mut report, mut is_all_marked) = (String::new(), true);
    let source_line = |line: u64| text.lines().nth(line as usize - 1).unwrap_or_default();
    for finding in found {
        let field = |name: &str| finding[name].as_str().unwrap().to_owned();
        let mark = (finding["line"].as_u64().unwrap(), field("severity"), field("rule"));
        let is_marked = missing.iter().position(|it| *it == mark).map(|index| missing.remove(index)).is_some();
        is_all_marked &= is_marked;
        let ((line, severity, rule), column, message) = (mark, &finding["column"], field("message"));
        let verdict = if is_marked { "as marked" } else { "UNEXPECTED" };
        writeln!(report, "{verdict} {line}:{column} {severity}[{rule}]: {message}\n    {}", source_line(line)).unwrap();
    }
    for (line, severity, rule) in &missing {
        writeln!(report, "MISSING {line} {severity}[{rule}]\n    {}", source_line(*line)).unwrap();
    }
    assert!(is_all_marked && missing.is_empty(), "the findings differ from the marks:\n{report}");
}

/// A temporary folder to run the binary in.
pub struct Folder(TempDir);

impl Folder {
    /// Takes each file's path and text.
    pub fn new(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (path, text) in files {
            folder.write(path, text);
        }
        folder
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        command_in(self.0.path(), arguments)
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs the binary with `input` on standard input.
    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        Run::of(self.command(arguments).stdin(file))
    }
}

/// The binary, free of the user's settings. `arguments` are split at white space, and no shell expands them.
pub fn command_in(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_assignlint"));
    command.current_dir(folder).args(arguments.split_whitespace());
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "HOME", "XDG_CONFIG_HOME"] {
        command.env_remove(name);
    }
    command
}

/// What one run of the binary gave.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let (stdout, stderr) = (String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap());
        Self { status: status.code().unwrap_or_else(|| panic!("{status}: {stderr}")), stdout, stderr }
    }

    /// The findings of a run with `--format json`.
    #[track_caller]
    pub fn json(&self) -> Vec<Value> {
        assert!(self.status < 2, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }
}
