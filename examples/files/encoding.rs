//! Tells files in the wrong encoding from files with a syntax error.

use std::fmt::Display;

/// Refuses UTF-16 and UTF-32, by a byte-order mark or by the zero bytes of a first character that is ASCII.
pub fn refuse_wide(name: impl Display, bytes: &[u8]) -> Result<(), String> {
    let encoding = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => "UTF-32LE",
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, ..] => "UTF-32BE",
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => "UTF-16LE",
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => "UTF-16BE",
        _ => return Ok(()),
    };
    Err(format!("error: {name} is encoded as {encoding}: save it as UTF-8"))
}
