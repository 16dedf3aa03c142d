//! Types as tokens.

use lr_syntax::model::{Model, ValueType};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

/// The type of a value, valid wherever `'src` and the parser's generics are.
pub fn value_type(ty: &ValueType) -> TokenStream {
    match ty {
        ValueType::Unit => quote!(()),
        ValueType::Spelling => quote!(&'static ::core::primitive::str),
        ValueType::Text => quote!(&'src ::core::primitive::str),
        ValueType::Written(ty) => name_elided_lifetimes(ty.to_token_stream(), &mut source_lifetime),
        ValueType::Option(inner) => {
            let inner = value_type(inner);
            quote!(::core::option::Option<#inner>)
        }
        ValueType::List(inner) => {
            let inner = value_type(inner);
            quote!(::lr_runtime::__private::Vec<#inner>)
        }
        ValueType::Tuple(fields) => {
            let fields = fields.iter().map(value_type);
            quote!((#(#fields),*))
        }
    }
}

/// The error of fallible actions.
pub fn error_type(model: &Model) -> TokenStream {
    match &model.header.error_type {
        Some(ty) => name_elided_lifetimes(ty.to_token_stream(), &mut || Lifetime::new("'static", Span::call_site())),
        None => quote!(::core::convert::Infallible),
    }
}

fn source_lifetime() -> Lifetime {
    Lifetime::new("'src", Span::call_site())
}

/// Gives a name to each `&` and `'_` that has none, since the type will stand in a struct. Those in the signature of a
/// `fn` or `Fn` are its own, and stay.
pub fn name_elided_lifetimes(ty: TokenStream, name: &mut dyn FnMut() -> Lifetime) -> TokenStream {
    let tokens: Vec<TokenTree> = ty.into_iter().collect();
    let is_punct =
        |at: usize, wanted: char| matches!(tokens.get(at), Some(TokenTree::Punct(p)) if p.as_char() == wanted);
    let is_word = |at: usize, words: &[&str]| matches!(tokens.get(at), Some(TokenTree::Ident(w)) if words.iter().any(|word| w == word));
    let mut named = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let mut end = at + 1;
        if is_word(at, &["fn", "Fn", "FnMut", "FnOnce"]) {
            end = signature_end(&tokens, at);
            named.extend(tokens[at..end].iter().cloned());
        } else if is_punct(at, '\'') && is_word(at + 1, &["_"]) {
            name().to_tokens(&mut named);
            end += 1;
        } else if is_punct(at, '&') && !is_punct(at + 1, '\'') {
            token.to_tokens(&mut named);
            name().to_tokens(&mut named);
        } else if let TokenTree::Group(group) = token
            && group.delimiter() != Delimiter::Brace
            && !(at > 0 && is_punct(at - 1, '!'))
        {
            let mut inner = Group::new(group.delimiter(), name_elided_lifetimes(group.stream(), name));
            inner.set_span(group.span());
            inner.to_tokens(&mut named);
        } else {
            token.to_tokens(&mut named);
        }
        at = end;
    }
    named
}

/// Where the signature that starts at `start` ends, with its return type.
fn signature_end(tokens: &[TokenTree], start: usize) -> usize {
    let mut open_angles = 0;
    let mut previous = ' ';
    for (at, token) in tokens.iter().enumerate().skip(start) {
        let punct = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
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
