//! What recovery needs of a grammar: the values that it may make up, and a way to drop those that it pops.

use lr_core::internal::Exits;
use lr_core::{RuleId, Symbol, TerminalId};
use lr_syntax::model::{ActionId, TokenValue, ValueType};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::literals::array_fields;
use super::switch::{Arm, Switch};
use super::types::converted;
use super::{Context, Machine, actions, stack_field, tokens};
use crate::plan::storage::StackId;

// The values of `insertions`. Repair inserts the last two kinds.
const NEVER: u32 = 0;
const ON_REQUEST: u32 = 1;
const LITERAL: u32 = 2;
const VALUED: u32 = 3;

/// Items of the impl of `Semantics`. The functions that they call are added to `inherent`.
pub(super) fn items(context: &Context, machine: &Machine, inherent: &mut TokenStream) -> TokenStream {
    let model = context.model;
    let call = |action: ActionId| actions::call(context, action, &[], &|_| quote!(__span));
    let insertions = model.terminals.iter().enumerate().filter_map(|(index, terminal)| {
        let (symbol, text) =
            (Symbol::Terminal(TerminalId::new(index)), if terminal.is_literal { &terminal.name } else { "" });
        let value = match terminal.insertion {
            Some(action) => call(action),
            None if is_text(terminal.value) && context.storage.stack(symbol).is_some() => {
                converted(quote!(#text), &ValueType::Spelling, &terminal.ty)
            }
            None => return None,
        };
        Some((vec![index], tokens::keep(context, symbol, &value)))
    });
    let placeholders = model.rules.iter().enumerate().filter_map(|(index, rule)| {
        Some((vec![index], tokens::keep(context, Symbol::Rule(RuleId::new(index)), &call(rule.recovery?))))
    });
    let discards = (0..context.storage.stacks.len()).map(|index| {
        let field = stack_field(StackId(index));
        (vec![index], quote!(let _ = self.#field.pop();))
    });
    let located = [
        (quote!(__span), quote!(__lr::Span)),
        (quote!(__source), quote!(&'src <Self as __lr::TokenRules<'src>>::Source)),
    ];
    let mut method = |name, id, parameters: &[_], arms: Vec<Arm>| {
        let (generics, prologue) = Default::default();
        Switch { name, generics, id, parameters: parameters.to_vec(), prologue }.method(&arms, inherent)
    };
    let methods = [
        method("insert", quote!(__lr::TerminalId), &located, insertions.collect()),
        method("placeholder", quote!(__lr::RuleId), &located, placeholders.collect()),
        method("discard", quote!(__lr::StackId), &[], discards.collect()),
    ];
    let (tables, skipped) = (recovery_tables(context, machine), skipped(context));
    quote!(const RECOVERY_TABLES: &'static __lr::RecoveryTables = &#tables; #(#methods)* #skipped)
}

/// What pushes the value of `error`, if anything takes that.
fn skipped(context: &Context) -> Option<TokenStream> {
    let stack = stack_field(context.storage.stack(Symbol::Terminal(context.model.error_terminal?))?);
    let blamed = context.model.options.error_details?;
    let conversion = if context.model.extern_tokens.is_some() { "into_tokens" } else { "into_terminals" };
    // That is where rustc says so, if the tokens are not `Clone`.
    let conversion = Ident::new(conversion, Span::call_site().located_at(blamed));
    Some(quote! {
        const KEEPS_SKIPPED: __lr::bool = true;

        fn skipped(&mut self, __gathered: __lr::Gathered<'_, Self::Token>) {
            self.#stack.push(__gathered.#conversion());
        }
    })
}

fn is_text(value: TokenValue) -> bool {
    matches!(value, TokenValue::Text | TokenValue::Utf8)
}

/// In the format of `lr_runtime`'s `RecoveryTables`.
fn recovery_tables(context: &Context, machine: &Machine) -> TokenStream {
    let (model, table, numbering) = (context.model, machine.expansion.table(), &machine.numbering);
    let insertion = |id: TerminalId| {
        let terminal = &model.terminals[id.index()];
        match terminal.insertion {
            _ if id == TerminalId::END || Some(id) == model.error_terminal => NEVER,
            _ if terminal.is_literal || model.is_textless(id) => LITERAL,
            Some(_) => VALUED,
            None if is_text(terminal.value) || context.storage.stack(Symbol::Terminal(id)).is_none() => ON_REQUEST,
            None => NEVER,
        }
    };
    let insertions: Vec<u32> = machine.expansion.grammar().terminals().map(insertion).collect();

    let mut stacks = vec![0; numbering.first_reduction() as usize];
    for state in table.states() {
        let stack = table.accessing_symbol(state).and_then(|symbol| context.storage.stack(symbol));
        stacks[numbering.state(state) as usize] = stack.map_or(0, |stack| stack.0 as u32 + 1);
    }

    let (mut placeholders, mut starts) = (Vec::new(), vec![0, 0]);
    let has_panic_mode = model.rules.iter().any(|rule| rule.recovery.is_some());
    for &state in numbering.rows.iter().filter(|_| has_panic_mode) {
        for &(rule, target) in table.gotos(state) {
            let rule = machine.expansion.grammar().original_rule(rule);
            if model.rules[rule.index()].recovery.is_some() {
                placeholders.extend_from_slice(&[rule.index() as u32, numbering.state(target)]);
            }
        }
        starts.push(placeholders.len() as u32 / 2);
    }
    let (exits, exit_starts) = exits(machine, &insertions);
    let fields = array_fields(&[
        ("insertions", insertions),
        ("stacks", stacks),
        ("placeholders", placeholders),
        ("placeholder_starts", starts),
        ("exits", exits),
        ("exit_starts", exit_starts),
    ]);
    quote!(__lr::RecoveryTables { #fields })
}

/// The exits of all rows, and where those of each start.
fn exits(machine: &Machine, insertions: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let (grammar, table) = (machine.expansion.grammar(), machine.expansion.table());
    let exits = Exits::new(grammar, table, |terminal| insertions[terminal.index()] >= LITERAL);
    let (mut triples, mut starts) = (Vec::new(), vec![0, 0]);
    for &state in &machine.numbering.rows {
        for exit in exits.of(state) {
            // A lower bound may be lowered, and this one keeps the numbers narrow.
            let cost = exit.cost.min(u16::MAX.into());
            triples.extend_from_slice(&[exit.item.production.index() as u32, exit.item.dot as u32, cost as u32]);
        }
        starts.push(triples.len() as u32 / 3);
    }
    (triples, starts)
}
