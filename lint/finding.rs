//! What rules produce, and its public form with lines and columns.

use serde::Serialize;

use crate::fix::Fix;
use crate::model::Text;
use crate::source::{Locator, Span};

/// How much of a line, before and after a finding's start, identifies the finding.
const CONTEXT_BYTES: usize = 120;

/// How sure a finding is to be a fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The program fails on some paths, or the code is only needless.
    Warning,
    /// The program fails here, or its compiler rejects it.
    Error,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

#[derive(Debug, Clone)]
pub struct Label {
    pub span: Span,
    pub message: Text,
}

impl Label {
    pub fn new(span: Span, message: impl Into<Text>) -> Self {
        Self { span, message: message.into() }
    }
}

#[derive(Debug, Clone)]
pub struct Finding {
    pub rule: &'static str,
    pub severity: Severity,
    pub message: String,
    pub primary: Label,
    pub related: Vec<Label>,
    pub help: Option<Text>,
    pub fix: Option<Fix>,
}

impl Finding {
    /// The linter fills in the rule's name.
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        Self {
            rule: "",
            severity,
            message: message.into(),
            primary: Label::new(span, ""),
            related: Vec::new(),
            help: None,
            fix: None,
        }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, message)
    }

    pub fn label(mut self, message: impl Into<Text>) -> Self {
        self.primary.message = message.into();
        self
    }

    pub fn related(self, span: Span, message: impl Into<Text>) -> Self {
        self.also(Some(Label::new(span, message)))
    }

    pub fn also(mut self, label: Option<Label>) -> Self {
        self.related.extend(label.filter(|label| label.span != self.primary.span));
        self
    }

    pub fn help(mut self, help: impl Into<Text>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn fix(self, fix: Option<Fix>) -> Self {
        Self { fix, ..self }
    }

    /// The primary label, then the related ones.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.primary).chain(&self.related)
    }

    /// For formats that have one text for a finding.
    pub fn message_with_help(&self) -> String {
        let help = self.help.iter().flat_map(|help| help.lines());
        help.fold(self.message.clone(), |text, line| text + "\nhelp: " + line)
    }

    /// The line, with each run of white space as one space: what a finding is known by when lines move.
    pub fn line_text(&self, text: &str, locator: &Locator) -> String {
        let start = self.primary.span.start;
        let line = locator.line(locator.position(start).line).unwrap_or_default().range();
        let from = text.floor_char_boundary((start as usize).saturating_sub(CONTEXT_BYTES)).max(line.start);
        let to = text.floor_char_boundary(start as usize + CONTEXT_BYTES).min(line.end);
        text.get(from..to).unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    pub fn locate(&self, locator: &Locator) -> Diagnostic {
        let labels = self.labels().filter(|label| !label.message.is_empty());
        Diagnostic {
            rule: self.rule,
            severity: self.severity,
            message: self.message.clone(),
            location: Location::of(self.primary.span, locator),
            labels: labels
                .map(|label| Note { message: label.message.to_string(), location: Location::of(label.span, locator) })
                .collect(),
            help: self.help.as_deref().map(str::to_owned),
            fix: self.fix.as_ref().map(|fix| Suggestion {
                message: fix.title.clone(),
                safe: fix.is_safe,
                edits: fix
                    .edits
                    .iter()
                    .map(|edit| Change { content: edit.text.clone(), location: Location::of(edit.span, locator) })
                    .collect(),
            }),
        }
    }
}

/// A stretch of source text. Lines and columns count from 1, columns in characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line on which the stretch ends.
    pub end_line: usize,
    /// The column just past the last character.
    pub end_column: usize,
}

impl Location {
    pub(crate) fn of(span: Span, locator: &Locator) -> Self {
        let (start, end) = (locator.position(span.start), locator.position(span.end));
        Self { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}

/// A remark on one of the places that a [`Diagnostic`] involves.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Note {
    /// What this place has to do with the fault.
    pub message: String,
    /// The place.
    #[serde(flatten)]
    pub location: Location,
}

/// One thing that a rule found.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The rule's name, such as `use-before-init`.
    pub rule: &'static str,
    /// How sure it is to be a fault.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where it is wrong.
    #[serde(flatten)]
    pub location: Location,
    /// Remarks on that place and on related ones.
    pub labels: Vec<Note>,
    /// What to do about it.
    pub help: Option<String>,
    /// Edits that put it right.
    pub fix: Option<Suggestion>,
}

/// Edits that put a [`Diagnostic`] right.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// What the edits do.
    pub message: String,
    /// Whether they keep the program's meaning. If not, they are a guess at what was meant.
    pub safe: bool,
    /// In order, and disjoint.
    pub edits: Vec<Change>,
}

/// One edit of a [`Suggestion`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The new text.
    pub content: String,
    /// What it replaces.
    #[serde(flatten)]
    pub location: Location,
}
