//! What the patterns of numbers and strings leave to check.

use super::checks::Mistake;

/// CPython refuses a longer decimal integer, since converting one takes quadratic time.
const MAX_DIGITS: usize = 4_300;

/// The scanner of a backslash at the end of a line. Another line must follow.
pub fn joined_line(_backslash: &str, rest: &str) -> Option<usize> {
    (!rest.is_empty()).then_some(0)
}

pub fn number(text: &str) -> Result<&str, Mistake> {
    if text.ends_with(['s', 'm', 'o', 'O']) {
        return Err("a letter touches this number");
    }
    if text.starts_with('0') || text.len() > MAX_DIGITS {
        let is_integer = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        let significant = text.trim_start_matches(['0', '_']).bytes().filter(u8::is_ascii_digit).count();
        if is_integer && significant > 0 && text.starts_with('0') {
            return Err("a decimal integer cannot start with 0; an octal one starts with `0o`");
        }
        if is_integer && significant > MAX_DIGITS {
            return Err("a decimal integer has at most 4300 digits");
        }
    }
    Ok(text)
}

/// A string or bytes, with its prefix and quotes.
pub fn string(text: &str) -> Result<&str, Mistake> {
    let (prefix, quoted) = split_prefix(text);
    let is_bytes = prefix.contains(['b', 'B']);
    if is_bytes && !quoted.is_ascii() {
        return Err("bytes may hold only ASCII characters");
    }
    if !prefix.contains(['r', 'R']) {
        escapes(quoted, is_bytes)?;
    }
    Ok(text)
}

/// The letters before the first quote, and the rest.
pub fn split_prefix(string: &str) -> (&str, &str) {
    string.split_at(string.bytes().take_while(u8::is_ascii_alphabetic).count())
}

/// An unknown escape such as `\q` is no mistake: it stands for itself.
pub fn escapes(mut text: &str, is_bytes: bool) -> Result<(), Mistake> {
    while let Some((_, escape)) = text.split_once('\\') {
        let mut characters = escape.chars();
        let letter = characters.next();
        text = characters.as_str();
        match letter {
            Some('x') if hexadecimal(text, 2).is_none() => return Err("`\\x` needs two hexadecimal digits"),
            _ if is_bytes => {}
            Some('u') if hexadecimal(text, 4).is_none() => return Err("`\\u` needs four hexadecimal digits"),
            Some('U') if hexadecimal(text, 8).is_none_or(|value| value > u32::from(char::MAX)) => {
                return Err("`\\U` needs eight hexadecimal digits, up to 0010FFFF");
            }
            Some('N') if !starts_with_name(text) => return Err("`\\N` needs a character's name in braces"),
            _ => {}
        }
    }
    Ok(())
}

fn hexadecimal(text: &str, digits: usize) -> Option<u32> {
    text.get(..digits)?.chars().try_fold(0, |value, digit| Some(value * 16 + digit.to_digit(16)?))
}

/// Whether it has the form of a Unicode name in braces. The list of all names is too large for an example.
fn starts_with_name(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('{') else { return false };
    let rest =
        inside.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == ' ' || letter == '-');
    rest.len() < inside.len() && rest.starts_with('}')
}
