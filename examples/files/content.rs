//! Reads a file as the input of a parser.

use std::fs;
use std::path::Path;

use super::encoding::refuse_wide;

/// What a parser takes: `str`, or `[u8]` under `#![bytes]`.
pub trait Content: 'static {
    fn decode<'a>(path: &Path, bytes: &'a [u8]) -> Result<&'a Self, String>;
}

impl Content for [u8] {
    fn decode<'a>(path: &Path, bytes: &'a [u8]) -> Result<&'a Self, String> {
        refuse_wide(path.display(), bytes).map(|()| bytes)
    }
}

impl Content for str {
    fn decode<'a>(path: &Path, bytes: &'a [u8]) -> Result<&'a Self, String> {
        refuse_wide(path.display(), bytes)?;
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let offset = valid.find('\0').unwrap_or(valid.len());
        let Some(byte) = bytes.get(offset) else { return Ok(valid) };
        let line = valid[..offset].matches('\n').count() + 1;
        // UTF-16 that starts with neither a byte-order mark nor ASCII.
        let guess = if bytes.contains(&0) { " (is it UTF-16?)" } else { "" };
        Err(format!("error: {} is not UTF-8 text{guess}: line {line} has the byte 0x{byte:02X}", path.display()))
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    fs::read(path).map_err(|cause| format!("error: cannot read {}: {cause}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::{Content, Path};

    #[test]
    fn utf16_is_named_with_or_without_a_byte_order_mark() {
        let path = Path::new("wide");
        for text in ["\u{feff}a = 1", "a = 1", "\n", "\u{feff}"] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert!(str::decode(path, &little).unwrap_err().contains("wide is encoded as UTF-16LE"));
            assert!(<[u8]>::decode(path, &big).unwrap_err().contains("wide is encoded as UTF-16BE"));
        }
        let greek: Vec<u8> = "αβ\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(str::decode(path, &greek).unwrap_err().contains("UTF-16"));
    }

    #[test]
    fn a_legacy_encoding_is_bytes_but_not_text() {
        let (path, latin) = (Path::new("old"), b"a\ncaf\xE9");
        assert_eq!(<[u8]>::decode(path, latin), Ok(&latin[..]));
        assert_eq!(str::decode(path, latin).unwrap_err(), "error: old is not UTF-8 text: line 2 has the byte 0xE9");
    }
}
