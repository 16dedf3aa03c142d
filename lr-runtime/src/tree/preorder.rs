//! Turns the postorder of a forest into the preorder of a tree, in the same array.
//!
//! It reads from the end, and writes further on than it reads: a parent waits until its children are written. On the way it
//! fills the gaps between siblings with skipped text, and with errors that hold what was lost there.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::entry::{Entry, Label, Wrappers};
use super::forest::{Forest, Lost};
use super::{EntryId, Nodes, SAMPLE};
use crate::Span;
use crate::cold::cold_path;

/// A node that is waiting, with what is to go on after it.
struct Parent {
    entry: Entry,
    /// The index after its last descendant.
    end: usize,
    outer: Level,
}

/// The children of one node.
#[derive(Clone, Copy)]
struct Level {
    unread: u32,
    /// They fill the text from here on. An empty rule may lie before the node that it begins.
    floor: usize,
}

struct Writer<'a> {
    entries: &'a mut [Entry],
    /// The entries before this are unread.
    read: usize,
    /// The entries from here on are written.
    written: usize,
    side: &'a [Entry],
    wrappers: &'a Wrappers,
    /// In the written entries.
    node_count: usize,
    samples: &'a mut [usize],
}

/// The nodes of the only tree in a forest, for a text of this length.
#[inline]
pub(super) fn preorder(forest: Forest, preamble: usize, length: usize) -> Nodes {
    let Forest { mut entries, side, mut lost, wrappers, gaps, .. } = forest;
    // From left to right, and of those with the same end the outer ones last.
    lost.sort_by_key(|lost| (lost.span.end, Reverse(lost.span.start)));
    // Each lost run may need an error. The others are the byte-order mark, the last gap, and a root of its own.
    let (read, room) = (entries.len(), gaps + side.len() + lost.len() + 3);
    entries.reserve_exact(room);
    entries.resize(read + room, Entry::new(Label::Skipped, Span::default()));
    entries.shrink_to_fit();
    let (written, mut samples) = (entries.len(), alloc::vec![0; entries.len().div_ceil(SAMPLE)]);
    let writer = Writer {
        entries: &mut entries,
        read,
        written,
        side: &side,
        wrappers: &wrappers,
        node_count: 0,
        samples: &mut samples,
    };
    let root = writer.write_all(lost, Span::new(preamble, length));
    Nodes { entries, root, wrappers, samples }
}

/// All methods are inlined, so that the fields stay in registers.
impl Writer<'_> {
    #[inline(always)]
    fn write_all(mut self, mut lost: Vec<Lost>, text: Span) -> EntryId {
        let root = self.take_root();
        let mut level = Level { unread: root.below, floor: text.start };
        let mut parents = alloc::vec![Parent { entry: root, end: self.written, outer: level }];
        // The leaves that are written spell the text from `covered` on.
        let (mut covered, mut lost_end) = (text.end, end_of(&lost));
        loop {
            let gap = if level.unread > 0 { self.peek().span.end.max(level.floor) } else { level.floor };
            if gap < covered {
                if lost_end < covered {
                    self.write(Entry::new(Label::Skipped, Span { start: gap.max(lost_end), end: covered }));
                }
                covered = gap.max(lost_end);
                if gap < lost_end {
                    cold_path();
                    let is_in_error = parents.last().is_some_and(|parent| parent.entry.is(Label::Error));
                    level.unread += self.restore(&mut lost, is_in_error, gap);
                    lost_end = end_of(&lost);
                    continue;
                }
            }
            if level.unread > 0 {
                (self.read, level.unread) = (self.read - 1, level.unread - 1);
                let entry = &self.entries[self.read];
                let floor = entry.span.start.max(level.floor);
                if entry.below == 0 && !entry.is(Label::Error) {
                    self.write(*entry);
                    covered = floor;
                } else {
                    parents.push(Parent { entry: *entry, end: self.written, outer: level });
                    level = Level { unread: entry.below, floor };
                }
            } else if let [_, .., parent] = &parents[..] {
                level = parent.outer;
                self.close(parent);
                parents.pop();
            } else {
                break;
            }
        }
        if text.start > 0 {
            self.write(Entry::new(Label::Skipped, Span::new(0, text.start)));
        }
        self.close(&parents[0]);
        EntryId(self.written)
    }

    /// The root has the text before the first token and after the last among its children, so it is no wrapper.
    #[inline(always)]
    fn take_root(&mut self) -> Entry {
        let top = *self.peek();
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
    fn peek(&mut self) -> &Entry {
        if self.entries[self.read - 1].is(Label::Pair) {
            self.read = open_pairs(self.entries, self.read, self.side);
        }
        &self.entries[self.read - 1]
    }

    /// Adds to the unread entries.
    #[inline(always)]
    fn unread(&mut self, entries: &[Entry]) {
        self.entries[self.read..self.written][..entries.len()].copy_from_slice(entries);
        self.read += entries.len();
    }

    /// Gives an error the last lost run to read. Any other parent gets an error for all that is lost after the offset `gap`.
    /// Returns the number of new children.
    #[inline(always)]
    fn restore(&mut self, lost: &mut Vec<Lost>, is_in_error: bool, gap: usize) -> u32 {
        if let Some(last) = lost.pop_if(|_| is_in_error) {
            self.unread(&self.side[last.entries]);
            return last.count;
        }
        let spans = lost.iter().rev().map(|lost| lost.span).take_while(|span| span.end > gap);
        let span = spans.reduce(|all, earlier| Span { start: all.start.min(earlier.start), ..all });
        self.unread(&[Entry::new(Label::Error, span.unwrap_or_default())]);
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
    fn close(&mut self, &Parent { mut entry, end, .. }: &Parent) {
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

/// Puts the entries of a pair in place of the last of the first `count`, until that is none. Returns the new count.
#[cold]
#[inline]
fn open_pairs(entries: &mut [Entry], mut count: usize, side: &[Entry]) -> usize {
    while entries[count - 1].is(Label::Pair) {
        let first = entries[count - 1].span.start;
        entries[count - 1..=count].copy_from_slice(&side[first..first + 2]);
        count += 1;
    }
    count
}

#[inline(always)]
fn end_of(lost: &[Lost]) -> usize {
    lost.last().map_or(0, |last| last.span.end)
}
