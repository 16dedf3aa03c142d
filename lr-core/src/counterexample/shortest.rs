//! The shortest derivation of terminals from each rule, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! A rule's choice uses only rules that were settled before it, so following the choices ends, even in a cyclic
//! grammar.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivation::{Derivation, MAX_DEPTH};
use crate::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// What spelling out may add to one derivation.
const ALLOWANCE: Size = Size { shunned: 0, terminals: 300, nodes: 5_000, depth: MAX_DEPTH };

/// The fields are in order of importance.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    shunned: usize,
    terminals: usize,
    nodes: usize,
    depth: usize,
}

pub(crate) struct Shortest {
    /// For each terminal.
    is_shunned: Vec<bool>,
    /// `None` for a rule that derives nothing.
    choices: Vec<Option<(Size, ProductionId)>>,
}

impl Shortest {
    pub fn new(grammar: &Grammar, shunned: Option<TerminalId>) -> Self {
        Self::shunning(grammar, |terminal| Some(terminal) == shunned)
    }

    /// Uses as few as it can of the terminals that pass the test.
    pub fn shunning(grammar: &Grammar, is_shunned: impl Fn(TerminalId) -> bool) -> Self {
        let is_shunned: Vec<bool> = grammar.terminals().map(is_shunned).collect();
        let mut sizes = vec![Size { nodes: 1, depth: 1, ..Size::default() }; grammar.production_count()];
        let mut unsettled = vec![0usize; sizes.len()];
        let mut users = vec![Vec::new(); grammar.rule_count()];
        let mut ready = BinaryHeap::new();
        for production in grammar.productions() {
            let size = &mut sizes[production.index()];
            for &symbol in grammar.symbols(production) {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        size.terminals += 1;
                        size.shunned += usize::from(is_shunned[terminal.index()]);
                    }
                    Symbol::Rule(rule) => {
                        users[rule.index()].push(production);
                        unsettled[production.index()] += 1;
                    }
                }
            }
            if unsettled[production.index()] == 0 {
                ready.push(Reverse((*size, production)));
            }
        }
        let mut choices = vec![None; grammar.rule_count()];
        while let Some(Reverse((part, production))) = ready.pop() {
            let rule = grammar.rule_of(production).index();
            if choices[rule].is_some() {
                continue;
            }
            choices[rule] = Some((part, production));
            for &user in &users[rule] {
                let size = &mut sizes[user.index()];
                size.shunned = size.shunned.saturating_add(part.shunned);
                size.terminals = size.terminals.saturating_add(part.terminals);
                size.nodes = size.nodes.saturating_add(part.nodes);
                size.depth = size.depth.max(part.depth + 1);
                unsettled[user.index()] -= 1;
                if unsettled[user.index()] == 0 && choices[grammar.rule_of(user).index()].is_none() {
                    ready.push(Reverse((*size, user)));
                }
            }
        }
        Self { is_shunned, choices }
    }

    /// The fewest terminals that a rule derives, if it can do without those that are shunned.
    pub fn length(&self, rule: RuleId) -> Option<usize> {
        self.choices[rule.index()].filter(|(size, _)| size.shunned == 0).map(|(size, _)| size.terminals)
    }

    /// The nodes of a rule's shortest derivation.
    #[cfg(feature = "workbench")]
    pub fn node_count(&self, rule: RuleId) -> Option<usize> {
        self.choices[rule.index()].map(|(size, _)| size.nodes)
    }

    /// The production at the root of a rule's shortest derivation.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.choices[rule.index()].map(|(_, production)| production)
    }

    /// The number of terminals in a symbol's shortest derivation, unless there is none without shunned terminals.
    pub fn symbol_length(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(terminal) => (!self.is_shunned[terminal.index()]).then_some(1),
            Symbol::Rule(rule) => self.length(rule),
        }
    }

    /// The number of nodes in the smallest derivation of the empty string, if there is one.
    pub fn empty_size(&self, rule: RuleId) -> Option<usize> {
        self.choices[rule.index()].filter(|(size, _)| size.terminals == 0).map(|(size, _)| size.nodes)
    }

    /// What happens to a leaf depends only on the leaves before it, so readings that agreed on their leaves still do.
    pub fn spell_out(&self, grammar: &Grammar, derivation: &Derivation) -> Derivation {
        self.spell_within(grammar, derivation, &mut { ALLOWANCE })
    }

    fn spell_within(&self, grammar: &Grammar, derivation: &Derivation, left: &mut Size) -> Derivation {
        match derivation {
            Derivation::Node { production, children } => {
                let children: Vec<_> = children.iter().map(|child| self.spell_within(grammar, child, left)).collect();
                Derivation::Node { production: *production, children }
            }
            &Derivation::Rule(rule) => match self.choices[rule.index()] {
                Some((size, _))
                    if size.terminals <= left.terminals && size.nodes <= left.nodes && size.depth <= left.depth =>
                {
                    left.terminals -= size.terminals;
                    left.nodes -= size.nodes;
                    self.derive(grammar, Symbol::Rule(rule))
                }
                _ => Derivation::Rule(rule),
            },
            leaf => leaf.clone(),
        }
    }

    fn derive(&self, grammar: &Grammar, symbol: Symbol) -> Derivation {
        let Symbol::Rule(rule) = symbol else { return Derivation::leaf(symbol) };
        let production = self.production(rule).expect("a choice uses only rules that have one");
        let children: Vec<_> = grammar.symbols(production).iter().map(|&symbol| self.derive(grammar, symbol)).collect();
        Derivation::Node { production, children }
    }
}
