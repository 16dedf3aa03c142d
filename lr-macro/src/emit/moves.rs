//! What the runtime's own loops do to the values at each move: those of the table back-end, of recovery and of the push
//! parser.

use std::collections::BTreeMap;

use lr_core::Symbol;
use lr_syntax::model::Backend;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{number, numbered};
use super::reduction::{Place, Reduction};
use super::{Context, Machine, stack_field, tokens};

/// rustc's time, and the stack frame of a debug build, grow faster than the arms of one function.
const ARMS_PER_FUNCTION: usize = 128;

/// The methods `shift` and `reduce` of `Semantics`, and the inherent ones that they call.
pub(super) fn moves(context: &Context, machine: &Machine) -> (TokenStream, TokenStream) {
    let shifts = machine.expansion.grammar().terminals().filter_map(|terminal| {
        let (value, key) = (tokens::value(context, terminal)?, number(terminal.index()));
        let keep = tokens::keep(context, Symbol::Terminal(terminal), &value);
        Some(quote!(#key => { #keep }))
    });
    // No machine code is made for an inline function that nothing calls.
    let laziness = (machine.backend == Backend::Direct).then(|| quote!(#[inline]));
    let signature = quote! {
        (
            &mut self,
            __production: __lr::ProductionId,
            __terminal: __lr::TerminalId,
            __frames: &mut __lr::Frames<<Self as __lr::Semantics<'src>>::Slots>,
            __depth: __lr::usize,
            __source: &'src <Self as __lr::Semantics<'src>>::Source,
        ) -> __lr::Result<(), __lr::Stop<<Self as __lr::Semantics<'src>>::Error>>
    };
    let arms = reduction_arms(context, machine);
    let mut functions = TokenStream::new();
    let reduce = if arms.len() <= ARMS_PER_FUNCTION {
        switch(&arms)
    } else {
        let calls = arms.chunks(ARMS_PER_FUNCTION).enumerate().map(|(index, arms)| {
            let (function, body) = (numbered("reduce", index), switch(arms));
            functions.extend(quote!(#[allow(unreachable_code)] #laziness fn #function #signature { #body }));
            let keys = arms.iter().flat_map(|(keys, _)| keys);
            quote!(#(#keys)|* => self.#function(__production, __terminal, __frames, __depth, __source),)
        });
        quote!(match __production.0 { #(#calls)* _ => __lr::Ok(()) })
    };
    let methods = quote! {
        #[allow(unreachable_code)]
        #[inline(always)]
        fn shift<__I: __lr::Current<'src, Self>>(
            &mut self,
            __terminal: __lr::TerminalId,
            __input: &mut __I,
        ) -> __lr::Result<(), __lr::Stop<Self::Error>> {
            let (__span, __source) = (__input.span(), __input.source());
            match __terminal.0 { #(#shifts)* _ => {} }
            __lr::Ok(())
        }

        #[allow(unreachable_code)]
        #[inline(always)]
        fn reduce #signature { #reduce }
    };
    (methods, functions)
}

/// Productions, and the statements that they share.
type Arm = (Vec<Literal>, TokenStream);

fn switch(arms: &[Arm]) -> TokenStream {
    let arms = arms.iter().map(|(keys, code)| quote!(#(#keys)|* => { #code }));
    quote!(match __production.0 { #(#arms)* _ => {} } __lr::Ok(()))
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
            arms[arm].0.push(number(production.index()));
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
