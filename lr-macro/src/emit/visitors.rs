//! The two traits of `#![visit]`, and the methods that walk a node's children.

use std::collections::BTreeSet;

use lr_syntax::model::{NodeType, NodeTypeId, ValueType};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::literals::{number, numbered};
use super::{Context, lints, variants};

pub(super) fn visitors(context: &Context) -> TokenStream {
    let visitor = |suffix: &str, walk: &str, borrow: TokenStream| {
        let name = lints::unlinted(&format_ident!("{}{suffix}", context.model.header.name));
        Visitor { context, name, walk: Ident::new(walk, Span::call_site()), borrow }.items()
    };
    let shared = visitor("Visit", "walk", quote!(&));
    // Nodes in an arena are shared, and cannot be changed.
    let mutable = context.model.options.arena.is_none().then(|| visitor("VisitMut", "walk_mut", quote!(&mut)));
    quote!(#shared #mutable)
}

struct Visitor<'a> {
    context: &'a Context<'a>,
    name: Ident,
    walk: Ident,
    borrow: TokenStream,
}

impl Visitor<'_> {
    fn items(&self) -> TokenStream {
        let Self { context, name, walk, borrow } = self;
        let ids = || (0..context.model.node_types.len()).map(NodeTypeId::new);
        let all: BTreeSet<String> = ids().flat_map(|id| context.types.generics_of(id)).cloned().collect();
        let generics = context.generics.restricted(&all);
        let (parameters, bounds) = (generics.parameters(), generics.where_clause());
        let methods = ids().map(|id| {
            let (method, ty) = (self.method(id), context.types.value(&ValueType::Node(id)));
            let name = &context.model.node_types[id.index()].name;
            let docs = format!("Visits a `{name}`. By default it goes on to the children.");
            quote!(#[doc = #docs] fn #method(&mut self, __node: #borrow #ty) { __node.#walk(self); })
        });
        let walks = ids().map(|id| self.walk(id, &all));
        let visibility = lints::unlinted_visibility(context.model);
        quote! {
            /// A visitor of the parser's syntax trees, with one method for each type.
            #visibility trait #name #parameters #bounds { #(#methods)* }
            #(#walks)*
        }
    }

    fn method(&self, id: NodeTypeId) -> Ident {
        Ident::new(&self.context.model.node_types[id.index()].visit_method, Span::call_site())
    }

    fn walk(&self, id: NodeTypeId, all: &BTreeSet<String>) -> TokenStream {
        let Self { context, name: visitor, walk, borrow } = self;
        let (ty, own) = (&context.model.node_types[id.index()], context.types.generics_of(id));
        let (of_type, of_trait) = (context.generics.restricted(own), context.generics.restricted(all));
        let (parameters, arguments, bounds) = (of_type.parameters(), of_type.arguments(), of_type.where_clause());
        let further = context.generics.restricted(&(all - own)).declarations;
        let (visitor_arguments, all_bounds) = (of_trait.arguments(), of_trait.where_clause());
        let (visibility, name, arms) = (lints::unlinted_visibility(context.model), &ty.name, self.arms(ty));
        let deprecated = lints::allow_deprecated(std::slice::from_ref(ty));
        quote! {
            #deprecated
            impl #parameters #name #arguments #bounds {
                /// Calls the visitor on each child of this node, in order.
                #visibility fn #walk<#(#further,)* __V: #visitor #visitor_arguments + ?::core::marker::Sized>(
                    #borrow self,
                    __visitor: &mut __V,
                ) #all_bounds {
                    match *self { #arms }
                }
            }
        }
    }

    fn arms(&self, ty: &NodeType) -> TokenStream {
        let binding = if self.walk == "walk" { quote!(ref) } else { quote!(ref mut) };
        let arms = ty.variants.iter().map(|variant| {
            let mut visits = TokenStream::new();
            let patterns = variant.fields.iter().enumerate().map(|(index, field)| {
                let local = numbered("field", index);
                let visit = self.visit(&quote!(#local), &field.ty);
                let pattern = if visit.is_some() { quote!(#binding #local) } else { quote!(_) };
                visit.to_tokens(&mut visits);
                pattern
            });
            let path = variants::path(ty, variant);
            let shape = variants::shape(ty, variant, patterns.collect(), &quote!(_), &TokenStream::new());
            quote!(#path #shape => { #visits })
        });
        arms.collect()
    }

    /// Statements that visit the nodes in what `reference` points to, if it can hold any.
    fn visit(&self, reference: &TokenStream, ty: &ValueType) -> Option<TokenStream> {
        let borrow = &self.borrow;
        match ty {
            &ValueType::Node(id) => {
                let method = self.method(id);
                Some(quote!(__visitor.#method(#reference);))
            }
            ValueType::Boxed(inner) | ValueType::Reference(inner) => self.visit(&quote!((#borrow **#reference)), inner),
            ValueType::Option(inner) => {
                let visit = self.visit(&quote!(__child), inner)?;
                Some(quote!(if let ::core::option::Option::Some(__child) = #reference { #visit }))
            }
            ValueType::List(inner) => {
                let visit = self.visit(&quote!(__child), inner)?;
                Some(quote!(for __child in #reference { #visit }))
            }
            ValueType::Slice(inner) => self.visit(&quote!(*#reference), &ValueType::List(inner.clone())),
            ValueType::Tuple(parts) => {
                let visits = parts.iter().enumerate().filter_map(|(index, part)| {
                    let index = number(index);
                    self.visit(&quote!((#borrow #reference.#index)), part)
                });
                Some(visits.collect::<TokenStream>()).filter(|visits| !visits.is_empty())
            }
            _ => None,
        }
    }
}
