//! Finds the source line of a span, and cuts it into the glyphs that are printed.
//!
//! Assumes nothing: the text may be invalid UTF-8, and the span may lie outside it or inside a character. A line ends
//! at `\n` or `\r\n`.

use core::fmt::{self, Write};

use super::position::{Position, count_newlines, last_line_start};
use crate::display::escape::is_disruptive;
use crate::display::unit::Unit;
use crate::display::width;
use crate::span::Span;

/// No more bytes than this are read on either side of the start of a span. They hold more than a window shows.
const REACH: usize = 1024;
const TAB: &str = "    ";

/// The line on which a span starts, as far as it could be shown.
pub(super) struct Line<'a> {
    /// Both count from 1.
    pub(super) number: usize,
    pub(super) column: usize,
    /// The number of the line that holds the span's last byte.
    pub(super) last_number: usize,
    /// Without the line's ending, or a byte-order mark that leads the text.
    bytes: &'a [u8],
    /// The part of the span that lies in `bytes`, as offsets into them.
    marked: Span,
}

impl<'a> Line<'a> {
    /// `position` is where the span starts.
    #[inline]
    pub(super) fn of(span: Span, position: Position, text: &'a [u8]) -> Self {
        let start = position.offset;
        let end = span.end.clamp(start, text.len());

        let first = start.saturating_sub(REACH).max(Position::first(text).offset);
        let line_start = first + last_line_start(&text[first..start]);
        let rest = &text[line_start..text.len().min(start + REACH)];
        let bytes = match rest.iter().position(|&byte| byte == b'\n') {
            Some(newline) => rest[..newline].strip_suffix(b"\r").unwrap_or(&rest[..newline]),
            None => rest,
        };

        let Position { line: number, column, .. } = position;
        let last_number = number + text[start..end].split_last().map_or(0, |(_, inner)| count_newlines(inner));
        let within_line = |offset: usize| (offset - line_start).min(bytes.len());
        Self { number, column, last_number, bytes, marked: Span::new(within_line(start), within_line(end)) }
    }

    /// Each character or invalid byte of the line, and where it lies.
    pub(super) fn glyphs(&self) -> Glyphs<'_> {
        Glyphs { line: self, offset: 0 }
    }
}

pub(super) struct Glyphs<'a> {
    line: &'a Line<'a>,
    offset: usize,
}

impl Iterator for Glyphs<'_> {
    type Item = (Glyph, Place);

    fn next(&mut self) -> Option<Self::Item> {
        let (start, marked) = (self.offset, self.line.marked);
        let unit = Unit::first(&self.line.bytes[start..])?;
        self.offset += unit.len();
        let place = if self.offset <= marked.start {
            Place::Before
        } else if start < marked.end {
            Place::Inside
        } else {
            Place::After
        };
        Some((Glyph::of(unit), place))
    }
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
    fn of(unit: Unit) -> Self {
        match unit {
            Unit::Character('\t') => Self::Tab,
            Unit::Character(character) if is_disruptive(character) => Self::Escaped(character),
            Unit::Character(character) => Self::Plain(character),
            Unit::InvalidByte(byte) => Self::InvalidByte(byte),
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
