//! Converts between byte offsets and the protocol's positions, whose columns count UTF-16 code units.

use serde_json::{Value, json};

pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let breaks = text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        Self { text, starts: [0].into_iter().chain(breaks.map(|(at, _)| at + 1)).collect() }
    }

    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    pub fn position(&self, offset: usize) -> Value {
        let line = self.line(offset);
        json!({ "line": line, "character": self.text[self.starts[line]..offset].encode_utf16().count() })
    }

    /// A position past the end of its line or of the text means that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let (line, mut units) = (position["line"].as_u64()?, position["character"].as_u64()?);
        let start = usize::try_from(line).ok().and_then(|line| self.starts.get(line)).map_or(self.text.len(), |&it| it);
        let end = self.text[start..].find(|character: char| {
            let is_end = units == 0 || matches!(character, '\n' | '\r');
            units = units.saturating_sub(character.len_utf16() as u64);
            is_end
        });
        Some(end.map_or(self.text.len(), |end| start + end))
    }
}
