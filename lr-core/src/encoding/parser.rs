//! The compressed LR tables.

use super::{Fields, Numbering};
use crate::table::{Cell, CompressedTable};
use crate::{Action, Grammar, Table};

/// The fields of `Tables`, but for those that name terminals.
pub fn parser_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Fields {
    let table = CompressedTable::new(grammar, table);
    let by_row = |value: &dyn Fn(usize) -> u32| -> Vec<u32> {
        [0].into_iter().chain(numbering.rows.iter().map(|state| value(state.index()))).collect()
    };
    let default_gotos = table.default_gotos.iter().map(|target| target.map_or(0, |state| numbering.state(state)));
    let pair = |production| [grammar.symbols(production).len() as u32, grammar.rule_of(production).index() as u32];
    Fields {
        numbers: vec![
            ("first_reducing_state", numbering.first_reducing_state()),
            ("first_reduction", numbering.first_reduction()),
            ("accept", numbering.accept()),
        ],
        arrays: vec![
            ("action_bases", by_row(&|state| table.action_bases[state])),
            ("action_cells", cells(&table.action_cells, |cell| (cell.key.index(), numbering.action(cell.value)))),
            ("default_actions", by_row(&|state| numbering.action(table.default_reductions[state].map(Action::Reduce)))),
            ("goto_bases", by_row(&|state| table.goto_bases[state])),
            ("goto_cells", cells(&table.goto_cells, |cell| (cell.key.index(), numbering.state(cell.value)))),
            ("default_gotos", default_gotos.collect()),
            ("productions", grammar.productions().flat_map(pair).collect()),
        ],
    }
}

fn cells<K, V>(cells: &[Option<Cell<K, V>>], encode: impl Fn(&Cell<K, V>) -> (usize, u32)) -> Vec<u32> {
    let mut pairs = Vec::with_capacity(2 * cells.len());
    for cell in cells {
        let (key, value) = cell.as_ref().map(&encode).map_or((0, 0), |(key, value)| (key as u32 + 1, value));
        pairs.push(key);
        pairs.push(value);
    }
    pairs
}
