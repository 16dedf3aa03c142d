//! The enum of `#![kinds]`, which tells the nodes of a lossless tree apart.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use lr_syntax::model::Model;
use lr_syntax::{declarable, unraw};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Context;
use super::lints::{unlinted, unlinted_visibility};

/// Equal for grammars whose rules and terminals have the same names and numbers. It is 0 unless the grammar has kinds.
pub(super) fn fingerprint(model: &Model) -> u64 {
    let mut hasher = DefaultHasher::new();
    model.rules.iter().for_each(|rule| rule.name.hash(&mut hasher));
    model.terminals.iter().for_each(|terminal| (&terminal.name, terminal.is_literal).hash(&mut hasher));
    if model.kinds.is_empty() { 0 } else { hasher.finish() }
}

pub(super) fn declaration(context: &Context) -> TokenStream {
    let (model, runtime) = (context.model, &context.types.runtime);
    if model.kinds.is_empty() {
        return TokenStream::new();
    }
    let parser = &model.header.name;
    let name = unlinted(&Ident::new(&format!("{}Kind", unraw(parser)), parser.span()));
    let variants = model.kinds.iter().map(|kind| {
        let (docs, name) = (format!("A node of `{kind}`."), unlinted(&declarable(&unraw(kind), kind.span())));
        context.homes.settle(quote!(#[doc = #docs] #name), &[kind])
    });
    let declared: BTreeSet<String> = model.kinds.iter().map(unraw).collect();
    let kind = |name: &str, is_named: bool| {
        if !is_named || !declared.contains(name) {
            return quote!(::core::option::Option::None);
        }
        let variant = declarable(name, Span::call_site());
        quote!(::core::option::Option::Some(Self::#variant))
    };
    let rules = model.rules.iter().map(|rule| kind(rule.declared_name(), !rule.is_helper));
    let terminals = model.terminals.iter().map(|terminal| kind(&terminal.name, !terminal.is_literal));
    let (visibility, fingerprint) = (unlinted_visibility(model), fingerprint(model));
    let docs = format!("The rules and named tokens of `{parser}`, as the nodes of its lossless trees have them.");
    quote! {
        #[doc = #docs]
        #[derive(
            ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq,
            ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants),* }

        impl #name {
            /// The node's rule or token. Literals, other kinds of node and the nodes of other grammars have none.
            #[must_use]
            #[inline]
            #visibility fn of<__S: ?::core::marker::Sized>(
                __node: #runtime::tree::Node<'_, '_, __S>,
            ) -> ::core::option::Option<Self> {
                __node.__look_up(#fingerprint, &[#(#rules),*], &[#(#terminals),*])
            }
        }
    }
}
