//! Building token streams.

use proc_macro2::{Group, TokenStream};
use quote::ToTokens;

/// The parts, one after another. `collect` would compile the joining anew for each kind of iterator.
pub fn concat(parts: impl Iterator<Item = TokenStream>) -> TokenStream {
    parts.collect::<Vec<_>>().into_iter().collect()
}

/// The same brackets around other tokens.
pub fn regroup(group: &Group, inner: TokenStream) -> TokenStream {
    let mut new = Group::new(group.delimiter(), inner);
    new.set_span(group.span());
    new.into_token_stream()
}
