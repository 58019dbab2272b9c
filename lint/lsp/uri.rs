//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// `None` for a buffer that is no local file.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    let rest = uri.0.strip_prefix("file:")?;
    let path = rest.strip_prefix("//").map_or(rest, |rest| rest.strip_prefix("localhost").unwrap_or(rest));
    path.starts_with('/').then(|| from_bytes(percent_decode_str(path).collect()))
}

/// The last segment, which gives away the language even of a buffer that is no file.
pub fn file_name(uri: &Uri) -> PathBuf {
    let path = uri.0.split(['?', '#']).next().unwrap_or_default();
    from_bytes(percent_decode_str(path.rsplit(['/', ':']).next().unwrap_or_default()).collect())
}

pub fn of_path(path: &Path) -> Uri {
    let mut bytes = path.as_os_str().as_encoded_bytes().to_vec();
    if cfg!(windows) {
        bytes = format!("/{}", path.to_string_lossy().trim_start_matches(r"\\?\").replace('\\', "/")).into();
    }
    Uri(format!("file://{}", percent_encode(&bytes, ESCAPED)))
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).trim_start_matches('/').into()
}
