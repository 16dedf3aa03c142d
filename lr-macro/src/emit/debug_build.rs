//! Keeps the parser's stack frames small in a debug build.
//!
//! Without optimisation each temporary has a slot of its own, so the frame of a function grows with its code. A build
//! with debug assertions therefore runs on tables, and inlines no action into the loop.

use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;

/// An item that is written as code, and what takes its place where tables do the work.
pub fn code_or_tables(model: &Model, code: &TokenStream, tables: Option<&TokenStream>) -> TokenStream {
    if model.options.is_always_code {
        return code.clone();
    }
    let tables = tables.map(|tables| quote!(#[cfg(debug_assertions)] #tables));
    quote!(#[cfg(not(debug_assertions))] #code #tables)
}

/// The attribute for a function that belongs in its only caller.
pub fn inline_if_optimised() -> TokenStream {
    quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
}
