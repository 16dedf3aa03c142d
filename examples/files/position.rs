//! Reports a mistake that is found after parsing, in the form that a syntax error starts with.

use std::fmt::Display;

/// The message, and the line and column of the byte `offset` of `text`.
pub fn error_at(message: impl Display, path: impl Display, text: &[u8], offset: usize) -> String {
    let before = &text[..offset];
    let mut lines = before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before).rsplit(|&byte| byte == b'\n');
    let chunks = lines.next().unwrap_or_default().utf8_chunks();
    let column = 1 + chunks.map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum::<usize>();
    let line = 1 + lines.count();
    let gutter = " ".repeat(line.to_string().len());
    format!("error: {message}\n{gutter}--> {path}:{line}:{column}")
}
