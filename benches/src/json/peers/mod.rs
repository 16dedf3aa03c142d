//! JSON by other generators and combinator libraries.
//!
//! Each uses its cheapest kind of error, and only pomelo limits the depth. Those without a lexer read bytes, which is
//! faster than characters.

pub mod chumsky;
pub mod lalrpop;
pub mod peg;
pub mod pomelo;
pub mod winnow;

/// A slice of the bytes of `text` as text again, without checking its UTF-8 a second time.
#[inline(always)]
fn as_text<'src>(text: &'src str, part: &[u8]) -> &'src str {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    &text[start..start + part.len()]
}

#[inline(always)]
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// Whether it stands for itself in a string.
#[inline(always)]
fn is_plain(byte: u8) -> bool {
    !matches!(byte, b'"' | b'\\' | 0..0x20)
}

/// Whether it is a whole escape after a backslash.
#[inline(always)]
fn is_short_escape(byte: u8) -> bool {
    matches!(byte, b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't')
}
