//! Turns the linked nodes of a forest into the array of a tree.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::forest::{Chain, Forest, LinkId};
use super::{Entry, EntryId, Label};
use crate::Span;

/// What is done when a chain of siblings is at its end.
enum Then {
    /// Their parent ends, and this sibling of it is next.
    Leave(LinkId),
    /// They had been set aside, and this child of the same parent is next.
    GoOn(LinkId),
}

struct Writer {
    entries: Vec<Entry>,
    parent: EntryId,
    /// How far the leaves reach.
    covered: usize,
}

/// Puts the only tree of a forest in preorder. It fills the gaps between tokens with skipped text, and with errors that hold
/// what was set aside.
#[inline]
pub(super) fn preorder(forest: Forest, preamble: usize, length: usize) -> Vec<Entry> {
    let Forest { nodes, chains, set_aside: mut lost, .. } = forest;
    // From right to left, and of those with the same start the outer ones last.
    lost.sort_by_key(|chain| (Reverse(chain.span.start), chain.span.end));
    let root = &nodes[chains[0].first.0];
    let mut writer =
        Writer { entries: Vec::with_capacity(nodes.len() + nodes.len() / 4), parent: EntryId::ROOT, covered: 0 };
    writer.enter(root.label, root.span);
    writer.skip_to(preamble);
    let (mut next, mut pending) = (root.first_child, Vec::new());
    loop {
        let node = nodes.get(next.0);
        if let Some(chain) = lost.last().copied() {
            let parent = writer.entries[writer.parent.0];
            let bound = match (node, pending.last()) {
                (Some(node), _) => node.span.start,
                (None, None) => usize::MAX,
                (None, Some(Then::Leave(_))) if matches!(parent.label, Label::Error) => parent.span.end,
                (None, Some(_)) => 0,
            };
            if chain.span.start < bound && matches!(parent.label, Label::Error) {
                pending.push(Then::GoOn(next));
                next = lost.pop().map_or(LinkId::NONE, |chain| chain.first);
                continue;
            } else if chain.span.start < bound {
                writer.skip_to(chain.span.start);
                writer.enter(Label::Error, Span::new(chain.span.start, end_of(&lost, bound)));
                pending.push(Then::Leave(next));
                next = LinkId::NONE;
                continue;
            }
        }
        next = match (node, node.is_none().then(|| pending.pop()).flatten()) {
            (Some(node), _) => {
                writer.skip_to(node.span.start);
                writer.enter(node.label, node.span);
                pending.push(Then::Leave(node.next_sibling));
                node.first_child
            }
            (None, Some(Then::Leave(sibling))) => {
                writer.leave();
                sibling
            }
            (None, Some(Then::GoOn(child))) => child,
            (None, None) => break,
        };
    }
    writer.skip_to(length);
    writer.leave();
    writer.entries
}

/// How far the chains reach that start before `bound`.
#[inline]
fn end_of(lost: &[Chain], bound: usize) -> usize {
    lost.iter().rev().take_while(|chain| chain.span.start < bound).map(|chain| chain.span.end).max().unwrap_or(0)
}

impl Writer {
    #[inline(always)]
    fn enter(&mut self, label: Label, mut span: Span) {
        if matches!(label, Label::Terminal(_) | Label::Skipped) && !span.is_empty() {
            // A token that is inserted before the first may open a mode, whose next token then takes the blanks before it.
            span = Span::new(span.start.max(self.covered), span.end.max(self.covered));
            self.covered = span.end;
        }
        let id = EntryId(self.entries.len());
        self.entries.push(Entry { label, span, parent: self.parent, end: id });
        self.parent = id;
    }

    #[inline(always)]
    fn leave(&mut self) {
        let end = EntryId(self.entries.len());
        let entry = &mut self.entries[self.parent.0];
        (entry.end, self.parent) = (end, entry.parent);
    }

    /// Adds a leaf for the text up to `end`, if there is any.
    #[inline(always)]
    fn skip_to(&mut self, end: usize) {
        if self.covered < end {
            self.enter(Label::Skipped, Span::new(self.covered, end));
            self.leave();
        }
    }
}
