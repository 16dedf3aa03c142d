//! The variants of generated types, in declarations, patterns and expressions.

use lr_syntax::model::{NodeType, ValueType, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::lints::unlinted;
use super::literals::numbered;

/// The brackets of a variant in a declaration, a pattern or an expression, with one part for each field.
/// `prefix` goes before each.
pub(super) fn shape(
    ty: &NodeType,
    variant: &Variant,
    mut parts: Vec<TokenStream>,
    span: &TokenStream,
    prefix: &TokenStream,
) -> TokenStream {
    if ty.is_spanned {
        parts.push(span.clone());
    }
    if has_names(variant) {
        let span_name = Ident::new("span", Span::call_site());
        let names = variant.fields.iter().filter_map(|field| field.name.as_ref()).chain([&span_name]).take(parts.len());
        let names = names.map(unlinted);
        quote!({ #(#prefix #names: #parts),* })
    } else if parts.is_empty() {
        TokenStream::new()
    } else {
        quote!((#(#prefix #parts),*))
    }
}

pub(super) fn path(ty: &NodeType, variant: &Variant) -> TokenStream {
    // With the user's span, an editor would take each use that we write for the user's own.
    let generated = |name: &Ident| {
        let mut name = name.clone();
        name.set_span(Span::call_site());
        name
    };
    let (name, variant) = (generated(&ty.name), generated(&variant.name));
    if ty.is_enum { quote!(#name::#variant) } else { quote!(#name) }
}

pub(super) fn has_names(variant: &Variant) -> bool {
    variant.fields.first().is_some_and(|field| field.name.is_some())
}

/// Adds to a value of the type `plain` the boxes that the field's type has.
pub(super) fn boxed(value: TokenStream, plain: &ValueType, field: &ValueType) -> TokenStream {
    match (plain, field) {
        (ValueType::Node(_), ValueType::Boxed(_)) => quote!(__lr::Box::new(#value)),
        (ValueType::Option(plain), ValueType::Option(field)) if gains_box(plain, field) => {
            let inner = boxed(quote!(__inner), plain, field);
            quote!(match #value { __lr::Some(__inner) => __lr::Some(#inner), __lr::None => __lr::None })
        }
        (ValueType::Tuple(plains), ValueType::Tuple(fields)) if gains_box(plain, field) => {
            let names: Vec<Ident> = (0..fields.len()).map(|index| numbered("part", index)).collect();
            let parts = names
                .iter()
                .zip(plains.iter().zip(fields))
                .map(|(name, (plain, field))| boxed(quote!(#name), plain, field));
            quote!(match #value { (#(#names,)*) => (#(#parts,)*) })
        }
        _ => value,
    }
}

fn gains_box(plain: &ValueType, field: &ValueType) -> bool {
    matches!((plain, field), (ValueType::Node(_), ValueType::Boxed(_)))
        || plain.parts().into_iter().zip(field.parts()).any(|(plain, field)| gains_box(plain, field))
}
