//! Words for a failure of `FromStr`, whose error type need not implement any trait.
//!
//! `(&&&&&Reason(&error)).__lr_cause(…)` takes the first impl that applies, as method lookup drops one `&` after another
//! (Kalbertodt, "Generalized Autoref-Based Specialization").

use core::fmt::{Debug, Display};
use core::num::{IntErrorKind, ParseIntError};

use super::Stop;
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::source::Source;

pub struct Reason<'a, E>(pub &'a E);

pub trait Explain {
    fn __lr_cause(&self, terminal: TerminalId) -> Cause;
}

/// Spares firmware the formatting code of `core`, which is large beside a small parser.
impl Explain for &&&&Reason<'_, ParseIntError> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        let message = match self.0.kind() {
            IntErrorKind::PosOverflow => "number too large to fit in target type",
            IntErrorKind::NegOverflow => "number too small to fit in target type",
            IntErrorKind::Zero => "number would be zero for non-zero type",
            _ => "invalid digit found in string",
        };
        Cause::worded_conversion(terminal, message)
    }
}

impl<E: Display> Explain for &&&Reason<'_, E> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal, Some(self.0))
    }
}

impl Explain for &&Reason<'_, ()> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal, None)
    }
}

impl<E: Debug> Explain for &Reason<'_, E> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal, Some(&format_args!("{:?}", self.0)))
    }
}

impl<E> Explain for Reason<'_, E> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal, None)
    }
}

/// The text of a token under `#![bytes]`.
#[inline]
pub fn utf8<E>(bytes: &[u8], terminal: TerminalId) -> Result<&str, Stop<E>> {
    str::from_utf8(bytes).map_err(|_| Stop::Conversion(Cause::worded_conversion(terminal, "it is not UTF-8")))
}

/// A stretch of an input of bytes that is known to be UTF-8. To check it at once is far quicker than to check each name in it.
#[derive(Default)]
pub struct Utf8Window<'src> {
    start: usize,
    text: &'src str,
}

impl<'src> Utf8Window<'src> {
    /// The bytes after a token that are checked with it.
    const AHEAD: usize = 4 << 10;

    /// As [`utf8`], for the token at `span`.
    #[inline(always)]
    pub fn text<E>(&mut self, source: &'src [u8], span: Span, terminal: TerminalId) -> Result<&'src str, Stop<E>> {
        match self.text.get(span.start.wrapping_sub(self.start)..span.end.wrapping_sub(self.start)) {
            Some(text) => Ok(text),
            None => {
                self.move_to(source, span);
                utf8(source.cut(span), terminal)
            }
        }
    }

    #[cold]
    #[inline]
    fn move_to(&mut self, source: &'src [u8], span: Span) {
        let bytes = source.get(span.start..source.len().min(span.end.saturating_add(Self::AHEAD))).unwrap_or_default();
        let text = str::from_utf8(bytes).or_else(|error| str::from_utf8(&bytes[..error.valid_up_to()]));
        *self = Self { start: span.start, text: text.unwrap_or_default() };
    }
}
