//! Turns a string token into the text that it stands for.
//!
//! The token's pattern has already checked the quotes and the form of every escape.

use std::borrow::Cow;
use std::fmt;

/// Half of a UTF-16 surrogate pair, which is no character and so cannot be in a Rust string.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LoneSurrogate(pub u16);

impl fmt::Display for LoneSurrogate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`\\u{:04X}` is half of a surrogate pair, and the other half is missing", self.0)
    }
}

/// Removes the quotes and resolves the escapes.
#[inline]
pub fn unescape(token: &str) -> Result<Cow<'_, str>, LoneSurrogate> {
    let content = &token[1..token.len() - 1];
    if content.contains('\\') { resolve_escapes(content).map(Cow::Owned) } else { Ok(Cow::Borrowed(content)) }
}

fn resolve_escapes(mut rest: &str) -> Result<String, LoneSurrogate> {
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        rest = &escape[1..];
        text.push(match escape.as_bytes()[0] {
            b'b' => '\u{8}',
            b'f' => '\u{c}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'u' => take_character(&mut rest)?,
            itself => char::from(itself),
        });
    }
    text.push_str(rest);
    Ok(text)
}

/// Takes the digits after a `\u`, and the next escape too if the two are a surrogate pair.
fn take_character(rest: &mut &str) -> Result<char, LoneSurrogate> {
    let first = take_code_unit(rest);
    if let Some(character) = char::from_u32(first.into()) {
        return Ok(character);
    }
    *rest = rest.strip_prefix("\\u").ok_or(LoneSurrogate(first))?;
    let pair = [first, take_code_unit(rest)];
    char::decode_utf16(pair).next().and_then(Result::ok).ok_or(LoneSurrogate(first))
}

fn take_code_unit(rest: &mut &str) -> u16 {
    let (digits, after) = rest.split_at(4);
    *rest = after;
    u16::from_str_radix(digits, 16).expect("the pattern demands four hexadecimal digits")
}
