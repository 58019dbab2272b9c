//! The command line, run as a user runs it.

mod ci_formats;
mod escaping;
mod flags;
mod input;
mod output;
mod paths;
mod reference;

use crate::support::Run;

const CLEAN: &str = "let name = world\necho $name\n";
/// One error, at 1:7.
const FAULTY: &str = "echo $missing\n";
/// A `needless-annotation` warning, then a `use-before-init` error.
const MIXED: &str = "let shell:str = ion\necho $shel\n";

/// One text field of each finding.
#[track_caller]
fn fields(run: &Run, name: &str) -> Vec<String> {
    run.json().iter().map(|finding| finding[name].as_str().unwrap().replace('\\', "/")).collect()
}

#[track_caller]
fn assert_fails(run: &Run, reason: &str) {
    assert!(run.status == 2 && run.stderr.contains(reason), "expected status 2 and {reason:?}, got {run:#?}");
}
