//! The value of `lr_runtime`'s `Tables`.

use lr_core::internal::encoding;
use lr_syntax::model::{Model, Terminal};
use proc_macro2::TokenStream;
use quote::quote;

use super::Machine;
use super::literals::{fields, number};

pub(super) fn tables(model: &Model, machine: &Machine) -> TokenStream {
    let (grammar, table) = (machine.expansion.grammar(), machine.expansion.table());
    let fields = fields(&encoding::parser_tables(grammar, table, &machine.numbering));
    let error = match model.error_terminal.map(|terminal| number(terminal.index())) {
        Some(terminal) => quote!(__lr::Some(__lr::TerminalId(#terminal))),
        None => quote!(__lr::None),
    };
    let terminals = model.terminals.iter().skip(1).map(terminal_info);
    quote! {
        __lr::Tables {
            vocabulary: {
                static __VOCABULARY: __lr::Vocabulary = __lr::Vocabulary(&[__lr::TerminalInfo::end(), #(#terminals),*]);
                &__VOCABULARY
            },
            error: #error,
            #fields
        }
    }
}

fn terminal_info(terminal: &Terminal) -> TokenStream {
    let name = &terminal.name;
    match &terminal.label {
        Some(label) => quote!(__lr::TerminalInfo::labelled(#name, #label)),
        None if terminal.is_literal => quote!(__lr::TerminalInfo::literal(#name)),
        None => quote!(__lr::TerminalInfo::named(#name)),
    }
}
