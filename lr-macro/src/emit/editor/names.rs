//! An item for each name that the grammar declares, and an import for each mention of it.
//!
//! A rule is a function, a token a constant, a flag a static and a level a variant. So each kind has its colour, and none
//! hides a type of its name. A rule that declares a type is that type.

use std::collections::BTreeSet;

use lr_syntax::index::{Declaration, DeclarationKind, Index, Namespace};
use lr_syntax::{declarable, unraw};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use crate::emit::lints::hidden_from_completion;
use crate::emit::{Context, nodes};

fn module(index: &Index) -> Ident {
    format_ident!("__lr_{}", unraw(&index.model.header.name))
}

fn inner_module(namespace: Namespace) -> TokenStream {
    match namespace {
        Namespace::Symbols => quote!(symbols),
        Namespace::Flags => quote!(flags),
        Namespace::Levels => quote!(Level),
    }
}

/// A keyword may name a symbol.
pub(super) fn item_name(name: &Ident) -> Ident {
    declarable(&unraw(name), name.span())
}

/// The same code, but not at the user's tokens.
pub(super) fn unplaced(code: TokenStream) -> TokenStream {
    let unplace = |mut tree: TokenTree| {
        match &tree {
            TokenTree::Group(group) => {
                tree = proc_macro2::Group::new(group.delimiter(), unplaced(group.stream())).into()
            }
            TokenTree::Ident(word) if word == "$crate" => {}
            _ => tree.set_span(Span::call_site()),
        }
        tree
    };
    code.into_iter().map(unplace).collect()
}

pub(super) fn mentions(index: &Index) -> TokenStream {
    let (module, kinds) = (module(index), format_ident!("{}Kind", unraw(&index.model.header.name)));
    let nodes: BTreeSet<String> = index.model.node_types.iter().map(|ty| unraw(&ty.name)).collect();
    let imports = index.mentions.iter().map(|(namespace, name)| {
        let (inner, name) = (inner_module(*namespace), item_name(name));
        let has_kind = *namespace == Namespace::Symbols && index.model.kinds.contains(&name);
        let kind = has_kind.then(|| quote!(use #kinds::#name as _;));
        let is_node = *namespace == Namespace::Symbols && nodes.contains(&unraw(&name));
        // Only the bare name reaches a type in a function.
        let place = is_node.then(|| quote!(use #module::places::#name as _; use #name as _;));
        quote!(use #module::#inner::#name as _; #place #kind)
    });
    // A name that is yet to be typed stands where the next import does without it, so there must be a next.
    quote!(#(#imports)* use #module::symbols::{};)
}

pub(super) fn declarations(context: &Context, index: &Index) -> TokenStream {
    let items = |namespace| {
        let declarations = index.declarations.iter().filter(|declaration| declaration.namespace() == namespace);
        declarations.map(|it| context.homes.settle(item(context, it), &[&it.name])).collect::<TokenStream>()
    };
    let [symbols, flags, levels] = [Namespace::Symbols, Namespace::Flags, Namespace::Levels].map(items);
    let places = index.model.node_types.iter().map(|ty| {
        let (name, unplaced) = (&ty.name, unplaced(ty.name.to_token_stream()));
        // From a type whose variants come from several files, an editor only gets to the macro call.
        match context.homes.is_scattered(&nodes::names_in(ty)) {
            true => context.homes.settle(quote!(pub enum #name {}), &[name]),
            false => quote!(pub use super::super::#unplaced;),
        }
    });
    let (module, hidden) = (module(index), hidden_from_completion());
    quote! {
        #hidden
        #[allow(nonstandard_style)]
        pub(crate) mod #module {
            pub mod symbols { use super::super::*; #symbols }
            pub mod places { #(#places)* }
            pub mod flags { #flags }
            pub enum Level { #levels }
        }
    }
}

fn item(context: &Context, Declaration { name, docs, kind }: &Declaration) -> TokenStream {
    let name = item_name(name);
    let docs = unplaced(quote!(#(#docs)*));
    match kind {
        DeclarationKind::Rule { parameters, ty } => {
            let parameters = parameters.iter().map(item_name);
            let signature = unplaced(TokenStream::from_iter(
                [quote!(<#(#parameters),*>())].into_iter().chain(ty.as_ref().map(|ty| quote!(-> #ty))),
            ));
            quote!(#docs pub fn #name #signature;)
        }
        DeclarationKind::Node => {
            let name = unplaced(name.into_token_stream());
            quote!(pub use super::super::#name;)
        }
        DeclarationKind::Token(ty) => {
            let text = if context.model.options.reads_bytes.is_some() { quote!(&'src [u8]) } else { quote!(&'src str) };
            let ty = ty.as_ref().map_or(text, |ty| unplaced(ty.to_token_stream()));
            quote!(#docs pub const #name: #ty;)
        }
        DeclarationKind::SilentToken => quote!(#docs pub const #name: ();),
        DeclarationKind::Flag(value) => quote!(#docs pub static #name: bool = #value;),
        DeclarationKind::Level => quote!(#name,),
    }
}
