//! Assertions and probes that several topics share.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;

use lr_runtime::{Error, ErrorKind};

/// The name of the terminal that ends every input.
pub const END: &str = "end of input";

/// The names of the expected terminals, sorted.
pub fn expected_names<E>(error: &Error<E>) -> Vec<&'static str> {
    let mut names: Vec<_> = error.expected().map(|terminal| terminal.name()).collect();
    names.sort_unstable();
    names
}

/// Asserts all that an error says but its wording. `expected` may be in any order.
#[track_caller]
pub fn assert_error<T: Debug, E: Debug + PartialEq>(
    result: Result<T, Error<E>>,
    kind: ErrorKind<E>,
    span: Range<usize>,
    expected: &[&str],
) {
    let error = result.expect_err("the input should be rejected");
    let mut expected = expected.to_vec();
    expected.sort_unstable();
    assert_eq!((error.kind(), error.span().range(), expected_names(&error)), (&kind, span, expected));
}

/// Counts the values that it hands out for as long as they live.
#[derive(Debug, Default)]
pub struct Census {
    born: Cell<usize>,
    dropped: Cell<usize>,
    peak: Cell<usize>,
}

impl Census {
    pub fn value(&self) -> Counted<'_> {
        self.born.update(|born| born + 1);
        self.peak.update(|peak| peak.max(self.alive()));
        Counted(self)
    }

    pub fn born(&self) -> usize {
        self.born.get()
    }

    pub fn alive(&self) -> usize {
        self.born.get() - self.dropped.get()
    }

    /// The most values that were alive together.
    pub fn peak(&self) -> usize {
        self.peak.get()
    }
}

/// A value that is neither `Clone` nor `Default`, and reports its end to a [`Census`].
#[derive(Debug)]
pub struct Counted<'c>(&'c Census);

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.dropped.update(|dropped| dropped + 1);
    }
}
