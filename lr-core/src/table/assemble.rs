//! Turns an automaton into a table: settles each state's cells, then drops the states that can no longer be reached.

use super::items::Kernel;
use super::{Action, Conflict, Fork, Item, Row, Table};
use crate::automaton::{Augmented, Automaton, Lookaheads, Pruning};
use crate::limit::{Budget, LimitError, Work};
use crate::resolution::Resolution;
use crate::{ProductionId, RuleId, StateId, TerminalId, TerminalSet, bits};

/// The table, and what it leaves out of the automaton if any shift lost.
pub(super) fn table(
    grammar: &Augmented,
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    budget: &Budget,
) -> Result<(Table, Option<Pruning>), LimitError> {
    let source = grammar.source;
    let mut table = Table {
        rows: Vec::with_capacity(automaton.states.len()),
        kernels: automaton.cores.iter().map(|core| Kernel::new(grammar, &core.kernel)).collect(),
        start_states: vec![None; source.rule_count()],
        productive: source.productive_productions(),
        conflicts: Vec::new(),
        forks: Vec::new(),
        resolutions: Vec::new(),
        has_dropped_states: false,
        steps: 0,
    };
    for (number, start) in source.starts().iter().enumerate() {
        table.start_states[start.index()] = Some(StateId::new(number));
    }
    let mut sets = lookaheads.rows.iter().map(|&row| TerminalSet::from_words(lookaheads.sets.row(row)));
    let mut lost_shifts = vec![Vec::new(); automaton.states.len()];
    for (number, state) in automaton.states.iter().enumerate() {
        budget
            .spend(Work::Lookaheads, automaton.cores[state.core].reductions.len() * (16 + 3 * grammar.set_width()))?;
        let reductions: Vec<_> = automaton.cores[state.core].reductions.iter().copied().zip(&mut sets).collect();
        let mut row = unsettled_row(grammar, automaton, number, reductions);
        if !row.reductions.is_empty() {
            lost_shifts[number] = table.settle_row(grammar, automaton, StateId::new(number), &mut row, budget)?;
        }
        table.rows.push(row);
    }
    debug_assert!(sets.next().is_none(), "each set of lookaheads belongs to a reduction");
    table.steps = budget.spent();
    if source.keeps_unreachable_states || lost_shifts.iter().all(Vec::is_empty) {
        return Ok((table, None));
    }
    let is_reachable = table.reachable_states(automaton.start_count);
    if is_reachable.contains(&false) {
        table.keep_states(&is_reachable);
    }
    Ok((table, Some(Pruning { is_reachable, lost_shifts })))
}

fn unsettled_row(
    grammar: &Augmented,
    automaton: &Automaton,
    state: usize,
    reductions: Vec<(ProductionId, TerminalSet)>,
) -> Row {
    let state = &automaton.states[state];
    let core = &automaton.cores[state.core];
    let (symbols, targets) = (core.symbols.as_slice(), state.targets.as_slice());
    let mut shifts = Vec::with_capacity(core.shift_count);
    let mut gotos = Vec::with_capacity(symbols.len() - core.shift_count);
    let mut transition = 0;
    while transition < symbols.len() {
        if transition < core.shift_count {
            shifts.push((TerminalId(symbols[transition]), targets[transition]));
        } else {
            gotos.push((RuleId(symbols[transition] - grammar.terminal_count as u32), targets[transition]));
        }
        transition += 1;
    }
    let accepts = bits::contains(automaton.shifted.row(state.core), TerminalId::END.index());
    Row { kernel: state.core, accepts, shifts, gotos, reductions, default_reduction: None, errors: Vec::new() }
}

impl Table {
    /// Returns the terminals whose shifts lost.
    fn settle_row(
        &mut self,
        grammar: &Augmented,
        automaton: &Automaton,
        state: StateId,
        row: &mut Row,
        budget: &Budget,
    ) -> Result<Vec<TerminalId>, LimitError> {
        let shifted = automaton.shifted.row(row.kernel);
        let mut lost_shifts = Vec::new();
        let sets: Vec<&[u64]> = row.reductions.iter().map(|(_, lookaheads)| &*lookaheads.words).collect();
        for terminal in bits::ones(&bits::repeated(shifted, &sets)).map(TerminalId::new) {
            budget.spend(Work::Cells, 96 + 6 * row.reductions.len())?;
            let has_shift = bits::contains(shifted, terminal.index());
            let mut reductions = Vec::new();
            for (production, lookaheads) in &mut row.reductions {
                if lookaheads.contains(terminal) {
                    lookaheads.remove(terminal);
                    reductions.push(*production);
                }
            }
            let mut resolution = Resolution::new(state, terminal, has_shift, reductions);
            let left = resolution.settle(grammar.source);
            if has_shift && !left.shift {
                row.accepts &= terminal != TerminalId::END;
                lost_shifts.push(terminal);
            }
            if left.error {
                row.errors.push(terminal);
            } else if !left.shift {
                let winner = row.reductions.partition_point(|reduction| reduction.0 < left.reductions[0]);
                row.reductions[winner].1.insert(terminal);
            }
            if resolution.is_conflict {
                let shifts = if left.shift { self.shifting_items(automaton, state, terminal) } else { Vec::new() };
                budget.spend(Work::Cells, 4 * shifts.len())?;
                let (reductions, has_shift) = (left.reductions, left.shift);
                self.conflicts.push(Conflict { state, terminal, reductions, shifts, has_shift });
            } else if left.are_several() && !left.error {
                let target =
                    row.shifts.binary_search_by_key(&terminal, |shift| shift.0).map(|place| row.shifts[place].1);
                let shift = left.shift.then(|| target.map_or(Action::Accept, Action::Shift));
                let choices = shift.into_iter().chain(left.reductions.into_iter().map(Action::Reduce)).collect();
                self.forks.push(Fork { state, terminal, choices });
            }
            self.resolutions.push(resolution);
        }
        if !lost_shifts.is_empty() {
            row.shifts.retain(|(terminal, _)| lost_shifts.binary_search(terminal).is_err());
        }
        row.reductions.retain(|(_, lookaheads)| !lookaheads.is_empty());
        row.default_reduction = match &row.reductions[..] {
            // Left recursion behind an empty rule is a cycle of reductions, which a default would follow for ever.
            _ if self.forks.last().is_some_and(|fork| fork.state == state) => None,
            [(only, _)] => Some(*only),
            // Of equal elements, `max_by_key` takes the last.
            all => all.iter().rev().max_by_key(|(_, lookaheads)| lookaheads.len()).map(|reduction| reduction.0),
        };
        // Compression lists the cells of the other reductions one by one.
        let others = row.reductions.iter().filter(|reduction| Some(reduction.0) != row.default_reduction);
        budget.spend(Work::Cells, 8 * others.map(|(_, lookaheads)| lookaheads.len()).sum::<usize>())?;
        Ok(lost_shifts)
    }

    /// The items before a shift are the kernel of the state after it, with the dot moved back.
    fn shifting_items(&self, automaton: &Automaton, state: StateId, terminal: TerminalId) -> Vec<Item> {
        if terminal == TerminalId::END {
            return Vec::new();
        }
        let state = &automaton.states[state.index()];
        let target = state.targets[automaton.cores[state.core].transition_on(terminal.0)];
        let kernel = &self.kernels[automaton.states[target.index()].core];
        kernel.items.iter().map(|item| Item { dot: item.dot - 1, ..*item }).collect()
    }

    fn reachable_states(&self, start_count: usize) -> Vec<bool> {
        let mut reached = vec![false; self.rows.len()];
        let mut pending: Vec<usize> = (0..start_count).collect();
        reached[..start_count].fill(true);
        while let Some(state) = pending.pop() {
            mark_targets(&self.rows[state].shifts, &mut reached, &mut pending);
            mark_targets(&self.rows[state].gotos, &mut reached, &mut pending);
        }
        reached
    }

    /// Keeps the order of the states that stay, so the start states keep their numbers.
    fn keep_states(&mut self, reached: &[bool]) {
        self.has_dropped_states = true;
        let mut renumbered = Vec::with_capacity(reached.len());
        for (row, &stays) in std::mem::take(&mut self.rows).into_iter().zip(reached) {
            renumbered.push(StateId::new(self.rows.len()));
            if stays {
                self.rows.push(row);
            }
        }
        let renumber = |state: &mut StateId| {
            let stays = reached[state.index()];
            *state = renumbered[state.index()];
            stays
        };
        for row in &mut self.rows {
            row.shifts.retain_mut(|(_, target)| renumber(target));
            row.gotos.retain_mut(|(_, target)| renumber(target));
        }
        self.conflicts.retain_mut(|conflict| renumber(&mut conflict.state));
        self.forks.retain_mut(|fork| {
            if let Action::Shift(target) = &mut fork.choices[0] {
                renumber(target);
            }
            renumber(&mut fork.state)
        });
        self.resolutions.retain_mut(|resolution| renumber(&mut resolution.state));
    }
}

fn mark_targets<S>(transitions: &[(S, StateId)], reached: &mut [bool], pending: &mut Vec<usize>) {
    for (_, target) in transitions {
        if !reached[target.index()] {
            reached[target.index()] = true;
            pending.push(target.index());
        }
    }
}
