//! Text that may not be UTF-8, a character at a time.

use super::MAX_UTF8_LENGTH;

/// A character, or a byte that is part of none.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Character(char),
    InvalidByte(u8),
}

impl Unit {
    pub(crate) fn first(bytes: &[u8]) -> Option<Self> {
        // A chunk is checked to its end, so it gets no more than one character can take.
        let chunk = bytes[..bytes.len().min(MAX_UTF8_LENGTH)].utf8_chunks().next()?;
        Some(match chunk.valid().chars().next() {
            Some(character) => Self::Character(character),
            None => Self::InvalidByte(bytes[0]),
        })
    }

    /// In bytes.
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Character(character) => character.len_utf8(),
            Self::InvalidByte(_) => 1,
        }
    }
}
