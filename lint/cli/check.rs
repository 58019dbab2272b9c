//! All that happens to one file: reading, fixing, linting and rendering.

use std::io::{self, IsTerminal};

use super::arguments::Arguments;
use super::baseline::{self, Baseline, Entry};
use super::discover::{Input, Origin};
use super::summary::Tally;
use crate::fix::{self, Fixed};
use crate::lang::Language;
use crate::limits::{Error, catch_panic};
use crate::linter::Linter;
use crate::report::{Report, printable};
use crate::source::files::{self, Disk};
use crate::source::{Locator, decode};

pub struct Checker<'a> {
    pub arguments: &'a Arguments,
    pub baseline: Option<&'a Baseline>,
    pub use_color: bool,
}

pub enum Outcome {
    Linted(Linted),
    /// Not source code after all, but this.
    Skipped(&'static str),
    Failed(String),
}

#[derive(Default)]
pub struct Linted {
    /// The findings in the chosen format.
    pub report: Vec<u8>,
    /// A diff, or the fixed text of standard input.
    pub source: Vec<u8>,
    pub baseline: Vec<Entry>,
    pub tally: Tally,
    /// Why the fixes could not be saved.
    pub unsaved: Option<String>,
}

impl Checker<'_> {
    pub fn check(&self, input: &Input) -> Outcome {
        catch_panic("the linter", || self.read_and_lint(input))
            .unwrap_or_else(|error| Err(error.to_string()))
            .unwrap_or_else(Outcome::Failed)
    }

    fn read_and_lint(&self, input: &Input) -> Result<Outcome, String> {
        let is_piped = input.origin == Origin::StandardInput;
        let bytes = files::read_input(&input.path, is_piped)?;
        let text = decode(&bytes);
        let is_language_forced = self.arguments.language.is_some() && input.origin != Origin::Folder;
        let namesake = input.language.filter(|_| !is_language_forced);
        let namesake = namesake.and_then(|it| it.namesake(text.as_ref().map_or(&bytes, |text| text.as_bytes())));
        if is_piped && self.arguments.fix && (input.is_excluded || namesake.is_some()) {
            // An editor replaces its buffer with what comes back.
            return Ok(Outcome::Linted(Linted { source: bytes, ..Linted::default() }));
        }
        if let Some(what) = namesake.or(input.is_excluded.then_some("an excluded file")) {
            return Ok(Outcome::Skipped(what));
        }
        let text = text.map_err(|error| error.to_string())?;
        let language = input.language.or_else(|| Language::of_text(&text));
        let language =
            language.ok_or("cannot tell the language; pass --language, or --stdin-filename with an extension")?;
        let linter = input.config.linter(language, &input.path, &self.arguments.overrides());
        self.fix_and_lint(&linter, input, &bytes, &text).map(Outcome::Linted).map_err(|error| error.to_string())
    }

    fn fix_and_lint(&self, linter: &Linter, input: &Input, bytes: &[u8], text: &str) -> Result<Linted, Error> {
        let Arguments { fix, diff, unsafe_fixes, .. } = *self.arguments;
        let mut linted = Linted::default();
        if !fix && !diff {
            return self.lint(linter, input, text, linted);
        }
        let Fixed { bytes: new, count } = fix::settle(bytes, unsafe_fixes, |text| {
            let mut checked = linter.check(text, &input.path, &Disk)?;
            self.baseline.map(|baseline| baseline.filter(&input.path, text, &mut checked.findings));
            Ok(checked.parses.then_some(checked.findings))
        })?;
        if diff {
            linted.source =
                if count > 0 { unified_diff(&input.path.to_string_lossy(), bytes, &new)? } else { Vec::new() };
            linted.tally.fixed = count;
            return Ok(linted);
        }
        if input.origin == Origin::StandardInput {
            linted.source = new.clone();
        } else if let Some(Err(error)) = (count > 0).then(|| files::replace(&input.path, Some(bytes), &new)) {
            linted.unsaved = Some(files::describe(&error));
            return self.lint(linter, input, text, linted);
        }
        linted.tally.fixed = count;
        self.lint(linter, input, &decode(&new)?, linted)
    }

    fn lint(&self, linter: &Linter, input: &Input, text: &str, mut linted: Linted) -> Result<Linted, Error> {
        let checked = linter.check(text, &input.path, &Disk)?;
        let mut findings = checked.findings;
        linted.tally.baselined = self.baseline.map_or(0, |baseline| baseline.filter(&input.path, text, &mut findings));
        findings.iter().for_each(|finding| linted.tally.count(finding, checked.parses));
        if self.arguments.write_baseline.is_some() {
            linted.baseline = baseline::entries_of(text, &findings);
        } else if !findings.is_empty() && !self.arguments.statistics {
            let root = self.arguments.format.is_for_ci().then(std::env::current_dir).and_then(Result::ok);
            let path = root.and_then(|root| input.path.strip_prefix(root).ok()).unwrap_or(&input.path);
            let report = Report { path, text, locator: Locator::new(text), findings: &findings };
            let rendered = self.arguments.format.render(&report, self.use_color);
            linted.report = rendered.map_err(|error| Error::Internal(error.to_string()))?;
        }
        Ok(linted)
    }
}

/// Exact for UTF-8, so that `git apply` takes it, except on a terminal.
fn unified_diff(path: &str, old: &[u8], new: &[u8]) -> Result<Vec<u8>, Error> {
    let (old, new) = match (std::str::from_utf8(old), std::str::from_utf8(new)) {
        (Ok(old), Ok(new)) => (old.into(), new.into()),
        _ => (decode(old)?, decode(new)?),
    };
    let path = printable(path.trim_start_matches('/'));
    let lines = similar::TextDiff::configure().timeout(std::time::Duration::from_secs(1)).diff_lines(&*old, &*new);
    let diff = lines.unified_diff().header(&format!("a/{path}"), &format!("b/{path}")).to_string();
    Ok(match io::stdout().is_terminal() {
        true => diff.lines().flat_map(|line| [printable(line), "\n".into()]).collect::<String>().into(),
        false => diff.into(),
    })
}
