//! The types of `struct` and `enum` rules, and the expressions that build them.
//!
//! Names keep the user's spans, so that an editor goes from a use to the grammar.

use lr_syntax::model::{Attribute, NodeType, NodeTypeId, Variant};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Context;
use super::recursive_impls::recursive_impl;
use super::streams::concat;
use super::variants::{has_names, path, shape};

pub(super) fn declarations(context: &Context) -> TokenStream {
    let types = context.model.node_types.iter().enumerate();
    concat(types.map(|(index, ty)| declaration(context, NodeTypeId::new(index), ty)))
}

fn declaration(context: &Context, id: NodeTypeId, ty: &NodeType) -> TokenStream {
    let (visibility, name, attributes) = (&context.model.header.visibility, &ty.name, &ty.attributes);
    let generics = context.generics.restricted(context.types.generics_of(id));
    let (parameters, arguments, bounds) = (generics.parameters(), generics.arguments(), generics.where_clause());
    let body = if ty.is_enum {
        let variants = ty.variants.iter().map(|variant| {
            let (attributes, name) = (&variant.attributes, &variant.name);
            let fields = fields(context, ty, variant, &TokenStream::new());
            quote!(#(#attributes)* #name #fields)
        });
        quote!(enum #name #parameters #bounds { #(#variants),* })
    } else {
        let fields = ty.variants.first().map(|variant| fields(context, ty, variant, visibility));
        if ty.variants.first().is_some_and(has_names) {
            quote!(struct #name #parameters #bounds #fields)
        } else {
            quote!(struct #name #parameters #fields #bounds;)
        }
    };
    let deprecated = allow_deprecated(std::slice::from_ref(ty));
    let span_method = ty.is_spanned.then(|| {
        let arms = ty.variants.iter().map(|variant| {
            let path = path(ty, variant);
            if has_names(variant) {
                quote!(#path { span: __span, .. } => __span,)
            } else {
                quote!(#path(.., __span) => __span,)
            }
        });
        quote! {
            #deprecated
            impl #parameters #name #arguments #bounds {
                /// From the first token of this node to its last.
                #[must_use]
                #visibility fn span(&self) -> ::lr_runtime::Span {
                    match *self { #(#arms)* }
                }
            }
        }
    });
    let mut derives = derives(context, attributes);
    let mut own_impls = TokenStream::new();
    if context.types.is_recursive(id) {
        derives.retain(|path| {
            let name = path.to_string().replace(' ', "");
            let is_standard = !name.contains(':') || name.contains("core::") || name.contains("std::");
            let own = recursive_impl(context, id, name.rsplit(':').next().unwrap_or_default()).filter(|_| is_standard);
            own.to_tokens(&mut own_impls);
            own.is_none()
        });
    }
    // The user can neither document these fields nor choose their types.
    quote! {
        #[derive(#(#derives),*)]
        #[allow(missing_docs, dead_code, clippy::large_enum_variant, clippy::type_complexity)]
        #[allow(clippy::enum_variant_names, clippy::struct_field_names)]
        #(#attributes)*
        #visibility #body
        #span_method
        #deprecated
        const _: () = { use ::lr_runtime::__private as __lr; #own_impls };
    }
}

/// For code that must name every variant. It is left out where it can be, since a crate may forbid the lint.
pub(super) fn allow_deprecated(types: &[NodeType]) -> Option<TokenStream> {
    let is_deprecated = |variant: &Variant| variant.attributes.iter().any(|mark| mark.name == "deprecated");
    types.iter().any(|ty| ty.variants.iter().any(is_deprecated)).then(|| quote!(#[allow(deprecated)]))
}

/// The grammar's derives, but for those that the type names itself.
fn derives(context: &Context, attributes: &[Attribute]) -> Vec<TokenStream> {
    let defaults = || vec![quote!(::core::fmt::Debug), quote!(::core::clone::Clone), quote!(::core::cmp::PartialEq)];
    let own = attributes.iter().filter(|attribute| attribute.name == "derive").map(|derive| derive.arguments.clone());
    let own: Vec<String> = concat(own).into_iter().map(|token| token.to_string()).collect();
    let mut derives = context.model.options.derives.clone().unwrap_or_else(defaults);
    derives.retain(|path| path.clone().into_iter().last().is_none_or(|name| !own.contains(&name.to_string())));
    derives
}

fn fields(context: &Context, ty: &NodeType, variant: &Variant, visibility: &TokenStream) -> TokenStream {
    let types = variant.fields.iter().map(|field| context.types.value(&field.ty));
    shape(ty, variant, types.collect::<Vec<_>>(), &quote!(::lr_runtime::Span), visibility)
}
