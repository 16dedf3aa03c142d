//! Explains the conflicts of a table to the author of the grammar: one message for each cause.
//!
//! `causes` groups the conflicts. For each cause, `reading` draws a counterexample, `lookahead` asks whether a second
//! token would decide, `fixes` proposes edits that `trial` confirms and whose cost `dangling` judges, and
//! `message` puts it all into words. Every name and every piece of syntax comes from a [`Notation`]. `forks` says
//! the same of a fork that `proofs` shows to be ambiguous.
//!
//! A message says "ambiguous" only beside an input with two derivations. The work is bounded by steps, and the first
//! explanations do not depend on how many are asked for.

mod action_pairs;
mod causes;
mod conventions;
mod dangling;
mod fixes;
mod forks;
mod lookahead;
mod message;
mod notation;
mod operators;
mod precedence;
mod proofs;
mod reading;
mod simulation;
mod trial;

pub use notation::{Notation, RuleKind};

use crate::internal::{Counterexample, Counterexamples, Expansion, Validity};
use crate::{Algorithm, Grammar, ProductionId, RuleId, Symbol, Table};
use causes::{Cause, Kind};
use dangling::Dangling;
use lookahead::SecondToken;
use message::Findings;
use reading::Readings;
use trial::Trials;

/// The steps that all searches for counterexamples share: about a second unoptimised.
const SEARCH_STEPS: usize = 900_000;

/// How many conflicts of one cause are tried for a valid example. The first nearly always has one.
const MAX_EXAMPLE_TRIES: usize = 8;

/// How many causes may prove to repeat an earlier one without counting towards the limit. Each costs a search.
const MAX_REPEATS: usize = 100;

/// With more causes than this, most are likely to follow from a few ambiguities, and so those are explained first.
const MAX_IN_ORDER: usize = 5;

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
    /// In the order of the grammar, except that of many causes the plainly ambiguous ones come first.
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
        let mut causes = causes::group(self, trials.under_ielr().as_ref());
        let mut counterexamples =
            Counterexamples::new(self.grammar, self.table).avoiding(self.notation.error_terminal());
        let (mut second_token, mut dangling) = (SecondToken::new(self), Dangling::new(self));
        let (mut steps_left, mut proof_steps) = (SEARCH_STEPS, proofs::PROOF_STEPS);
        if causes.len() > MAX_IN_ORDER {
            causes = proofs::ambiguous_first(causes, &mut counterexamples);
        }
        let mut examined: Vec<(Cause, Findings)> = Vec::new();
        let mut done = 0;
        while done < causes.len().min(limit.saturating_add(MAX_REPEATS)) {
            let (remaining, cause) = (causes.len() - done, &mut causes[done]);
            // Most searches end early, so each may take three times its even share, but leaves half for any others.
            let share = match cause.kind {
                Kind::WeakAlgorithm => 0,
                _ => steps_left / remaining.div_ceil(3).max(remaining.min(2)),
            };
            let mut steps = share;
            let mut example = best_example(cause, &mut counterexamples, &mut steps);
            steps_left -= share - steps;
            // A lookahead mark is no fix if another conflict of the cause would then be refused as ambiguous.
            let may_read_ahead = self.notation.lookahead_mark().is_some() && cause.kind != Kind::WeakAlgorithm;
            if may_read_ahead && !example.is_ambiguous && cause.pairs.len() > 1 {
                let mut steps = proof_steps / remaining.min(2);
                proof_steps -= steps;
                let proof = proofs::search(std::slice::from_mut(cause), &mut counterexamples, &mut steps).remove(0);
                (example, proof_steps) = (proof.unwrap_or(example), proof_steps + steps);
            }

            let readings = Readings::new(self, &counterexamples, &example, cause.pairs[0]);
            let needs_second_token =
                !readings.is_ambiguous && cause.kind != Kind::WeakAlgorithm && second_token.settles(cause);
            let fix = fixes::find(self, cause, &readings, &mut trials, &mut dangling);
            let offers_lookahead =
                may_read_ahead && !readings.is_ambiguous && fixes::lookahead_works(self, cause, &readings, &mut trials);
            let findings = Findings {
                readings,
                needs_second_token,
                fix,
                offers_lookahead,
                has_untried_fix: trials.take_refusal(),
            };
            if let Some((earlier, _)) = examined.iter_mut().find(|(_, earlier)| earlier.says_as_much_as(&findings)) {
                earlier.pairs.append(&mut cause.pairs);
            } else if examined.len() < limit {
                examined.push((cause.clone(), findings));
            } else {
                break;
            }
            done += 1;
        }
        let explanations: Vec<_> =
            examined.iter().map(|(cause, findings)| message::write(self, cause, findings)).collect();
        let rest = (done < causes.len()).then(|| message::rest(&causes[done..]));
        Report { explanations, rest }
    }

    /// The written production at the root of one of the table's.
    fn written_production(self, production: ProductionId) -> ProductionId {
        self.expansion.map_or(production, |expansion| expansion.origin(production).production)
    }

    /// The first copy of that written production, which stands for the alternative that the author wrote.
    fn alternative(self, production: ProductionId) -> ProductionId {
        self.notation.first_copy(self.written_production(production))
    }

    /// Whether a symbol is `rule`, or another instance of the same declaration.
    fn is_instance(self, symbol: Symbol, rule: RuleId) -> bool {
        symbol.as_rule().is_some_and(|own| self.notation.first_instance(own) == self.notation.first_instance(rule))
    }

    /// The kind of the rule of one of the table's productions.
    fn kind_of(self, production: ProductionId) -> RuleKind {
        self.notation.kind(self.grammar.original_rule_of(production))
    }
}

/// An example of the first pair that has two valid readings, or else of the very first. Moves that pair to the front.
fn best_example(cause: &mut Cause, counterexamples: &mut Counterexamples, steps: &mut usize) -> Counterexample {
    let mut first = None;
    for place in 0..cause.pairs.len().min(MAX_EXAMPLE_TRIES) {
        let pair = cause.pairs[place];
        let example = counterexamples.find(pair.conflict, pair.reduction, pair.rival(), steps);
        if example.validity == [Validity::Valid; 2] || cause.kind == Kind::WeakAlgorithm {
            cause.pairs.swap(0, place);
            return example;
        }
        first.get_or_insert(example);
    }
    first.expect("a cause has a pair")
}
