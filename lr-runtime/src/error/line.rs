//! Finds the source line of a span, and cuts it into the glyphs that are printed.
//!
//! Assumes nothing: the text may be invalid UTF-8, and the span may lie outside it or inside a character. A line ends
//! at `\n` or `\r\n`.

use core::fmt::{self, Write};

use super::escape::is_disruptive;
use super::width;
use crate::span::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const TAB: &str = "    ";

/// The line on which a span starts.
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    /// The number of the line that holds the span's last byte.
    pub(super) last_number: usize,
    /// Without the line's ending, or a byte-order mark that leads the text.
    bytes: &'a [u8],
    /// The part of the span that lies in `bytes`, as offsets into them.
    marked: Span,
}

impl<'a> Line<'a> {
    pub(super) fn of(span: Span, text: &'a [u8]) -> Self {
        let first = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let start = span.start.clamp(first, text.len());
        let end = span.end.clamp(start, text.len());

        let line_start = text[..start].iter().rposition(|&byte| byte == b'\n').map_or(first, |newline| newline + 1);
        let rest = &text[line_start..];
        let bytes = match rest.iter().position(|&byte| byte == b'\n') {
            Some(newline) => rest[..newline].strip_suffix(b"\r").unwrap_or(&rest[..newline]),
            None => rest,
        };

        let number = 1 + count_newlines(&text[..line_start]);
        let last_number = number + text[start..end].split_last().map_or(0, |(_, inner)| count_newlines(inner));
        let within_line = |offset: usize| (offset - line_start).min(bytes.len());
        Self { number, last_number, bytes, marked: Span::new(within_line(start), within_line(end)) }
    }

    /// The column at which the span starts, counted in characters from 1.
    pub(super) fn column(&self) -> usize {
        1 + self.glyphs().take_while(|&(_, place)| place == Place::Before).count()
    }

    /// Each character or invalid byte of the line, and where it lies.
    pub(super) fn glyphs(&self) -> impl Iterator<Item = (Glyph, Place)> + Clone {
        let pieces = self.bytes.utf8_chunks().flat_map(|chunk| {
            let characters = chunk.valid().chars().map(|character| (Glyph::of(character), character.len_utf8()));
            characters.chain(chunk.invalid().iter().map(|&byte| (Glyph::InvalidByte(byte), 1)))
        });
        pieces.scan(0, |offset, (glyph, len)| {
            let start = *offset;
            *offset += len;
            let place = if *offset <= self.marked.start {
                Place::Before
            } else if start < self.marked.end {
                Place::Inside
            } else {
                Place::After
            };
            Some((glyph, place))
        })
    }
}

fn count_newlines(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

/// Where a glyph lies in relation to the span.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Before,
    Inside,
    After,
}

/// What is printed for one character, or for one byte that is part of none.
#[derive(Clone, Copy)]
pub(super) enum Glyph {
    Plain(char),
    Tab,
    Escaped(char),
    InvalidByte(u8),
}

impl Glyph {
    fn of(character: char) -> Self {
        match character {
            '\t' => Self::Tab,
            _ if is_disruptive(character) => Self::Escaped(character),
            _ => Self::Plain(character),
        }
    }

    pub(super) fn columns(self) -> usize {
        match self {
            Self::Plain(character) => width::columns(character),
            Self::Tab => TAB.len(),
            Self::Escaped(character) => character.escape_default().len(),
            Self::InvalidByte(_) => r"\xFF".len(),
        }
    }
}

impl fmt::Display for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Plain(character) => f.write_char(character),
            Self::Tab => f.write_str(TAB),
            Self::Escaped(character) => character.escape_default().fmt(f),
            Self::InvalidByte(byte) => write!(f, r"\x{byte:02X}"),
        }
    }
}
