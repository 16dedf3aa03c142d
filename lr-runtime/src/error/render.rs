//! Draws an error under its source line, in rustc's layout.
//!
//! Allocates nothing, and prints a bounded part of the line however long it is. Only finding the position takes time in
//! proportion to the text, and recovery does that for all its errors in one pass.

use core::fmt::{self, Display};

use super::line::{Glyph, Line, Place};
use super::position::{Position, Positions};
use super::repair::help;
use super::{Error, ErrorKind, Repair};
use crate::display::escape::{Escaped, Quoted};
use crate::{Span, display};

/// The most columns of a source line that are shown.
const WINDOW: usize = 120;
/// How many of them come before the span when both ends of the line are cut.
const LEAD: usize = 40;
/// A longer opener is not quoted.
const LONGEST_OPENER: usize = 24;
const ELLIPSIS: &str = "...";

/// An [`Error`] with its position and source line. [`Error::render`] returns it, and `Display` prints it, with no
/// final newline.
#[must_use = "this does nothing until it is printed"]
pub struct Rendered<'a, E, P = &'static str> {
    error: &'a Error<E>,
    text: &'a [u8],
    positions: Option<Positions>,
    path: Option<P>,
    first_line: usize,
}

impl<'a, E> Rendered<'a, E> {
    pub(crate) fn new(error: &'a Error<E>, text: &'a [u8], positions: Option<Positions>) -> Self {
        Self { error, text, positions, path: None, first_line: 1 }
    }

    /// Names the input, so that the position reads `name:line:column`. For a `Path`, pass `path.display()`.
    pub fn path<P: Display>(self, name: P) -> Rendered<'a, E, P> {
        let Self { error, text, positions, first_line, .. } = self;
        Rendered { error, text, positions, path: Some(name), first_line }
    }
}

impl<E, P> Rendered<'_, E, P> {
    /// Counts lines from `number` instead of 1, for input that is a part of a file or a session.
    pub fn first_line(self, number: usize) -> Self {
        Self { first_line: number, ..self }
    }
}

impl<E: Display, P: Display> Display for Rendered<'_, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (span, [_, opener, earlier]) = (self.error.span(), self.error.shown_spans());
        let line = self.line(0, span);
        // The other lines come before it, so their numbers are no wider.
        let width = digits(line.number);
        let gutter = repeated(" ", width);
        write!(f, "error: {}", Escaped(self.error))?;
        self.write_excerpt(f, &line, width)?;

        // That invalid characters should go needs no saying.
        let repairs = match (self.error.kind(), self.error.repairs()) {
            (ErrorKind::InvalidToken, [Repair::Delete { .. }]) if earlier.is_none() => &[],
            (_, repairs) => repairs,
        };
        match (help(repairs, earlier.unwrap_or(span), line.number, self.text), earlier) {
            (Some(help), Some(earlier)) => {
                write!(f, "\nhelp: {help} here")?;
                self.write_excerpt(f, &self.line(2, earlier), width)?;
            }
            (Some(help), None) => write!(f, "\n{gutter} = help: {help}")?,
            (None, _) => {}
        }
        let Some((opener, span)) = self.error.opener().zip(opener) else { return Ok(()) };
        f.write_str("\nnote: this ")?;
        match self.text.get(span.range()).filter(|text| text.len() <= LONGEST_OPENER).map(str::from_utf8) {
            Some(Ok(spelling)) => Quoted(spelling).fmt(f)?,
            _ => f.write_str("token")?,
        }
        f.write_str(if opener.is_never_closed { " is never closed" } else { " is not closed yet" })?;
        self.write_excerpt(f, &self.line(1, span), width)
    }
}

impl<'a, E, P: Display> Rendered<'a, E, P> {
    /// The line of one of the error's shown spans.
    fn line(&self, index: usize, span: Span) -> Line<'a> {
        let known = self.positions.and_then(|positions| positions.get(index).copied());
        let mut line = Line::of(
            span,
            known.unwrap_or_else(|| Position::first(self.text).advance(span.start, self.text)),
            self.text,
        );
        line.number = self.first_line.saturating_add(line.number - 1);
        line.last_number = self.first_line.saturating_add(line.last_number - 1);
        line
    }

    fn write_excerpt(&self, f: &mut fmt::Formatter<'_>, line: &Line<'_>, width: usize) -> fmt::Result {
        let gutter = repeated(" ", width);
        write!(f, "\n{gutter}--> ")?;
        if let Some(path) = &self.path {
            write!(f, "{}:", Escaped(path))?;
        }
        let padding = repeated(" ", width.saturating_sub(digits(line.number)));
        write!(f, "{}:{}\n{gutter} |\n{padding}{} |", line.number, line.column, line.number)?;
        let carets = write_window(f, line)?;
        write!(f, "\n{gutter} | {}{}", repeated(" ", carets.indent), repeated("^", carets.count.max(1)))?;
        if line.last_number > line.number { write!(f, " continues to line {}", line.last_number) } else { Ok(()) }
    }
}

fn digits(number: usize) -> usize {
    number.max(1).ilog10() as usize + 1
}

/// Leaves out the text, which may be huge.
impl<E: fmt::Debug, P: fmt::Debug> fmt::Debug for Rendered<'_, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rendered").field("error", self.error).field("path", &self.path).finish_non_exhaustive()
    }
}

/// The columns that the span takes in the printed line.
#[derive(Default)]
struct Carets {
    indent: usize,
    count: usize,
}

/// Writes the line, or of a long line the part around the start of the span.
fn write_window(f: &mut fmt::Formatter<'_>, line: &Line<'_>) -> Result<Carets, fmt::Error> {
    let (mut before, mut total) = (0, 0);
    for (glyph, place) in line.glyphs() {
        total += cost(glyph);
        if place == Place::Before {
            before = total;
        }
    }
    let window_start = before.saturating_sub(LEAD).min(total.saturating_sub(WINDOW));

    let mut carets = Carets::default();
    if total > 0 {
        f.write_str(" ")?;
    }
    if window_start > 0 {
        f.write_str(ELLIPSIS)?;
        carets.indent = ELLIPSIS.len();
    }
    let mut position = 0;
    for (glyph, place) in line.glyphs() {
        let is_in_window = position >= window_start;
        position += cost(glyph);
        if position > window_start + WINDOW {
            f.write_str(ELLIPSIS)?;
            break;
        }
        if is_in_window {
            glyph.fmt(f)?;
            match place {
                Place::Before => carets.indent += glyph.columns(),
                Place::Inside => carets.count += glyph.columns(),
                Place::After => {}
            }
        }
    }
    Ok(carets)
}

/// A glyph's share of the window. None is free, or a run of combining marks would be printed whole.
fn cost(glyph: Glyph) -> usize {
    glyph.columns().max(1)
}

fn repeated(text: &str, count: usize) -> impl Display {
    display::from_fn(move |f| (0..count).try_for_each(|_| f.write_str(text)))
}
