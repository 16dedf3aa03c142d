//! The LL(1) table, and the two top-down parsers that read it.

mod descent;
mod predictive;

pub use descent::{Call, DescentStep};
pub use predictive::{PredictiveAction, PredictiveStep};

use super::useful_productions;
use crate::{Analysis, Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet, bits, graph};

/// The predictive table. Precedence has no part in it.
pub struct Ll1Table<'a> {
    grammar: &'a Grammar,
    analysis: Analysis,
    /// By rule.
    alternatives: Vec<Vec<Alternative>>,
}

struct Alternative {
    production: ProductionId,
    first: TerminalSet,
    is_nullable: bool,
}

/// A cell of the [`Ll1Table`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prediction {
    /// Several are a conflict. Those that start with the terminal come first, which binds `else` to the nearest `if`.
    Expand(Vec<ProductionId>),
    /// An error on a terminal that may follow the rule, at which panic mode gives the rule up.
    Synchronise,
    Error,
}

/// The cells of an [`Ll1Table`] that hold a production, and those that hold several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ll1Size {
    pub filled_cells: usize,
    pub conflicts: usize,
}

/// Why a grammar is not LL(1).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ll1Violation {
    /// Each production can start with the rule of the next, and the last with that of the first.
    LeftRecursion(Vec<ProductionId>),
    /// Two productions of one rule are predicted on the terminal.
    Conflict(TerminalId, [ProductionId; 2]),
}

impl<'a> Ll1Table<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let analysis = Analysis::new(grammar);
        let alternative = |production: ProductionId| {
            let symbols = grammar.symbols(production);
            let mut first = TerminalSet::empty(grammar.terminal_count());
            for &symbol in analysis.left_corners(symbols) {
                match symbol {
                    Symbol::Terminal(terminal) => first.insert(terminal),
                    Symbol::Rule(rule) => bits::union(&mut first.words, &analysis.first(rule).words),
                }
            }
            Alternative { production, first, is_nullable: analysis.are_nullable(symbols) }
        };
        let useful = useful_productions(grammar).into_iter();
        let alternatives = useful.map(|of_rule| of_rule.into_iter().map(alternative).collect()).collect();
        Self { grammar, analysis, alternatives }
    }

    pub fn cell(&self, rule: RuleId, terminal: TerminalId) -> Prediction {
        let (all, may_follow) = (self.alternatives[rule.index()].iter(), self.analysis.follow(rule).contains(terminal));
        let starting = all.clone().filter(|one| one.first.contains(terminal));
        let vanishing = all.filter(|one| may_follow && one.is_nullable && !one.first.contains(terminal));
        let productions: Vec<ProductionId> = starting.chain(vanishing).map(|one| one.production).collect();
        match (productions.is_empty(), may_follow) {
            (false, _) => Prediction::Expand(productions),
            (true, true) => Prediction::Synchronise,
            (true, false) => Prediction::Error,
        }
    }

    /// The cells of a rule that are not [`Prediction::Error`], in order of terminal.
    pub fn row(&self, rule: RuleId) -> Vec<(TerminalId, Prediction)> {
        let mut filled = self.analysis.follow(rule).clone();
        self.alternatives[rule.index()].iter().for_each(|one| bits::union(&mut filled.words, &one.first.words));
        filled.iter().map(|terminal| (terminal, self.cell(rule, terminal))).collect()
    }

    pub fn size(&self) -> Ll1Size {
        let mut size = Ll1Size::default();
        for (_, cell) in self.grammar.rules().flat_map(|rule| self.row(rule)) {
            if let Prediction::Expand(productions) = cell {
                size.filled_cells += 1;
                size.conflicts += usize::from(productions.len() > 1);
            }
        }
        size
    }

    /// The first reason why the grammar is not LL(1).
    pub fn violation(&self) -> Option<Ll1Violation> {
        self.left_recursion().map(Ll1Violation::LeftRecursion).or_else(|| {
            self.grammar.rules().flat_map(|rule| self.row(rule)).find_map(|(terminal, cell)| match cell {
                Prediction::Expand(all) => Some(Ll1Violation::Conflict(terminal, *all.first_chunk()?)),
                _ => None,
            })
        })
    }

    /// A shortest cycle through the first left-recursive rule, as in [`Ll1Violation::LeftRecursion`].
    pub fn left_recursion(&self) -> Option<Vec<ProductionId>> {
        // The rules that an alternative may call before it has read anything.
        let calls = |&Alternative { production, .. }: &Alternative| {
            let corners = self.analysis.left_corners(self.grammar.symbols(production));
            corners.iter().filter_map(Symbol::as_rule).map(move |callee| (production, callee.index()))
        };
        let edges: Vec<Vec<_>> = self.alternatives.iter().map(|all| all.iter().flat_map(calls).collect()).collect();
        graph::cycles(&edges).next()
    }
}
