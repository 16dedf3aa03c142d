//! Names the lifetimes that the user's types leave out.

use lr_syntax::{punct_of, regroup};
use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// A lifetime or a label. `name` has no apostrophe.
pub fn lifetime(name: &str) -> TokenStream {
    let (apostrophe, name) = (Punct::new('\'', Spacing::Joint), Ident::new(name, Span::call_site()));
    quote!(#apostrophe #name)
}

/// Gives a name to each `&` and `'_` that has none, since the type will stand in a struct. Those in the signature of a
/// `fn` or `Fn` are its own, and stay.
pub fn name_elided_lifetimes(ty: TokenStream, name: &mut dyn FnMut() -> TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let is_punct = |at: usize, wanted: char| tokens.get(at).and_then(punct_of) == Some(wanted);
    let is_word = |at: usize, words: &[&str]| matches!(tokens.get(at), Some(TokenTree::Ident(word)) if words.iter().any(|it| word == it));
    let mut named = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let mut end = at + 1;
        if is_punct(at, ';') || is_word(at, &["fn", "Fn", "FnMut", "FnOnce"]) {
            // In `[T; N]`, a `&` after the semicolon is an operator.
            end = if is_punct(at, ';') { tokens.len() } else { signature_end(&tokens, at) };
            named.extend(tokens[at..end].iter().cloned());
        } else if is_punct(at, '\'') && is_word(at + 1, &["_"]) {
            name().to_tokens(&mut named);
            end += 1;
        } else if is_punct(at, '&') && !tokens.get(at + 1).is_some_and(starts_lifetime) {
            token.to_tokens(&mut named);
            name().to_tokens(&mut named);
        } else if let TokenTree::Group(group) = token
            && group.delimiter() != Delimiter::Brace
            && !(at > 0 && is_punct(at - 1, '!'))
        {
            regroup(group, name_elided_lifetimes(group.stream(), name)).to_tokens(&mut named);
        } else {
            token.to_tokens(&mut named);
        }
        at = end;
    }
    named
}

/// Whether it is an apostrophe, or a `$lifetime` of `macro_rules!`.
fn starts_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| starts_lifetime(&first))
        }
        _ => punct_of(token) == Some('\''),
    }
}

/// Where the signature that starts at `start` ends, with its return type.
fn signature_end(tokens: &[TokenTree], start: usize) -> usize {
    let mut open_angles = 0;
    let mut previous = ' ';
    for (at, token) in tokens.iter().enumerate().skip(start) {
        let punct = punct_of(token).unwrap_or(' ');
        match punct {
            '>' if previous == '-' => {}
            ',' | '+' | ';' | '>' if open_angles == 0 => return at,
            '<' => open_angles += 1,
            '>' => open_angles -= 1,
            _ => {}
        }
        previous = punct;
    }
    tokens.len()
}
