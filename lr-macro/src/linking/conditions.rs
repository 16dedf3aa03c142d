//! Asks whether conditions hold: of two questions with one name, `cfg` leaves the one with the right answer.

use lr_syntax::{Predicate, configure};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::questions::{self, Call, Stage};

/// The distinct conditions, and the grammar as it is if all of them hold.
fn list(grammar: &TokenStream) -> (Vec<(Predicate, TokenStream)>, TokenStream) {
    let mut conditions: Vec<(Predicate, TokenStream)> = Vec::new();
    let configured = configure(grammar.clone(), &mut |predicate, written| {
        if conditions.iter().all(|(known, _)| *known != predicate) {
            conditions.push((predicate, written));
        }
        true
    });
    (conditions, configured)
}

/// The items that ask. If the grammar has no condition to ask about, it is configured at once.
pub fn ask(call: &mut Call) -> Option<TokenStream> {
    let (conditions, configured) = list(&call.grammar);
    if conditions.is_empty() {
        call.grammar = configured;
        return None;
    }
    let identity = questions::identity(&call.grammar);
    let (mut items, mut paths) = (TokenStream::new(), Vec::new());
    for (index, (_, condition)) in conditions.iter().enumerate() {
        let name = format_ident!("__lr_condition_{identity:x}_{index}");
        let [yes, no] =
            [quote!(true), quote!(false)].map(|answer| questions::question(&name, &answer, Span::call_site()));
        items.extend(quote!(#[cfg(#condition)] #yes #[cfg(not(#condition))] #no));
        paths.push(quote!(#name));
    }
    call.stage = Stage::Conditions;
    // `#![crate(…)]` may have a condition itself, but the way back cannot wait for the answer.
    items.extend(call.ask(&paths, &call.runtime()));
    Some(items)
}

/// Uses up the answers.
pub fn apply(call: &mut Call) {
    let (conditions, answers) = (list(&call.grammar).0, std::mem::take(&mut call.answers));
    call.grammar = configure(call.grammar.clone(), &mut |predicate, _| {
        let answer = conditions.iter().position(|(known, _)| *known == predicate).and_then(|index| answers.get(index));
        matches!(answer, Some(TokenTree::Ident(word)) if word == "true")
    });
}
