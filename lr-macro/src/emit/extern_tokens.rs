//! The tokens of another lexer: which terminal each is, and what it holds.

use lr_syntax::model::{ExternTokens, TokenPattern, ValueType};
use lr_syntax::punct_of;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Context;
use super::literals::number;

pub(super) fn token_type(context: &Context) -> TokenStream {
    let ty = context.model.extern_tokens.as_ref().and_then(|extern_tokens| extern_tokens.ty.clone());
    context.types.value(&ty.map_or(ValueType::Unit, ValueType::Written))
}

/// The impl of `TokenSemantics`.
pub(super) fn classifier(context: &Context, extern_tokens: &ExternTokens) -> TokenStream {
    let patterns = extern_tokens.patterns.iter().filter(|_| extern_tokens.ty.is_some());
    let arms = patterns.map(|(terminal, pattern)| {
        let (is_soft, terminal) = (context.model.terminals[terminal.index()].is_soft, number(terminal.index()));
        arm(pattern, is_soft, &quote!(__lr::TerminalId(#terminal)))
    });
    let (head, invalid) =
        (context.impl_head(Some(quote!(__lr::TokenSemantics<'src>))), number(context.model.terminals.len()));
    let has_soft_tokens = context.model.is_contextual();
    quote! {
        #head {
            const HAS_SOFT_TOKENS: __lr::bool = #has_soft_tokens;

            #[allow(unreachable_code, unused_variables, unused_mut)]
            #[inline]
            fn classify(__token: &Self::Token, __fits: impl __lr::Fn(__lr::TerminalId) -> __lr::bool) -> __lr::TerminalId {
                match *__token {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => __lr::TerminalId(#invalid),
                }
            }
        }
    }
}

/// An arm that gives `result` without moving out of the token.
///
/// Bindings must have their own types in the guard, so the token cannot be matched by reference. But they move only once
/// the guard has passed, and this guard returns instead.
fn arm(TokenPattern { pattern, guard }: &TokenPattern, is_soft: bool, result: &TokenStream) -> TokenStream {
    let fits = is_soft.then(|| quote!(__fits(#result) &&));
    match guard {
        None if is_path(pattern) && !is_soft => quote!(#pattern => #result,),
        None => quote!(#pattern if #fits return #result => __lr::unmatched(),),
        Some(guard) if binds(guard) => {
            quote!(#pattern if #guard && #fits return #result => __lr::unmatched(),)
        }
        Some(guard) => quote!(#pattern if (#guard) && #fits return #result => __lr::unmatched(),),
    }
}

/// A `match` on `__token` that evaluates `body`, which ends with a comma, with the pattern's bindings.
pub(super) fn take_apart(TokenPattern { pattern, guard }: &TokenPattern, body: &TokenStream) -> TokenStream {
    // The guard has passed already, but it may have bound names, or chosen among the alternatives of the pattern.
    let repeated = guard
        .as_ref()
        .filter(|guard| binds(guard) || holds_deeply(pattern.clone(), '|'))
        .map(|guard| quote!(if #guard));
    let leniency = (guard.is_some() && repeated.is_none()).then(|| quote!(#[allow(unused_variables)]));
    quote!(match __token { #leniency __lr::Some(#pattern) #repeated => #body _ => __lr::unmatched() })
}

/// Whether a guard is an `if let`.
fn binds(guard: &TokenStream) -> bool {
    holds(guard, &|token| matches!(token, TokenTree::Ident(word) if word == "let"))
}

/// Whether the pattern is a path such as `Token::Plus`, which binds nothing.
fn is_path(pattern: &TokenStream) -> bool {
    let is_colon = |token: &TokenTree| punct_of(token) == Some(':');
    holds(pattern, &is_colon) && !holds(pattern, &|token| !is_colon(token) && !matches!(token, TokenTree::Ident(_)))
}

fn holds(tokens: &TokenStream, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| test(&token))
}

fn holds_deeply(tokens: TokenStream, wanted: char) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => holds_deeply(group.stream(), wanted),
        TokenTree::Punct(punct) => punct.as_char() == wanted,
        _ => false,
    })
}
