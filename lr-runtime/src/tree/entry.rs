//! The entries of a tree's array. One entry is a node, and the rules above it that have no other child.

use alloc::vec::Vec;

use crate::Span;
use crate::ids::TerminalId;
use crate::tables::AlternativeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    Rule(AlternativeId),
    Terminal(TerminalId),
    Skipped,
    Error,
    Missing(TerminalId),
    /// Only in a forest: it stands for two entries of the side array, at the start of its span.
    Pair,
}

/// A [`Label`] in four bytes. The time for a large tree is mostly that of touching fresh memory.
#[derive(Clone, Copy, PartialEq, Eq)]
struct PackedLabel(u32);

const KIND_BITS: u32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) span: Span,
    label: PackedLabel,
    /// The outermost.
    pub(super) wrapper: WrapperId,
    /// In a forest, the number of its children. In a tree, the number of all entries below it.
    pub(super) below: u32,
    /// In a tree, how many entries back its parent is; 0 for the root.
    pub(super) parent_distance: u32,
}

impl PackedLabel {
    #[inline(always)]
    fn new(label: Label) -> Self {
        let (kind, id) = match label {
            Label::Rule(alternative) => (0, alternative.0),
            Label::Terminal(terminal) => (1, terminal.0),
            Label::Missing(terminal) => (2, terminal.0),
            Label::Skipped => (3, 0),
            Label::Error => (4, 0),
            Label::Pair => (5, 0),
        };
        Self(id << KIND_BITS | kind)
    }
}

impl Entry {
    #[inline(always)]
    pub(super) fn new(label: Label, span: Span) -> Self {
        Self { span, label: PackedLabel::new(label), wrapper: WrapperId::NONE, below: 0, parent_distance: 0 }
    }

    #[inline(always)]
    pub(super) fn is(&self, label: Label) -> bool {
        self.label == PackedLabel::new(label)
    }

    #[inline(always)]
    pub(super) fn label(&self) -> Label {
        let id = self.label.0 >> KIND_BITS;
        match self.label.0 & ((1 << KIND_BITS) - 1) {
            0 => Label::Rule(AlternativeId(id)),
            1 => Label::Terminal(TerminalId(id)),
            2 => Label::Missing(TerminalId(id)),
            3 => Label::Skipped,
            4 => Label::Error,
            _ => Label::Pair,
        }
    }
}

/// An index into [`Wrappers`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct WrapperId(u32);

impl WrapperId {
    pub(super) const NONE: Self = Self(0);
}

/// Lists of rules that each have the next as their only child. Tiers of expressions put a dozen above each operand, and all
/// entries with the same ones share a list.
#[derive(Clone)]
pub(super) struct Wrappers(Vec<Wrapper>);

#[derive(Clone, Copy)]
struct Wrapper {
    alternative: AlternativeId,
    /// Of its list, from here on.
    length: u32,
}

impl Wrappers {
    #[inline]
    pub(super) fn new() -> Self {
        Self(alloc::vec![Wrapper { alternative: AlternativeId(0), length: 0 }])
    }

    /// A new list of these, which are given from the inside out.
    #[inline]
    pub(super) fn add(&mut self, alternatives: &[AlternativeId]) -> WrapperId {
        let first = if alternatives.is_empty() { WrapperId::NONE } else { WrapperId(self.0.len() as u32) };
        let wrappers = alternatives.iter().enumerate().rev();
        self.0.extend(wrappers.map(|(inner, &alternative)| Wrapper { alternative, length: inner as u32 + 1 }));
        first
    }

    #[inline(always)]
    pub(super) fn len(&self, first: WrapperId) -> usize {
        self.0[first.0 as usize].length as usize
    }

    #[inline(always)]
    pub(super) fn alternative(&self, wrapper: WrapperId) -> Option<AlternativeId> {
        (wrapper != WrapperId::NONE).then(|| self.0[wrapper.0 as usize].alternative)
    }

    /// The next of its list.
    #[inline(always)]
    pub(super) fn inner(&self, wrapper: WrapperId) -> WrapperId {
        if self.len(wrapper) > 1 { WrapperId(wrapper.0 + 1) } else { WrapperId::NONE }
    }

    /// The one before it in the list that starts at `first`, where `NONE` comes last.
    #[inline(always)]
    pub(super) fn outer(&self, wrapper: WrapperId, first: WrapperId) -> Option<WrapperId> {
        let after = if wrapper == WrapperId::NONE { first.0 + self.len(first) as u32 } else { wrapper.0 };
        (wrapper != first).then(|| WrapperId(after - 1))
    }
}
