//! Derivation trees, as the caller gets them.

use crate::shortest::Shortest;
use crate::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// The most nodes above a leaf in a derivation that the search returns. Spelling it out may add as many again.
pub(super) const MAX_DEPTH: usize = 150;

/// The terminals and the nodes that spelling out may add. A shortest sentence can be exponential, and nobody reads more.
const ALLOWANCE: (usize, usize) = (300, 5_000);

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

    /// Replaces rules by their shortest derivations, while the allowance lasts.
    ///
    /// What happens to a leaf depends only on the leaves before it, so readings that agreed on their leaves still do.
    pub(super) fn spell_out(&self, grammar: &Grammar, shortest: &Shortest) -> Self {
        self.spell_within(grammar, shortest, &mut { ALLOWANCE })
    }

    fn spell_within(&self, grammar: &Grammar, shortest: &Shortest, left: &mut (usize, usize)) -> Self {
        match *self {
            Self::Node { production, ref children } => {
                let children = children.iter().map(|child| child.spell_within(grammar, shortest, left)).collect();
                Self::Node { production, children }
            }
            Self::Rule(rule) => {
                let size = shortest.size(rule).filter(|size| size.terminals <= left.0 && size.nodes <= left.1);
                let Some(size) = size.filter(|size| size.depth <= MAX_DEPTH) else { return self.clone() };
                *left = (left.0 - size.terminals, left.1 - size.nodes);
                Self::shortest(grammar, shortest, Symbol::Rule(rule))
            }
            _ => self.clone(),
        }
    }

    fn shortest(grammar: &Grammar, shortest: &Shortest, symbol: Symbol) -> Self {
        let Symbol::Rule(rule) = symbol else { return Self::leaf(symbol) };
        let production = shortest.production(rule).expect("a choice uses only rules that have one");
        let children = grammar.symbols(production).iter().map(|&child| Self::shortest(grammar, shortest, child));
        Self::Node { production, children: children.collect() }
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
