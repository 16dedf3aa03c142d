//! Mistakes in a file.

use std::fmt;
use std::ops::Range;

use super::text::Lines;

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

    pub fn locate(self, lines: &Lines) -> YaccError {
        let Self { range, message } = self;
        YaccError { line: lines.line_of(range.start), column: lines.column_of(range.start), message, range }
    }
}
