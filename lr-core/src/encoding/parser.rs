//! The compressed LR tables: default reductions and default gotos, with the other cells packed into two arrays.
//!
//! They accept what their [`Table`] accepts and find each error at the same terminal, perhaps after more reductions.

use super::packing::{entry, pack};
use super::{Fields, Numbering};
use crate::{Action, Grammar, StateId, Table};

/// The fields of `Tables`, but for those that name terminals.
pub fn parser_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Fields {
    table.assert_built_from(grammar);
    let rows = || numbering.rows.iter().copied();
    let (action_bases, action_cells) = pack(rows().map(|state| {
        let exceptions = table.exceptions(state).into_iter();
        exceptions.map(|(terminal, action)| entry(terminal.0, numbering.action(action))).collect()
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
