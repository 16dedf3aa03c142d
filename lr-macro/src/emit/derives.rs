//! Decides which traits a generated type derives, and which of those the macro implements itself.

use lr_syntax::model::{Meta, NodeTypeId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Context;
use super::recursive_impls::recursive_impl;

/// The attributes for the grammar's derives, and the items that take the place of some on a recursive type.
pub(super) fn derives(context: &Context, id: NodeTypeId) -> (TokenStream, TokenStream) {
    let options = &context.model.options;
    let defaults = || vec![quote!(::core::fmt::Debug), quote!(::core::clone::Clone), quote!(::core::cmp::PartialEq)];
    // Without an allocator, a type can hold itself only in a way that the macro cannot follow.
    let is_recursive = options.stack.is_none() && context.types.is_recursive(id);
    let (mut attributes, mut items) = (TokenStream::new(), TokenStream::new());
    let mut paths = options.derives.clone().unwrap_or_else(defaults);
    if options.arena.is_some() {
        // An arena drops nothing. With `Copy`, rustc refuses a field that would leak.
        paths.retain(|path| !matches!(path.to_string().rsplit(':').next().map(str::trim), Some("Clone" | "Copy")));
        paths.extend([quote!(::core::clone::Clone), quote!(::core::marker::Copy)]);
    }
    for path in paths {
        let text: String = path.to_string().split_whitespace().collect();
        let segments: Vec<&str> = text.trim_start_matches(':').split("::").collect();
        let name = segments[segments.len() - 1];
        let rivals = rival_conditions(context, id, name);
        let condition = quote!(not(any(#(#rivals),*)));
        let is_opened = |other| context.types.is_recursive(other) && rival_conditions(context, other, name).is_empty();

        let may_be_standard = matches!(segments[..], [_] | ["core" | "std", ..]);
        match (is_recursive && may_be_standard).then(|| recursive_impl(context, id, name, &is_opened)).flatten() {
            Some(own) => {
                let check = (segments.len() == 1).then(|| require_standard(&path, name));
                items.extend(quote!(#[cfg(#condition)] const _: () = { #own #check };));
            }
            None => attributes.extend(quote!(#[cfg_attr(#condition, derive(#path))])),
        }
    }
    (attributes, items)
}

/// The predicates under which the type has a derive of this name in an attribute, to which the grammar's gives way.
fn rival_conditions(context: &Context, id: NodeTypeId, name: &str) -> Vec<TokenStream> {
    let attributes = context.model.node_types[id.index()].attributes.iter();
    let metas = attributes.chain(&context.model.options.conditional_derives).flat_map(|attribute| &attribute.applied);
    let rivals = metas.filter(|meta| {
        meta.name == "derive" && meta.arguments.to_string().split([',', ':']).any(|word| word.trim() == name)
    });
    rivals.map(|Meta { conditions, .. }| quote!(all(#(#conditions),*))).collect()
}

/// Fails the build if the user has imported another derive under this bare name, which a macro cannot see. rustc then
/// finds the name ambiguous, between the glob import here and the outer scope.
fn require_standard(path: &TokenStream, name: &str) -> TokenStream {
    let probe = format_ident!("__WriteThePathOfYourOwn{name}");
    quote!(const _: () = { use ::core::prelude::v1::*; #[derive(#path)] struct #probe; };)
}
