//! The parts of Lua's lexical rules that a pattern cannot express, or could only refuse without saying why.

use std::fmt;

/// `<const>` or `<close>`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

/// A string as it is written, with its quotes or long brackets.
#[derive(Clone, Copy, PartialEq)]
pub struct Quoted<'src>(pub &'src [u8]);

impl<'src> From<&'src [u8]> for Quoted<'src> {
    fn from(text: &'src [u8]) -> Self {
        Self(text)
    }
}

impl fmt::Debug for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "\"{}\"", self.0.escape_ascii()),
        }
    }
}

/// A token that has the right outline but not the right content.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Malformed {
    Numeral,
    UnknownEscape(u8),
    DecimalEscape,
    HexEscape,
    UnicodeEscape,
    Attribute,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numeral => f.write_str("malformed number"),
            Self::UnknownEscape(letter) => write!(f, "unknown escape `\\{}`", letter.escape_ascii()),
            Self::DecimalEscape => f.write_str("a decimal escape cannot exceed `\\255`"),
            Self::HexEscape => f.write_str("`\\x` needs two hexadecimal digits"),
            Self::UnicodeEscape => f.write_str("`\\u` needs a hexadecimal number in braces, at most `{7FFFFFFF}`"),
            Self::Attribute => f.write_str("unknown attribute: Lua has `<const>` and `<close>`"),
        }
    }
}

/// Drops a byte-order mark, and a first line that starts with `#`. Its line break stays, so that the other lines keep
/// their numbers.
pub fn without_shebang(file: &[u8]) -> &[u8] {
    let text = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    if text.starts_with(b"#") { &text[count_while(text, |&byte| byte != b'\n')..] } else { text }
}

/// The scanner of long strings and comments: finds the closing bracket that has as many `=` as the opening one.
pub fn long_bracket(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opening.iter().filter(|&&byte| byte == b'=').count();
    (0..rest.len()).filter(|&start| rest[start] == b']').find_map(|start| {
        let after = &rest[start + 1..];
        let closes = count_while(after, |&byte| byte == b'=') == level && after.get(level) == Some(&b']');
        closes.then_some(start + level + 2)
    })
}

/// Checks that `text` is digits with at most one point, and then at most an exponent.
pub fn numeral(text: &[u8]) -> Result<&str, Malformed> {
    require(is_numeral(text), Malformed::Numeral)?;
    str::from_utf8(text).map_err(|_| Malformed::Numeral)
}

pub fn is_numeral(text: &[u8]) -> bool {
    match text {
        [b'0', b'x' | b'X', rest @ ..] => is_number(rest, u8::is_ascii_hexdigit, b'p'),
        decimal => is_number(decimal, u8::is_ascii_digit, b'e'),
    }
}

fn is_number(text: &[u8], is_digit: impl Fn(&u8) -> bool, exponent_letter: u8) -> bool {
    let whole = count_while(text, &is_digit);
    let rest = text[whole..].strip_prefix(b".").unwrap_or(&text[whole..]);
    let fraction = count_while(rest, &is_digit);
    let ends_well = match &rest[fraction..] {
        [] => true,
        [letter, b'+' | b'-', exponent @ ..] | [letter, exponent @ ..] => {
            letter.eq_ignore_ascii_case(&exponent_letter)
                && !exponent.is_empty()
                && exponent.iter().all(u8::is_ascii_digit)
        }
    };
    whole + fraction > 0 && ends_well
}

/// Checks the escapes of a string in quotes.
pub fn quoted_string(text: &[u8]) -> Result<Quoted<'_>, Malformed> {
    let mut rest = text;
    while let [_backslash, escape @ ..] = &rest[count_while(rest, |&byte| byte != b'\\')..]
        && let [letter, after @ ..] = escape
    {
        rest = after;
        match letter {
            b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'z' | b'\\' | b'"' | b'\'' | b'\n' | b'\r' => {}
            b'0'..=b'9' => require(is_decimal_escape(escape), Malformed::DecimalEscape)?,
            b'x' => require(is_hex_escape(rest), Malformed::HexEscape)?,
            b'u' => require(is_unicode_escape(rest), Malformed::UnicodeEscape)?,
            _ => return Err(Malformed::UnknownEscape(*letter)),
        }
    }
    Ok(Quoted(text))
}

fn is_decimal_escape(text: &[u8]) -> bool {
    let digits = text.iter().take(3).take_while(|byte| byte.is_ascii_digit());
    digits.fold(0, |value, digit| value * 10 + u32::from(digit - b'0')) <= 255
}

fn is_hex_escape(text: &[u8]) -> bool {
    matches!(text, [high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}

fn is_unicode_escape(text: &[u8]) -> bool {
    let Some(text) = text.strip_prefix(b"{") else { return false };
    let (digits, rest) = text.split_at(count_while(text, u8::is_ascii_hexdigit));
    rest.starts_with(b"}") && str::from_utf8(digits).is_ok_and(|digits| i32::from_str_radix(digits, 16).is_ok())
}

/// Looks up the name between `<` and `>`. These are no keywords: `const` is a valid variable.
pub fn attribute(name: &str) -> Result<Attribute, Malformed> {
    match name {
        "const" => Ok(Attribute::Const),
        "close" => Ok(Attribute::Close),
        _ => Err(Malformed::Attribute),
    }
}

fn require(holds: bool, otherwise: Malformed) -> Result<(), Malformed> {
    if holds { Ok(()) } else { Err(otherwise) }
}

fn count_while(bytes: &[u8], test: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().take_while(|byte| test(byte)).count()
}
