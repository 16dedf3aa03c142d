//! Keeps lints away from generated code without `allow`, which a crate may forbid.

use lr_syntax::model::{Attribute, Model, NodeType, Type};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::host;

/// Clippy's default for `too_many_arguments`, a lint that does not spare the output of macros.
pub const MAX_ARGUMENTS: usize = 7;

/// The name as the macro's own, which most lints skip. An editor needs it as the user's, and has no such lints.
pub fn unlinted(name: &Ident) -> Ident {
    if host::is_editor() {
        return name.clone();
    }
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// The parser's visibility, for an item that lints should skip as the macro's own. They go by its first token.
pub fn unlinted_visibility(model: &Model) -> TokenStream {
    let trees = model.header.visibility.clone().into_iter();
    trees.map(|tree| if let TokenTree::Ident(word) = &tree { unlinted(word).into() } else { tree }).collect()
}

/// The type, as the macro's own if `clippy::type_complexity` could object to each copy of it.
pub fn unlinted_if_complex(ty: &Type) -> TokenStream {
    // Clippy scores parts by their depth, and functions far higher. Below this only a huge tuple reaches its limit.
    let is_complex = ty.text().matches(['<', '(', '[', ',']).count() >= 3 || ty.text().to_lowercase().contains("fn");
    if is_complex { unlinted_type(ty.to_token_stream()) } else { ty.to_token_stream() }
}

/// The type with its last token in the macro's expansion, where lints then take all of it to lie.
pub fn unlinted_type(ty: TokenStream) -> TokenStream {
    let mut trees = Vec::from_iter(ty);
    match trees.last_mut() {
        Some(TokenTree::Group(fragment)) if fragment.delimiter() == Delimiter::None => {
            *fragment = Group::new(Delimiter::None, unlinted_type(fragment.stream()));
        }
        Some(last) => last.set_span(Span::call_site().located_at(last.span())),
        None => {}
    }
    trees.into_iter().collect()
}

/// The same type, in a form in which Clippy does not see that a function returns a `Box` or always `Some`.
pub fn disguised(ty: &TokenStream) -> TokenStream {
    quote!(<[#ty; 0] as ::core::iter::IntoIterator>::Item)
}

/// Statements that count as a use of each variable, and move nothing.
pub fn mark_used<'a>(names: impl IntoIterator<Item = &'a Ident>) -> TokenStream {
    // Such a name is never reported as unused, and Clippy would report its use.
    let names = names.into_iter().filter(|name| !name.to_string().starts_with('_'));
    quote!(#(let _ = &#names;)*)
}

/// A doc comment for an item that has none, since `missing_docs` does not spare the output of macros.
pub fn docs_unless_given(attributes: &[Attribute], text: &str) -> Option<TokenStream> {
    (!attributes.iter().any(|attribute| attribute.is("doc"))).then(|| quote!(#[doc = #text]))
}

/// For code that must name every variant. A crate that forbids the lint could not build a deprecated one by hand either.
pub fn allow_deprecated(types: &[NodeType]) -> Option<TokenStream> {
    let mut attributes = types.iter().flat_map(|ty| &ty.variants).flat_map(|variant| &variant.attributes);
    attributes.any(|it| it.applied.iter().any(|meta| meta.name == "deprecated")).then(|| quote!(#[allow(deprecated)]))
}

/// For an item that only an editor sees. rust-analyzer does not offer what is unstable.
pub fn hidden_from_completion() -> TokenStream {
    quote!(#[unstable(feature = "lr_internals", issue = "none")])
}
