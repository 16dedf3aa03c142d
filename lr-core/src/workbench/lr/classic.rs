//! A [`Table`] as an [`LrTable`], with the lookaheads of all its items.
//!
//! A table keeps only the lookaheads of reductions. The others are propagated over the automaton, which is built again
//! for that, because the table lacks the shifts that lost to precedence and lookaheads came along those too.

use std::collections::BTreeSet;

use super::{ConflictCounts, Lookahead, LrCell, LrTable, StateItems};
use crate::automaton::{self, Augmented, Automaton, ItemFacts, ItemId, read_sets};
use crate::bits::{self, BitMatrix};
use crate::graph::Graph;
use crate::limit::{Budget, MAX_STEPS};
use crate::workbench::steps::{Steps, TooLarge};
use crate::{Action, Algorithm, Grammar, RuleId, StateId, Symbol, Table, TerminalId};

/// The most items and lookaheads that the item sets may have together.
const MAX_SIZE: usize = 20_000_000;

/// The table that `algorithm` built from `grammar`.
#[derive(Clone, Copy)]
pub struct ClassicTable<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub algorithm: Algorithm,
}

impl LrTable for ClassicTable<'_> {
    fn grammar(&self) -> &Grammar {
        self.grammar
    }

    fn lookahead_length(&self) -> usize {
        1
    }

    fn state_count(&self) -> usize {
        self.table.state_count()
    }

    fn start_state(&self, start: RuleId) -> StateId {
        self.table.start_state(start).expect("the caller names a start rule")
    }

    fn actions(&self, state: StateId, lookahead: Lookahead) -> Vec<Action> {
        let Some(winner) = self.table.action(state, lookahead.first()) else { return Vec::new() };
        if self.table.conflict_at(state, lookahead.first()).is_some_and(|conflict| conflict.is_after_line_break()) {
            return self.table.choices(state, lookahead.first(), false);
        }
        let reductions = self.table.open_reductions(state, lookahead.first());
        let losers = reductions.into_iter().map(Action::Reduce).filter(|&other| other != winner);
        std::iter::once(winner).chain(losers).collect()
    }

    fn cells(&self, state: StateId) -> Vec<LrCell> {
        let mut terminals = vec![TerminalId::END];
        terminals.extend(self.table.shifts(state).iter().map(|shift| shift.0));
        terminals.extend(self.table.reductions(state).iter().flat_map(|(_, lookaheads)| lookaheads.iter()));
        terminals.sort();
        terminals.dedup();
        let cells = terminals
            .into_iter()
            .map(Lookahead::single)
            .map(|lookahead| LrCell::new(self.grammar, lookahead, self.actions(state, lookahead)));
        cells.filter(|cell| !cell.actions.is_empty()).collect()
    }

    fn actions_after_line_break(&self, state: StateId, lookahead: Lookahead) -> Option<Vec<Action>> {
        let conflict = self.table.conflict_at(state, lookahead.first()).filter(|own| own.is_after_line_break());
        self.table.line_break_cell_at(state, lookahead.first()).map(drop).or(conflict.map(drop))?;
        let mut actions = self.table.choices(state, lookahead.first(), true);
        let rivals = conflict.iter().flat_map(|conflict| conflict.reductions()).map(|&own| Action::Reduce(own));
        actions.extend(Vec::from_iter(rivals.filter(|rival| !actions.contains(rival))));
        Some(actions)
    }

    fn cells_after_line_break(&self, state: StateId) -> Vec<LrCell> {
        let cell = |own| Some(LrCell::new(self.grammar, own, self.actions_after_line_break(state, own)?));
        let conflicts = self.table.conflicts();
        let conflicts = conflicts[conflicts.partition_point(|own| own.state() < state)..].iter();
        let terminals = conflicts.take_while(|own| own.state() == state).map(|own| own.terminal());
        let terminals = terminals.chain(self.table.line_break_cells(state).iter().map(|own| own.terminal));
        BTreeSet::from_iter(terminals).into_iter().map(Lookahead::single).filter_map(cell).collect()
    }

    fn gotos(&self, state: StateId) -> &[(RuleId, StateId)] {
        self.table.gotos(state)
    }

    fn conflict_counts(&self) -> ConflictCounts {
        ConflictCounts::of(self.table)
    }

    fn fork_count(&self) -> usize {
        self.table.forks().len()
    }

    fn item_sets(&self) -> Result<Vec<StateItems>, TooLarge> {
        let budget = Budget::new(MAX_STEPS);
        let mut grammar = Augmented::restricted(self.grammar, &budget).or(Err(TooLarge))?;
        let (automaton, _) = automaton::build(&mut grammar, self.algorithm, &budget).or(Err(TooLarge))?;
        let mut steps = Steps(MAX_SIZE);
        let nodes = Nodes::new(&grammar, &automaton, &mut steps)?;
        let sets = (!matches!(self.algorithm, Algorithm::Lr0 | Algorithm::Slr)).then(|| nodes.propagate());
        let mut lookaheads = |node: usize| -> Result<Vec<Lookahead>, TooLarge> {
            let ones =
                sets.iter().flat_map(|sets| bits::ones(&sets.row(node)[..self.grammar.terminal_count().div_ceil(64)]));
            let list: Vec<Lookahead> = ones.map(|terminal| Lookahead::single(TerminalId::new(terminal))).collect();
            steps.spend(list.len()).map(|()| list)
        };
        let mut item_sets = Vec::new();
        for state in self.counterparts(&grammar, &automaton) {
            let core = &automaton.cores[automaton.states[state.index()].core];
            let kept = core.restricted.as_ref().map(|restricted| restricted.closure.clone());
            let mut items = StateItems { kept, ..StateItems::default() };
            for &item in &core.kernel {
                items.add_kernel(&grammar, item, lookaheads(nodes.of_kernel(state, item))?);
            }
            for &code in core.goto_symbols() {
                items.add_closure(&grammar, code, lookaheads(nodes.of_closure(state, code))?);
            }
            item_sets.push(items);
        }
        Ok(item_sets)
    }
}

impl ClassicTable<'_> {
    /// For each state of the table, that of the automaton. They differ once unreachable states are dropped.
    fn counterparts(&self, grammar: &Augmented, automaton: &Automaton) -> Vec<StateId> {
        let mut counterparts: Vec<StateId> = self.table.states().collect();
        let mut is_reached: Vec<bool> =
            self.table.states().map(|state| state.index() < automaton.start_count).collect();
        let mut pending: Vec<StateId> = self.table.states().take(automaton.start_count).collect();
        while let Some(state) = pending.pop() {
            let original = &automaton.states[counterparts[state.index()].index()];
            let core = &automaton.cores[original.core];
            let shifts = self.table.shifts(state).iter().map(|&(terminal, target)| (terminal.0, target));
            let twins = self.table.shifts_after_line_break(state).map(|(terminal, target)| {
                (
                    grammar.twin(terminal.0).filter(|&twin| core.find_transition(twin).is_some()).unwrap_or(terminal.0),
                    target,
                )
            });
            let gotos =
                self.table.gotos(state).iter().map(|&(rule, target)| (grammar.code(Symbol::Rule(rule)), target));
            for (code, target) in shifts.chain(twins).chain(gotos) {
                if !std::mem::replace(&mut is_reached[target.index()], true) {
                    let transition = core.transition_on(code);
                    counterparts[target.index()] = original.targets[transition];
                    pending.push(target);
                }
            }
        }
        counterparts
    }
}

/// Numbers the sets of lookaheads: in each state, one for each kernel item and one for each rule of the closure.
struct Nodes<'a> {
    grammar: &'a Augmented<'a>,
    automaton: &'a Automaton,
    /// The first number of each state, and then the count.
    firsts: Vec<usize>,
}

impl<'a> Nodes<'a> {
    fn new(grammar: &'a Augmented<'a>, automaton: &'a Automaton, steps: &mut Steps) -> Result<Self, TooLarge> {
        let mut firsts = vec![0];
        for (number, state) in automaton.states.iter().enumerate() {
            let core = &automaton.cores[state.core];
            let sets = core.kernel.len() + core.goto_symbols().len();
            let closure: usize =
                core.goto_symbols().iter().map(|&code| grammar.initial_items[code as usize].len()).sum();
            steps.spend(sets * grammar.set_width() + 2 * closure)?;
            firsts.push(firsts[number] + sets);
        }
        Ok(Self { grammar, automaton, firsts })
    }

    fn of_kernel(&self, state: StateId, item: ItemId) -> usize {
        self.firsts[state.index()] + self.automaton.cores[self.automaton.states[state.index()].core].place_of(item)
    }

    fn of_closure(&self, state: StateId, code: u32) -> usize {
        let core = &self.automaton.cores[self.automaton.states[state.index()].core];
        self.firsts[state.index()] + core.kernel.len() + core.transition_on(code) - core.shift_count
    }

    /// That of an item which the state has.
    fn of_item(&self, state: StateId, item: ItemId) -> usize {
        match self.grammar.item(item) {
            ItemFacts { production: Some(production), dot: 0, .. } => {
                self.of_closure(state, self.grammar.owner(production))
            }
            _ => self.of_kernel(state, item),
        }
    }

    fn propagate(&self) -> BitMatrix {
        let (grammar, count) = (self.grammar, self.firsts[self.automaton.states.len()]);
        let (read, mut all) = (read_sets(grammar, self.automaton), BitMatrix::new(count, grammar.terminal_count));
        for (class, terminals) in grammar.classes.iter().enumerate() {
            let (mut sets, mut inherits) = (BitMatrix::new(count, grammar.terminal_count), Graph::new(count));
            for (number, state) in self.automaton.states.iter().enumerate() {
                let id = StateId::new(number);
                for (&code, &target) in self.automaton.cores[state.core].symbols.iter().zip(&state.targets) {
                    let predicted = grammar.is_rule(code).then(|| self.of_closure(id, code));
                    predicted.inspect(|&predicted| bits::union(sets.row_mut(predicted), read.row(target.index())));
                    for &advanced in &self.automaton.cores[self.automaton.states[target.index()].core].kernel {
                        let node = self.of_item(id, ItemId(advanced.0 - 1));
                        inherits.add_edge(self.of_kernel(target, advanced), node);
                        if let Some(predicted) = predicted.filter(|_| grammar.passes(advanced, class)) {
                            inherits.add_edge(predicted, node);
                        }
                    }
                }
            }
            inherits.propagate(&mut sets);
            all.copy_columns(&sets, terminals);
        }
        all
    }
}
