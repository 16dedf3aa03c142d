//! The shortest derivation of terminals from each rule, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! A rule's choice uses only rules that were settled before it, so following the choices ends, even in a cyclic
//! grammar.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// The fields are in order of importance.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    avoided: usize,
    pub terminals: usize,
    oddness: usize,
    pub nodes: usize,
    pub depth: usize,
}

pub(crate) struct Shortest {
    /// For each terminal.
    is_avoided: Vec<bool>,
    /// `None` for a rule that derives nothing.
    choices: Vec<Option<(Size, ProductionId)>>,
}

impl Shortest {
    #[cfg(feature = "workbench")]
    pub fn new(grammar: &Grammar, avoided: Option<TerminalId>) -> Self {
        Self::avoiding(grammar, |terminal| Some(terminal) == avoided)
    }

    /// Uses as few as it can of the terminals that pass the test.
    pub fn avoiding(grammar: &Grammar, is_avoided: impl Fn(TerminalId) -> bool) -> Self {
        Self::preferring(grammar, is_avoided, |_| 0)
    }

    /// Of the shortest derivations, it takes one whose terminals are the least odd.
    pub fn preferring(
        grammar: &Grammar,
        is_avoided: impl Fn(TerminalId) -> bool,
        oddness: impl Fn(TerminalId) -> usize,
    ) -> Self {
        let is_avoided: Vec<bool> = grammar.terminals().map(is_avoided).collect();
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
                        size.oddness += oddness(terminal);
                        size.avoided += usize::from(is_avoided[terminal.index()]);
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
                size.avoided = size.avoided.saturating_add(part.avoided);
                size.terminals = size.terminals.saturating_add(part.terminals);
                size.oddness = size.oddness.saturating_add(part.oddness);
                size.nodes = size.nodes.saturating_add(part.nodes);
                size.depth = size.depth.max(part.depth + 1);
                unsettled[user.index()] -= 1;
                if unsettled[user.index()] == 0 && choices[grammar.rule_of(user).index()].is_none() {
                    ready.push(Reverse((*size, user)));
                }
            }
        }
        Self { is_avoided, choices }
    }

    /// The fewest terminals that a rule derives, if it can do without those that are avoided.
    pub fn length(&self, rule: RuleId) -> Option<usize> {
        self.size(rule).filter(|size| size.avoided == 0).map(|size| size.terminals)
    }

    /// The size of a rule's shortest derivation.
    pub fn size(&self, rule: RuleId) -> Option<Size> {
        self.choices[rule.index()].map(|(size, _)| size)
    }

    /// The production at the root of a rule's shortest derivation.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.choices[rule.index()].map(|(_, production)| production)
    }

    /// The number of terminals in a symbol's shortest derivation, unless there is none without avoided terminals.
    pub fn symbol_length(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(terminal) => (!self.is_avoided[terminal.index()]).then_some(1),
            Symbol::Rule(rule) => self.length(rule),
        }
    }

    /// The number of nodes in the smallest derivation of the empty string, if there is one.
    pub fn empty_size(&self, rule: RuleId) -> Option<usize> {
        self.size(rule).filter(|size| size.terminals == 0).map(|size| size.nodes)
    }
}
