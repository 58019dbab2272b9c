//! A look at one broken line by itself, to guess what its author meant. Sound code never comes here.

use super::Recovery;

/// What is left open at the end of a line.
pub struct LineShape {
    /// The length of the line without its comment and trailing blanks.
    pub code_length: usize,
    /// The offset of the open quote, or else of the innermost open bracket.
    pub unclosed: Option<usize>,
    pub is_in_string: bool,
}

pub fn shape_of(line: &str, recovery: &Recovery) -> LineShape {
    let bytes = line.as_bytes();
    let mut open: Vec<usize> = Vec::new();
    let mut quote: Option<usize> = None;
    let mut end = bytes.len();
    let mut escaped = false;
    for (offset, &byte) in bytes.iter().enumerate() {
        let starts_word = offset == 0 || bytes[offset - 1].is_ascii_whitespace();
        match (byte, quote) {
            _ if escaped => escaped = false,
            (b'\\', _) => escaped = true,
            (_, Some(start)) => quote = quote.filter(|_| bytes[start] != byte),
            _ if starts_word && bytes[offset..].starts_with(recovery.comment.as_bytes()) => {
                end = offset;
                break;
            }
            _ if recovery.quotes.contains(&byte) => quote = Some(offset),
            (b'(' | b'[' | b'{', _) => open.push(offset),
            (b')' | b']' | b'}', _) => {
                open.pop_if(|start| matches!((bytes[*start], byte), (b'(', b')') | (b'[', b']') | (b'{', b'}')));
            }
            _ => {}
        }
    }
    // Where braces make blocks, an open one is no mistake.
    open.retain(|&start| bytes[start] != b'{' || recovery.closer != "}");
    LineShape {
        code_length: line[..end].trim_end_matches([' ', '\t']).len(),
        unclosed: quote.or(open.pop()),
        is_in_string: quote.is_some(),
    }
}

/// Whether `code` closes a brace from an earlier line, and whether it leaves one open.
pub fn unmatched_braces(code: &str) -> (bool, bool) {
    let (mut closes, mut open, mut in_string) = (false, 0_usize, false);
    for byte in code.bytes() {
        match byte {
            b'"' => in_string = !in_string,
            b'{' if !in_string => open += 1,
            b'}' if !in_string => {
                closes |= open == 0;
                open = open.saturating_sub(1);
            }
            _ => {}
        }
    }
    (closes, open > 0 || code.ends_with('{'))
}
