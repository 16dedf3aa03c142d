//! The kinds of input.

use crate::Span;
use crate::cold::cold_path;

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Text, as the lexer sees it.
pub trait Source: 'static {
    /// Whether a character is a code point rather than a byte.
    const IS_UNICODE: bool;

    fn bytes(&self) -> &[u8];

    /// The length of what comes before the first token without being skipped by a pattern.
    fn preamble(&self) -> usize;

    /// The code point at a boundary, and its length.
    fn character(&self, at: usize) -> Option<(u32, usize)>;

    fn is_boundary(&self, at: usize) -> bool;

    fn cut(&self, span: Span) -> &Self;
}

impl Source for str {
    const IS_UNICODE: bool = true;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn preamble(&self) -> usize {
        if self.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
    }

    #[inline(always)]
    fn character(&self, at: usize) -> Option<(u32, usize)> {
        let &first = self.as_bytes().get(at)?;
        if first.is_ascii() {
            return Some((first.into(), 1));
        }
        let character = self.get(at..)?.chars().next()?;
        Some((character.into(), character.len_utf8()))
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    #[inline(always)]
    fn cut(&self, span: Span) -> &Self {
        // Spans come from the lexer, so this never falls back; indexing would link the panic's formatting code.
        self.get(span.start..span.end).unwrap_or_else(|| {
            cold_path();
            ""
        })
    }
}

impl Source for [u8] {
    const IS_UNICODE: bool = false;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn preamble(&self) -> usize {
        0
    }

    #[inline(always)]
    fn character(&self, at: usize) -> Option<(u32, usize)> {
        self.get(at).map(|&byte| (byte.into(), 1))
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[inline(always)]
    fn cut(&self, span: Span) -> &Self {
        self.get(span.start..span.end).unwrap_or_default()
    }
}
