//! Bytes to text, and positions in that text. Knows no language.

mod decode;
mod lines;
mod span;

pub use decode::decode;
pub use lines::{Locator, Position, line_at};
pub use span::Span;
