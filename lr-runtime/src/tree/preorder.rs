//! Turns the linked nodes of a forest into the array of a tree.

use alloc::vec::Vec;

use super::forest::{Event, Forest};
use super::{Entry, EntryId, Label};
use crate::Span;

/// Puts the only tree of a forest in preorder, and fills the gaps between its tokens.
#[inline]
pub(super) fn preorder(forest: &Forest, preamble: usize, length: usize) -> Vec<Entry> {
    let mut entries = Vec::with_capacity(forest.node_count());
    let mut parent = EntryId::ROOT;
    let mut covered = 0;
    for event in forest.walk() {
        match event {
            Event::Enter(label, span) => {
                let is_root = entries.is_empty();
                if !is_root {
                    covered = skip(&mut entries, parent, covered, span.start);
                }
                let id = EntryId(entries.len());
                entries.push(Entry { label, span, parent, end: id });
                parent = id;
                if is_root {
                    covered = skip(&mut entries, parent, covered, preamble);
                } else if let Label::Terminal(_) = label {
                    covered = covered.max(span.end);
                }
            }
            Event::Leave(_) => {
                if parent == EntryId::ROOT {
                    skip(&mut entries, parent, covered, length);
                }
                entries[parent.0].end = EntryId(entries.len());
                parent = entries[parent.0].parent;
            }
        }
    }
    entries
}

/// Adds a leaf for the text from `start` to `end`, if there is any. Returns how far the leaves then reach.
#[inline]
fn skip(entries: &mut Vec<Entry>, parent: EntryId, start: usize, end: usize) -> usize {
    if start < end {
        let span = Span::new(start, end);
        entries.push(Entry { label: Label::Skipped, span, parent, end: EntryId(entries.len() + 1) });
    }
    start.max(end)
}
