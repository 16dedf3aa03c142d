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
        let split = |sets: BitMatrix| (0..nullable.len()).map(|rule| TerminalSet::from_words(sets.row(rule))).collect();
        Self { first: split(first), follow: split(follow), nullable }
    }

    /// Whether the rule derives the empty string.
    pub fn is_nullable(&self, rule: RuleId) -> bool {
        self.nullable[rule.index()]
    }

    /// The terminals that a string derived from the rule can start with.
    pub fn first(&self, rule: RuleId) -> &TerminalSet {
        &self.first[rule.index()]
    }

    /// Whether all these symbols can derive the empty string.
    pub(crate) fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.is_among(&self.nullable))
    }

    pub(crate) fn left_corners<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        left_corners(symbols, &self.nullable)
    }

    /// Whether a string derived from the symbols can start with the terminal.
    pub(crate) fn can_begin(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        self.left_corners(symbols).iter().any(|&symbol| match symbol {
            Symbol::Terminal(own) => own == terminal,
            Symbol::Rule(rule) => self.first(rule).contains(terminal),
        })
    }

    /// The terminals that can come right after the rule in a sentence, [`TerminalId::END`] among them.
    pub fn follow(&self, rule: RuleId) -> &TerminalSet {
        &self.follow[rule.index()]
    }
}

/// Those of the symbols that can come first: the nullable ones at the start, and the one after them.
pub(crate) fn left_corners<'a>(symbols: &'a [Symbol], nullable: &[bool]) -> &'a [Symbol] {
    symbols.iter().position(|symbol| !symbol.is_among(nullable)).map_or(symbols, |last| &symbols[..=last])
}

fn first_sets(grammar: &Grammar, nullable: &[bool], productive: &[bool]) -> BitMatrix {
    let mut first = BitMatrix::new(grammar.rule_count(), grammar.terminal_count());
    let mut starts_with = Graph::new(grammar.rule_count());
    for production in grammar.productions().filter(|production| productive[production.index()]) {
        let owner = grammar.rule_of(production).index();
        for &symbol in left_corners(grammar.symbols(production), nullable) {
            match symbol {
                Symbol::Terminal(terminal) => bits::insert(first.row_mut(owner), terminal.index()),
                Symbol::Rule(rule) => starts_with.add_edge(owner, rule.index()),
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
