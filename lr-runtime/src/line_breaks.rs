//! Finds line breaks in text: LF, CR, CRLF, and those that `#![line_break(…)]` names.

use crate::tables::Tables;

#[inline(always)]
pub(crate) fn others(tables: &Tables) -> &'static [&'static [u8]] {
    tables.line_breaks.map_or(&[], |line_breaks| line_breaks.others)
}

/// The length of the line break at the start of `text`, if there is one.
#[inline(always)]
pub(crate) fn leading(tables: &Tables, text: &[u8]) -> Option<usize> {
    match text {
        [b'\r', b'\n', ..] => Some(2),
        [b'\r' | b'\n', ..] => Some(1),
        [first, ..] => others(tables)
            .iter()
            .find(|other| other.first() == Some(first) && text.starts_with(other))
            .map(|it| it.len()),
        [] => None,
    }
}

/// Whether there is a line break between two offsets of `text`.
#[inline(always)]
pub(crate) fn is_between(tables: &Tables, text: &[u8], start: usize, end: usize) -> bool {
    // Most tokens follow no gap or one blank. Which of the two cannot be predicted, so one test covers both.
    if end <= start + usize::from(text.get(start) == Some(&b' '))
        && !others(tables).iter().any(|it| it.starts_with(b" "))
    {
        return false;
    }
    let mut gap = text.get(start..end).unwrap_or_default();
    while let [_, rest @ ..] = gap {
        if leading(tables, gap).is_some() {
            return true;
        }
        gap = rest;
    }
    false
}
