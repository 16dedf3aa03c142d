//! Derivation trees, as the caller gets them.

use crate::{ProductionId, RuleId, Symbol, TerminalId};

/// The most nodes above a leaf in a derivation that the search returns. Spelling it out may add as many again.
pub(super) const MAX_DEPTH: usize = 150;

/// A parse tree whose leaves may be rules. It is at most 300 nodes deep, so it may be walked by recursion.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Derivation {
    /// A token.
    Terminal(TerminalId),
    /// A rule that is left unexpanded.
    Rule(RuleId),
    /// One use of a production.
    Node {
        /// The production.
        production: ProductionId,
        /// One for each of its symbols, and perhaps the dot.
        children: Vec<Derivation>,
    },
    /// The point of decision. It is a child of the node that is reduced there, or that shifts there.
    Dot,
}

impl Derivation {
    pub(crate) fn leaf(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Terminal(terminal) => Self::Terminal(terminal),
            Symbol::Rule(rule) => Self::Rule(rule),
        }
    }

    /// Left to right, with the dot.
    pub(crate) fn leaves(&self) -> Vec<&Self> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(derivation) = pending.pop() {
            match derivation {
                Self::Node { children, .. } => pending.extend(children.iter().rev()),
                leaf => leaves.push(leaf),
            }
        }
        leaves
    }

    /// The symbols before the dot, and those after it.
    pub(super) fn split_at_dot(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        let (mut symbols, mut dot) = (Vec::new(), 0);
        for leaf in self.leaves() {
            match *leaf {
                Self::Terminal(terminal) => symbols.push(Symbol::Terminal(terminal)),
                Self::Rule(rule) => symbols.push(Symbol::Rule(rule)),
                Self::Dot | Self::Node { .. } => dot = symbols.len(),
            }
        }
        let after = symbols.split_off(dot);
        (symbols, after)
    }

    /// The first leaf that is not the dot.
    pub(super) fn first_leaf(&mut self) -> Option<&mut Self> {
        match self {
            Self::Node { children, .. } => children.iter_mut().find_map(Self::first_leaf),
            Self::Dot => None,
            leaf => Some(leaf),
        }
    }
}
