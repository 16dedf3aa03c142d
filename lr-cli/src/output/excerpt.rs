//! Cuts a short, printable excerpt out of any bytes, whatever the range asked for.

use std::ops::Range;

use crate::source::Source;
use crate::text::visible;

/// How many bytes of its line are kept on each side of the marked text.
const MARGIN: usize = 200;

/// Marked text that has more bytes or lines than these is shown by the start of its first line.
const MAX_MARKED_BYTES: usize = 480;
const MAX_MARKED_LINES: usize = 6;

pub struct Excerpt {
    pub text: String,
    /// Bytes of `text`.
    pub marked: Range<usize>,
    /// Where the marked text starts in the file, from 1.
    pub line: usize,
    /// Its column in characters, if `text` lacks the start of the line.
    pub column_if_cut: Option<usize>,
}

impl Excerpt {
    pub fn new(source: &Source, range: &Range<usize>) -> Self {
        let bytes = source.bytes();
        let boundary = |offset: usize| character_start(bytes, offset);
        // A mistake at the very end is shown after the last text, not on the empty line below.
        let start = if range.start < bytes.len() { boundary(range.start) } else { bytes.trim_ascii_end().len() };
        let mut end = boundary(range.end).max(start);
        if end - start > MAX_MARKED_BYTES || bytes[start..end].split(|&byte| byte == b'\n').count() > MAX_MARKED_LINES {
            end = line_end(bytes, start, MARGIN);
        }
        let end = start + bytes[start..end].trim_ascii_end().len();
        let (line, line_start) = source.line_at(start);
        let first = boundary(start.saturating_sub(MARGIN)).max(line_start);
        let last = line_end(bytes, end, MARGIN);

        let mut text = String::from(if first > line_start { "..." } else { "" });
        append(&mut text, &bytes[first..start]);
        let marked_start = text.len();
        append(&mut text, &bytes[start..end]);
        let marked = marked_start..text.len();
        append(&mut text, bytes[end..last].trim_ascii_end());
        if !matches!(bytes[last..], [] | [b'\n', ..] | [b'\r', b'\n', ..]) {
            text.push_str("...");
        }
        let column_if_cut = (first > line_start).then(|| characters(&bytes[line_start..start]).count() + 1);
        Self { text, marked, line, column_if_cut }
    }
}

/// The end of the line that holds `offset`, or a place about `most` bytes on if that is nearer.
fn line_end(bytes: &[u8], offset: usize, most: usize) -> usize {
    let limit = character_start(bytes, offset + most).max(offset);
    bytes[offset..limit].iter().position(|&byte| byte == b'\n').map_or(limit, |length| offset + length)
}

/// The start of the UTF-8 sequence that `offset` is inside, or else `offset`, within the file.
fn character_start(bytes: &[u8], offset: usize) -> usize {
    let offset = offset.min(bytes.len());
    let covers_offset = |&start: &usize| {
        let chunk = bytes[start..bytes.len().min(start + 4)].utf8_chunks().next();
        chunk.and_then(|chunk| chunk.valid().chars().next()).is_some_and(|first| start + first.len_utf8() > offset)
    };
    (offset.saturating_sub(3)..offset).find(covers_offset).unwrap_or(offset)
}

/// Bytes that are not UTF-8 are read as Latin-1.
fn characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().copied().map(char::from)))
}

fn append(text: &mut String, bytes: &[u8]) {
    let mut characters = characters(bytes).peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            // The renderer expands tabs.
            '\n' | '\t' => text.push(character),
            _ => text.push(visible(character)),
        }
    }
}
