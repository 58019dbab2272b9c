//! Reads source files from disk.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::lang::Includes;
use crate::limits::MAX_FILE_BYTES;
use crate::source::decode;

/// Reads a regular file, and at most one byte past the size limit.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a FIFO would wait for a writer.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    read_limited(File::open(path)?, metadata.len())
}

pub fn read_limited(source: impl Read, expected_length: u64) -> io::Result<Vec<u8>> {
    let limit = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(expected_length.min(limit) as usize);
    source.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Enough of a regular file's beginning to see its shebang.
pub fn read_beginning(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(256).read_to_end(&mut bytes).ok()?;
    Some(decode(&bytes).ok()?.into_owned())
}

/// An error's text without its "(os error 2)".
pub fn describe(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}

pub struct Disk;

impl Includes for Disk {
    fn read(&self, path: &Path) -> Option<(PathBuf, String)> {
        let text = decode(&read(path).ok()?).ok()?.into_owned();
        Some((fs::canonicalize(path).ok()?, text))
    }
}
