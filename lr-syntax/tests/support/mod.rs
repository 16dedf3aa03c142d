//! What the test files share.

use lr_syntax::model::Model;
use proc_macro2::TokenStream;

pub fn tokens(source: &str) -> TokenStream {
    source.parse().unwrap_or_else(|error| panic!("{error}:\n{source}"))
}

/// The model of a grammar that must have no error.
pub fn model(input: TokenStream) -> Model {
    let compilation = lr_syntax::compile(input.clone());
    assert!(compilation.automata.is_some(), "{input}\n{:#?}", compilation.diagnostics);
    compilation.model.unwrap()
}
