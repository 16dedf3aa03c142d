//! Numbers and tables as tokens.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::streams::concat;

/// A literal without a suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A name that no user's item has, such as `__stack_3`.
pub fn numbered(stem: &str, index: usize) -> Ident {
    Ident::new(&format!("__{stem}_{index}"), Span::call_site())
}

/// An expression of the type `Numbers`, as narrow as its largest value allows.
fn numbers(values: &[u32]) -> TokenStream {
    let width = match values.iter().max() {
        Some(0x1_0000..) => 4,
        Some(0x100..) => 2,
        _ => 1,
    };
    let mut bytes = vec![0; values.len() * width];
    let mut at = 0;
    while at < bytes.len() {
        bytes[at] = (values[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    let (length, bytes, width) = (number(bytes.len()), Literal::byte_string(&bytes), number(width));
    // A static exists once, however many codegen units read the constant that points at it.
    quote!({
        static __BYTES: [__lr::u8; #length] = *#bytes;
        __lr::Numbers::new(&__BYTES, #width)
    })
}

/// Fields of a struct expression, each of the type `Numbers`.
pub fn number_fields(fields: &[(&str, &[u32])]) -> TokenStream {
    concat(fields.iter().map(|&(name, values)| {
        let (name, values) = (Ident::new(name, Span::call_site()), numbers(values));
        quote!(#name: #values,)
    }))
}
