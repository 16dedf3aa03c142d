//! Lines and columns. A line ends at `\n`, and a column is a [`Unit`].

use crate::display::MAX_UTF8_LENGTH;
use crate::display::unit::Unit;
use crate::source::BYTE_ORDER_MARK;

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
        for start in offset.saturating_sub(MAX_UTF8_LENGTH - 1).max(self.offset)..offset {
            if matches!(Unit::first(&text[start..]), Some(unit) if start + unit.len() > offset) {
                offset = start;
                break;
            }
        }

        let passed = &text[self.offset..offset];
        let line_start = last_line_start(passed);
        let mut column = if line_start == 0 { self.column } else { 1 };
        for chunk in passed[line_start..].utf8_chunks() {
            column += chunk.valid().chars().count() + chunk.invalid().len();
        }
        Self { offset, line: self.line + count_newlines(passed), column }
    }
}

/// Those of `Error::shown_spans`.
pub(crate) type Positions = [Position; 3];

/// Where an error is, with the length of the text that it was found in. It only saves time, so all are equal.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(super) struct Known(Option<(Positions, usize)>);

#[cfg(feature = "alloc")]
impl Known {
    pub(super) const NONE: Self = Self(None);

    pub(super) fn new(position: Positions, text: &[u8]) -> Self {
        Self(Some((position, text.len())))
    }

    /// `None` if this is plainly another text.
    pub(super) fn in_text(&self, text: &[u8]) -> Option<Positions> {
        let (position, length) = self.0?;
        if length == text.len() { Some(position) } else { None }
    }
}

#[cfg(feature = "alloc")]
impl PartialEq for Known {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[cfg(feature = "alloc")]
impl Eq for Known {}

/// The offset after the last `\n`, or 0.
pub(super) fn last_line_start(bytes: &[u8]) -> usize {
    let mut start = bytes.len();
    while start > 0 && bytes[start - 1] != b'\n' {
        start -= 1;
    }
    start
}

pub(super) fn count_newlines(bytes: &[u8]) -> usize {
    let mut count = 0;
    for &byte in bytes {
        count += usize::from(byte == b'\n');
    }
    count
}
