//! Moves the fields of generated nodes into the arena of `#![arena]`.
//!
//! A list grows in a `Vec`, and is copied to the arena once its length is known. The `Vec` then serves the next list.

use lr_syntax::model::ValueType;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Context;
use super::literals::numbered;

/// The fields of the hidden struct that keep the emptied `Vec`s, each with the type of its elements.
pub(super) fn spare_fields<'a>(context: &'a Context) -> impl Iterator<Item = (Ident, &'a ValueType)> {
    let stacks = context.storage.stacks.iter().enumerate().filter(|_| context.model.options.arena.is_some());
    stacks.filter_map(|(index, ty)| match ty {
        ValueType::List(element) => Some((numbered("spare", index), &**element)),
        _ => None,
    })
}

/// The field with the spare lists of this type, if there is one.
pub(super) fn spare_lists(context: &Context, list: &ValueType) -> Option<Ident> {
    let ValueType::List(element) = list else { return None };
    spare_fields(context).find(|(_, kept)| kept.spelling() == element.spelling()).map(|(field, _)| field)
}

/// The value of the type `plain` as one of the type `field`.
pub(super) fn stored(context: &Context, value: TokenStream, plain: &ValueType, field: &ValueType) -> TokenStream {
    match (field, spare_lists(context, plain)) {
        (ValueType::Slice(element), Some(spare)) if !uses_arena(element) => {
            let arena = arena();
            quote!(self.#spare.store(#arena, #value))
        }
        _ => stored_anew(value, field),
    }
}

fn stored_anew(value: TokenStream, field: &ValueType) -> TokenStream {
    let arena = arena();
    match field {
        _ if !uses_arena(field) => value,
        ValueType::Slice(element) => {
            let element = stored_anew(quote!(__element), element);
            quote!(__lr::store_all(#arena, #value, |__element| #element))
        }
        ValueType::Option(inner) => {
            let inner = stored_anew(quote!(__inner), inner);
            quote!(match #value { __lr::Some(__inner) => __lr::Some(#inner), __lr::None => __lr::None })
        }
        ValueType::Tuple(fields) => {
            let names: Vec<Ident> = (0..fields.len()).map(|index| numbered("part", index)).collect();
            let parts = names.iter().zip(fields).map(|(name, field)| stored_anew(quote!(#name), field));
            quote!(match #value { (#(#names,)*) => (#(#parts,)*) })
        }
        _ => quote!(__lr::store(#arena, #value)),
    }
}

fn arena() -> TokenStream {
    let parameter = numbered("parameter", 0);
    quote!(self.#parameter)
}

fn uses_arena(field: &ValueType) -> bool {
    matches!(field, ValueType::Reference(_) | ValueType::Slice(_)) || field.parts().into_iter().any(uses_arena)
}
