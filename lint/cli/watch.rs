//! `--watch`: lints again whenever a source file or a setting changes.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{Event, RecursiveMode, Watcher};

use super::arguments::Arguments;
use super::discover::{STANDARD_INPUT, language_of};
use super::{Status, complain, lint, say};
use crate::config::{self, normalize};

/// An editor saves a file in several steps.
const SETTLING_TIME: Duration = Duration::from_millis(50);
const CLEAR_SCREEN: &[u8] = b"\x1b[2J\x1b[H";

pub fn run(arguments: &Arguments, use_color: bool, out: &mut impl Write) -> (Status, io::Result<()>) {
    if arguments.stdin_filename.is_some() || arguments.paths.iter().any(|path| path == STANDARD_INPUT) {
        return (complain(format_args!("--watch cannot watch standard input")), Ok(()));
    }
    let (sender, events) = mpsc::channel();
    let watcher = notify::recommended_watcher(sender).and_then(|mut watcher| {
        for (folder, is_recursive) in folders(arguments) {
            match watcher
                .watch(&folder, if is_recursive { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive })
            {
                Err(error) if is_recursive => return Err(error),
                _ => {}
            }
        }
        Ok(watcher)
    });
    if let Err(error) = &watcher {
        return (complain(format_args!("cannot watch for changes: {error}")), Ok(()));
    }
    let named: Vec<_> =
        arguments.paths.iter().chain(&arguments.config).chain(&arguments.baseline).map(|it| normalize(it)).collect();
    loop {
        if io::stdout().is_terminal()
            && let Err(error) = out.write_all(CLEAR_SCREEN)
        {
            return (Status::Failure, Err(error));
        }
        let (status, printed) = lint::run(arguments, use_color, out);
        if printed.is_err() {
            return (status, printed);
        }
        if !arguments.quiet {
            say(format_args!("Watching for changes; press Ctrl-C to stop."));
        }
        if !events.iter().flatten().any(|event| matters(&event, &named)) {
            return (status, printed);
        }
        std::thread::sleep(SETTLING_TIME);
        events.try_iter().for_each(drop);
    }
}

/// Each folder to watch, and whether with all below it. Those above the paths may hold settings.
fn folders(arguments: &Arguments) -> BTreeMap<PathBuf, bool> {
    let mut folders = BTreeMap::new();
    let here = [PathBuf::from(".")];
    let paths = if arguments.paths.is_empty() { &here[..] } else { &arguments.paths };
    for path in paths.iter().chain(&arguments.config).chain(&arguments.baseline).map(|path| normalize(path)) {
        // A glob names nothing that exists, and may match anywhere below its start.
        let mut is_recursive = !path.is_file();
        for folder in path.ancestors().filter(|folder| folder.is_dir()) {
            *folders.entry(folder.to_owned()).or_default() |= std::mem::take(&mut is_recursive);
        }
    }
    let recursive: Vec<_> =
        folders.iter().filter(|(_, is_recursive)| **is_recursive).map(|(it, _)| it.clone()).collect();
    folders.retain(|folder, _| {
        !folder.ancestors().skip(1).any(|above| recursive.binary_search_by(|it| it.as_path().cmp(above)).is_ok())
    });
    folders
}

fn matters(event: &Event, named: &[PathBuf]) -> bool {
    let is_setting = |path: &Path| [config::FILE_NAME, ".gitignore", ".ignore"].iter().any(|name| path.ends_with(name));
    let is_inside = |path: &Path| named.is_empty() || named.iter().any(|it| path.starts_with(it) || !it.exists());
    let is_source = |path: &Path| language_of(path, path.is_file()).is_some();
    // A folder that is moved or removed takes its files along without a word about them.
    let is_folder =
        |path: &Path| path.extension().is_none() && !path.is_file() && !path.iter().any(|part| part == ".git");
    !event.kind.is_access()
        && event.paths.iter().any(|path| {
            is_setting(path) || named.contains(path) || is_inside(path) && (is_source(path) || is_folder(path))
        })
}
