//! Explains the conflicts of a table to the author of the grammar: one message for each cause.
//!
//! `causes` groups the conflicts. For each cause, `reading` draws a counterexample, `lookahead` asks whether a second
//! token would decide, `fixes` proposes edits that `trial` confirms by building the tables again, and `message` puts it
//! all into words. Every name and every piece of syntax comes from a [`Notation`].
//!
//! A message says "ambiguous" only beside an input with two derivations. The work is bounded by steps, and the first
//! explanations do not depend on how many are asked for.

mod causes;
mod conventions;
mod fixes;
mod lookahead;
mod message;
mod notation;
mod operators;
mod precedence;
mod reading;
mod trial;

pub use notation::{Notation, RuleKind};

use crate::internal::{Counterexamples, Expansion};
use crate::{Algorithm, Grammar, ProductionId, Table};
use causes::{Cause, Kind};
use lookahead::SecondToken;
use message::Findings;
use reading::Readings;
use trial::Trials;

/// The steps that all searches for counterexamples share.
const SEARCH_STEPS: usize = 900_000;

/// A grammar that has conflicts.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    written: &'a Grammar,
    /// The grammar of the table.
    grammar: &'a Grammar,
    table: &'a Table,
    expansion: Option<&'a Expansion>,
    algorithm: Algorithm,
    notation: &'a dyn Notation,
}

/// One cause of conflicts. Its productions are of the written grammar, and never those of a [`RuleKind::Helper`] that a
/// named rule uses.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The alternative that would be reduced; the first, if there are several.
    pub production: ProductionId,
    /// A title, and further lines.
    pub message: String,
    /// The rival with a line to show at it, if it is another alternative and worth a look.
    pub rival: Option<(ProductionId, String)>,
    /// How many conflicts it covers, as Bison counts them.
    pub conflicts: usize,
}

/// The explanations of a table's conflicts.
#[derive(Clone, Debug)]
pub struct Report {
    /// In the order of the grammar.
    pub explanations: Vec<Explanation>,
    /// A sentence that counts the conflicts beyond the limit, if there are any.
    pub rest: Option<String>,
}

impl<'a> Subject<'a> {
    /// A grammar with the table that `algorithm` built from it.
    pub fn plain(grammar: &'a Grammar, table: &'a Table, algorithm: Algorithm, notation: &'a dyn Notation) -> Self {
        Self { written: grammar, grammar, table, expansion: None, algorithm, notation }
    }

    /// A grammar with the expansion that `algorithm` built from it.
    pub fn expanded(
        written: &'a Grammar,
        expansion: &'a Expansion,
        algorithm: Algorithm,
        notation: &'a dyn Notation,
    ) -> Self {
        let (grammar, table) = (expansion.grammar(), expansion.table());
        Self { written, grammar, table, expansion: Some(expansion), algorithm, notation }
    }

    /// Explains the first `limit` causes.
    pub fn explain(self, limit: usize) -> Report {
        let mut trials = Trials::new(self);
        let causes = causes::group(self, trials.under_ielr().as_ref());
        let mut counterexamples = Counterexamples::new(self.grammar, self.table);
        let mut second_token = SecondToken::new(self);
        let mut steps_left = SEARCH_STEPS;
        let mut examined: Vec<(Cause, Findings)> = Vec::new();
        for (index, cause) in causes.iter().enumerate().take(limit) {
            // Most searches end early, so each may take several times its even share.
            let share = match cause.kind {
                Kind::WeakAlgorithm => 0,
                _ => steps_left / (causes.len() - index).div_ceil(3).max(1 + usize::from(index + 1 < causes.len())),
            };
            let mut steps = share;
            let clash = cause.clashes[0];
            let example = counterexamples.find(clash.conflict, clash.reduction, clash.rival(), &mut steps);
            steps_left -= share - steps;

            let readings = Readings::new(self, &counterexamples, &example, clash);
            let needs_second_token =
                !readings.is_ambiguous && cause.kind != Kind::WeakAlgorithm && second_token.settles(cause);
            let fix = fixes::find(self, cause, &readings, &mut trials);
            let findings = Findings { readings, needs_second_token, fix };
            match examined.iter_mut().find(|(_, earlier)| earlier.says_as_much_as(&findings)) {
                Some((earlier, _)) => earlier.clashes.extend_from_slice(&cause.clashes),
                None => examined.push((cause.clone(), findings)),
            }
        }
        let explanations: Vec<_> =
            examined.iter().map(|(cause, findings)| message::write(self, cause, findings)).collect();
        let rest = causes.get(limit..).filter(|rest| !rest.is_empty()).map(message::rest);
        Report { explanations, rest }
    }

    /// The written production at the root of one of the table's.
    fn written_production(self, production: ProductionId) -> ProductionId {
        self.expansion.map_or(production, |expansion| expansion.origin(production).production)
    }

    /// The kind of the rule of one of the table's productions.
    fn kind_of(self, production: ProductionId) -> RuleKind {
        self.notation.kind(self.grammar.rule_of(production))
    }
}
