//! The types of `struct` and `enum` rules.
//!
//! Names keep the user's places, so that an editor goes from a use to the grammar. But they count as the macro's own,
//! since the parser builds every variant and field whether or not the program reads it.

use lr_syntax::model::{NodeType, NodeTypeId, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::lints::{allow_deprecated, docs_unless_given, unlinted, unlinted_type, unlinted_visibility};
use super::variants::{has_names, path, shape};
use super::{Context, derives};

pub(super) fn declarations(context: &Context) -> TokenStream {
    let types = context.model.node_types.iter().enumerate();
    types.map(|(index, ty)| declaration(context, NodeTypeId::new(index), ty)).collect()
}

fn declaration(context: &Context, id: NodeTypeId, ty: &NodeType) -> TokenStream {
    let (visibility, attributes) = (&unlinted_visibility(context.model), &ty.attributes);
    let (name, names) = (unlinted(&ty.name), names_in(ty));
    let runtime = &context.types.runtime;
    let generics = context.generics.restricted(context.types.generics_of(id));
    let (parameters, arguments, bounds) = (generics.parameters(), generics.arguments(), generics.where_clause());
    let body = if ty.is_enum {
        let variants = ty.variants.iter().map(|variant| {
            let (attributes, name) = (&variant.attributes, unlinted(&variant.name));
            let docs = docs_unless_given(attributes, "");
            let fields = fields(context, ty, variant, &TokenStream::new());
            context.homes.settle(quote!(#docs #(#attributes)* #name #fields), &names_of(variant))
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
                #visibility fn span(&self) -> #runtime::Span {
                    match *self { #(#arms)* }
                }
            }
        }
    });
    let (docs, (derives, impls)) = (docs_unless_given(attributes, ""), derives::derives(context, id));
    let conditional_derives = &context.model.options.conditional_derives;
    let item =
        context.homes.settle(quote!(#derives #(#conditional_derives)* #docs #(#attributes)* #visibility #body), &names);
    quote! {
        #item
        #span_method
        #deprecated
        const _: () = { use #runtime::__private as __lr; #impls };
    }
}

/// The names that its declaration has, its own first.
pub(super) fn names_in(ty: &NodeType) -> Vec<&Ident> {
    [&ty.name].into_iter().chain(ty.variants.iter().flat_map(names_of)).collect()
}

fn names_of(variant: &Variant) -> Vec<&Ident> {
    [&variant.name].into_iter().chain(variant.fields.iter().filter_map(|field| field.name.as_ref())).collect()
}

fn fields(context: &Context, ty: &NodeType, variant: &Variant, visibility: &TokenStream) -> TokenStream {
    let (types, runtime) =
        (variant.fields.iter().map(|field| unlinted_type(context.types.value(&field.ty))), &context.types.runtime);
    // The user cannot document a field.
    shape(ty, variant, types.collect(), &quote!(#runtime::Span), &quote!(#[doc = ""] #visibility))
}
