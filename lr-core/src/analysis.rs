//! Nullable rules, FIRST and FOLLOW, with one set union for each symbol of the grammar.
//!
//! A production that derives no string of terminals adds nothing to any set, and one that no start rule leads to adds
//! nothing to FOLLOW.

use crate::bits::{self, BitMatrix};
use crate::graph::Graph;
use crate::{Grammar, RuleId, Symbol, TerminalId, TerminalSet};

/// What each rule of a grammar can start with and be followed by.
///
/// Its methods panic on a rule that is out of the grammar's range.
#[derive(Clone, Debug)]
pub struct Analysis {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl Analysis {
    /// Analyses a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.nullable_rules();
        let productive = grammar.productive_productions();
        let first = first_sets(grammar, &nullable, &productive);
        let follow = follow_sets(grammar, &nullable, &productive, &first);
        let split = |sets: BitMatrix| {
            grammar.rules().map(|rule| TerminalSet::from_words(sets.row(rule.index()))).collect::<Vec<_>>()
        };
        Self { nullable, first: split(first), follow: split(follow) }
    }

    /// Whether the rule derives the empty string.
    pub fn is_nullable(&self, rule: RuleId) -> bool {
        self.nullable[rule.index()]
    }

    /// The terminals that a string derived from the rule can start with.
    pub fn first(&self, rule: RuleId) -> &TerminalSet {
        &self.first[rule.index()]
    }

    /// The terminals that can come right after the rule in a sentence, [`TerminalId::END`] among them.
    pub fn follow(&self, rule: RuleId) -> &TerminalSet {
        &self.follow[rule.index()]
    }
}

fn first_sets(grammar: &Grammar, nullable: &[bool], productive: &[bool]) -> BitMatrix {
    let mut first = BitMatrix::new(grammar.rule_count(), grammar.terminal_count());
    let mut starts_with = Graph::new(grammar.rule_count());
    for production in grammar.productions().filter(|production| productive[production.index()]) {
        let owner = grammar.rule_of(production).index();
        for &symbol in grammar.symbols(production) {
            match symbol {
                Symbol::Terminal(terminal) => {
                    bits::insert(first.row_mut(owner), terminal.index());
                    break;
                }
                Symbol::Rule(rule) => {
                    starts_with.add_edge(owner, rule.index());
                    if !nullable[rule.index()] {
                        break;
                    }
                }
            }
        }
    }
    starts_with.propagate(&mut first);
    first
}

fn follow_sets(grammar: &Grammar, nullable: &[bool], productive: &[bool], first: &BitMatrix) -> BitMatrix {
    let reachable = grammar.reachable_rules(|production| productive[production.index()]);
    let mut follow = BitMatrix::new(grammar.rule_count(), grammar.terminal_count());
    let mut ends = Graph::new(grammar.rule_count());
    for start in grammar.starts() {
        bits::insert(follow.row_mut(start.index()), TerminalId::END.index());
    }
    for production in grammar.productions() {
        let owner = grammar.rule_of(production).index();
        if !productive[production.index()] || !reachable[owner] {
            continue;
        }
        let mut after = TerminalSet::empty(grammar.terminal_count());
        let mut at_end = true;
        for &symbol in grammar.symbols(production).iter().rev() {
            match symbol {
                Symbol::Terminal(terminal) => {
                    after.words.fill(0);
                    after.insert(terminal);
                    at_end = false;
                }
                Symbol::Rule(rule) => {
                    bits::union(follow.row_mut(rule.index()), &after.words);
                    if at_end {
                        ends.add_edge(rule.index(), owner);
                    }
                    if nullable[rule.index()] {
                        bits::union(&mut after.words, first.row(rule.index()));
                    } else {
                        after.words.copy_from_slice(first.row(rule.index()));
                        at_end = false;
                    }
                }
            }
        }
    }
    ends.propagate(&mut follow);
    follow
}
