//! Positions in the input, as byte offsets.

use core::fmt;
use core::ops::Range;

/// A stretch of the input, from byte `start` up to but not including byte `end`.
///
/// Unlike a [`Range`] it is `Copy` and ordered: by `start`, then by `end`. With the `serde` feature it is serialised
/// as a struct of those two fields.
///
/// ```
/// use lr_runtime::Span;
///
/// let span = Span::new(4, 9);
/// assert_eq!(&"let width = 3;"[span.range()], "width");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just after the last byte.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to `end`.
    #[inline]
    #[must_use]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    #[inline]
    pub(crate) const fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }

    /// The number of bytes covered; 0 if `end` lies before `start`.
    #[inline]
    #[must_use]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether the span covers no byte.
    #[inline]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// The same offsets as a range, to index the input with.
    #[inline]
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.range()
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_to_and_from_a_range_and_prints_like_one() {
        let span = Span::from(3..5);
        assert_eq!(Range::from(span), 3..5);
        assert_eq!(std::format!("{span:?}"), "3..5");
        assert_eq!((span.len(), span.is_empty()), (2, false));
    }

    #[test]
    fn a_reversed_span_is_empty() {
        assert_eq!((Span::new(5, 3).len(), Span::new(5, 3).is_empty()), (0, true));
    }
}
