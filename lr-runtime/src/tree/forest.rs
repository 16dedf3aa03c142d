//! The trees of the symbols on the parser's stack, as the stepper builds them.
//!
//! A symbol stands for a chain of siblings, because a helper rule has no node and leaves its children to its user.
//! Chains are linked lists, so a reduction takes time in proportion to its production, however long a list has grown.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::{iter, mem};

use super::Label;
use crate::Span;
use crate::ids::{ProductionId, RuleId, State, TerminalId};
use crate::semantics::Moved;
use crate::stack::{Frames, Slots};
use crate::stepper::Observer;
use crate::tables::{AlternativeId, Mark, Tables, TreeTables};
use crate::token::Token;

/// An index into [`Forest::nodes`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LinkId(pub(super) usize);

impl LinkId {
    pub(super) const NONE: Self = Self(usize::MAX);
}

pub(super) struct LinkedNode {
    pub(super) label: Label,
    pub(super) span: Span,
    pub(super) first_child: LinkId,
    pub(super) next_sibling: LinkId,
}

#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) first: LinkId,
    last: LinkId,
    pub(super) span: Span,
    /// Even then the span may be empty, since some tokens have no text.
    has_token: bool,
}

impl Chain {
    #[inline]
    fn empty(at: usize) -> Self {
        Self { first: LinkId::NONE, last: LinkId::NONE, span: Span::empty(at), has_token: false }
    }
}

pub(crate) struct Forest {
    pub(crate) tables: &'static Tables,
    pub(crate) tree_tables: &'static TreeTables,
    pub(super) nodes: Vec<LinkedNode>,
    /// One for each symbol on the stack.
    pub(super) chains: Vec<Chain>,
    /// What recovery has passed over or popped.
    pub(super) set_aside: Vec<Chain>,
    /// During a reduction, the open nodes, each with the siblings before it.
    open: Vec<(AlternativeId, Chain)>,
}

impl Forest {
    #[inline]
    pub(crate) fn new(tables: &'static Tables, tree_tables: &'static TreeTables) -> Self {
        Self { tables, tree_tables, nodes: Vec::new(), chains: Vec::new(), set_aside: Vec::new(), open: Vec::new() }
    }

    /// The labels of all nodes, each after those of its children.
    #[inline]
    pub(crate) fn postorder(&self) -> impl Iterator<Item = Label> {
        let mut roots = self.chains.iter().map(|chain| chain.first);
        let mut ancestors: Vec<&LinkedNode> = Vec::new();
        let mut next = LinkId::NONE;
        iter::from_fn(move || {
            loop {
                if next != LinkId::NONE {
                    ancestors.push(&self.nodes[next.0]);
                    next = self.nodes[next.0].first_child;
                } else if let Some(finished) = ancestors.pop() {
                    next = finished.next_sibling;
                    return Some(finished.label);
                } else {
                    next = roots.next()?;
                }
            }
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
    fn leaf(&mut self, label: Label, span: Span) -> Chain {
        self.node(label, Chain { span, has_token: true, ..Chain::empty(0) })
    }

    #[inline]
    pub(crate) fn add_leaf(&mut self, token: &Token) {
        let chain = self.leaf(Label::Terminal(token.terminal), token.span);
        self.chains.push(chain);
    }

    #[inline]
    pub(crate) fn add_missing(&mut self, terminal: TerminalId, span: Span) {
        let is_implied = self.tables.implied.is_some_and(|implied| implied.contains(terminal));
        let chain = self.leaf(if is_implied { Label::Terminal(terminal) } else { Label::Missing(terminal) }, span);
        self.chains.push(chain);
    }

    /// Pushes an error, perhaps as the only child of a rule. It will hold what has been set aside since the last symbol.
    #[inline]
    pub(crate) fn add_error(&mut self, rule: Option<RuleId>) {
        let kept_end = self.chains.last().map_or(0, |chain| chain.span.end);
        let lost = self.set_aside.iter().rev().take_while(|chain| chain.span.start >= kept_end).map(|chain| chain.span);
        let span = lost.reduce(|one, other| Span::new(one.start.min(other.start), one.end.max(other.end)));
        let error = self.leaf(Label::Error, span.unwrap_or(Span::empty(kept_end)));
        let alternative = rule.and_then(|rule| self.tree_tables.any_alternative(rule));
        let chain = alternative.map_or(error, |alternative| self.node(Label::Rule(alternative), error));
        self.chains.push(chain);
    }

    /// Sets aside a token, or text that is none.
    #[inline]
    pub(crate) fn add_passed(&mut self, terminal: Option<TerminalId>, span: Span) {
        let chain = self.leaf(terminal.map_or(Label::Skipped, Label::Terminal), span);
        self.chains.push(chain);
        self.set_aside();
    }

    /// Pops the top symbol.
    #[inline]
    pub(crate) fn set_aside(&mut self) {
        self.set_aside.extend(self.chains.pop().filter(|chain| !chain.span.is_empty()));
    }

    /// Sets aside all symbols and the rest of the text, under a root for the rule of a start state.
    #[inline]
    pub(crate) fn abandon(&mut self, start: State, text: Span) {
        let read = self.chains.iter().chain(&self.set_aside).map(|chain| chain.span.end).fold(text.start, usize::max);
        while !self.chains.is_empty() {
            self.set_aside();
        }
        self.add_passed(None, Span::new(read, text.end));
        let root = self.tree_tables.entry_rule(start).and_then(|rule| self.tree_tables.any_alternative(rule));
        let root = self.leaf(root.map_or(Label::Error, Label::Rule), text);
        self.chains.push(root);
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
