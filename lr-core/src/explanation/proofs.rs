//! Shares a small budget among many attempts to prove an ambiguity.
//!
//! A valid grammar with forks pays for these on every build, and none of them succeeds. A plain ambiguity needs few steps,
//! so all pairs of actions get a few before any gets more, and pairs that differ come before those that are alike.

use std::collections::BTreeMap;

use super::causes::{Cause, Kind};
use crate::counterexample::{Counterexample, Counterexamples, Proof};

/// The steps of all attempts for one table: about 0.2 s unoptimised.
pub(super) const PROOF_STEPS: usize = 150_000;

/// What one attempt may take in each round. A dangling `else` or an operator needs a few hundred in a large grammar.
const ALLOWANCES: [usize; 3] = [400, 2_500, 15_000];

/// What an attempt costs before its search starts.
const STEPS_PER_ATTEMPT: usize = 20;

/// For each cause, an ambiguous example if one is found. Its pair is moved to the front. Takes what it uses from `steps`.
pub(super) fn search(
    causes: &mut [Cause],
    search: &mut Counterexamples,
    steps: &mut usize,
) -> Vec<Option<Counterexample>> {
    // For each pair: how many of its cause and terminal come before it, the rank of that terminal, and its places.
    let mut attempts = Vec::new();
    for (number, cause) in causes.iter().enumerate() {
        let mut terminals = BTreeMap::new();
        for (place, pair) in cause.pairs.iter().enumerate() {
            let next_rank = terminals.len();
            let (earlier, rank) = terminals.entry(pair.conflict.terminal().0).or_insert((0, next_rank));
            attempts.push((*earlier, *rank, number, place));
            *earlier += 1;
        }
    }
    attempts.sort_unstable();

    let mut examples = vec![None; causes.len()];
    for (round, allowance) in ALLOWANCES.into_iter().enumerate() {
        let for_later_rounds = *steps - *steps / (ALLOWANCES.len() - round);
        attempts.retain(|&(_, _, number, place)| {
            if examples[number].is_some() || *steps <= for_later_rounds {
                return examples[number].is_none();
            }
            let pair = causes[number].pairs[place];
            let (proof, spent) = search.prove(pair.conflict, pair.reduction, pair.rival(), allowance.min(*steps));
            *steps = steps.saturating_sub(STEPS_PER_ATTEMPT + spent);
            let is_unfinished = matches!(proof, Proof::OutOfSteps);
            if let Proof::Found(example) = proof {
                causes[number].pairs.swap(0, place);
                examples[number] = Some(example);
            }
            is_unfinished
        });
    }
    examples
}

/// Moves the causes that are proved ambiguous to the front, those with the shortest example first.
pub(super) fn ambiguous_first<'a>(causes: Vec<Cause<'a>>, counterexamples: &mut Counterexamples) -> Vec<Cause<'a>> {
    let (weak, mut causes): (Vec<_>, Vec<_>) = causes.into_iter().partition(|cause| cause.kind == Kind::WeakAlgorithm);
    let examples = search(&mut causes, counterexamples, &mut { PROOF_STEPS });
    let length = |example: Counterexample| counterexamples.spell_out(&example.reduction).leaves().len();
    let mut ranked: Vec<_> =
        examples.into_iter().map(|example| example.map_or(usize::MAX, length)).zip(causes).collect();
    ranked.sort_by_key(|(length, _)| *length);
    weak.into_iter().chain(ranked.into_iter().map(|(_, cause)| cause)).collect()
}
