//! Reports the forks that are proved ambiguous, where no preference says which choice to take.

use std::collections::BTreeMap;

use super::action_pairs::{ActionPair, FULLY_PAIRED};
use super::causes::{Cause, Kind};
use super::fixes::Fix;
use super::message::{self, Findings};
use super::operators::Operators;
use super::proofs::{self, PROOF_STEPS};
use super::reading::Readings;
use super::{Explanation, RuleKind, Subject};
use crate::counterexample::Counterexamples;
use crate::table::outranks;
use crate::{Conflict, Preference, ProductionId};

impl Subject<'_> {
    /// One explanation for each cause that is proved, in the order of the grammar. The work is small and bounded.
    pub fn ambiguous_forks(self) -> Vec<Explanation> {
        let cells: Vec<Conflict> = self.table.forks().iter().map(|fork| fork.as_conflict(self.table)).collect();
        let mut by_kind: BTreeMap<_, Vec<ActionPair>> = BTreeMap::new();
        for pair in cells.iter().flat_map(|cell| self.unranked_pairs(cell)) {
            let (own, other) = (self.alternative(pair.reduction), pair.other.map(|other| self.alternative(other)));
            by_kind.entry((own, other)).or_default().push(pair);
        }
        if by_kind.is_empty() {
            return Vec::new();
        }
        let kind = |own, other: Option<_>| other.map_or(Kind::Shift(own), |other| Kind::Reductions(own, other));
        let mut causes: Vec<Cause> =
            by_kind.into_iter().map(|((own, other), pairs)| Cause { kind: kind(own, other), pairs }).collect();
        let mut search = Counterexamples::new(self.grammar, self.table).avoiding(self.notation.error_terminal());
        let examples = proofs::search(&mut causes, &mut search, &mut { PROOF_STEPS });

        let mut explanations: Vec<Explanation> = Vec::new();
        for (mut cause, example) in causes.into_iter().zip(examples) {
            let Some(example) = example else { continue };
            // Nothing is proved of the other pairs.
            cause.pairs.truncate(1);
            let readings = Readings::new(self, &search, &example, cause.pairs[0]);
            let fix = self.ranking(cause.pairs[0]);
            let findings =
                Findings { readings, needs_second_token: false, fix, offers_lookahead: false, has_untried_fix: false };
            let new = message::write(self, &cause, &findings);
            // The productions of one repeat have the same owner.
            let places = |one: &Explanation| (one.production, one.rival.as_ref().map(|rival| rival.0));
            if explanations.iter().all(|earlier| places(earlier) != places(&new)) {
                explanations.push(new);
            }
        }
        explanations
    }

    /// The pairs of choices between which the parser could not decide, if both succeeded.
    fn unranked_pairs(self, conflict: &Conflict) -> Vec<ActionPair<'_>> {
        let (grammar, reductions) = (self.grammar, conflict.reductions());
        let choices = || reductions.iter().copied().map(Some).chain(conflict.has_shift().then_some(None));
        // Such a choice may succeed whenever the pair does.
        let is_outranked = |choice| choices().any(|other| outranks(grammar, other, choice));
        let open: Vec<Option<ProductionId>> = choices().filter(|&choice| !is_outranked(choice)).collect();
        let mut pairs = Vec::new();
        for (place, &reduction) in open.iter().enumerate().take(FULLY_PAIRED) {
            let Some(reduction) = reduction else { break };
            pairs.extend(open[place + 1..].iter().map(|&other| match other {
                // The error stands on the alternative that has the mark.
                Some(marked) if !grammar.has_lookahead(reduction) && grammar.has_lookahead(marked) => {
                    ActionPair { conflict, reduction: marked, other: Some(reduction) }
                }
                _ => ActionPair { conflict, reduction, other },
            }));
        }
        pairs
    }

    /// A preference beside the mark changes no state, so it needs no trial.
    fn ranking(self, pair: ActionPair) -> Fix {
        let own = self.alternative(pair.reduction);
        let can_rank = self.kind_of(pair.reduction) == RuleKind::Named
            && self.grammar.preference(pair.reduction).is_none()
            && pair.other.is_none_or(|other| self.alternative(other) != own);
        let preference = if pair.other.is_some() { Preference::Reduce } else { Preference::Shift };
        Fix::Rank {
            preference: can_rank.then_some(preference),
            has_mark: self.grammar.has_lookahead(pair.reduction),
            is_operator: pair.other.is_none() && Operators::new(self).operand(pair.conflict, pair.reduction).is_some(),
        }
    }
}
