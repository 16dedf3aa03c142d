//! The patterns and guards by which an `extern` block matches the tokens of another lexer.

use lr_syntax::model::TokenPattern;
use lr_syntax::{is_keyword, punct_of};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use super::lints::mark_used;

/// A `match` on `__token`. `arms` go on after the `=>` of the one that has the pattern's bindings.
pub(super) fn take_apart(
    TokenPattern { pattern, guard, reads_context }: &TokenPattern,
    arms: &TokenStream,
) -> TokenStream {
    let guard = guard.as_ref().map(|guard| {
        // The guard has passed already, but it may have bound names, or chosen among the alternatives of the pattern.
        if !reads_context && (binds(guard) || holds_deeply(pattern.clone(), '|')) {
            return quote!(if #guard);
        }
        let uses = mark_used(&variables(pattern.clone()));
        quote!(if { #uses true })
    });
    quote!(match __token { __lr::Some(#pattern) #guard => #arms })
}

/// The patterns of the `let`s in a guard, each after a comma.
pub(super) fn let_patterns(guard: &Option<TokenStream>) -> Vec<TokenTree> {
    let trees: Vec<TokenTree> = guard.iter().flat_map(TokenStream::clone).collect();
    let after_lets = trees.split(|tree| matches!(tree, TokenTree::Ident(word) if word == "let")).skip(1);
    let patterns = after_lets.map(|rest| rest.iter().take_while(|tree| punct_of(tree) != Some('=')));
    patterns.flat_map(|pattern| quote!(, #(#pattern)*)).collect()
}

/// The names in a pattern that are written as variables. One that is a constant after all can be used in the same way.
pub(super) fn variables(pattern: TokenStream) -> Vec<Ident> {
    let trees: Vec<TokenTree> = pattern.into_iter().collect();
    let mark = |at: usize| trees.get(at).and_then(punct_of);
    let found = trees.iter().enumerate().flat_map(|(at, tree)| match tree {
        TokenTree::Group(group) if mark(at.wrapping_sub(1)) != Some('!') => variables(group.stream()),
        TokenTree::Ident(name) => {
            let word = name.to_string();
            let is_whole = (at + 1 == trees.len() || matches!(mark(at + 1), Some(',' | '@' | '|')))
                && [mark(at.wrapping_sub(2)), mark(at.wrapping_sub(1))] != [Some(':'); 2];
            let is_in_turbofish = trees[at..].iter().any(|later| punct_of(later) == Some('>'));
            let is_variable =
                is_whole && !is_in_turbofish && !word.starts_with(char::is_uppercase) && !is_keyword(&word);
            Vec::from_iter(is_variable.then(|| name.clone()))
        }
        _ => Vec::new(),
    });
    found.collect()
}

/// Whether a guard is an `if let`.
pub(super) fn binds(guard: &TokenStream) -> bool {
    holds(guard, &|token| matches!(token, TokenTree::Ident(word) if word == "let"))
}

/// Whether the pattern is a path such as `Token::Plus`, which binds nothing.
pub(super) fn is_path(pattern: &TokenStream) -> bool {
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
