//! Lints files in parallel and prints the results in order.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use rayon::prelude::*;

use super::arguments::Arguments;
use super::discover::{Input, Origin, discover};
use super::files::{self, Disk};
use super::{Status, complain, say};
use crate::finding::Severity;
use crate::lang::Language;
use crate::limits::Error;
use crate::linter::Linter;
use crate::report::Report;
use crate::source::{Locator, decode};
use crate::wording::counted;

/// Printing in batches shows the first results early and bounds the memory that waits to be printed.
const BATCH_FILES: usize = 512;

enum Outcome {
    Linted {
        output: Vec<u8>,
        errors: usize,
        warnings: usize,
    },
    /// Not source code after all, but this.
    Skipped(&'static str),
    Failed(String),
}

#[derive(Default)]
struct Totals {
    linted: usize,
    with_findings: usize,
    errors: usize,
    warnings: usize,
    failed: usize,
}

pub fn run(arguments: &Arguments, use_color: bool, out: &mut impl Write) -> (Status, io::Result<()>) {
    let found = match discover(arguments) {
        Ok(found) => found,
        Err(error) => return (complain(format_args!("{error}")), Ok(())),
    };
    let mut totals = Totals { failed: found.problems.len(), ..Totals::default() };
    for problem in &found.problems {
        complain(format_args!("{}: {}", problem.path.display(), problem.reason));
    }
    let printed = lint_all(&found.inputs, arguments, use_color, out, &mut totals);
    if printed.is_ok() {
        summarize(&totals, arguments.quiet);
    }
    let status = match totals {
        Totals { failed: 1.., .. } => Status::Failure,
        Totals { with_findings: 1.., .. } => Status::Findings,
        _ => Status::Clean,
    };
    (status, printed)
}

fn lint_all(
    inputs: &[Input],
    arguments: &Arguments,
    use_color: bool,
    out: &mut impl Write,
    totals: &mut Totals,
) -> io::Result<()> {
    let jobs =
        arguments.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from).min(inputs.len());
    // Without threads, the files are linted one by one.
    let pool = (jobs > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(jobs).build().ok()).flatten();
    let lint = |input| lint_guarded(input, arguments, use_color);
    let frame = arguments.format.frame();
    for batch in inputs.chunks(BATCH_FILES) {
        let outcomes: Vec<Outcome> = match &pool {
            Some(pool) => pool.install(|| batch.par_iter().with_max_len(1).map(lint).collect()),
            None => batch.iter().map(lint).collect(),
        };
        for (input, outcome) in batch.iter().zip(outcomes) {
            let path = input.path.display();
            match outcome {
                Outcome::Linted { output, errors, warnings } => {
                    totals.linted += 1;
                    totals.errors += errors;
                    totals.warnings += warnings;
                    if errors + warnings > 0 {
                        totals.with_findings += 1;
                        out.write_all(if totals.with_findings == 1 { frame.before } else { frame.between }.as_bytes())?;
                        out.write_all(&output)?;
                    }
                }
                Outcome::Skipped(_) if arguments.quiet => {}
                Outcome::Skipped(what) => say(format_args!("note: {path}: skipped, because it looks like {what}")),
                Outcome::Failed(reason) => {
                    totals.failed += 1;
                    complain(format_args!("{path}: {reason}"));
                }
            }
        }
        out.flush()?;
    }
    out.write_all(if totals.with_findings == 0 { frame.empty } else { frame.after }.as_bytes())?;
    out.flush()
}

/// A bug that one file sets off must not cost the others their results.
fn lint_guarded(input: &Input, arguments: &Arguments, use_color: bool) -> Outcome {
    catch_unwind(AssertUnwindSafe(|| lint_one(input, arguments, use_color)))
        .unwrap_or_else(|_| Err(Error::Internal("the linter panicked".into()).to_string()))
        .unwrap_or_else(Outcome::Failed)
}

fn lint_one(input: &Input, arguments: &Arguments, use_color: bool) -> Result<Outcome, String> {
    let bytes = if input.origin == Origin::StandardInput {
        files::read_limited(io::stdin().lock(), 0)
    } else {
        files::read(&input.path)
    };
    let bytes = bytes.map_err(|error| files::describe(&error))?;
    let text = decode(&bytes);
    let is_language_forced = arguments.language.is_some() && input.origin != Origin::Folder;
    if let Some(language) = input.language.filter(|_| !is_language_forced)
        && let Some(what) = language.namesake(text.as_ref().map_or(&bytes, |text| text.as_bytes()))
    {
        return Ok(Outcome::Skipped(what));
    }
    let text = text.map_err(|error| error.to_string())?;
    let language = input.language.or_else(|| Language::of_text(&text));
    let language =
        language.ok_or("cannot tell the language; pass --language, or --stdin-filename with an extension")?;

    let linter = Linter::new(language).edition(arguments.edition).rules(arguments.rules());
    let findings = linter.check(&text, &input.path, &Disk).map_err(|error| error.to_string())?;
    let mut output = Vec::new();
    if !findings.is_empty() {
        let report = Report {
            path: &input.path.to_string_lossy(),
            text: &text,
            locator: Locator::new(&text),
            findings: &findings,
        };
        output = arguments
            .format
            .render(&report, use_color)
            .map_err(|error| Error::Internal(error.to_string()).to_string())?;
    }
    let errors = findings.iter().filter(|finding| finding.severity == Severity::Error).count();
    Ok(Outcome::Linted { output, errors, warnings: findings.len() - errors })
}

fn summarize(totals: &Totals, quiet: bool) {
    if totals.linted + totals.failed == 0 {
        let extensions: Vec<_> = Language::all().flat_map(Language::extensions).map(|it| format!(".{it}")).collect();
        let extensions = extensions.join(", ");
        return say(format_args!(
            "warning: nothing to lint: every file was excluded, ignored or not source code ({extensions}); \
             to lint a file of another name, pass it with --language"
        ));
    }
    if quiet || totals.linted == 0 {
        return;
    }
    let counts = [(totals.errors, "error"), (totals.warnings, "warning")];
    let found: Vec<_> =
        counts.iter().filter(|(count, _)| *count > 0).map(|&(count, noun)| counted(count, noun)).collect();
    let found = if found.is_empty() { "no findings".to_owned() } else { found.join(" and ") };
    let failed =
        if totals.failed > 0 { format!("; could not lint {}", counted(totals.failed, "path")) } else { String::new() };
    say(format_args!("Checked {}: {found}{failed}.", counted(totals.linted, "file")));
}
