//! `Debug`, `Clone` and `PartialEq` for recursive types, as `derive` would write them but with small stack frames.
//!
//! Unoptimised, a derived method reserves room for every variant at each level of the tree, and a tree within
//! `max_height` overflows a thread of 2 MB. Here each variant has a function of its own, and `Debug` is a loop.

use lr_syntax::model::{GenericKind, GenericParameter, NodeType, NodeTypeId, ValueType, Variant};
use lr_syntax::unraw;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literals::{number, numbered};
use super::{Context, variants};

/// The impl that takes the place of deriving `name`, if it is one of the three. `is_opened` tells which other types
/// surely have such an impl.
pub(super) fn recursive_impl(
    context: &Context,
    id: NodeTypeId,
    name: &str,
    is_opened: &dyn Fn(NodeTypeId) -> bool,
) -> Option<TokenStream> {
    let ty = &context.model.node_types[id.index()];
    let (path, method) = match name {
        "Debug" => (
            quote!(::core::fmt::Debug),
            quote! {
                fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __lr::debug_node(self, __out) }
            },
        ),
        "Clone" if context.model.options.arena.is_none() => (quote!(::core::clone::Clone), clone(ty)),
        "PartialEq" => (quote!(::core::cmp::PartialEq), equal(ty)),
        _ => return None,
    };
    let mut generics = context.generics.restricted(context.types.generics_of(id));
    let is_used = |name: &TokenStream| context.types.generics_of(id).contains(&name.to_string());
    for GenericParameter { name: parameter, kind, .. } in &context.model.header.generics.parameters {
        if !matches!(kind, GenericKind::Type) || !is_used(parameter) {
            continue;
        }
        generics.bounds.push(quote!(#parameter: #path));
        // As `derive` does for `T::Item`.
        let associated = ty.fields().filter(|field| field.ty.spelling().starts_with(&format!("{parameter}::")));
        generics.bounds.extend(associated.map(|field| context.types.value(&field.ty)).map(|ty| quote!(#ty: #path)));
    }
    let (subject, parameters, arguments, bounds) =
        (&ty.name, generics.parameters(), generics.arguments(), generics.where_clause());
    let implement = |path, method| quote!(#[automatically_derived] impl #parameters #path for #subject #arguments #bounds { #method });
    let support = (name == "Debug").then(|| implement(quote!(__lr::DebugNode), debug_shape(ty, is_opened)));
    Some(TokenStream::from_iter(support.into_iter().chain([implement(path, method)])))
}

/// The locals for a variant's fields, the span included.
fn locals(ty: &NodeType, variant: &Variant, stem: &str) -> Vec<Ident> {
    (0..variant.fields.len() + usize::from(ty.is_spanned)).map(|index| numbered(stem, index)).collect()
}

/// The variant as a pattern or an expression, with a part for each of its [`locals`].
fn with_parts(ty: &NodeType, variant: &Variant, mut parts: Vec<TokenStream>) -> TokenStream {
    let span = parts.pop_if(|_| ty.is_spanned).unwrap_or_default();
    let (path, shape) = (variants::path(ty, variant), variants::shape(ty, variant, parts, &span, &TokenStream::new()));
    quote!(#path #shape)
}

fn pattern(ty: &NodeType, variant: &Variant, stem: &str) -> TokenStream {
    with_parts(ty, variant, locals(ty, variant, stem).iter().map(|local| quote!(#local)).collect())
}

/// An expression that picks the closure for the variant of `self`.
fn by_variant(ty: &NodeType, closure: impl Fn(&Variant) -> TokenStream) -> TokenStream {
    let arms = ty.variants.iter().map(|variant| {
        let (path, closure) = (variants::path(ty, variant), closure(variant));
        quote!(#path { .. } => #closure,)
    });
    quote!(match self { #(#arms)* })
}

/// The method of `DebugNode`.
fn debug_shape(ty: &NodeType, is_opened: &dyn Fn(NodeTypeId) -> bool) -> TokenStream {
    let arms = ty.variants.iter().map(|variant| {
        let (name, pattern) = (unraw(&variant.name), pattern(ty, variant, "field"));
        let labels: Vec<String> = variant.fields.iter().filter_map(|field| field.name.as_ref().map(unraw)).collect();
        let span = (ty.is_spanned && !labels.is_empty()).then_some("span");
        let parts = locals(ty, variant, "field").into_iter().enumerate().map(|(at, local)| {
            let opened = variant.fields.get(at).and_then(|field| opened(&quote!(#local), &field.ty, is_opened));
            opened.unwrap_or_else(|| quote!(__lr::DebugShape::Leaf(#local)))
        });
        quote!(#pattern => __lr::DebugShape::variant(#name, &[#(#labels,)* #span], [#(#parts),*]),)
    });
    quote!(fn shape(&self) -> __lr::DebugShape<'_> { match self { #(#arms)* } })
}

/// The `DebugShape` of what `reference` points to, unless that is a leaf.
fn opened(reference: &TokenStream, ty: &ValueType, is_opened: &dyn Fn(NodeTypeId) -> bool) -> Option<TokenStream> {
    let variant = |name: &str, parts: &[TokenStream]| quote!(__lr::DebugShape::variant(#name, &[], [#(#parts),*]));
    match ty {
        &ValueType::Node(id) => is_opened(id).then(|| quote!(__lr::DebugShape::Node(#reference))),
        ValueType::Boxed(inner) | ValueType::Reference(inner) => opened(&quote!((&**#reference)), inner, is_opened),
        ValueType::Option(inner) => {
            let (some, none) = (variant("Some", &[opened(&quote!(__child), inner, is_opened)?]), variant("None", &[]));
            Some(quote!(match #reference { __lr::Some(__child) => #some, __lr::None => #none }))
        }
        ValueType::List(inner) | ValueType::Slice(inner) => {
            let element = opened(&quote!(__child), inner, is_opened)?;
            Some(quote!(__lr::DebugShape::list(#reference, |__child| #element)))
        }
        ValueType::Tuple(types) => {
            let references: Vec<_> = (0..types.len()).map(number).map(|index| quote!((&#reference.#index))).collect();
            let parts: Vec<_> = references.iter().zip(types).map(|(part, ty)| opened(part, ty, is_opened)).collect();
            parts.iter().any(Option::is_some).then(|| {
                let leaves = references.iter().map(|part| quote!(__lr::DebugShape::Leaf(#part)));
                variant("", &Vec::from_iter(parts.into_iter().zip(leaves).map(|(part, leaf)| part.unwrap_or(leaf))))
            })
        }
        _ => None,
    }
}

fn clone(ty: &NodeType) -> TokenStream {
    let choice = by_variant(ty, |variant| {
        // The subtrees come first, so that the other fields take no room in the frame that recurses.
        let (mut subtrees, mut parts) = (TokenStream::new(), Vec::new());
        for (at, local) in locals(ty, variant, "field").into_iter().enumerate() {
            match variant.fields.get(at).and_then(|field| cloned_subtree(&quote!(#local), &field.ty)) {
                Some(copy) => {
                    subtrees.extend(quote!(let #local = #copy;));
                    parts.push(quote!(#local));
                }
                None => parts.push(quote!(::core::clone::Clone::clone(#local))),
            }
        }
        let (pattern, copy) = (pattern(ty, variant, "field"), with_parts(ty, variant, parts));
        let copy = if subtrees.is_empty() { copy } else { quote!({ #subtrees (move || #copy)() }) };
        quote!(|__node| match __node { #pattern => #copy, _ => __lr::other_variant() })
    });
    quote! {
        fn clone(&self) -> Self {
            let __method: fn(&Self) -> Self = #choice;
            __method(self)
        }
    }
}

/// A copy of what `reference` points to, if that is a list or a box, or an option of one.
fn cloned_subtree(reference: &TokenStream, ty: &ValueType) -> Option<TokenStream> {
    match ty {
        ValueType::List(_) => Some(quote!(__lr::clone_list(#reference))),
        ValueType::Boxed(inner) if matches!(**inner, ValueType::Node(_)) => {
            Some(quote!(__lr::clone_box(&**#reference)))
        }
        ValueType::Option(inner) => {
            let copy = cloned_subtree(&quote!(__child), inner)?;
            Some(quote!(match #reference { __lr::Some(__child) => __lr::Some(#copy), __lr::None => __lr::None }))
        }
        _ => None,
    }
}

fn equal(ty: &NodeType) -> TokenStream {
    let choice = by_variant(ty, |variant| {
        let (ours, theirs) = (locals(ty, variant, "field"), locals(ty, variant, "other"));
        let (our_pattern, their_pattern) = (pattern(ty, variant, "field"), pattern(ty, variant, "other"));
        quote!(|__node, __other| match (__node, __other) {
            (#our_pattern, #their_pattern) => #(*#ours == *#theirs &&)* true,
            _ => false,
        })
    });
    quote! {
        fn eq(&self, __other: &Self) -> ::core::primitive::bool {
            let __method: fn(&Self, &Self) -> ::core::primitive::bool = #choice;
            __method(self, __other)
        }
    }
}
