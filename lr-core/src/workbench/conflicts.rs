//! The cells of a table that had several actions: which actions lost, and examples of those that are conflicts.

use std::collections::{BTreeMap, BTreeSet};

use crate::internal::{Counterexample, Counterexamples, Derivation, Rival};
use crate::{Action, Conflict, Grammar, ProductionId, StateId, Table, TerminalId};

/// The steps that all searches for examples share: about three seconds unoptimised.
const SEARCH_STEPS: usize = 3_000_000;
/// A search may take this many times its even share of the steps that are left, since most need far less.
const OVERDRAFT: usize = 3;
/// But never more than one of this many parts, so that it cannot starve those after it.
const MIN_SHARES: usize = 8;

/// Why an action is not in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LossReason {
    Precedence,
    /// The cell is an error.
    NonAssociativity,
    Preference,
    /// Nothing settled the conflict but yacc's rule.
    Conflict,
}

/// For each action that lost in a state, the terminals on which it did.
pub type LostActions = BTreeMap<(Rival, LossReason), Vec<TerminalId>>;

/// For each state.
pub fn lost_actions(table: &Table) -> Vec<LostActions> {
    let mut lost = vec![LostActions::new(); table.state_count()];
    for resolution in &table.resolutions {
        let conflict = table.conflict_at(resolution.state, resolution.terminal);
        let conflict = conflict.filter(|conflict| conflict.is_after_line_break() == resolution.after_line_break);
        if resolution.after_line_break && conflict.is_none() {
            continue;
        }
        let choices = table.choices(resolution.state, resolution.terminal, resolution.after_line_break);
        let winner = choices.first().map(|&action| match action {
            Action::Reduce(production) => Rival::Reduce(production),
            Action::Shift(_) | Action::Accept => Rival::Shift,
        });
        let reductions = resolution.reductions.iter().filter(|&&own| !choices.contains(&Action::Reduce(own)));
        let reductions = reductions.map(|&production| Rival::Reduce(production));
        for loser in resolution.has_shift.then_some(Rival::Shift).into_iter().chain(reductions) {
            let reason = match loser {
                _ if Some(loser) == winner => continue,
                Rival::Reduce(id) if conflict.is_some_and(|it| it.reductions().contains(&id)) => LossReason::Conflict,
                _ if winner.is_none() => LossReason::NonAssociativity,
                _ if resolution.settled_by.iter().any(|(_, verdict)| verdict.is_preference()) => LossReason::Preference,
                _ => LossReason::Precedence,
            };
            let terminals = lost[resolution.state.index()].entry((loser, reason)).or_default();
            if let Err(place) = terminals.binary_search(&resolution.terminal) {
                terminals.insert(place, resolution.terminal);
            }
        }
    }
    lost
}

/// One conflict as Bison counts them, with its two readings.
pub struct ConflictExample {
    pub state: StateId,
    pub terminal: TerminalId,
    pub reduction: ProductionId,
    pub rival: Rival,
    pub example: Counterexample,
    /// The readings of the reduction and its rival, with terminals in place of their rules.
    pub spelt: [Derivation; 2],
}

/// Examples of at most `limit` conflicts, in order of state and terminal. Their inputs avoid `avoided`.
///
/// If there are more, the first conflict between each pair of actions comes before any second one.
pub fn conflict_examples(
    grammar: &Grammar,
    table: &Table,
    avoided: Option<TerminalId>,
    limit: usize,
) -> Vec<ConflictExample> {
    if table.conflicts().is_empty() {
        return Vec::new();
    }
    let mut seen = BTreeSet::new();
    let (mut firsts, mut repeats): (Vec<(&Conflict, Rival)>, Vec<_>) = (Vec::new(), Vec::new());
    for conflict in table.conflicts() {
        let later = conflict.reductions()[1..].iter().map(|&production| Rival::Reduce(production));
        for rival in conflict.has_shift().then_some(Rival::Shift).into_iter().chain(later) {
            let list = if seen.insert((conflict.reductions()[0], rival)) { &mut firsts } else { &mut repeats };
            list.extend((list.len() < limit).then_some((conflict, rival)));
        }
    }
    let (mut search, mut steps_left) = (Counterexamples::new(grammar, table).avoiding(avoided), SEARCH_STEPS);
    let mut examples: Vec<ConflictExample> = Vec::new();
    for &(conflict, rival) in firsts.iter().chain(&repeats).take(limit) {
        let (state, terminal, reduction) = (conflict.state(), conflict.terminal(), conflict.reductions()[0]);
        let share = steps_left / firsts.len().saturating_sub(examples.len()).div_ceil(OVERDRAFT).max(MIN_SHARES);
        let mut steps = share;
        let example = search.find(conflict, reduction, rival, &mut steps);
        steps_left -= share - steps;
        let spelt = [&example.reduction, &example.rival].map(|reading| search.spell_out(reading));
        examples.push(ConflictExample { state, terminal, reduction, rival, example, spelt });
    }
    examples.sort_by_key(|example| (example.state, example.terminal, example.rival));
    examples
}
