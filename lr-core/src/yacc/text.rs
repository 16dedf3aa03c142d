//! The bytes of a file as text: its encoding, its lines, and quotations from it.

pub(super) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The name of the encoding, if it is UTF-16 or UTF-32.
///
/// It is known by a byte-order mark, or by the zeros in the first characters, which are ASCII in any grammar.
#[doc(hidden)]
pub fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=0x7f, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7f, ..] => {
            Some("UTF-32")
        }
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => {
            Some("UTF-16")
        }
        _ => None,
    }
}

/// The length of the line break at `at`: LF, CRLF or a lone CR.
pub(super) fn line_break(source: &[u8], at: usize) -> Option<usize> {
    match source.get(at..)? {
        [b'\r', b'\n', ..] => Some(2),
        [b'\r' | b'\n', ..] => Some(1),
        _ => None,
    }
}

/// Text of the file as a message may quote it: on one line, without control characters, and not too long.
pub(super) fn excerpt(bytes: &[u8]) -> String {
    const MAX_CHARACTERS: usize = 80;
    let mut text = String::new();
    for (count, character) in String::from_utf8_lossy(bytes).chars().enumerate() {
        match character {
            _ if count == MAX_CHARACTERS => return text + "…",
            ' '..='~' => text.push(character),
            _ => text.extend(character.escape_debug()),
        }
    }
    text
}

/// Turns offsets into lines and columns, both from 1.
pub(super) struct Lines<'s> {
    source: &'s [u8],
    starts: Vec<usize>,
}

impl<'s> Lines<'s> {
    pub fn new(source: &'s [u8]) -> Self {
        let ends = (0..source.len()).filter(|&at| line_break(source, at) == Some(1));
        Self { source, starts: [0].into_iter().chain(ends.map(|end| end + 1)).collect() }
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// A byte that is not UTF-8 counts as one character.
    pub fn column_of(&self, offset: usize) -> usize {
        let before = &self.source[self.starts[self.line_of(offset) - 1]..offset];
        let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
        before.utf8_chunks().map(|part| part.valid().chars().count() + part.invalid().len()).sum::<usize>() + 1
    }
}
