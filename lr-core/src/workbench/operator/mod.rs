//! Operator precedence, after Floyd, "Syntactic analysis and operator precedence" (1963).

mod functions;
mod parse;

use std::cmp::Ordering;

pub use functions::{FunctionNode, Functions, Link};
pub use parse::{OperatorAction, OperatorStep, PhraseId, Stacked};

use super::useful_productions;
use crate::bits::{self, BitMatrix};
use crate::graph::Graph;
use crate::{Associativity, Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

/// The relations take room for every pair of terminals.
const MAX_TERMINALS: usize = 2_000;

/// How a terminal on the stack stands to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// ⋖: a handle begins between them.
    Yields,
    /// ≐: they are in one handle.
    Equals,
    /// ⋗: a handle ends between them.
    Takes,
}

impl Relation {
    pub const ALL: [Self; 3] = [Self::Yields, Self::Equals, Self::Takes];
}

/// Why a grammar is not an operator-precedence grammar, or may not be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OperatorViolation {
    Empty(ProductionId),
    /// The two rules stand side by side in the production.
    Adjacent(ProductionId, [RuleId; 2]),
    /// The first terminal stands in several relations to the second.
    Conflict([TerminalId; 2], Vec<Relation>),
    /// With the limit.
    TooManyTerminals(usize),
}

/// LEADING, TRAILING and the precedence relations of an operator grammar.
pub struct OperatorTable<'a> {
    grammar: &'a Grammar,
    /// The useful ones, in ascending order.
    productions: Vec<ProductionId>,
    /// For each rule, the productions that have it as their only symbol.
    units: Vec<Vec<ProductionId>>,
    leading: Vec<TerminalSet>,
    trailing: Vec<TerminalSet>,
    /// For each [`Relation`], a row for each left terminal.
    holds: [BitMatrix; 3],
}

impl<'a> OperatorTable<'a> {
    /// Fails unless it is an operator grammar. Conflicts are no error.
    pub fn new(grammar: &'a Grammar) -> Result<Self, OperatorViolation> {
        let mut productions = useful_productions(grammar).concat();
        productions.sort_unstable();
        productions.iter().try_for_each(|&production| check_form(grammar, production))?;
        let terminals = grammar.terminal_count();
        if terminals > MAX_TERMINALS {
            return Err(OperatorViolation::TooManyTerminals(MAX_TERMINALS));
        }
        let leading = outermost(grammar, &productions, |symbols, index| symbols.get(index).copied());
        let trailing = outermost(grammar, &productions, |symbols, index| symbols.iter().nth_back(index).copied());
        let mut holds = Relation::ALL.map(|_| BitMatrix::new(terminals, terminals));
        let [yields, equals, takes] = &mut holds;
        // For each rule, the terminals that stand right after it.
        let mut followers = BitMatrix::new(grammar.rule_count(), terminals);
        for &start in grammar.starts() {
            bits::union(yields.row_mut(TerminalId::END.index()), &leading[start.index()].words);
            bits::insert(followers.row_mut(start.index()), TerminalId::END.index());
        }
        for symbols in productions.iter().map(|&production| grammar.symbols(production)) {
            let mut previous: Option<TerminalId> = None;
            for (place, &symbol) in symbols.iter().enumerate() {
                let Symbol::Terminal(terminal) = symbol else { continue };
                if let Some(previous) = previous.replace(terminal) {
                    bits::insert(equals.row_mut(previous.index()), terminal.index());
                }
                if let Some(Symbol::Rule(after)) = symbols.get(place + 1) {
                    bits::union(yields.row_mut(terminal.index()), &leading[after.index()].words);
                }
                if let Some(Symbol::Rule(before)) = symbols[..place].last() {
                    bits::insert(followers.row_mut(before.index()), terminal.index());
                }
            }
        }
        for (rule, lasts) in trailing.iter().enumerate() {
            lasts.iter().for_each(|last| bits::union(takes.row_mut(last.index()), followers.row(rule)));
        }
        let mut units = vec![Vec::new(); grammar.rule_count()];
        for &production in &productions {
            if let [Symbol::Rule(only)] = grammar.symbols(production) {
                units[only.index()].push(production);
            }
        }
        Ok(Self { grammar, productions, units, leading, trailing, holds })
    }

    /// The terminals that can come first in a form that the rule derives.
    pub fn leading(&self, rule: RuleId) -> &TerminalSet {
        &self.leading[rule.index()]
    }

    /// The terminals that can come last in a form that the rule derives.
    pub fn trailing(&self, rule: RuleId) -> &TerminalSet {
        &self.trailing[rule.index()]
    }

    /// Several are a conflict. Declared precedence decides between ⋖ and ⋗, where both terminals have one.
    pub fn relations(&self, left: TerminalId, right: TerminalId) -> Vec<Relation> {
        let holds =
            |relation: &Relation| bits::contains(self.holds[*relation as usize].row(left.index()), right.index());
        let found: Vec<Relation> = Relation::ALL.into_iter().filter(holds).collect();
        let levels = self.grammar.terminal_precedence(left).zip(self.grammar.terminal_precedence(right));
        let Some((left, right)) = levels.filter(|_| found == [Relation::Yields, Relation::Takes]) else { return found };
        match (left.cmp(&right), self.grammar.associativity(left)) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => vec![Relation::Yields],
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => vec![Relation::Takes],
            (Ordering::Equal, Associativity::NonAssociative) => Vec::new(),
            (Ordering::Equal, Associativity::Unspecified) => found,
        }
    }

    /// Every pair of terminals that is related, in ascending order.
    pub fn pairs(&self) -> impl Iterator<Item = ([TerminalId; 2], Vec<Relation>)> {
        let terminals = || self.grammar.terminals();
        let pairs = terminals().flat_map(move |left| terminals().map(move |right| [left, right]));
        pairs.map(|pair| (pair, self.relations(pair[0], pair[1]))).filter(|(_, relations)| !relations.is_empty())
    }

    /// The first pair with several relations.
    pub fn conflict(&self) -> Option<OperatorViolation> {
        let (pair, relations) = self.pairs().find(|(_, relations)| relations.len() > 1)?;
        Some(OperatorViolation::Conflict(pair, relations))
    }
}

fn check_form(grammar: &Grammar, production: ProductionId) -> Result<(), OperatorViolation> {
    let symbols = grammar.symbols(production);
    if symbols.is_empty() {
        return Err(OperatorViolation::Empty(production));
    }
    symbols.windows(2).try_for_each(|pair| match *pair {
        [Symbol::Rule(one), Symbol::Rule(other)] => Err(OperatorViolation::Adjacent(production, [one, other])),
        _ => Ok(()),
    })
}

/// LEADING or TRAILING, as `nth` counts a production's symbols from its start or its end.
fn outermost(
    grammar: &Grammar,
    productions: &[ProductionId],
    nth: impl Fn(&[Symbol], usize) -> Option<Symbol>,
) -> Vec<TerminalSet> {
    let mut sets = BitMatrix::new(grammar.rule_count(), grammar.terminal_count());
    let mut includes = Graph::new(grammar.rule_count());
    for &production in productions {
        let owner = grammar.rule_of(production).index();
        for symbol in (0..2).map_while(|index| nth(grammar.symbols(production), index)) {
            match symbol {
                Symbol::Rule(rule) => includes.add_edge(owner, rule.index()),
                Symbol::Terminal(terminal) => {
                    bits::insert(sets.row_mut(owner), terminal.index());
                    break;
                }
            }
        }
    }
    includes.propagate(&mut sets);
    grammar.rules().map(|rule| TerminalSet::from_words(sets.row(rule.index()))).collect()
}
