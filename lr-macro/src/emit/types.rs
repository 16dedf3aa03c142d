//! Types as tokens.

use lr_core::internal::{Gather, SortedSet};
use lr_syntax::model::{Model, NodeTypeId, ValueType};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::generics::Generics;

/// Writes the types of values.
pub struct Types {
    /// For each generated type, the generics that it needs.
    generics: Vec<SortedSet<String>>,
    /// For each generated type, its name with those arguments.
    paths: Vec<TokenStream>,
    /// For each generated type, those that have it in a field.
    users: Vec<Vec<usize>>,
}

impl Types {
    pub fn new(model: &Model, generics: &Generics) -> Self {
        let count = model.node_types.len();
        let mut types = Self { generics: Vec::new(), paths: vec![TokenStream::new(); count], users: Vec::new() };
        let mut users = vec![Vec::new(); count];
        for (index, ty) in model.node_types.iter().enumerate() {
            let fields = || ty.variants.iter().flat_map(|variant| &variant.fields);
            types.generics.push(generics.named_in(fields().map(|field| types.value(&field.ty)).collect()));
            fields().for_each(|field| for_each_node(&field.ty, &mut |inner| users[inner.index()].push(index)));
        }
        let mut pending: Vec<usize> = (0..count).collect_vec();
        while let Some(inner) = pending.pop() {
            for &user in &users[inner] {
                if !types.generics[inner].is_subset(&types.generics[user]) {
                    let needed = types.generics[inner].clone();
                    types.generics[user].extend(needed);
                    pending.push(user);
                }
            }
        }
        for (index, ty) in model.node_types.iter().enumerate() {
            let (name, arguments) = (&ty.name, generics.restricted(&types.generics[index]).arguments());
            types.paths[index] = quote!(#name #arguments);
        }
        Self { users, ..types }
    }

    /// Whether a value of the type can hold another.
    pub fn is_recursive(&self, id: NodeTypeId) -> bool {
        let mut holds_it = vec![false; self.users.len()];
        let mut pending = self.users[id.index()].clone();
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut holds_it[next], true) {
                pending.extend(&self.users[next]);
            }
        }
        holds_it[id.index()]
    }

    pub fn generics_of(&self, id: NodeTypeId) -> &SortedSet<String> {
        &self.generics[id.index()]
    }

    /// Valid wherever `'src` and the parser's generics are.
    pub fn value(&self, ty: &ValueType) -> TokenStream {
        let written = |ty: &syn::Type| name_elided_lifetimes(ty.to_token_stream(), &mut source_lifetime);
        let wrapped = |wrapper: TokenStream, inner: &ValueType| {
            let inner = self.value(inner);
            quote!(#wrapper<#inner>)
        };
        match ty {
            ValueType::Unit | ValueType::Unknown => quote!(()),
            ValueType::Spelling => quote!(&'static ::core::primitive::str),
            ValueType::Text => quote!(&'src ::core::primitive::str),
            ValueType::Bytes => quote!(&'src [::core::primitive::u8]),
            ValueType::Written(ty) => written(ty),
            ValueType::Substituted(ty, arguments) => self.substitute(written(ty), arguments),
            ValueType::Node(id) => self.paths[id.index()].clone(),
            ValueType::Option(inner) => wrapped(quote!(::core::option::Option), inner),
            ValueType::List(inner) => wrapped(quote!(::lr_runtime::__private::Vec), inner),
            ValueType::Boxed(inner) => wrapped(quote!(::lr_runtime::__private::Box), inner),
            ValueType::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.value(field));
                quote!((#(#fields),*))
            }
        }
    }

    /// Replaces a rule's parameters by their types, wherever the name can be that of a type.
    pub fn substitute(&self, code: TokenStream, arguments: &[(String, ValueType)]) -> TokenStream {
        if arguments.is_empty() {
            return code;
        }
        let tokens: Vec<TokenTree> = code.into_iter().collect_vec();
        let punct = |at: usize| if let Some(TokenTree::Punct(punct)) = tokens.get(at) { punct.as_char() } else { ' ' };
        let replace = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => regroup(group, self.substitute(group.stream(), arguments)),
            TokenTree::Ident(name) => {
                let before = [punct(at.wrapping_sub(2)), punct(at.wrapping_sub(1))];
                let is_called = matches!(tokens.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
                let is_other = is_called || matches!(before, [':', ':'] | [_, '.' | '\'']);
                match arguments
                    .iter()
                    .find(|(parameter, _)| name == parameter && !is_other)
                    .map(|(_, ty)| self.value(ty))
                {
                    Some(ty) if [punct(at + 1), punct(at + 2)] == [':', ':'] => quote!(<#ty>),
                    Some(ty) => ty,
                    None => token.to_token_stream(),
                }
            }
            _ => token.to_token_stream(),
        };
        tokens.iter().enumerate().map(replace).collect()
    }
}

fn for_each_node(ty: &ValueType, visit: &mut dyn FnMut(NodeTypeId)) {
    match ty {
        &ValueType::Node(id) => visit(id),
        ValueType::Option(inner) | ValueType::List(inner) | ValueType::Boxed(inner) => for_each_node(inner, visit),
        ValueType::Tuple(parts) => parts.iter().for_each(|part| for_each_node(part, visit)),
        ValueType::Substituted(_, arguments) => arguments.iter().for_each(|(_, part)| for_each_node(part, visit)),
        _ => {}
    }
}

/// The same brackets around other tokens.
fn regroup(group: &Group, inner: TokenStream) -> TokenStream {
    let mut new = Group::new(group.delimiter(), inner);
    new.set_span(group.span());
    new.into_token_stream()
}

/// The type of the input.
pub fn source_type(model: &Model) -> TokenStream {
    if model.options.reads_bytes.is_some() { quote!([__lr::u8]) } else { quote!(__lr::str) }
}

/// The code of a value as one of the type `to`. Only a literal's spelling among bytes needs more than a coercion.
pub fn converted(code: TokenStream, from: &ValueType, to: &ValueType) -> TokenStream {
    match (from, to) {
        (ValueType::Spelling, ValueType::Bytes) => quote!(__lr::str::as_bytes(#code)),
        (ValueType::Option(from), ValueType::Option(to))
            if matches!((&**from, &**to), (ValueType::Spelling, ValueType::Bytes)) =>
        {
            quote!(__lr::Option::map(#code, __lr::str::as_bytes))
        }
        _ => code,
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
    let tokens: Vec<TokenTree> = ty.into_iter().collect_vec();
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
            named.extend(regroup(group, name_elided_lifetimes(group.stream(), name)));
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
