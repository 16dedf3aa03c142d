//! Finds a stack on which a terminal really can follow some items, by tracing lookaheads backwards.
//! Isradisaikul and Myers call it a lookahead-sensitive path, and Pager a lane.
//!
//! An item is *open* while all that has been found after it can vanish. The trace carries a set of open items for
//! each of two readings, so it follows both along the same states. That is the test of canonical LR(1), on any table.

use super::indexed_grammar::ItemId;
use super::left_corners::FirstPaths;
use super::{Context, Validity};
use crate::interner::Interner;
use crate::{StateId, TerminalId};

/// A trace is linear in the automaton for the grammars that people write, but there can be exponentially many sets.
const MAX_WORK: usize = 300_000;

impl Context<'_> {
    /// A path from a start state to one of `ends`, on which the terminal can follow each of the items that are given.
    ///
    /// The error tells whether there is none, or the trace gave up.
    pub(super) fn lookahead_path(
        &mut self,
        ends: &[StateId],
        items: [Option<ItemId>; 2],
        firsts: &FirstPaths,
    ) -> Result<Vec<StateId>, Validity> {
        let limit = self.work + MAX_WORK;
        // The first set is empty, and stands for a reading that has its terminal.
        let (mut sets, mut visits, mut successors) = (Interner::new(), Interner::new(), Vec::new());
        sets.intern(&[]);
        let [one, other] = items.map(|item| item.map_or(0, |item| sets.intern(&[u64::from(item.0)]) as u64));
        for state in ends {
            visits.intern(&[u64::from(state.0), one, other]);
        }
        successors.resize(visits.len(), None);
        let mut visit = 0;
        while visit < visits.len() && self.work < limit {
            let &[state, one, other] = visits.get(visit) else { unreachable!("a visit has three words") };
            let state = StateId(state as u32);
            let mut trace = |set| self.trace(state, sets.get(set as usize), firsts).map(|set| sets.intern(&set) as u64);
            match trace(one).and_then(|one| Some((one, trace(other)?))) {
                Some((0, 0)) => {
                    let mut path = self.shortest_path(state);
                    while let Some(successor) = successors[visit] {
                        visit = successor;
                        path.push(StateId(visits.get(visit)[0] as u32));
                    }
                    return Ok(path);
                }
                Some((one, other)) => {
                    for predecessor in &self.states.predecessors[state.index()] {
                        self.work += 1;
                        if visits.intern(&[u64::from(predecessor.0), one, other]) == successors.len() {
                            successors.push(Some(visit));
                        }
                    }
                }
                None => {}
            }
            visit += 1;
        }
        Err(if visit == visits.len() { Validity::Impossible } else { Validity::Unconfirmed })
    }

    /// The items that are open in the states before this one: none if the terminal is found, `None` if it cannot be.
    fn trace(&mut self, state: StateId, open_items: &[u64], firsts: &FirstPaths) -> Option<Vec<u64>> {
        if open_items.is_empty() {
            return Some(Vec::new());
        }
        let indexed = &self.indexed;
        let (mut pending, mut rules, mut earlier) = (open_items.to_vec(), Vec::new(), Vec::new());
        while let Some(item) = pending.pop() {
            let facts = &indexed.items[item as usize];
            self.work += 2 + rules.len() / 16;
            if facts.rule == indexed.top && firsts.terminal == TerminalId::END {
                return Some(Vec::new());
            } else if facts.dot > 0 {
                earlier.push(item - 1);
            } else if !rules.contains(&facts.rule.0) {
                rules.push(facts.rule.0);
                let parents = self.states.waiting_for(indexed, state, facts.rule);
                self.work += parents.len() / 6;
                for parent in parents {
                    if firsts.begins_rest(indexed, ItemId(parent.0 + 1)) {
                        return Some(Vec::new());
                    } else if indexed.items.as_slice()[parent.0 as usize + 1].rest.is_nullable {
                        pending.push(u64::from(parent.0));
                    }
                }
            }
        }
        earlier.sort_unstable();
        earlier.dedup();
        (!earlier.is_empty()).then_some(earlier)
    }

    /// From a start state, or only the state itself if it is cut off.
    pub(super) fn shortest_path(&self, state: StateId) -> Vec<StateId> {
        let before = |state: &StateId| self.states.predecessors[state.index()].first().copied();
        let mut path: Vec<StateId> = std::iter::successors(Some(state), before).collect();
        path.reverse();
        path
    }
}
