//! From the bytes of a file to its text, by the encoding that it declares (PEP 263).

use std::borrow::Cow;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

const UTF_8: &[&str] = &["utf-8", "utf8", "u8", "utf", "cp65001"];
const LATIN_1: &[&str] =
    &["latin-1", "iso-8859-1", "iso-latin-1", "latin1", "latin", "l1", "iso8859-1", "8859", "cp819"];
const ASCII: &[&str] = &["ascii", "us-ascii", "us", "646"];

/// The text without a byte-order mark. The error completes a sentence that starts with the file's name.
pub fn decode(file: &[u8]) -> Result<Cow<'_, str>, String> {
    let bytes = file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file);
    if let Some(offset) = bytes.iter().position(|&byte| byte == 0) {
        return Err(format!("has a NUL byte on line {}", line_at(bytes, offset)));
    }
    let declared = declared_encoding(bytes).unwrap_or("UTF-8");
    let name = declared.to_ascii_lowercase().replace('_', "-");
    // Emacs adds the kind of line break, as in `utf-8-unix`.
    let is_like = |base: &&str| name.strip_prefix(base).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    let is_among =
        |names: &[&str], with_suffix: usize| names.contains(&&*name) || names[..with_suffix].iter().any(is_like);
    if bytes.len() < file.len() && !is_like(&"utf-8") {
        return Err(format!("starts with a byte-order mark, so it may declare only `utf-8`, and not `{declared}`"));
    }
    let wrong_byte = |offset: usize| {
        format!("is not {declared} text: line {} has the byte 0x{:02X}", line_at(bytes, offset), bytes[offset])
    };
    if is_among(LATIN_1, 3) {
        return Ok(bytes.iter().map(|&byte| char::from(byte)).collect());
    }
    if is_among(ASCII, 0) {
        if let Some(offset) = bytes.iter().position(|byte| !byte.is_ascii()) {
            return Err(wrong_byte(offset));
        }
    } else if !is_among(UTF_8, 1) {
        return Err(format!("declares the encoding `{declared}`, but only UTF-8, Latin-1 and ASCII are supported"));
    }
    let text = str::from_utf8(bytes).map_err(|error| wrong_byte(error.valid_up_to()))?;
    // The parser would pass over this one too.
    if text.starts_with('\u{feff}') { Err("starts with two byte-order marks".to_owned()) } else { Ok(text.into()) }
}

/// The name in a comment such as `# -*- coding: latin-1 -*-`, on the first line or, if that has no code, the second.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let starts = line_starts(bytes).chain([bytes.len()]).take(3).collect::<Vec<_>>();
    let lines = starts.windows(2).map(|ends| bytes[ends[0]..ends[1]].trim_ascii());
    lines.take_while(|line| matches!(line, [] | [b'#', ..])).find_map(|comment| {
        (0..comment.len()).find_map(|at| {
            let [b':' | b'=', rest @ ..] = comment[at..].strip_prefix(b"coding")? else { return None };
            let mut words =
                rest.trim_ascii_start().split(|byte| !byte.is_ascii_alphanumeric() && !b"-_.".contains(byte));
            str::from_utf8(words.next()?).ok().filter(|name| !name.is_empty())
        })
    })
}

/// The offset at which each line starts. A line ends with LF, CR or both.
pub fn line_starts(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1))
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    line_starts(bytes).take_while(|&start| start <= offset).count()
}
