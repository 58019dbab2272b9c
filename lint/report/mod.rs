//! One file for each output format. A format turns one file's findings into bytes and does no I/O.

mod concise;
mod json;
mod pretty;

use std::borrow::Cow;

use crate::finding::Finding;
use crate::source::Locator;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Each finding with its source lines, related places and help
    Pretty,
    /// One line for each finding
    Concise,
    /// One JSON array of all findings
    Json,
}

/// The findings of one file.
pub struct Report<'a> {
    pub path: &'a str,
    pub text: &'a str,
    pub locator: Locator<'a>,
    pub findings: &'a [Finding],
}

/// What a format writes around and between the files' outputs.
#[derive(Default)]
pub struct Frame {
    pub before: &'static str,
    pub between: &'static str,
    pub after: &'static str,
    /// The whole output when there are no findings.
    pub empty: &'static str,
}

impl Format {
    pub fn render(self, report: &Report, use_color: bool) -> std::io::Result<Vec<u8>> {
        let mut out = Vec::new();
        match self {
            Self::Pretty => pretty::write(&mut out, report, use_color)?,
            Self::Concise => concise::write(&mut out, report, use_color)?,
            Self::Json => json::write(&mut out, report)?,
        }
        Ok(out)
    }

    pub fn frame(self) -> Frame {
        match self {
            Self::Pretty | Self::Concise => Frame::default(),
            Self::Json => json::FRAME,
        }
    }
}

/// Replaces each character that would steer a terminal with one that shows.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() && c != '\t' || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if text.contains(steers) { text.replace(steers, "\u{fffd}").into() } else { text.into() }
}
