//! Decides whether the token after a conflict's terminal always tells its actions apart, as in an LR(2) table.
//!
//! A simulation finds every second token of each action and perhaps more, so "yes" is sure and "no" is not. Precedence
//! hides second tokens that an LR(2) table has, so a "yes" must hold in the table without precedence too.

use std::cell::OnceCell;

use super::Subject;
use super::causes::Cause;
use super::simulation::Simulation;
use crate::{Action, Algorithm, Conflict, Grammar, StateId, Table, TerminalId, TerminalSet, bits};

/// The steps of all questions about one table: under 0.1 s unoptimised, for what is only a remark.
const STEPS: usize = 60_000;

pub(super) struct SecondToken<'a> {
    subject: Subject<'a>,
    /// Without precedence. It is built for the first "yes", and `None` if it passes a limit.
    unsettled: OnceCell<Option<Table>>,
    /// For the subject's table, and for that without precedence.
    simulations: [Simulation; 2],
}

impl<'a> SecondToken<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, unsettled: OnceCell::new(), simulations: [STEPS; 2].map(Simulation::new) }
    }

    /// Whether two tokens settle every conflict of the cause. False if the steps run out.
    pub fn settles(&mut self, cause: &Cause) -> bool {
        let Subject { grammar, table, .. } = self.subject;
        let [of_settled, of_unsettled] = &mut self.simulations;
        let mut conflicts = cause.pairs.iter().map(|pair| pair.conflict);
        if !conflicts
            .clone()
            .all(|conflict| separates(of_settled, grammar, table, conflict.state(), conflict) == Some(true))
        {
            return false;
        } else if !table.has_settled_cells() {
            return true;
        }
        let build = || Table::build(&grammar.unsettled(), Algorithm::Lalr).ok();
        let Some(unsettled) = self.unsettled.get_or_init(build) else { return false };
        conflicts.all(|conflict| {
            let same_core = unsettled.state_like(table, conflict.state());
            same_core.and_then(|state| separates(of_unsettled, grammar, unsettled, state, conflict)) == Some(true)
        })
    }
}

/// Whether in `state` each action of the conflict has second tokens, and shares none. `None` if the steps run out.
fn separates(
    simulation: &mut Simulation,
    grammar: &Grammar,
    table: &Table,
    state: StateId,
    conflict: &Conflict,
) -> Option<bool> {
    let terminal = conflict.terminal();
    if terminal == TerminalId::END {
        return Some(false);
    }
    let mut taken = TerminalSet::empty(grammar.terminal_count());
    for reduction in conflict.reductions().iter().map(Some).chain(conflict.has_shift().then_some(None)) {
        let shifting = match reduction {
            Some(&reduction) => simulation.shifting_states(grammar, table, &[state], terminal, reduction)?,
            None => vec![state],
        };
        let mut seconds = TerminalSet::empty(grammar.terminal_count());
        for state in shifting {
            let Some(Action::Shift(next)) = table.action(state, terminal) else { continue };
            simulation.steps = simulation.steps.checked_sub(1 + table.shifts(next).len() / 8)?;
            table.shifts(next).iter().for_each(|shift| seconds.insert(shift.0));
            table.reductions(next).iter().for_each(|(_, set)| bits::union(&mut seconds.words, &set.words));
        }
        if seconds.is_empty() || bits::intersects(&seconds.words, &taken.words) {
            return Some(false);
        }
        bits::union(&mut taken.words, &seconds.words);
    }
    Some(true)
}
