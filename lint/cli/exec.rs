//! `--exec`: runs the files one after the other, in the order given.

use std::io::{self, Write};
use std::path::Path;

use serde::{Serialize, Serializer};

use super::arguments::Arguments;
use super::discover::STANDARD_INPUT;
use super::{Status, complain, say, wants_color};
use crate::config::Configs;
use crate::lang::Language;
use crate::limits::catch_panic;
use crate::report::{Format, write_json};
use crate::runner::{Outcome, Runner, Setting};
use crate::runtime::{Sandbox, Variable, with_memory_limit};
use crate::source::{decode, files};

#[derive(Serialize)]
struct Entry<'a> {
    path: &'a str,
    status: u8,
    stdout: &'a str,
    stderr: &'a str,
    #[serde(serialize_with = "by_name")]
    variables: &'a [Variable],
}

fn by_name<S: Serializer>(variables: &&[Variable], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(variables.iter().map(|variable| (variable.name(), variable)))
}

/// Gives the first status that is not 0.
pub fn run(arguments: &Arguments) -> u8 {
    if arguments.format.is_for_ci() {
        return complain(format_args!("--exec prints in the formats pretty, concise and json only")) as u8;
    }
    let is_json = arguments.format == Format::Json;
    let mut first_failure = 0;
    for given in &arguments.paths {
        let path = match &arguments.stdin_filename {
            _ if given != STANDARD_INPUT => given,
            name => name.as_deref().unwrap_or(Path::new("<stdin>")),
        };
        if arguments.paths.len() > 1 && !is_json && !arguments.quiet {
            say(format_args!("==> {} <==", path.display()));
        }
        let outcome = catch_panic("the evaluator", || run_one(path, given == STANDARD_INPUT, arguments))
            .unwrap_or_else(|error| Err(error.to_string()))
            .unwrap_or_else(|reason| {
                let status = complain(format_args!("{}: {reason}", path.display())) as u8;
                Outcome { status, stdout: String::new(), stderr: format!("error: {reason}\n"), variables: Vec::new() }
            });
        if first_failure == 0 {
            first_failure = outcome.status;
        }
        match if is_json { print_entry(path, &outcome) } else { Ok(()) } {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(error) => {
                complain(format_args!("cannot write the output: {}", files::describe(&error)));
                return Status::Failure as u8;
            }
        }
    }
    first_failure
}

fn print_entry(path: &Path, Outcome { status, stdout, stderr, variables }: &Outcome) -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    write_json(&mut out, &Entry { path: &path.to_string_lossy(), status: *status, stdout, stderr, variables })?;
    out.write_all(b"\n")?;
    out.flush()
}

fn run_one(path: &Path, is_standard_input: bool, arguments: &Arguments) -> Result<Outcome, String> {
    if !is_standard_input && path.is_dir() {
        return Err("this is a folder; name the files to run".to_owned());
    }
    let bytes = files::read_input(path, is_standard_input)?;
    let text = decode(&bytes).map_err(|error| error.to_string())?;
    let language = arguments.language.or_else(|| Language::of_path(path)).or_else(|| Language::of_text(&text));
    let language = language.ok_or("cannot tell the language; pass --language")?;
    if let Some(what) = language.namesake(text.as_bytes()).filter(|_| arguments.language.is_none()) {
        return Err(format!("this looks like {what}; to run it all the same, pass --language"));
    }
    let is_kept = arguments.format == Format::Json;
    let script_arguments: Vec<_> = arguments.script_arguments.iter().map(|it| it.to_string_lossy().into()).collect();
    let setting = Setting {
        path,
        sandbox: if arguments.allow_run { Sandbox::Lifted } else { Sandbox::around(path) },
        arguments: &script_arguments,
        is_kept,
        shows_variables: arguments.show_vars,
        traces: arguments.trace,
        format: if is_kept { Format::Pretty } else { arguments.format },
        use_color: !is_kept && wants_color(arguments.color, &io::stderr()),
    };
    let config = Configs::new(arguments.config.as_deref()).and_then(|configs| configs.around(path));
    let edition = config.map_err(|error| error.to_string())?.edition(&arguments.overrides());
    let runner = arguments.timeout.into_iter().fold(Runner::new(language).edition(edition), Runner::timeout);
    with_memory_limit(|| runner.run_in(&text, setting)).map_err(|error| error.to_string())
}
