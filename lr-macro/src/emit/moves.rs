//! What a shift and a reduction do to the values, for the runtime's table loop and stepper.

use std::collections::BTreeMap;

use lr_core::Symbol;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::numbers;
use super::reduction::{Place, Reduction};
use super::switch::{Arm, Switch};
use super::{Context, MAX_DIRECT_STATES, Machine, stack_field, tokens};

/// The table loop clears its memory of chains for each parse, at eight bytes each.
const CHAINS: usize = 4_096;

#[derive(Default)]
pub(super) struct Moves {
    /// `shift`, `reduce` and `IS_IDLE` of `Semantics`.
    pub items: TokenStream,
    /// How many chains of unit reductions the table loop remembers.
    pub chains: usize,
}

/// The functions that the methods call are added to `inherent`.
pub(super) fn moves(context: &Context, machine: &Machine, inherent: &mut TokenStream) -> Moves {
    let shifts = machine.expansion.grammar().terminals().filter_map(|terminal| {
        let value = tokens::value(context, terminal)?;
        Some((vec![terminal.index()], tokens::keep(context, Symbol::Terminal(terminal), &value)))
    });
    let shift = Switch {
        name: "shift",
        generics: quote!(<__I: __lr::Current<'src, Self>>),
        id: quote!(__lr::TerminalId),
        parameters: vec![(quote!(__input), quote!(&mut __I))],
        prologue: quote!(let (__span, __source) = (__input.span(), __input.source());),
    };
    let reduce = Switch {
        name: "reduce",
        generics: TokenStream::new(),
        id: quote!(__lr::ProductionId),
        parameters: vec![(quote!(__site), quote!(&mut __lr::ReductionSite<'_, 'src, Self>))],
        prologue: quote!(let (__terminal, __next_span, __frames, __depth, __source) = __site.parts();),
    };
    let shift = shift.method(&shifts.collect::<Vec<_>>(), inherent);
    let arms = reduction_arms(context, machine);
    let reduce = reduce.method(&arms, inherent);

    let grammar = machine.expansion.grammar();
    let is_unit = |production| grammar.symbols(production).len() == 1 && !grammar.has_effect(production);
    let mut is_idle: Vec<u32> = grammar.productions().map(|production| is_unit(production).into()).collect();
    arms.iter().flat_map(|(productions, _)| productions).for_each(|&production| is_idle[production] = 0);
    let chains = if is_idle.contains(&1) { chain_count(context, machine) } else { 0 };
    let is_idle = (chains > 0).then(|| numbers(&is_idle)).into_iter();
    Moves { items: quote!(#shift #reduce #(const IS_IDLE: __lr::Numbers = #is_idle;)*), chains }
}

/// As the runtime's `UnitChains` requires. A small grammar has short chains, and a fixed stack asks for little memory.
fn chain_count(context: &Context, machine: &Machine) -> usize {
    let (grammar, states) = (machine.expansion.grammar(), machine.expansion.table().state_count());
    let greatest = grammar.rule_count().max(machine.numbering.first_line_break_cell() as usize);
    let fits = greatest <= u16::MAX.into() && 2 * context.model.terminals.len() < CHAINS;
    if fits && states > MAX_DIRECT_STATES && context.model.options.stack.is_none() { CHAINS } else { 0 }
}

fn reduction_arms(context: &Context, machine: &Machine) -> Vec<Arm> {
    let mut arms: Vec<Arm> = Vec::new();
    let mut by_text = BTreeMap::new();
    for production in machine.expansion.grammar().productions() {
        let reduction = Reduction::new(context, machine.expansion, production, Place::Loop);
        // Equal text with different spans would hide a type error, but only until the first one is fixed.
        let code = on_stacks(reduction);
        if !code.is_empty() {
            let arm = *by_text.entry(code.to_string()).or_insert_with(|| {
                arms.push((Vec::new(), code));
                arms.len() - 1
            });
            arms[arm].0.push(production.index());
        }
    }
    arms
}

/// A reduction whose operands and result are all on the stacks.
fn on_stacks(reduction: Reduction) -> TokenStream {
    let mut code = TokenStream::new();
    for operand in reduction.operands.iter().skip(usize::from(reduction.passes_first_operand)).rev() {
        let (local, stack) = (&operand.local, stack_field(operand.stack));
        code.extend(quote!(let #local = self.#stack.pop();));
    }
    code.extend(reduction.statements);
    if let Some((stack, value)) = reduction.result.filter(|_| !reduction.passes_first_operand) {
        let stack = stack_field(stack);
        code.extend(quote!(self.#stack.push(#value);));
    }
    code
}
