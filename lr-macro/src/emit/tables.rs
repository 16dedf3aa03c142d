//! The value of `lr_runtime`'s `Tables`.

use lr_core::internal::encoding;
use lr_core::{ProductionId, Symbol};
use lr_syntax::model::{Model, Terminal};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{self, number};
use super::{Machine, labels, lexer_context};

pub(super) fn tables(model: &Model, machine: &Machine) -> TokenStream {
    let (grammar, table) = (machine.expansion.grammar(), machine.expansion.table());
    let fields = literals::fields(&encoding::parser_tables(grammar, table, &machine.numbering));
    let error = match model.error_terminal.map(|terminal| number(terminal.index())) {
        Some(terminal) => quote!(__lr::Some(__lr::TerminalId(#terminal))),
        None => quote!(__lr::None),
    };
    let terminals = model.terminals.iter().skip(1).map(terminal_info);
    let forks = optional((!table.forks().is_empty()).then(|| fork_tables(model, machine)));
    let layout = optional(model.layout.as_ref().map(|layout| {
        let terminals = [layout.newline, layout.indent, layout.dedent];
        let fields = literals::fields(&encoding::layout_tables(grammar, terminals, &layout.brackets));
        quote!(__lr::LayoutTables { #fields })
    }));
    let line_breaks = optional((table.has_line_break_cells() || !model.other_line_breaks.is_empty()).then(|| {
        let fields = literals::fields(&encoding::line_break_tables(grammar, table, &machine.numbering));
        let others = model.other_line_breaks.iter().map(|bytes| Literal::byte_string(bytes));
        quote!(__lr::LineBreakTables { #fields others: &[#(#others),*] })
    }));
    let implied = optional((!model.implied.is_empty()).then(|| {
        let fields = literals::fields(&encoding::implied_tables(grammar, table, &machine.numbering));
        quote!(__lr::ImpliedTables { #fields })
    }));
    let context = optional(lexer_context::is_used(model).then(|| {
        let fields = literals::fields(&encoding::context_tables(grammar, table, &machine.numbering));
        quote!(__lr::ContextTables { #fields })
    }));
    let labels = optional(labels::tables(model, machine));
    quote! {
        __lr::Tables {
            vocabulary: {
                static __VOCABULARY: __lr::Vocabulary = __lr::Vocabulary(&[__lr::TerminalInfo::end(), #(#terminals),*]);
                &__VOCABULARY
            },
            error: #error,
            #fields
            forks: #forks,
            layout: #layout,
            line_breaks: #line_breaks,
            implied: #implied,
            context: #context,
            labels: #labels,
        }
    }
}

fn optional(tables: Option<TokenStream>) -> TokenStream {
    tables.map_or(quote!(__lr::None), |tables| quote!(__lr::Some(&#tables)))
}

fn fork_tables(model: &Model, Machine { expansion, numbering, .. }: &Machine) -> TokenStream {
    let mut alternatives: Vec<String> = Vec::new();
    let fields =
        literals::fields(&encoding::fork_tables(expansion.grammar(), expansion.table(), numbering, |production| {
            let text = production.map_or_else(String::new, |id| written(model, expansion.origin(id).production));
            let known = alternatives.iter().position(|known| *known == text).unwrap_or_else(|| {
                alternatives.push(text);
                alternatives.len() - 1
            });
            known as u32
        }));
    quote!(__lr::ForkTables { #fields alternatives: &[#(#alternatives),*], can_accept: __lr::can_accept_at_fork })
}

/// An alternative as a message shows it: `Sum { Sum "+" Atom }`.
fn written(model: &Model, production: ProductionId) -> String {
    let production = &model.productions[production.index()];
    let symbols = production.symbols.iter().map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => model.terminals[terminal.index()].text() + " ",
        Symbol::Rule(rule) => model.rules[rule.index()].name.clone() + " ",
    });
    format!("{} {{ {}}}", model.rules[production.rule.index()].name, symbols.collect::<String>())
}

fn terminal_info(terminal: &Terminal) -> TokenStream {
    let name = &terminal.name;
    match &terminal.label {
        Some(label) => quote!(__lr::TerminalInfo::labelled(#name, #label)),
        None if terminal.is_literal => quote!(__lr::TerminalInfo::literal(#name)),
        None => quote!(__lr::TerminalInfo::named(#name)),
    }
}
