//! Mistakes in a file, and their lines and columns.

use std::fmt;
use std::ops::Range;

pub(super) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Why a file could not be read. It displays as the message alone, without the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct YaccError {
    message: String,
    range: Range<usize>,
    line: usize,
    column: usize,
}

impl YaccError {
    /// The line of the mistake, from 1. `#line` directives do not change it.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column of the mistake, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The bytes of the file that are at fault. It is empty where something is missing.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

impl fmt::Display for YaccError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for YaccError {}

/// An error whose line is not yet known.
pub(super) struct Mistake {
    range: Range<usize>,
    message: String,
}

impl Mistake {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        Self { range, message: message.into() }
    }
}

/// The length of the line break at `at`: LF, CRLF or a lone CR.
pub(super) fn line_break(source: &[u8], at: usize) -> Option<usize> {
    match source.get(at..)? {
        [b'\r', b'\n', ..] => Some(2),
        [b'\r' | b'\n', ..] => Some(1),
        _ => None,
    }
}

/// Text of the file as a message may quote it: on one line, without control characters, and not too long.
pub(super) fn excerpt(bytes: &[u8]) -> String {
    const MAX_CHARACTERS: usize = 80;
    let mut text = String::new();
    for (count, character) in String::from_utf8_lossy(bytes).chars().enumerate() {
        match character {
            _ if count == MAX_CHARACTERS => return text + "…",
            ' '..='~' => text.push(character),
            _ => text.extend(character.escape_debug()),
        }
    }
    text
}

/// The offset at which each line starts.
pub(super) struct Lines(Vec<usize>);

impl Lines {
    pub fn new(source: &[u8]) -> Self {
        let mut starts = vec![0];
        for (at, &byte) in source.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && source.get(at + 1) != Some(&b'\n')) {
                starts.push(at + 1);
            }
        }
        Self(starts)
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset)
    }

    pub fn locate(&self, source: &[u8], Mistake { range, message }: Mistake) -> YaccError {
        let line = self.line_of(range.start);
        let before = &source[self.0[line - 1]..range.start];
        let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
        let width: usize = before.utf8_chunks().map(|part| part.valid().chars().count() + part.invalid().len()).sum();
        YaccError { message, range, line, column: width + 1 }
    }
}
