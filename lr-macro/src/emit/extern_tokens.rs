//! The tokens of another lexer: which terminal each is, and what it holds.

use lr_core::TerminalId;
use lr_syntax::model::{ExternTokens, Guard, Model, TokenPattern, ValueType};
use proc_macro2::TokenStream;
use quote::quote;

use super::lints::mark_used;
use super::literals::number;
use super::token_patterns::{binds, is_path, let_patterns, variables};
use super::{Context, Machine, lexer_context};

pub(super) fn token_type(context: &Context) -> TokenStream {
    let ty = context.model.extern_tokens.as_ref().and_then(|extern_tokens| extern_tokens.ty.clone());
    context.types.value(&ty.map_or(ValueType::Unit, ValueType::Written))
}

/// The impl of `TokenSemantics`.
pub(super) fn classifier(context: &Context, machine: Option<&Machine>, extern_tokens: &ExternTokens) -> TokenStream {
    let patterns = extern_tokens.patterns.iter().filter(|_| extern_tokens.ty.is_some());
    let arms = patterns.flat_map(|(terminal, pattern)| {
        let guards = context.model.guards.iter().filter(move |guard| guard.base == *terminal);
        guards.map(Some).chain([None]).map(move |guard| arm(context.model, *terminal, pattern, guard))
    });
    let (head, invalid) =
        (context.impl_head(Some(quote!(__lr::TokenSemantics<'src>))), number(context.model.terminals.len()));
    let has_soft_tokens = context.model.is_contextual();
    let reads_ahead = machine.is_some_and(Machine::has_forks);
    let backlog = if reads_ahead { quote!(__lr::Present<__lr::Backlog<Self::Token>>) } else { quote!(()) };
    quote! {
        #head {
            const HAS_SOFT_TOKENS: __lr::bool = #has_soft_tokens;
            type Backlog = #backlog;

            #[inline]
            fn classify(
                __token: &Self::Token,
                __fits: impl __lr::Fn(__lr::TerminalId) -> __lr::bool,
                __holds: impl __lr::Fn(__lr::TerminalId, &dyn __lr::Fn(&Self::Context, __lr::Span) -> __lr::bool) -> __lr::bool,
            ) -> __lr::TerminalId {
                match *__token {
                    #(#arms)*
                    _ => __lr::TerminalId(#invalid),
                }
            }
        }
    }
}

/// An arm that gives a terminal, or the one that a line `token B = A if …` makes of it, without moving out of the token.
///
/// Bindings must have their own types in the guard, so the token cannot be matched by reference. But they move only once
/// the guard has passed, and this guard returns instead.
fn arm(model: &Model, terminal: TerminalId, entry: &TokenPattern, line: Option<&Guard>) -> TokenStream {
    let id = |terminal: TerminalId| {
        let number = number(terminal.index());
        quote!(__lr::TerminalId(#number))
    };
    let (TokenPattern { pattern, guard, reads_context }, is_soft) = (entry, model.terminals[terminal.index()].is_soft);
    let (base, result) = (id(terminal), id(line.map_or(terminal, |line| line.terminal)));
    if guard.is_none() && is_path(pattern) && !is_soft && line.is_none() {
        return quote!(#pattern => #result,);
    }
    let uses = mark_used(&variables(pattern.clone().into_iter().chain(let_patterns(guard)).collect()));
    let guard = guard.as_ref().map(|guard| {
        if *reads_context {
            let names = lexer_context::bind(model, &quote!(&));
            quote!(__holds(#base, &|__context, _| { #names #guard }) &&)
        } else if binds(guard) {
            quote!(#guard &&)
        } else {
            quote!((#guard) &&)
        }
    });
    let fits = if is_soft { quote!(__fits(#base)) } else { quote!(true) };
    let line = line.map(|line| lexer_context::condition(model, line));
    let line = line.map(|condition| quote!(__holds(#result, &|__context, __span| #condition) &&));
    // After `&&`, a `return` does not make the lint find the arm's body unreachable.
    quote!(#pattern if #guard { #uses #fits } && #line return #result => __lr::unmatched(),)
}
