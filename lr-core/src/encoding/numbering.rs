//! The numbers by which the runtime knows states and actions.

use std::collections::BTreeMap;

use crate::interner::Interner;
use crate::{Action, Grammar, ProductionId, StateId, Table, TerminalId};

pub struct Numbering {
    /// By `StateId`.
    numbers: Vec<u32>,
    /// The states that have a row, in the order of their numbers, which start at 1.
    pub rows: Vec<StateId>,
    production_count: u32,
    /// The distinct lists of choices that forks have, as action codes.
    pub(super) choice_lists: Interner<u32>,
    /// The distinct pairs of the code without a line break and the code with one.
    pub(super) line_break_pairs: Interner<u32>,
    /// The code of each fork's cell.
    forks: BTreeMap<(StateId, TerminalId), u32>,
    /// The code of each cell that depends on a line break.
    line_breaks: BTreeMap<(StateId, TerminalId), u32>,
}

impl Numbering {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let only_reductions: Vec<Option<ProductionId>> = table
            .states()
            .map(|state| {
                // The frame of a state with gotos is read again later, so it needs a number of its own.
                let production = table.default_reduction(state).filter(|_| table.gotos(state).is_empty());
                production.filter(|_| table.exceptions(state).is_empty())
            })
            .collect();
        let rows: Vec<StateId> = table.states().filter(|state| only_reductions[state.index()].is_none()).collect();
        let first_reducing_state = rows.len() as u32 + 1;
        let mut last_row = 0;
        let number = |only_reduction: &Option<ProductionId>| match only_reduction {
            Some(production) => first_reducing_state + production.index() as u32,
            None => {
                last_row += 1;
                last_row
            }
        };
        let numbers: Vec<_> = only_reductions.iter().map(number).collect();
        let (production_count, choice_lists) = (grammar.production_count() as u32, Interner::new());
        let (line_break_pairs, forks, line_breaks) = (Interner::new(), BTreeMap::new(), BTreeMap::new());
        let mut numbering =
            Self { numbers, rows, production_count, choice_lists, line_break_pairs, forks, line_breaks };
        for fork in table.forks() {
            let code = numbering.add_choices(&fork.choices);
            numbering.forks.extend((!fork.after_line_break).then_some(((fork.state, fork.terminal), code)));
        }
        for state in table.states() {
            for cell in table.line_break_cells(state) {
                let pair =
                    [false, true].map(|after| numbering.add_choices(&table.choices(state, cell.terminal, after)));
                let code = numbering.first_line_break_cell() + numbering.line_break_pairs.intern(&pair) as u32;
                numbering.line_breaks.insert((state, cell.terminal), code);
            }
        }
        numbering
    }

    /// The code of an error, an action or a fork.
    fn add_choices(&mut self, choices: &[Action]) -> u32 {
        if choices.len() < 2 {
            return self.action(choices.first().copied());
        }
        let codes: Vec<u32> = choices.iter().map(|&choice| self.action(Some(choice))).collect();
        self.accept() + 1 + self.choice_lists.intern(&codes) as u32
    }

    pub fn state(&self, state: StateId) -> u32 {
        self.numbers[state.index()]
    }

    pub fn first_reducing_state(&self) -> u32 {
        self.rows.len() as u32 + 1
    }

    pub fn first_reduction(&self) -> u32 {
        self.first_reducing_state() + self.production_count
    }

    pub fn accept(&self) -> u32 {
        self.first_reduction() + self.production_count
    }

    /// The code of a cell that is a fork: one more than that of accepting, plus the number of its list of choices.
    pub fn fork(&self, state: StateId, terminal: TerminalId) -> Option<u32> {
        self.forks.get(&(state, terminal)).copied()
    }

    /// The code after those of the forks.
    pub fn first_line_break_cell(&self) -> u32 {
        self.accept() + 1 + self.choice_lists.len() as u32
    }

    /// The code of a cell that depends on a line break.
    pub fn line_break_cell(&self, state: StateId, terminal: TerminalId) -> Option<u32> {
        self.line_breaks.get(&(state, terminal)).copied()
    }

    pub fn action(&self, action: Option<Action>) -> u32 {
        match action {
            None => 0,
            Some(Action::Shift(state)) => self.state(state),
            Some(Action::Reduce(production)) => self.first_reduction() + production.index() as u32,
            Some(Action::Accept) => self.accept(),
        }
    }
}
