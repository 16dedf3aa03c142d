//! Lines and columns. A line ends at `\n`, and a column is a character or a byte that is part of none.

use crate::lexer::source::BYTE_ORDER_MARK;

/// A place in a text.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(super) offset: usize,
    /// Both count from 1.
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Position {
    /// After any byte-order mark.
    pub(crate) fn first(text: &[u8]) -> Self {
        Self {
            offset: if text.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK.len() } else { 0 },
            line: 1,
            column: 1,
        }
    }

    /// Reads only the text in between. Stays within the text, never goes back, and stops at the start of a character.
    pub(crate) fn advance(self, offset: usize, text: &[u8]) -> Self {
        let mut offset = offset.clamp(self.offset, text.len());
        if offset > self.offset && text[offset - 1..].starts_with(b"\r\n") {
            offset -= 1;
        }
        let splits_character = |back: &usize| {
            let chunk = text[offset - back..text.len().min(offset - back + 4)].utf8_chunks().next();
            chunk.and_then(|chunk| chunk.valid().chars().next()).is_some_and(|character| character.len_utf8() > *back)
        };
        offset -= (1..=3.min(offset - self.offset)).find(splits_character).unwrap_or(0);

        let passed = &text[self.offset..offset];
        let (column, last_line) = match passed.iter().rposition(|&byte| byte == b'\n') {
            Some(newline) => (1, &passed[newline + 1..]),
            None => (self.column, passed),
        };
        let columns = last_line.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len());
        Self { offset, line: self.line + count_newlines(passed), column: column + columns.sum::<usize>() }
    }
}

pub(super) fn count_newlines(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}
