//! The compressed LR tables: default reductions and default gotos, with the other cells packed into two arrays.
//!
//! They accept what their [`Table`] accepts and find each error at the same terminal, perhaps after more reductions.

use std::collections::BTreeMap;

use super::packing::{entry, pack};
use super::{Fields, Numbering, end_to_end};
use crate::{Action, Grammar, Preference, ProductionId, StateId, Table};

/// The fields of `Tables`, but for those that name terminals.
pub fn parser_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Fields {
    table.assert_built_from(grammar);
    let rows = || numbering.rows.iter().copied();
    let (action_bases, action_cells) = pack(rows().map(|state| {
        let exceptions = table.exceptions(state).into_iter();
        let mut row: Vec<_> =
            exceptions.map(|(terminal, action)| entry(terminal.0, numbering.action(action))).collect();
        let forks = table.forks_in(state).iter().map(|fork| fork.terminal);
        for terminal in forks.chain(table.line_break_cells(state).iter().map(|cell| cell.terminal)) {
            let code = numbering.line_break_cell(state, terminal).or(numbering.fork(state, terminal));
            let place = row.partition_point(|&cell| cell < entry(terminal.0, 0));
            row[place] = entry(terminal.0, code.expect("each such cell has a code"));
        }
        row
    }));
    let default_actions = rows().map(|state| numbering.action(table.default_reduction(state).map(Action::Reduce)));
    let default_gotos = default_gotos(grammar, table);
    let (goto_bases, goto_cells) = pack(rows().map(|state| {
        let others = table.gotos(state).iter().filter(|(rule, to)| default_gotos[rule.index()] != Some(*to));
        others.map(|&(rule, to)| entry(rule.0, numbering.state(to))).collect()
    }));
    let default_gotos = default_gotos.iter().map(|target| target.map_or(0, |state| numbering.state(state)));
    let pair = |production| [grammar.symbols(production).len() as u32, grammar.rule_of(production).0];
    // No state has the number 0.
    let by_state = |values: Vec<u32>| [vec![0], values].concat();
    Fields {
        numbers: vec![
            ("first_reducing_state", numbering.first_reducing_state()),
            ("first_reduction", numbering.first_reduction()),
            ("accept", numbering.accept()),
        ],
        arrays: vec![
            ("action_bases", by_state(action_bases)),
            ("action_cells", action_cells),
            ("default_actions", by_state(default_actions.collect())),
            ("goto_bases", by_state(goto_bases)),
            ("goto_cells", goto_cells),
            ("default_gotos", default_gotos.collect()),
            ("productions", grammar.productions().flat_map(pair).collect()),
        ],
    }
}

/// The arrays of `ForkTables`. `reading` numbers the production that a choice goes on with, which accepting has not.
pub fn fork_tables(
    grammar: &Grammar,
    table: &Table,
    numbering: &Numbering,
    mut reading: impl FnMut(Option<ProductionId>) -> u32,
) -> Fields {
    table.assert_built_from(grammar);
    let lists = &numbering.choice_lists;
    let (choices, choice_starts) = end_to_end((0..lists.len()).map(|list| lists.get(list).iter().copied()));
    let preferences = choices.iter().map(|&code| {
        let reduction = code.checked_sub(numbering.first_reduction()).filter(|_| code < numbering.accept());
        match reduction.and_then(|production| grammar.preference(ProductionId(production))) {
            None => 0,
            Some(Preference::Shift) => 1,
            Some(Preference::Reduce) => 2,
        }
    });
    let preferences = preferences.collect();
    let actions = table.forks().iter().flat_map(|fork| &fork.choices);
    let by_code: BTreeMap<u32, Action> = actions.map(|&action| (numbering.action(Some(action)), action)).collect();
    let readings = choices.iter().map(|code| match by_code[code] {
        Action::Shift(state) => reading(table.kernel_items(state).first().map(|item| item.production)),
        action => reading(action.reduction()),
    });
    let readings = readings.collect();
    Fields {
        numbers: Vec::new(),
        arrays: vec![
            ("choices", choices),
            ("choice_starts", choice_starts),
            ("preferences", preferences),
            ("readings", readings),
        ],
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
