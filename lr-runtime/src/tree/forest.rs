//! The trees of the symbols on the parser's stack, as a rehearsal builds them.
//!
//! A symbol stands for a chain of siblings, because a helper rule has no node and leaves its children to its user.
//! Chains are linked lists, so a reduction takes time in proportion to its production, however long a list has grown.

use alloc::vec::Vec;
use core::{iter, mem};

use super::Label;
use crate::Span;
use crate::engine::outline::{AlternativeId, Mark, Outline};
use crate::engine::rehearsal::Observer;
use crate::engine::tables::{ProductionId, Tables, TerminalId};

/// An index into [`Forest::drafts`].
#[derive(Clone, Copy, PartialEq, Eq)]
struct DraftId(usize);

impl DraftId {
    const NONE: Self = Self(usize::MAX);
}

struct Draft {
    label: Label,
    span: Span,
    first_child: DraftId,
    next_sibling: DraftId,
}

#[derive(Clone, Copy)]
struct Chain {
    first: DraftId,
    last: DraftId,
    /// Empty exactly if the chain holds no token.
    span: Span,
}

impl Chain {
    #[inline]
    fn empty(at: usize) -> Self {
        Self { first: DraftId::NONE, last: DraftId::NONE, span: Span::empty(at) }
    }
}

/// A point in a walk from left to right.
pub(crate) enum Event {
    Enter(Label, Span),
    Leave(Label),
}

pub(crate) struct Forest {
    pub(crate) tables: &'static Tables,
    pub(crate) outline: &'static Outline,
    drafts: Vec<Draft>,
    /// One for each symbol on the stack.
    chains: Vec<Chain>,
    /// During a reduction, the open nodes, each with the siblings before it.
    open: Vec<(AlternativeId, Chain)>,
}

impl Forest {
    #[inline]
    pub(crate) fn new(tables: &'static Tables, outline: &'static Outline) -> Self {
        Self { tables, outline, drafts: Vec::new(), chains: Vec::new(), open: Vec::new() }
    }

    #[inline]
    pub(super) fn node_count(&self) -> usize {
        self.drafts.len()
    }

    /// Enters and leaves every node.
    #[inline]
    pub(crate) fn walk(&self) -> impl Iterator<Item = Event> {
        let mut roots = self.chains.iter().map(|chain| chain.first);
        let mut ancestors: Vec<&Draft> = Vec::new();
        let mut next = DraftId::NONE;
        iter::from_fn(move || {
            while next == DraftId::NONE {
                if let Some(finished) = ancestors.pop() {
                    next = finished.next_sibling;
                    return Some(Event::Leave(finished.label));
                }
                next = roots.next()?;
            }
            let draft = &self.drafts[next.0];
            ancestors.push(draft);
            next = draft.first_child;
            Some(Event::Enter(draft.label, draft.span))
        })
    }

    /// A chain of one new node.
    #[inline]
    fn node(&mut self, label: Label, span: Span, first_child: DraftId) -> Chain {
        let id = DraftId(self.drafts.len());
        self.drafts.push(Draft { label, span, first_child, next_sibling: DraftId::NONE });
        Chain { first: id, last: id, span }
    }

    #[inline]
    fn join(&mut self, left: Chain, right: Chain) -> Chain {
        if right.first == DraftId::NONE {
            return left;
        }
        if left.first == DraftId::NONE {
            return right;
        }
        self.drafts[left.last.0].next_sibling = right.first;
        let start = if left.span.is_empty() { right.span.start } else { left.span.start };
        Chain { first: left.first, last: right.last, span: Span::new(start, right.span.end) }
    }
}

impl Observer for Forest {
    #[inline]
    fn shift(&mut self, terminal: TerminalId, span: Span) {
        let chain = self.node(Label::Terminal(terminal), span, DraftId::NONE);
        self.chains.push(chain);
    }

    #[inline]
    fn reduce(&mut self, production: ProductionId) {
        let base = self.chains.len() - self.tables.length(production);
        let mut next_symbol = base;
        let mut siblings = Chain::empty(self.chains[..base].last().map_or(0, |before| before.span.end));
        for mark in self.outline.shape(production) {
            match mark {
                Mark::Symbol => {
                    siblings = self.join(siblings, self.chains[next_symbol]);
                    next_symbol += 1;
                }
                Mark::Open(alternative) => {
                    let children = Chain::empty(siblings.span.end);
                    self.open.push((alternative, mem::replace(&mut siblings, children)));
                }
                Mark::Close => {
                    if let Some((alternative, before)) = self.open.pop() {
                        let node = self.node(Label::Rule(alternative), siblings.span, siblings.first);
                        siblings = self.join(before, node);
                    }
                }
            }
        }
        self.chains.truncate(base);
        self.chains.push(siblings);
    }
}
