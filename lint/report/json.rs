//! One array, with one finding on each line.

use std::io;

use serde::Serialize;

use super::{Frame, Report};
use crate::finding::Diagnostic;

pub const FRAME: Frame = Frame { before: "[\n", between: ",\n", after: "\n]\n", empty: "[]\n" };

#[derive(Serialize)]
struct Entry<'a> {
    path: &'a str,
    #[serde(flatten)]
    diagnostic: Diagnostic,
}

pub fn write(out: &mut Vec<u8>, report: &Report) -> io::Result<()> {
    for (index, finding) in report.findings.iter().enumerate() {
        if index > 0 {
            out.extend(FRAME.between.bytes());
        }
        serde_json::to_writer(&mut *out, &Entry { path: report.path, diagnostic: finding.locate(&report.locator) })?;
    }
    Ok(())
}
