//! Words for a failure of `FromStr`, whose error type need not implement any trait.
//!
//! `(&&&&&Reason(&error)).__lr_cause(…)` takes the first impl that applies, as method lookup drops one `&` after another
//! (Kalbertodt, "Generalized Autoref-Based Specialization").

use core::fmt::{Debug, Display};
use core::num::{IntErrorKind, ParseIntError};

use super::Stop;
use crate::error::Cause;
use crate::ids::TerminalId;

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
