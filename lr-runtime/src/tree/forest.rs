//! The trees of the symbols on the parser's stack, as the stepper builds them.
//!
//! A symbol stands for a chain of siblings, because a helper rule has no node and leaves its children to its user.
//! Chains are linked lists, so a reduction takes time in proportion to its production, however long a list has grown.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::{iter, mem};

use super::Label;
use crate::Span;
use crate::ids::{ProductionId, TerminalId};
use crate::semantics::Moved;
use crate::stack::{Frames, Slots};
use crate::stepper::Observer;
use crate::tables::{AlternativeId, Mark, Tables, TreeTables};
use crate::token::Token;

/// An index into [`Forest::nodes`].
#[derive(Clone, Copy, PartialEq, Eq)]
struct LinkId(usize);

impl LinkId {
    const NONE: Self = Self(usize::MAX);
}

struct LinkedNode {
    label: Label,
    span: Span,
    first_child: LinkId,
    next_sibling: LinkId,
}

#[derive(Clone, Copy)]
struct Chain {
    first: LinkId,
    last: LinkId,
    span: Span,
    /// Even then the span may be empty, since some tokens have no text.
    has_token: bool,
}

impl Chain {
    #[inline]
    fn empty(at: usize) -> Self {
        Self { first: LinkId::NONE, last: LinkId::NONE, span: Span::empty(at), has_token: false }
    }
}

/// A point in a walk from left to right.
pub(crate) enum Event {
    Enter(Label, Span),
    Leave(Label),
}

pub(crate) struct Forest {
    pub(crate) tables: &'static Tables,
    pub(crate) tree_tables: &'static TreeTables,
    nodes: Vec<LinkedNode>,
    /// One for each symbol on the stack.
    chains: Vec<Chain>,
    /// During a reduction, the open nodes, each with the siblings before it.
    open: Vec<(AlternativeId, Chain)>,
}

impl Forest {
    #[inline]
    pub(crate) fn new(tables: &'static Tables, tree_tables: &'static TreeTables) -> Self {
        Self { tables, tree_tables, nodes: Vec::new(), chains: Vec::new(), open: Vec::new() }
    }

    #[inline]
    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Enters and leaves every node.
    #[inline]
    pub(crate) fn walk(&self) -> impl Iterator<Item = Event> {
        let mut roots = self.chains.iter().map(|chain| chain.first);
        let mut ancestors: Vec<&LinkedNode> = Vec::new();
        let mut next = LinkId::NONE;
        iter::from_fn(move || {
            while next == LinkId::NONE {
                if let Some(finished) = ancestors.pop() {
                    next = finished.next_sibling;
                    return Some(Event::Leave(finished.label));
                }
                next = roots.next()?;
            }
            let node = &self.nodes[next.0];
            ancestors.push(node);
            next = node.first_child;
            Some(Event::Enter(node.label, node.span))
        })
    }

    /// A chain of one new node, with the span of its children.
    #[inline]
    fn node(&mut self, label: Label, children: Chain) -> Chain {
        let id = LinkId(self.nodes.len());
        self.nodes.push(LinkedNode {
            label,
            span: children.span,
            first_child: children.first,
            next_sibling: LinkId::NONE,
        });
        Chain { first: id, last: id, ..children }
    }

    #[inline]
    fn join(&mut self, left: Chain, right: Chain) -> Chain {
        if right.first == LinkId::NONE {
            return left;
        }
        if left.first == LinkId::NONE {
            return right;
        }
        self.nodes[left.last.0].next_sibling = right.first;
        let start = if left.has_token { left.span.start } else { right.span.start };
        let has_token = left.has_token | right.has_token;
        Chain { first: left.first, last: right.last, span: Span::new(start, right.span.end), has_token }
    }

    #[inline]
    pub(crate) fn add_leaf(&mut self, token: &Token) {
        let chain =
            self.node(Label::Terminal(token.terminal), Chain { span: token.span, has_token: true, ..Chain::empty(0) });
        self.chains.push(chain);
    }

    #[inline]
    pub(crate) fn add_nodes(&mut self, production: ProductionId) {
        let base = self.chains.len() - self.tables.length(production);
        let mut next_symbol = base;
        let mut siblings = Chain::empty(self.chains[..base].last().map_or(0, |before| before.span.end));
        for mark in self.tree_tables.shape(production) {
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
                        let node = self.node(Label::Rule(alternative), siblings);
                        siblings = self.join(before, node);
                    }
                }
            }
        }
        self.chains.truncate(base);
        self.chains.push(siblings);
    }
}

impl<S: Slots, T> Observer<S, T> for Forest {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, token: &Token, _: &mut T) -> Moved<Infallible> {
        self.add_leaf(token);
        Ok(())
    }

    #[inline]
    fn reduce(
        &mut self,
        production: ProductionId,
        _: TerminalId,
        _: &mut Frames<S>,
        _: usize,
        _: &T,
    ) -> Moved<Infallible> {
        self.add_nodes(production);
        Ok(())
    }
}
