//! Cuts up Rust syntax that syn has found valid.

use proc_macro2::{Punct, Spacing, TokenStream};
use quote::ToTokens;

use crate::tokens::{self, Token};

/// The tokens as a stream whose last character cannot join what is put after it, as `>` would join `=`.
pub fn detached(tokens: &[Token]) -> TokenStream {
    let Some((last, before)) = tokens.split_last() else { return TokenStream::new() };
    let Some(character) = last.punct() else { return tokens::to_stream(tokens) };
    let (mut stream, mut alone) = (tokens::to_stream(before), Punct::new(character, Spacing::Alone));
    alone.set_span(last.span());
    alone.to_tokens(&mut stream);
    stream
}

/// The position of the first `separator` that is outside angle brackets, and no part of `::` or `->`.
pub fn find(tokens: &[Token], separator: char) -> Option<usize> {
    let (mut at, mut open_angles) = (0, 0_usize);
    while at < tokens.len() {
        if tokens::starts_with(&tokens[at..], "::") || tokens::starts_with(&tokens[at..], "->") {
            at += 2;
            continue;
        }
        match tokens[at].punct() {
            Some(character) if character == separator && open_angles == 0 => return Some(at),
            Some('<') => open_angles += 1,
            Some('>') => open_angles = open_angles.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    None
}

/// What stands before the first separator, and what after it.
pub fn cut(tokens: &[Token], separator: char) -> (&[Token], &[Token]) {
    match find(tokens, separator) {
        Some(at) => (&tokens[..at], &tokens[at + 1..]),
        None => (tokens, &[]),
    }
}

/// The items of a list, which may end in its separator.
pub fn split(mut tokens: &[Token], separator: char) -> Vec<&[Token]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let (item, rest) = cut(tokens, separator);
        items.push(item);
        tokens = rest;
    }
    items
}
