//! Bytes to text, and positions in that text. Knows no language.

mod decode;
pub mod files;
mod lines;
mod rewrite;
mod span;

pub use decode::decode;
pub use lines::{Locator, Position, line_at};
pub use rewrite::rewrite;
pub use span::Span;
