//! What stands in for a parser in an editor: Rust that means what the grammar means by each name, and never runs.
//!
//! To complete a name, rust-analyzer expands the macro with and without a mark at the cursor, and compares the two at one
//! offset. So the mentions of names come first, then the user's code, and last all that a mark could change.

mod code;
mod names;

use lr_syntax::index::Index;
use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use super::homes::Homes;

/// For one unit. It needs the names that [`declarations`] makes.
pub fn mentions(index: &Index) -> TokenStream {
    let homes = Homes::default();
    let context = Context::new(&index.model, &homes, None);
    let (names, code) = (names::mentions(index), code::function(&context, index));
    quote!(const _: () = { #names }; const _: () = { #code };)
}

/// For the whole parser, beside its stubs.
pub fn declarations(index: &Index, homes: &Homes) -> TokenStream {
    names::declarations(&Context::new(&index.model, homes, None), index)
}
