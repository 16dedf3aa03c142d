//! Turns the postorder of a forest into the preorder of a tree, in the same array.
//!
//! It reads from the end, and writes further on than it reads: a parent waits until its children are written. On the way it
//! fills the gaps between siblings with skipped text, and with errors that hold what was lost there.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem;

use super::entry::{Entry, Label, Wrappers};
use super::forest::{Forest, Lost};
use super::{EntryId, Nodes, SAMPLE};
use crate::Span;
use crate::hint::cold_path;

/// A node that is waiting. Its entry counts the children that are left to read.
#[derive(Clone, Copy)]
struct Parent {
    entry: Entry,
    /// Its children fill the text from here on. An empty rule may lie before the node that it begins.
    floor: usize,
    /// The index after its last descendant.
    end: usize,
}

struct Writer {
    entries: Vec<Entry>,
    /// The entries before this are unread.
    read: usize,
    /// The entries from here on are written.
    written: usize,
    side: Vec<Entry>,
    /// From left to right, and of those with the same end the outer ones last.
    lost: Vec<Lost>,
    wrappers: Wrappers,
    /// In the written entries.
    node_count: usize,
    samples: Vec<usize>,
}

/// The nodes of the only tree in a forest, for a text of this length.
#[inline]
pub(super) fn preorder(forest: Forest, preamble: usize, length: usize) -> Nodes {
    let mut writer = Writer::new(forest);
    let root = Parent { entry: writer.take_root(), floor: preamble, end: writer.written };
    // The leaves that are written spell the text from `covered` on.
    let (mut parent, mut ancestors, mut covered) = (root, Vec::new(), length);
    loop {
        let child = (parent.entry.below > 0).then(|| writer.peek());
        let gap = child.map_or(parent.floor, |child| child.span.end.max(parent.floor));
        if gap < covered {
            let lost_end = writer.lost.last().map(|lost| lost.span.end).filter(|&end| end > gap);
            let start = lost_end.unwrap_or(gap);
            if start < covered {
                writer.write(Entry::new(Label::Skipped, Span { start, end: covered }));
                covered = start;
            }
            if lost_end.is_some() {
                cold_path();
                parent.entry.below += writer.restore(parent.entry.label() == Label::Error, gap);
                continue;
            }
        }
        if let Some(child) = child {
            (writer.read, parent.entry.below) = (writer.read - 1, parent.entry.below - 1);
            let floor = child.span.start.max(parent.floor);
            if child.below == 0 && child.label() != Label::Error {
                writer.write(child);
                covered = floor;
            } else {
                ancestors.push(mem::replace(&mut parent, Parent { entry: child, floor, end: writer.written }));
            }
        } else if let Some(outer) = ancestors.pop() {
            writer.close(mem::replace(&mut parent, outer));
        } else {
            break;
        }
    }
    if preamble > 0 {
        writer.write(Entry::new(Label::Skipped, Span::new(0, preamble)));
    }
    writer.close(parent);
    let Writer { entries, written, wrappers, samples, .. } = writer;
    Nodes { entries, root: EntryId(written), wrappers, samples }
}

impl Writer {
    #[inline]
    fn new(Forest { mut entries, side, mut lost, wrappers, gaps, .. }: Forest) -> Self {
        lost.sort_by_key(|lost| (lost.span.end, Reverse(lost.span.start)));
        // Each lost run may need an error. The others are the byte-order mark, the last gap, and a root of its own.
        let (read, room) = (entries.len(), gaps + side.len() + lost.len() + 3);
        entries.reserve_exact(room);
        entries.resize(read + room, Entry::new(Label::Skipped, Span::default()));
        let samples = alloc::vec![0; entries.len().div_ceil(SAMPLE) + 1];
        Self { read, written: entries.len(), entries, side, lost, wrappers, node_count: 0, samples }
    }

    /// The root has the text before the first token and after the last among its children, so it is no wrapper.
    #[inline]
    fn take_root(&mut self) -> Entry {
        let top = self.peek();
        let Some(alternative) = self.wrappers.alternative(top.wrapper) else {
            self.read -= 1;
            return top;
        };
        self.entries[self.read - 1].wrapper = self.wrappers.inner(top.wrapper);
        let mut root = Entry::new(Label::Rule(alternative), top.span);
        root.below = 1;
        root
    }

    /// The last unread entry.
    #[inline(always)]
    fn peek(&mut self) -> Entry {
        loop {
            let entry = self.entries[self.read - 1];
            if entry.label() != Label::Pair {
                return entry;
            }
            self.read -= 1;
            self.unread(entry.span.start..entry.span.start + 2);
        }
    }

    /// Makes a range of the side array the last unread entries.
    #[inline]
    fn unread(&mut self, side: core::ops::Range<usize>) {
        self.entries[self.read..self.written][..side.len()].copy_from_slice(&self.side[side.clone()]);
        self.read += side.len();
    }

    /// Gives an error its last lost run to read. Any other parent gets an error for all that is lost after the offset `gap`.
    /// Returns the number of new children.
    #[inline]
    fn restore(&mut self, is_in_error: bool, gap: usize) -> u32 {
        if let Some(lost) = self.lost.pop_if(|_| is_in_error) {
            self.unread(lost.entries);
            return lost.count;
        }
        let spans = self.lost.iter().rev().map(|lost| lost.span).take_while(|span| span.end > gap);
        let span = spans.reduce(|all, earlier| Span { start: all.start.min(earlier.start), ..all });
        self.entries[self.read] = Entry::new(Label::Error, span.unwrap_or_default());
        self.read += 1;
        1
    }

    #[inline(always)]
    fn write(&mut self, entry: Entry) {
        debug_assert!(self.read < self.written, "there is room for all that is added");
        self.written -= 1;
        self.entries[self.written] = entry;
        self.node_count += 1 + self.wrappers.len(entry.wrapper);
        self.samples[self.written / SAMPLE] = self.node_count;
    }

    /// Writes a parent whose children are written.
    #[inline(always)]
    fn close(&mut self, Parent { mut entry, end, .. }: Parent) {
        let children = &mut self.entries[self.written..end];
        entry.below = u32::try_from(children.len()).expect("a tree has less than 128 GB of entries");
        let mut index = 0;
        while let Some(child) = children.get_mut(index) {
            child.parent_distance = index as u32 + 1;
            index += child.below as usize + 1;
        }
        self.write(entry);
    }
}
