//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
//! grammars with conflict resolution" (2010).
//!
//! It splits LALR's states only where merging would change the action that wins a cell. Every canonical state then
//! maps to a state with the same actions, but for reductions in cells where it has none. A cell is a conflict exactly
//! if it is one in some canonical state that maps to it. A fork has the choices of every such state that has an action
//! in its cell.
//!
//! The phases are the paper's: find LALR's contested cells (`inadequacies`), trace each back to the kernel items whose
//! lookaheads decide it (`annotations`, `sources`), split states (`split`), and compute the lookaheads again.

mod annotations;
mod inadequacies;
mod sources;
mod split;

use super::lalr::Lalr;
use super::{Augmented, Automaton, Lookaheads, State, canonical};
use crate::Algorithm;
use crate::limit::{Budget, Limit, LimitError, MAX_SPLITTING_STEPS, Work};
use annotations::Annotations;
use inadequacies::Inadequacies;
use sources::Sources;

/// Splits the states of an LR(0) automaton.
///
/// In a very ambiguous grammar the annotations can far outnumber the canonical states, so those are the last resort.
pub(super) fn split(grammar: &Augmented, automaton: &mut Automaton, budget: &Budget) -> Result<Lookaheads, LimitError> {
    let lalr = Lalr::new(grammar, automaton, None, budget)?;
    let own_budget = Budget::new(MAX_SPLITTING_STEPS);
    let states = split_states(grammar, automaton, &lalr, &own_budget);
    budget.spend(Work::Splitting, own_budget.spent())?;
    match states {
        Ok(None) => Ok(lalr.lookaheads),
        Ok(Some(states)) => {
            drop(lalr);
            automaton.states = states;
            Ok(Lalr::new(grammar, automaton, None, budget)?.lookaheads)
        }
        Err(error @ LimitError(Limit::States(Algorithm::Ielr))) => Err(error),
        Err(_) => canonical::split(grammar, automaton, budget).map_err(|_| LimitError(Limit::Splitting)),
    }
}

/// `None` if LALR's states will do.
fn split_states(
    grammar: &Augmented,
    lr0: &Automaton,
    lalr: &Lalr,
    budget: &Budget,
) -> Result<Option<Vec<State>>, LimitError> {
    let inadequacies = Inadequacies::find(grammar, lr0, &lalr.lookaheads, budget)?;
    if inadequacies.all.is_empty() {
        return Ok(None);
    }
    let mut sources = Sources::new(grammar, lr0, lalr, budget);
    let annotations = Annotations::trace(grammar, lr0, &inadequacies, &mut sources, budget)?;
    split::states(lr0, &annotations, &mut sources, budget)
}
