//! The compressed tables, in the format of `lr_runtime`'s `Tables`.

use lr_core::Action;
use lr_core::internal::{Cell, CompressedTable};
use lr_syntax::model::{Model, Terminal};
use proc_macro2::TokenStream;
use quote::quote;

use super::Machine;
use super::literals::{number, number_fields};

pub(super) fn tables(model: &Model, machine: &Machine) -> TokenStream {
    let (grammar, numbering) = (machine.expansion.grammar(), &machine.numbering);
    let table = CompressedTable::new(grammar, machine.expansion.table());
    let by_row = |value: &dyn Fn(usize) -> u32| {
        let rows = numbering.rows.iter().map(|state| value(state.index()));
        [0].into_iter().chain(rows).collect::<Vec<_>>()
    };
    let default_gotos = table.default_gotos.iter().map(|target| target.map_or(0, |state| numbering.state(state)));
    let pair = |production| [grammar.symbols(production).len() as u32, grammar.rule_of(production).index() as u32];
    let fields = number_fields(&[
        ("action_bases", &by_row(&|state| table.action_bases[state])),
        ("action_cells", &cells(&table.action_cells, |cell| (cell.key.index(), numbering.action(cell.value)))),
        ("default_actions", &by_row(&|state| numbering.action(table.default_reductions[state].map(Action::Reduce)))),
        ("goto_bases", &by_row(&|state| table.goto_bases[state])),
        ("goto_cells", &cells(&table.goto_cells, |cell| (cell.key.index(), numbering.state(cell.value)))),
        ("default_gotos", &default_gotos.collect::<Vec<_>>()),
        ("productions", &grammar.productions().flat_map(pair).collect::<Vec<_>>()),
    ]);
    let error = match model.error_terminal.map(|terminal| number(terminal.index())) {
        Some(terminal) => quote!(__lr::Some(__lr::TerminalId(#terminal))),
        None => quote!(__lr::None),
    };
    let terminals = model.terminals.iter().skip(1).map(terminal_info);
    let (first_reducing_state, first_reduction, accept) =
        (numbering.first_reducing_state(), numbering.first_reduction(), numbering.accept());
    quote! {
        __lr::Tables {
            vocabulary: {
                static __VOCABULARY: __lr::Vocabulary = __lr::Vocabulary(&[__lr::TerminalInfo::end(), #(#terminals),*]);
                &__VOCABULARY
            },
            error: #error,
            first_reducing_state: #first_reducing_state,
            first_reduction: #first_reduction,
            accept: #accept,
            #fields
        }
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

fn terminal_info(terminal: &Terminal) -> TokenStream {
    let name = &terminal.name;
    match &terminal.label {
        Some(label) => quote!(__lr::TerminalInfo::labelled(#name, #label)),
        None if terminal.is_literal => quote!(__lr::TerminalInfo::literal(#name)),
        None => quote!(__lr::TerminalInfo::named(#name)),
    }
}
