//! Room for a short message where there is no allocator.

use core::fmt;

/// Holds every message of `core`'s number parsers.
const CAPACITY: usize = 62;
const ELLIPSIS: &str = "...";

/// The start of a text. If more is written than fits, it ends in an ellipsis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct InlineText {
    bytes: [u8; CAPACITY],
    len: u8,
    is_cut: bool,
}

impl InlineText {
    pub(super) fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..usize::from(self.len)]).unwrap_or_default()
    }

    fn append(&mut self, text: &str) {
        self.bytes[usize::from(self.len)..][..text.len()].copy_from_slice(text.as_bytes());
        self.len += text.len() as u8;
    }
}

impl Default for InlineText {
    fn default() -> Self {
        Self { bytes: [0; CAPACITY], len: 0, is_cut: false }
    }
}

impl fmt::Write for InlineText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.is_cut {
            return Err(fmt::Error);
        }
        let room = CAPACITY - ELLIPSIS.len() - usize::from(self.len);
        let end = (0..=room.min(text.len())).rfind(|&end| text.is_char_boundary(end));
        self.append(&text[..end.unwrap_or(0)]);
        if text.len() > room {
            self.append(ELLIPSIS);
            self.is_cut = true;
            return Err(fmt::Error);
        }
        Ok(())
    }
}

#[test]
fn long_text_is_cut_between_characters() {
    use fmt::Write;

    let mut text = InlineText::default();
    assert!(text.write_str("ab").is_ok());
    assert_eq!(text.as_str(), "ab");
    assert!(text.write_str(&"é".repeat(100)).is_err());
    assert!(text.write_str("c").is_err());
    assert_eq!(text.as_str(), std::format!("ab{}...", "é".repeat(28)));
}
