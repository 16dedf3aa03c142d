//! Words for a failure of `FromStr`, whose error type need not implement any trait.
//!
//! `(&&&&Reason(&error)).__lr_cause(…)` takes the first impl that applies, as method lookup drops one `&` after another
//! (Kalbertodt, "Generalized Autoref-Based Specialization").

use core::fmt::{Debug, Display};

use super::tables::TerminalId;
use crate::error::Cause;

pub struct Reason<'a, E>(pub &'a E);

pub trait Explain {
    fn __lr_cause(&self, terminal: TerminalId) -> Cause;
}

impl<E: Display> Explain for &&&Reason<'_, E> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal.index(), Some(self.0))
    }
}

impl Explain for &&Reason<'_, ()> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal.index(), None)
    }
}

impl<E: Debug> Explain for &Reason<'_, E> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal.index(), Some(&format_args!("{:?}", self.0)))
    }
}

impl<E> Explain for Reason<'_, E> {
    #[cold]
    fn __lr_cause(&self, terminal: TerminalId) -> Cause {
        Cause::conversion(terminal.index(), None)
    }
}
