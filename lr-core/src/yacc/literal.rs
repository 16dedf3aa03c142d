//! The character and string literals that name tokens, with C's escapes.

use super::error::Mistake;
use super::text::excerpt;

/// The bytes that the literal at `open` stands for, and the offset after it.
pub(super) fn read(source: &[u8], open: usize) -> Result<(Vec<u8>, usize), Mistake> {
    let mut value = Vec::new();
    let mut at = open + 1;
    loop {
        match source[at..] {
            [byte, ..] if byte == source[open] => return Ok((value, at + 1)),
            [] | [b'\n' | b'\r', ..] | [b'\\'] => {
                let message = format!("this `{}` is not closed on its line", char::from(source[open]));
                return Err(Mistake::new(open..open + 1, message));
            }
            [0, ..] => return Err(Mistake::new(at..at + 1, "a literal cannot hold a NUL byte")),
            [b'\\', ..] => {
                let (byte, end) = escape(source, at)?;
                value.push(byte);
                at = end;
            }
            [byte, ..] => {
                value.push(byte);
                at += 1;
            }
        }
    }
}

/// The text of a literal's bytes: UTF-8 if they are valid as such, or else Latin-1.
pub(super) fn text(value: &[u8]) -> String {
    str::from_utf8(value).map_or_else(|_| value.iter().copied().map(char::from).collect(), str::to_owned)
}

fn escape(source: &[u8], backslash: usize) -> Result<(u8, usize), Mistake> {
    let simple = |byte| Ok((byte, backslash + 2));
    let (first, radix, lengths) = match source[backslash + 1] {
        b'a' => return simple(0x07),
        b'b' => return simple(0x08),
        b'f' => return simple(0x0C),
        b'n' => return simple(b'\n'),
        b'r' => return simple(b'\r'),
        b't' => return simple(b'\t'),
        b'v' => return simple(0x0B),
        byte @ (b'\\' | b'\'' | b'"' | b'?') => return simple(byte),
        b'0'..=b'7' => (backslash + 1, 8, 1..=3),
        b'x' => (backslash + 2, 16, 1..=usize::MAX),
        b'u' => (backslash + 2, 16, 4..=4),
        b'U' => (backslash + 2, 16, 8..=8),
        _ => {
            let range = backslash..backslash + 2;
            return Err(Mistake::new(range.clone(), format!("unknown escape `{}`", excerpt(&source[range]))));
        }
    };
    let digits = source[first..].iter().take(*lengths.end()).map_while(|&byte| char::from(byte).to_digit(radix));
    let (length, number) =
        digits.fold((0, 0u32), |(length, sum), digit| (length + 1, sum.saturating_mul(radix).saturating_add(digit)));
    let range = backslash..first + length;
    let problem = match u8::try_from(number) {
        _ if !lengths.contains(&length) => "has too few digits",
        Ok(byte @ 1..) => return Ok((byte, range.end)),
        _ => "is not a character code from 1 to 255",
    };
    Err(Mistake::new(range.clone(), format!("the escape `{}` {problem}", excerpt(&source[range]))))
}
