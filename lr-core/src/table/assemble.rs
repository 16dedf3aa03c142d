//! Turns an automaton into a table: settles each state's cells, then drops the states that can no longer be reached.

use super::items::Kernel;
use super::{Action, Conflict, Fork, Item, LineBreakCell, Row, Table};
use crate::automaton::{Augmented, Automaton, Lookaheads, Pruning, State};
use crate::limit::{Budget, LimitError, Work};
use crate::resolution::{Resolution, Survivors};
use crate::{ProductionId, RuleId, StateId, TerminalId, TerminalSet, bits};

/// The table, and what it leaves out of the automaton if any shift lost.
pub(super) fn table(
    grammar: &Augmented,
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    budget: &Budget,
) -> Result<(Table, Option<Pruning>), LimitError> {
    let source = &*grammar.source;
    let mut table = Table {
        rows: Vec::with_capacity(automaton.states.len()),
        kernels: automaton.cores.iter().map(|core| Kernel::new(grammar, core)).collect(),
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
    let (mut rows, plain_width) = (lookaheads.rows.iter(), source.terminal_count().div_ceil(64));
    let mut lost_shifts = vec![Vec::new(); automaton.states.len()];
    for (number, state) in automaton.states.iter().enumerate() {
        let (core, state) = (&automaton.cores[state.core], StateId::new(number));
        budget.spend(Work::Lookaheads, core.reductions.len() * (16 + 3 * grammar.set_width()))?;
        let sets: Vec<&[u64]> =
            rows.by_ref().take(core.reductions.len()).map(|&row| lookaheads.sets.row(row)).collect();
        let plain_sets = sets.iter().map(|set| TerminalSet::from_words(&set[..plain_width]));
        let mut row =
            unsettled_row(grammar, automaton, number, core.reductions.iter().copied().zip(plain_sets).collect());
        if !row.reductions.is_empty() {
            lost_shifts[number] = table.settle_row(grammar, automaton, state, &mut row, budget)?;
        }
        table.rows.push(row);
        if grammar.first_twin.is_some() {
            table.settle_twins(grammar, automaton, state, &sets, &mut lost_shifts[number], budget)?;
        }
    }
    debug_assert!(rows.next().is_none(), "each set of lookaheads belongs to a reduction");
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
    let (mut transition, plain_count) = (0, grammar.source.terminal_count() as u32);
    while transition < symbols.len() {
        if symbols[transition] < plain_count {
            shifts.push((TerminalId(symbols[transition]), targets[transition]));
        } else if transition >= core.shift_count {
            gotos.push((RuleId(symbols[transition] - grammar.terminal_count as u32), targets[transition]));
        }
        transition += 1;
    }
    let accepts = bits::contains(automaton.shifted.row(state.core), TerminalId::END.index());
    Row {
        kernel: state.core,
        accepts,
        shifts,
        gotos,
        reductions,
        default_reduction: None,
        errors: Vec::new(),
        line_breaks: Vec::new(),
    }
}

impl Table {
    /// Returns the codes of the terminals whose shifts lost.
    fn settle_row(
        &mut self,
        grammar: &Augmented,
        automaton: &Automaton,
        state: StateId,
        row: &mut Row,
        budget: &Budget,
    ) -> Result<Vec<u32>, LimitError> {
        let shifted = &automaton.shifted.row(row.kernel)[..grammar.source.terminal_count().div_ceil(64)];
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
            let left = resolution.settle(&grammar.source);
            if has_shift && !left.shift {
                row.accepts &= terminal != TerminalId::END;
                lost_shifts.push(terminal.0);
            }
            if left.error {
                row.errors.push(terminal);
            } else if !left.shift {
                let winner = row.reductions.partition_point(|reduction| reduction.0 < left.reductions[0]);
                row.reductions[winner].1.insert(terminal);
            }
            if left.are_several() {
                let target =
                    row.shifts.binary_search_by_key(&terminal, |shift| shift.0).map(|place| row.shifts[place].1);
                self.add_open_cell(automaton, &resolution, left, target.ok(), budget)?;
            }
            self.resolutions.push(resolution);
        }
        if !lost_shifts.is_empty() {
            row.shifts.retain(|(terminal, _)| lost_shifts.binary_search(&terminal.0).is_err());
        }
        row.reductions.retain(|(_, lookaheads)| !lookaheads.is_empty());
        let core = &automaton.cores[row.kernel];
        let is_masked = |production| core.mask(core.reductions.partition_point(|&other| other < production)).is_some();
        let unmasked = row.reductions.iter().filter(|reduction| core.restricted.is_none() || !is_masked(reduction.0));
        row.default_reduction = match &unmasked.collect::<Vec<_>>()[..] {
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

    /// Records a cell that has several actions left as a conflict or a fork. `target` is that of its shift.
    fn add_open_cell(
        &mut self,
        automaton: &Automaton,
        &Resolution { state, terminal, is_conflict, after_line_break, .. }: &Resolution,
        left: Survivors,
        target: Option<StateId>,
        budget: &Budget,
    ) -> Result<(), LimitError> {
        if is_conflict {
            // The items before a shift are the kernel of the state after it, with the dot moved back.
            let after =
                target.filter(|_| left.shift).map(|target| &self.kernels[automaton.states[target.index()].core]);
            let shifts: Vec<_> =
                after.iter().flat_map(|after| &after.items).map(|item| Item { dot: item.dot - 1, ..*item }).collect();
            budget.spend(Work::Cells, 4 * shifts.len())?;
            let (reductions, has_shift) = (left.reductions, left.shift);
            // Where a cell has a conflict without a line break, the one with it is no news.
            if let Err(place) = self.conflicts.binary_search_by_key(&(state, terminal), |own| (own.state, own.terminal))
            {
                self.conflicts
                    .insert(place, Conflict { state, terminal, reductions, shifts, has_shift, after_line_break });
            }
        } else if !left.error {
            self.forks.push(Fork { state, terminal, choices: choices(&left, target), after_line_break });
        }
        Ok(())
    }

    /// Settles the cells of the last row in which a twin has other actions than its terminal.
    fn settle_twins(
        &mut self,
        grammar: &Augmented,
        automaton: &Automaton,
        state: StateId,
        sets: &[&[u64]],
        lost_shifts: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), LimitError> {
        let State { core, targets } = &automaton.states[state.index()];
        let (shifted, core, half) = (automaton.shifted.row(*core), &automaton.cores[*core], grammar.set_width() / 2);
        let mut differing = vec![0; half];
        for set in sets.iter().chain([&shifted]).filter(|set| set[..half] != set[half..]) {
            (0..half).for_each(|word| differing[word] |= set[word] ^ set[half + word]);
        }
        for &twin in core.symbols[..core.shift_count].iter().rev().take_while(|&&code| code as usize >= 64 * half) {
            bits::insert(&mut differing, grammar.terminal(twin as usize).index());
        }
        for terminal in bits::ones(&differing).map(TerminalId::new) {
            budget.spend(Work::Cells, 48 + 6 * sets.len())?;
            let twin = 64 * half + terminal.index();
            let places = || 0..sets.len();
            let reductions = places().filter(|&place| bits::contains(sets[place], twin)).map(|at| core.reductions[at]);
            let mut resolution = Resolution::new(state, terminal, bits::contains(shifted, twin), reductions.collect());
            resolution.after_line_break = true;
            let contenders = resolution.reductions.len() + usize::from(resolution.has_shift);
            let (left, plain) = (resolution.settle(&grammar.source), self.choices(state, terminal, false));

            let own_transition = core.find_transition(twin as u32);
            let target = own_transition.or(core.find_transition(terminal.0)).map(|transition| targets[transition]);
            match (own_transition, left.shift) {
                (Some(_), false) => lost_shifts.push(twin as u32),
                (None, true) => lost_shifts.retain(|&lost| lost != terminal.0),
                _ => {}
            }
            let mut own = if left.error { Vec::new() } else { choices(&left, target) };
            own.truncate(if resolution.is_conflict { 1 } else { usize::MAX });
            // As with a default, a reduction that no restriction forbids only puts off the error.
            let is_harmless = |place: usize| {
                plain == [Action::Reduce(core.reductions[place])]
                    && core.mask(place).is_none_or(|mask| bits::contains(mask, twin))
            };
            let is_same = own == plain || (contenders == 0 && places().any(is_harmless));
            if left.are_several() && (resolution.is_conflict || !is_same) {
                self.add_open_cell(automaton, &resolution, left, target, budget)?;
            }
            if contenders > 1 {
                self.resolutions.push(resolution);
            }
            let row = &mut self.rows[state.index()];
            if !is_same {
                row.default_reduction.take_if(|_| own.len() > 1);
                row.line_breaks.push(LineBreakCell { terminal, choices: own });
            }
        }
        Ok(())
    }

    fn reachable_states(&self, start_count: usize) -> Vec<bool> {
        let mut reached = vec![false; self.rows.len()];
        let mut pending: Vec<usize> = (0..start_count).collect();
        reached[..start_count].fill(true);
        while let Some(state) = pending.pop() {
            mark_targets(&self.rows[state].shifts, &mut reached, &mut pending);
            let after_line_break: Vec<_> = self.shifts_after_line_break(StateId::new(state)).collect();
            mark_targets(&after_line_break, &mut reached, &mut pending);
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
            for cell in &mut row.line_breaks {
                if let Some(Action::Shift(target)) = cell.choices.first_mut() {
                    renumber(target);
                }
            }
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

/// Any shift or accept, and then the reductions. `target` is that of the shift.
fn choices(left: &Survivors, target: Option<StateId>) -> Vec<Action> {
    let shift = left.shift.then(|| target.map_or(Action::Accept, Action::Shift));
    shift.into_iter().chain(left.reductions.iter().copied().map(Action::Reduce)).collect()
}

fn mark_targets<S>(transitions: &[(S, StateId)], reached: &mut [bool], pending: &mut Vec<usize>) {
    for (_, target) in transitions {
        if !reached[target.index()] {
            reached[target.index()] = true;
            pending.push(target.index());
        }
    }
}
