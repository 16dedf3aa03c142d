//! Finds the end of embedded C or C++ code.
//!
//! Each function takes the offset at which a construct opens and returns the offset after it. Braces do not count in
//! comments, strings and character constants. As in C, a backslash at the end of a line joins it to the next, even in
//! the middle of `/*`, `<%` or a word; only the inside of a raw string and yacc's own `%}` are taken as they stand.

use super::error::Mistake;
use super::text::line_break;

/// The longest delimiter that C++ allows a raw string.
const MAX_RAW_DELIMITER: usize = 16;

/// `{ … }`, in which the digraphs `<%` and `%>` are braces too.
pub(super) fn braces(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let mut depth = 0isize;
    let mut at = open + 1;
    while at < source.len() {
        let second = second_byte(source, at);
        match (source[at], source.get(second)) {
            (b'}', _) if depth <= 0 => return Ok(at + 1),
            (b'}', _) | (b'%', Some(b'>')) => depth -= 1,
            (b'{', _) => depth += 1,
            (b'<', Some(b'%')) => (depth, at) = (depth + 1, second),
            (b'<', Some(b'<')) => at = second,
            _ => {
                at = element(source, at)?;
                continue;
            }
        }
        at += 1;
    }
    Err(Mistake::new(open..open + 1, "this `{` is never closed"))
}

/// `%{ … %}`.
pub(super) fn prologue(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let mut at = open + 2;
    while at < source.len() {
        if let [b'%', b'}', ..] = source[at..] {
            return Ok(at + 2);
        }
        at = element(source, at)?;
    }
    Err(Mistake::new(open..open + 2, "this `%{` is never closed by `%}`"))
}

/// `/* … */`.
pub(super) fn block_comment(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let mut at = after_splices(source, open + 1) + 1;
    while at < source.len() {
        if source[at] == b'*' {
            let next = after_splices(source, at + 1);
            if source.get(next) == Some(&b'/') {
                return Ok(next + 1);
            }
        }
        at += 1;
    }
    Err(Mistake::new(open..open + 2, "this comment is never closed"))
}

/// A comment, a literal, a word or else one byte.
fn element(source: &[u8], at: usize) -> Result<usize, Mistake> {
    match (source[at], source.get(second_byte(source, at))) {
        (b'/', Some(b'*')) => block_comment(source, at),
        (b'/', Some(b'/')) => Ok(line_comment(source, at)),
        (b'"' | b'\'', _) => quoted(source, at),
        (b'0'..=b'9', _) => Ok(number(source, at)),
        (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => {
            let end = word(source, at);
            if source.get(end) == Some(&b'"') && is_raw_prefix(&source[at..end]) {
                raw_string(source, end)
            } else {
                Ok(end)
            }
        }
        _ => Ok(at + 1),
    }
}

/// The offset of the byte after that at `at`, past any splices if the two may be one token.
fn second_byte(source: &[u8], at: usize) -> usize {
    if matches!(source[at], b'/' | b'<' | b'%') { after_splices(source, at + 1) } else { at + 1 }
}

/// A word, with the splices in it and after it.
fn word(source: &[u8], mut at: usize) -> usize {
    while at < source.len() {
        match source[at] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => at += 1,
            b'\\' if after_splices(source, at) > at => at = after_splices(source, at),
            _ => break,
        }
    }
    at
}

fn is_raw_prefix(word: &[u8]) -> bool {
    let letters: Vec<u8> = word.iter().copied().filter(|&byte| byte != b'\\' && !byte.is_ascii_whitespace()).collect();
    matches!(&letters[..], b"R" | b"LR" | b"uR" | b"UR" | b"u8R")
}

/// A number, whose digits `'` may separate.
fn number(source: &[u8], start: usize) -> usize {
    let mut at = word(source, start);
    while source.get(at) == Some(&b'\'') && source.get(after_splices(source, at + 1)).is_some_and(u8::is_ascii_hexdigit)
    {
        at = word(source, at + 1);
    }
    at
}

/// Skips each backslash that joins two lines. As in GCC, blanks may follow it.
fn after_splices(source: &[u8], mut at: usize) -> usize {
    while source.get(at) == Some(&b'\\') {
        let blanks = source[at + 1..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        let Some(length) = line_break(source, at + 1 + blanks) else { break };
        at += 1 + blanks + length;
    }
    at
}

fn line_comment(source: &[u8], mut at: usize) -> usize {
    while at < source.len() && !matches!(source[at], b'\n' | b'\r') {
        at = after_splices(source, at).max(at + 1);
    }
    at
}

fn quoted(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let mut at = open + 1;
    loop {
        at = after_splices(source, at);
        match source.get(at) {
            Some(&byte) if byte == source[open] => return Ok(at + 1),
            Some(b'\\') => at = after_splices(source, at + 1) + 1,
            Some(b'\n' | b'\r') | None => {
                let message = format!("this `{}` in code is not closed on its line", char::from(source[open]));
                return Err(Mistake::new(open..open + 1, message));
            }
            Some(_) => at += 1,
        }
    }
}

/// `"delimiter( … )delimiter"`. Without the parenthesis it is a C string that follows a macro named `R`.
fn raw_string(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let rest = &source[open + 1..];
    let is_delimiter = |byte: &&u8| byte.is_ascii_graphic() && !b"()\\\"".contains(byte);
    let length = rest.iter().take(MAX_RAW_DELIMITER).take_while(is_delimiter).count();
    if rest.get(length) != Some(&b'(') {
        return quoted(source, open);
    }
    let closer = [b")", &rest[..length], b"\""].concat();
    match rest.windows(closer.len()).position(|window| window == closer) {
        Some(position) => Ok(open + 1 + position + closer.len()),
        None => Err(Mistake::new(open..open + 1, "this raw string is never closed")),
    }
}
