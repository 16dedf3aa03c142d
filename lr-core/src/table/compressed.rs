//! Tables in the form that generated parsers carry: default entries, and the other cells packed into one array.

use super::packing::{self, entry};
use crate::{Action, Grammar, ProductionId, RuleId, StateId, Table, TerminalId};

/// One place in a packed array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell<K, V> {
    /// The column that the value belongs to.
    pub key: K,
    /// The entry.
    pub value: V,
}

/// Row displacement with default reductions and default gotos.
///
/// Equal rows share a base and other rows have distinct bases, so a key that matches proves that the cell is the row's.
/// It accepts what its [`Table`] accepts and finds each error at the same terminal, perhaps after more reductions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompressedTable {
    /// For each state, where its row starts in `action_cells`.
    pub action_bases: Vec<u32>,
    /// Cell `action_bases[state] + terminal` applies when it is in range and its key is `terminal`.
    pub action_cells: Vec<Option<Cell<TerminalId, Option<Action>>>>,
    /// For each state, what to reduce when no cell applies.
    pub default_reductions: Vec<Option<ProductionId>>,
    /// For each state, where its row starts in `goto_cells`.
    pub goto_bases: Vec<u32>,
    /// Cell `goto_bases[state] + rule` applies when it is in range and its key is `rule`.
    pub goto_cells: Vec<Option<Cell<RuleId, StateId>>>,
    /// For each rule, where to go when no cell applies.
    pub default_gotos: Vec<Option<StateId>>,
}

impl CompressedTable {
    /// Compresses the table of `grammar`.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        table.assert_built_from(grammar);
        let actions = packing::pack(table.states().map(|state| {
            let exceptions = table.exceptions(state);
            let mut row = Vec::with_capacity(exceptions.len());
            for &(terminal, action) in &exceptions {
                row.push(entry(terminal.0, encode(action)));
            }
            row
        }));
        let default_gotos = default_gotos(grammar, table);
        let gotos = packing::pack(table.states().map(|state| {
            let others = table.gotos(state).iter().filter(|(rule, to)| default_gotos[rule.index()] != Some(*to));
            others.map(|(rule, to)| entry(rule.0, to.0)).collect()
        }));
        Self {
            action_cells: actions.cells(|key, value| Cell { key: TerminalId(key), value: decode(value) }),
            action_bases: actions.bases,
            default_reductions: table.states().map(|state| table.default_reduction(state)).collect(),
            goto_cells: gotos.cells(|key, value| Cell { key: RuleId(key), value: StateId(value) }),
            goto_bases: gotos.bases,
            default_gotos,
        }
    }

    /// The action of a state on a terminal, or its default reduction. `None` is an error.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        match self.action_cells.get(self.action_bases[state.index()] as usize + terminal.index()) {
            Some(Some(cell)) if cell.key == terminal => cell.value,
            _ => self.default_reductions[state.index()].map(Action::Reduce),
        }
    }

    /// The goto of a state on a rule. Where the table has none, which no parse asks for, it is the rule's default.
    pub fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        match self.goto_cells.get(self.goto_bases[state.index()] as usize + rule.index()) {
            Some(Some(cell)) if cell.key == rule => Some(cell.value),
            _ => self.default_gotos[rule.index()],
        }
    }
}

/// The most frequent target of each rule.
fn default_gotos(grammar: &Grammar, table: &Table) -> Vec<Option<StateId>> {
    // A state has one accessing symbol, so counting by target alone keeps the rules apart.
    let mut uses = vec![0u32; table.state_count()];
    let mut defaults: Vec<Option<StateId>> = vec![None; grammar.rule_count()];
    for state in table.states() {
        for &(rule, target) in table.gotos(state) {
            uses[target.index()] += 1;
            let default = &mut defaults[rule.index()];
            if default.is_none_or(|best| uses[target.index()] > uses[best.index()]) {
                *default = Some(target);
            }
        }
    }
    defaults
}

#[inline(always)]
fn encode(action: Option<Action>) -> u32 {
    match action {
        Some(Action::Shift(state)) => state.0 << 2,
        Some(Action::Reduce(production)) => production.0 << 2 | 1,
        Some(Action::Accept) => 2,
        None => 3,
    }
}

fn decode(code: u32) -> Option<Action> {
    match code & 3 {
        0 => Some(Action::Shift(StateId(code >> 2))),
        1 => Some(Action::Reduce(ProductionId(code >> 2))),
        2 => Some(Action::Accept),
        _ => None,
    }
}
