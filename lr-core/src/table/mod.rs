//! Parse tables: an automaton with its conflicts settled.
//!
//! Every state can be reached from a start state, and has at most one action for each terminal, but in a fork.
//! A row keeps its shifts as a sorted list and its reductions as bit sets, so its size does not grow with the empty cells.

mod assemble;
mod conflict;
mod effects;
mod exits;
mod fork;
mod items;
mod line_breaks;
mod lookback;

pub use conflict::Conflict;
pub(crate) use effects::states_before_effects;
pub use effects::{forks_with_effects, guarded_forks_with_effects};
pub use exits::{Exit, Exits};
pub use fork::Fork;
pub(crate) use fork::outranks;
pub use items::{Item, ItemSet};
pub use line_breaks::LineBreakCell;
pub use lookback::Lookback;

use std::borrow::Cow;

use crate::automaton::{self, Augmented, Lalr};
use crate::limit::{Budget, Limit, MAX_STEPS};
use crate::resolution::Resolution;
use crate::{Algorithm, Grammar, LimitError, ProductionId, RuleId, StateId, Symbol, TerminalId, TerminalSet, bits};
use items::Kernel;

/// What a parser does in a state when it sees a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Takes the terminal and enters this state.
    Shift(StateId),
    /// Replaces the symbols of this production by its rule.
    Reduce(ProductionId),
    /// The input is a sentence of the start rule. Only on [`TerminalId::END`].
    Accept,
}

impl Action {
    /// The production, if it is a reduction.
    pub(crate) fn reduction(self) -> Option<ProductionId> {
        if let Self::Reduce(production) = self { Some(production) } else { None }
    }
}

#[derive(Clone, Debug)]
struct Row {
    /// An index into `Table::kernels`.
    kernel: usize,
    accepts: bool,
    shifts: Vec<(TerminalId, StateId)>,
    gotos: Vec<(RuleId, StateId)>,
    /// The sets are not empty, and are disjoint from one another and from the other actions.
    reductions: Vec<(ProductionId, TerminalSet)>,
    default_reduction: Option<ProductionId>,
    /// The cells that non-associativity made errors.
    errors: Vec<TerminalId>,
    /// In order of terminal.
    line_breaks: Vec<LineBreakCell>,
}

/// The action and goto tables of a grammar.
///
/// Preferences and precedence settle what conflicts they can. The rest are listed in [`conflicts`](Self::conflicts), and
/// settled as yacc does: a shift beats a reduction, and an earlier production a later one.
///
/// Its methods panic on a state that is out of its range.
#[derive(Clone, Debug)]
pub struct Table {
    rows: Vec<Row>,
    kernels: Vec<Kernel>,
    /// For each rule, its start state.
    start_states: Vec<Option<StateId>>,
    /// For each production, whether the automaton has it.
    productive: Vec<bool>,
    conflicts: Vec<Conflict>,
    forks: Vec<Fork>,
    /// Every cell that had several actions, with what settled it, in order of state.
    pub(crate) resolutions: Vec<Resolution>,
    /// Whether settling them left any state unreachable.
    pub(crate) has_dropped_states: bool,
    /// What it took to build.
    pub(crate) steps: usize,
}

impl Table {
    /// Builds the table of a grammar.
    ///
    /// Productions that derive no string of terminals are left out, and so are states that only a shift which lost to
    /// a precedence or a preference would lead to.
    ///
    /// # Errors
    ///
    /// If the automaton has more than 250,000 states, or the table takes more than 250 million steps to build.
    pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Table, LimitError> {
        Self::build_within(grammar, algorithm, MAX_STEPS)
    }

    /// As [`build`](Self::build), with another limit on steps.
    pub(crate) fn build_within(grammar: &Grammar, algorithm: Algorithm, steps: usize) -> Result<Table, LimitError> {
        match Self::build_copying(grammar, algorithm, steps)? {
            (table, None) => Ok(table),
            (_, Some(_)) => Err(LimitError(Limit::Copies)),
        }
    }

    /// Where restrictions need copies of rules, it also returns the grammar with those, and the table is of that one.
    pub(crate) fn build_copying(
        grammar: &Grammar,
        algorithm: Algorithm,
        steps: usize,
    ) -> Result<(Table, Option<Grammar>), LimitError> {
        let budget = Budget::new(steps);
        let mut grammar = Augmented::restricted(grammar, &budget)?;
        let (automaton, lookaheads) = automaton::build(&mut grammar, algorithm, &budget)?;
        let table = match assemble::table(&grammar, &automaton, &lookaheads, &budget)? {
            // Canonical LR(1) drops the states behind a lost shift, with their conflicts. IELR may have merged them into
            // states that stay. Their lookaheads change no winner there, but must not make a conflict either.
            (table, Some(pruning)) if algorithm == Algorithm::Ielr && !table.conflicts.is_empty() => {
                drop((table, lookaheads));
                let lookaheads = Lalr::new(&grammar, &automaton, Some(&pruning), &budget)?.lookaheads;
                assemble::table(&grammar, &automaton, &lookaheads, &budget)?.0
            }
            (table, _) => table,
        };
        Ok((table, if let Cow::Owned(with_copies) = grammar.source { Some(with_copies) } else { None }))
    }

    /// The number of states. As in textbooks, and unlike in Bison, none follows the end of input.
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// Every state.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.rows.len() as u32).map(StateId)
    }

    /// The state in which parsing begins, if this is a start rule.
    pub fn start_state(&self, start: RuleId) -> Option<StateId> {
        *self.start_states.get(start.index())?
    }

    /// The action in one cell, or `None` for an error. No default reduction applies.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        let row = &self.rows[state.index()];
        if row.accepts && terminal == TerminalId::END {
            return Some(Action::Accept);
        }
        if let Ok(place) = row.shifts.binary_search_by_key(&terminal.0, |shift| shift.0.0) {
            return Some(Action::Shift(row.shifts[place].1));
        }
        let (production, _) = row.reductions.iter().find(|(_, lookaheads)| lookaheads.contains(terminal))?;
        Some(Action::Reduce(*production))
    }

    /// The shifts of a state, in order of terminal.
    pub fn shifts(&self, state: StateId) -> &[(TerminalId, StateId)] {
        &self.rows[state.index()].shifts
    }

    /// The reductions of a state in order of production, each with the terminals on which it is the action.
    pub fn reductions(&self, state: StateId) -> &[(ProductionId, TerminalSet)] {
        &self.rows[state.index()].reductions
    }

    /// The state entered when a reduction to `rule` uncovers `state`.
    pub fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        let gotos = self.gotos(state);
        gotos.binary_search_by_key(&rule.0, |goto| goto.0.0).ok().map(|place| gotos[place].1)
    }

    /// The gotos of a state, in order of rule.
    pub fn gotos(&self, state: StateId) -> &[(RuleId, StateId)] {
        &self.rows[state.index()].gotos
    }

    /// The symbol on every transition into a state. A start state has none.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        self.kernel(state).accessing_symbol
    }

    /// The reduction that a state makes on the most terminals; in a tie, the earlier production. A state with a fork has none,
    /// and a reduction that a restriction forbids before some terminal is never one.
    ///
    /// A parser may make it in place of any error but those among the [`exceptions`](Self::exceptions). It then still
    /// finds the error before it shifts the terminal.
    #[doc(hidden)]
    pub fn default_reduction(&self, state: StateId) -> Option<ProductionId> {
        self.rows[state.index()].default_reduction
    }

    /// The cells of a state that its default reduction does not cover, in order of terminal.
    ///
    /// `None` is an error that non-associativity made, which the default must not hide. A state without a default
    /// reduction lists no errors. The cell of a fork is always listed, with its first choice, and so is one that depends
    /// on a line break, with its action without one.
    #[doc(hidden)]
    pub fn exceptions(&self, state: StateId) -> Vec<(TerminalId, Option<Action>)> {
        let row = &self.rows[state.index()];
        let mut cells = Vec::with_capacity(row.shifts.len() + 1);
        if row.accepts {
            cells.push((TerminalId::END, Some(Action::Accept)));
        }
        for &(terminal, target) in &row.shifts {
            cells.push((terminal, Some(Action::Shift(target))));
        }
        let in_order = cells.len();
        if row.default_reduction.is_some() {
            cells.extend(row.errors.iter().map(|&terminal| (terminal, None)));
        }
        for (production, lookaheads) in row.reductions.iter().filter(|own| Some(own.0) != row.default_reduction) {
            let action = Some(Action::Reduce(*production));
            cells.extend(bits::ones(&lookaheads.words).map(|terminal| (TerminalId::new(terminal), action)));
        }
        cells.extend(row.line_breaks.iter().map(|cell| (cell.terminal, self.action(state, cell.terminal))));
        if cells.len() > in_order {
            cells.sort_by_key(|cell| cell.0.0);
            cells.dedup_by_key(|cell| cell.0.0);
        }
        cells
    }

    /// The conflicts that no precedence or preference settled, in order of state and terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The number of cells in which a shift, or accepting, is in conflict with any reduction, as Bison counts.
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.has_shift()).count()
    }

    /// The number of reductions in conflict, less one for each cell, as Bison counts.
    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.reductions().len() - 1).sum()
    }

    /// The LR(0) items of a state. `grammar` must be the one that the table was built from.
    pub fn items(&self, grammar: &Grammar, state: StateId) -> ItemSet {
        ItemSet::new(grammar, self.kernel(state), self.gotos(state), &self.productive)
    }

    /// Panics unless the table fits `grammar`, as far as their sizes show.
    pub(crate) fn assert_built_from(&self, grammar: &Grammar) {
        let sizes = (self.start_states.len(), self.productive.len());
        assert_eq!(sizes, (grammar.rule_count(), grammar.production_count()), "the table is of another grammar");
    }

    /// Whether precedence or a preference has removed any action.
    pub(crate) fn has_settled_cells(&self) -> bool {
        self.resolutions.iter().any(|resolution| !resolution.settled_by.is_empty())
    }

    /// The conflict in one cell, if it has any.
    pub(crate) fn conflict_at(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        let place =
            self.conflicts.binary_search_by_key(&(state, terminal), |conflict| (conflict.state, conflict.terminal));
        Some(&self.conflicts[place.ok()?])
    }

    /// What a cell reduces if the parser may take any action of a conflict or a fork, in ascending order.
    pub(crate) fn open_reductions(&self, state: StateId, terminal: TerminalId) -> Vec<ProductionId> {
        match (self.conflict_at(state, terminal), self.fork_at(state, terminal)) {
            (Some(conflict), _) => conflict.reductions.clone(),
            (_, Some(fork)) => fork.choices.iter().filter_map(|choice| choice.reduction()).collect(),
            _ => Vec::from_iter(self.action(state, terminal).and_then(Action::reduction)),
        }
    }

    /// Those of its cells, of its forks and of its cells after a line break, in ascending order.
    pub(crate) fn all_reductions(&self, state: StateId) -> Vec<ProductionId> {
        let forks = self.forks_in(state).iter().flat_map(|fork| &fork.choices);
        let choices = forks.chain(self.line_break_cells(state).iter().flat_map(|cell| &cell.choices));
        let mut all: Vec<_> = choices.filter_map(|choice| choice.reduction()).collect();
        all.extend(self.reductions(state).iter().map(|reduction| reduction.0));
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The targets of a state's shifts, and then of its gotos.
    pub(crate) fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let shifts = self.shifts(state).iter().copied().chain(self.shifts_after_line_break(state));
        shifts.map(|shift| shift.1).chain(self.gotos(state).iter().map(|goto| goto.1))
    }

    /// For each state that `is_wanted`, those with a transition to it, in ascending order.
    pub(crate) fn predecessors(&self, is_wanted: &[bool]) -> Vec<Vec<StateId>> {
        let mut all = vec![Vec::new(); self.rows.len()];
        let lists = all.as_mut_slice();
        for state in self.states() {
            self.successors(state).for_each(|target| {
                if is_wanted[target.index()] {
                    lists[target.index()].push(state);
                }
            });
        }
        all
    }

    /// The first state with the same items as one of `other`, which is a table for the same productions.
    pub(crate) fn state_like(&self, other: &Table, state: StateId) -> Option<StateId> {
        self.states().find(|&own| self.kernel(own) == other.kernel(state))
    }

    /// The reductions of a state that restrictions forbid before some terminals, each with a bit for every other.
    #[cfg(feature = "workbench")]
    pub(crate) fn masks(&self, state: StateId) -> &[(ProductionId, Vec<u64>)] {
        &self.kernel(state).masks
    }

    #[doc(hidden)]
    pub fn kernel_items(&self, state: StateId) -> &[Item] {
        &self.kernel(state).items
    }

    fn kernel(&self, state: StateId) -> &Kernel {
        &self.kernels[self.rows[state.index()].kernel]
    }
}
