//! The parts of Lua's lexical rules that a pattern cannot express, or could only refuse without saying why.

use std::fmt;

/// `<const>` or `<close>`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

/// A token that has the right outline but not the right content.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Malformed {
    Numeral,
    UnknownEscape(char),
    DecimalEscape,
    HexEscape,
    UnicodeEscape,
    Attribute,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numeral => f.write_str("malformed number"),
            Self::UnknownEscape(letter) => write!(f, "unknown escape `\\{}`", letter.escape_debug()),
            Self::DecimalEscape => f.write_str("a decimal escape cannot exceed `\\255`"),
            Self::HexEscape => f.write_str("`\\x` needs two hexadecimal digits"),
            Self::UnicodeEscape => f.write_str("`\\u` needs a hexadecimal number in braces, at most `{7FFFFFFF}`"),
            Self::Attribute => f.write_str("unknown attribute: Lua has `<const>` and `<close>`"),
        }
    }
}

/// Drops a first line that starts with `#`. Its line break stays, so that the other lines keep their numbers.
pub fn without_shebang(text: &str) -> &str {
    if text.strip_prefix('\u{feff}').unwrap_or(text).starts_with('#') {
        text.find('\n').map_or("", |end| &text[end..])
    } else {
        text
    }
}

/// The scanner of long strings and comments: finds the closing bracket that has as many `=` as the opening one.
pub fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.bytes().filter(|&byte| byte == b'=').count();
    rest.match_indices(']').find_map(|(start, _)| {
        let after = &rest.as_bytes()[start + 1..];
        let closes = count_while(after, |&byte| byte == b'=') == level && after.get(level) == Some(&b']');
        closes.then_some(start + level + 2)
    })
}

/// Checks that `text` is digits with at most one point, and then at most an exponent.
pub fn numeral(text: &str) -> Result<&str, Malformed> {
    let valid = match text.as_bytes() {
        [b'0', b'x' | b'X', rest @ ..] => is_number(rest, u8::is_ascii_hexdigit, b'p'),
        decimal => is_number(decimal, u8::is_ascii_digit, b'e'),
    };
    if valid { Ok(text) } else { Err(Malformed::Numeral) }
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
pub fn quoted_string(text: &str) -> Result<&str, Malformed> {
    let mut rest = text;
    while let Some((_, escape)) = rest.split_once('\\') {
        let mut characters = escape.chars();
        let Some(letter) = characters.next() else { break };
        rest = characters.as_str();
        match letter {
            'a' | 'b' | 'f' | 'n' | 'r' | 't' | 'v' | 'z' | '\\' | '"' | '\'' | '\n' | '\r' => {}
            '0'..='9' => require(is_decimal_escape(escape), Malformed::DecimalEscape)?,
            'x' => require(is_hex_escape(rest), Malformed::HexEscape)?,
            'u' => require(is_unicode_escape(rest), Malformed::UnicodeEscape)?,
            _ => return Err(Malformed::UnknownEscape(letter)),
        }
    }
    Ok(text)
}

fn is_decimal_escape(text: &str) -> bool {
    let digits = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
    text[..digits].parse::<u8>().is_ok()
}

fn is_hex_escape(text: &str) -> bool {
    matches!(text.as_bytes(), [high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}

fn is_unicode_escape(text: &str) -> bool {
    let Some(text) = text.strip_prefix('{') else { return false };
    let (digits, rest) = text.split_at(count_while(text.as_bytes(), u8::is_ascii_hexdigit));
    rest.starts_with('}') && u32::from_str_radix(digits, 16).is_ok_and(|value| value <= 0x7FFF_FFFF)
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
