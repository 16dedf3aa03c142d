//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
//! grammars with conflict resolution" (2010).
//!
//! It splits LALR's states only where merging would change the action that wins a cell. Every canonical state then
//! maps to a state with the same actions, but for reductions in cells where it has none. A cell is a conflict exactly
//! if it is one in some canonical state that maps to it.
//!
//! The phases are the paper's: find LALR's contested cells (`inadequacies`), trace each back to the kernel items whose
//! lookaheads decide it (`annotations`, `sources`), split states (`split`), and compute the lookaheads again.

mod annotations;
mod inadequacies;
mod sources;
mod split;

use super::lalr::Lalr;
use super::{Augmented, Automaton, Lookaheads};
use crate::limit::{Budget, LimitError, Work};
use annotations::Annotations;
use inadequacies::Inadequacies;
use sources::Sources;

/// Splits the states of an LR(0) automaton.
pub(super) fn split(grammar: &Augmented, automaton: &mut Automaton) -> Result<Lookaheads, LimitError> {
    let lalr = Lalr::new(grammar, automaton, None)?;
    let budget = Budget::new(Work::Splitting);
    let inadequacies = Inadequacies::find(grammar, automaton, &lalr.lookaheads, &budget)?;
    if inadequacies.all.is_empty() {
        return Ok(lalr.lookaheads);
    }
    let mut sources = Sources::new(grammar, automaton, &lalr, &budget);
    let annotations = Annotations::trace(grammar, automaton, &inadequacies, &mut sources, &budget)?;
    let Some(states) = split::states(automaton, &annotations, &mut sources, &budget)? else {
        return Ok(lalr.lookaheads);
    };
    drop(lalr);
    automaton.states = states;
    Ok(Lalr::new(grammar, automaton, None)?.lookaheads)
}
