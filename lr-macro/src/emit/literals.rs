//! Numbers and tables as tokens.

use lr_core::internal::encoding::{self, Fields};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

/// A literal without a suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A name that no user's item has, such as `__stack_3`.
pub fn numbered(stem: &str, index: usize) -> Ident {
    Ident::new(&format!("__{stem}_{index}"), Span::call_site())
}

/// An expression of the type `Numbers`, as narrow as its largest value allows.
pub fn numbers(values: &[u32]) -> TokenStream {
    let (bytes, width) = encoding::to_bytes(values);
    let (length, bytes) = (number(bytes.len()), Literal::byte_string(&bytes));
    // A static exists once, however many codegen units read the constant that points at it.
    quote!({
        static __BYTES: [__lr::u8; #length] = *#bytes;
        __lr::Numbers::new(&__BYTES, #width)
    })
}

/// Fields of a struct expression, each of the type `Numbers`.
pub fn array_fields(arrays: &[(&str, Vec<u32>)]) -> TokenStream {
    arrays.iter().map(|(name, values)| field(name, &numbers(values))).collect()
}

/// The fields of a struct expression.
pub fn fields(fields: &Fields) -> TokenStream {
    let numbers = fields.numbers.iter().map(|(name, value)| field(name, &quote!(#value)));
    numbers.chain([array_fields(&fields.arrays)]).collect()
}

fn field(name: &str, value: &TokenStream) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    quote!(#name: #value,)
}
