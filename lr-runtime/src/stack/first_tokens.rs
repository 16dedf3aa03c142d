//! Where the symbols on the stack begin, for the notes of errors and for repair. The frames may have no room for that.

use crate::Span;

/// By depth, the first token of each symbol, or of an empty one the token after it. Without an allocator it keeps none.
#[derive(Default)]
pub(crate) struct FirstTokens(#[cfg(feature = "alloc")] alloc::vec::Vec<Span>);

#[cfg(feature = "alloc")]
impl FirstTokens {
    #[inline(always)]
    pub(crate) fn set(&mut self, depth: usize, token: Span) {
        if depth >= self.0.len() {
            self.0.resize(2 * depth + 16, Span::default());
        }
        self.0[depth] = token;
    }

    #[inline]
    pub(crate) fn up_to(&self, depth: usize) -> Self {
        Self(self.0.iter().copied().take(depth + 1).collect())
    }

    #[inline(always)]
    pub(crate) fn get(&self, depth: usize) -> Span {
        self.0.get(depth).copied().unwrap_or_default()
    }
}

#[cfg(not(feature = "alloc"))]
impl FirstTokens {
    #[inline(always)]
    pub(crate) fn set(&mut self, _: usize, _: Span) {}
}
