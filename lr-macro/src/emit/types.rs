//! Types as tokens.

use std::collections::BTreeSet;

use lr_core::internal::mark_reachable;
use lr_syntax::model::{Model, NodeTypeId, Type, ValueType};
use lr_syntax::{punct_of, regroup};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::generics::Generics;
use super::lifetimes::{lifetime, name_elided_lifetimes};
use super::lints::unlinted_if_complex;

/// Writes the types of values.
pub struct Types {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// For each generated type, the generics that it needs.
    generics: Vec<BTreeSet<String>>,
    /// For each generated type, its name with those arguments.
    paths: Vec<TokenStream>,
    /// For each generated type, those that have it in a field.
    users: Vec<Vec<usize>>,
}

impl Types {
    pub fn new(model: &Model, generics: &Generics) -> Self {
        let count = model.node_types.len();
        let runtime = model.options.runtime.clone().unwrap_or_else(|| quote!(::lr_runtime));
        let mut types =
            Self { runtime, generics: Vec::new(), paths: vec![TokenStream::new(); count], users: Vec::new() };
        let mut users = vec![Vec::new(); count];
        for (index, ty) in model.node_types.iter().enumerate() {
            types.generics.push(generics.named_in(ty.fields().map(|field| types.value(&field.ty)).collect()));
            for field in ty.fields() {
                for_each_node(&field.ty, &mut |inner| users[inner.index()].push(index));
            }
        }
        let mut pending: Vec<usize> = (0..count).collect();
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
        mark_reachable(&self.users, self.users[id.index()].clone(), &mut holds_it);
        holds_it[id.index()]
    }

    pub fn generics_of(&self, id: NodeTypeId) -> &BTreeSet<String> {
        &self.generics[id.index()]
    }

    /// Valid wherever `'src` and the parser's generics are.
    pub fn value(&self, ty: &ValueType) -> TokenStream {
        let runtime = &self.runtime;
        let written = |ty: &Type| name_elided_lifetimes(unlinted_if_complex(ty), &mut || lifetime("src"));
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
            ValueType::List(inner) => wrapped(quote!(#runtime::__private::Vec), inner),
            ValueType::Boxed(inner) => wrapped(quote!(#runtime::__private::Box), inner),
            ValueType::Reference(inner) => {
                let inner = self.value(inner);
                quote!(&'src #inner)
            }
            ValueType::Slice(inner) => {
                let inner = self.value(inner);
                quote!(&'src [#inner])
            }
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
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let punct = |at: usize| tokens.get(at).and_then(punct_of).unwrap_or(' ');
        let replace = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => regroup(group, self.substitute(group.stream(), arguments)).into(),
            TokenTree::Ident(name) => {
                let before = [punct(at.wrapping_sub(2)), punct(at.wrapping_sub(1))];
                let is_called = matches!(tokens.get(at + 1),
                    Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
                let is_other = is_called || matches!(before, [':', ':'] | [_, '.' | '\'']);
                let argument = arguments.iter().find(|(parameter, _)| name == parameter && !is_other);
                match argument.map(|(_, ty)| self.value(ty)) {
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
        _ => ty.parts().into_iter().for_each(|part| for_each_node(part, visit)),
    }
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
        Some(ty) => name_elided_lifetimes(unlinted_if_complex(ty), &mut || lifetime("static")),
        None => quote!(::core::convert::Infallible),
    }
}
