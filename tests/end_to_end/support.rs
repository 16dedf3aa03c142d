//! Assertions and probes that several topics share.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;
use std::thread;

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

/// `middle` inside so many levels of `open` and `close`.
pub fn nested(open: &str, middle: &str, close: &str, levels: usize) -> String {
    [open.repeat(levels), middle.to_owned(), close.repeat(levels)].concat()
}

/// Too little for anything that recurses over its input.
pub const TINY_STACK: usize = 128 << 10;

/// Runs `work` on a stack of so many bytes.
pub fn on_stack(bytes: usize, work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(bytes).spawn(work).unwrap().join().unwrap();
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
