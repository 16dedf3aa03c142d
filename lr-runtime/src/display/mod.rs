//! Shows text from the input safely, for errors and traces.

pub(crate) mod escape;
pub(crate) mod unit;
pub(crate) mod width;

use core::fmt::{self, Display, Formatter};

/// The most bytes in one character.
pub(crate) const MAX_UTF8_LENGTH: usize = 4;

/// A value that is shown by calling `write`. `core::fmt::from_fn` needs a newer Rust than this crate does.
pub(crate) fn from_fn(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct FromFn<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for FromFn<F> {
        fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
            self.0(formatter)
        }
    }

    FromFn(write)
}
