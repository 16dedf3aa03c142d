//! A method of `Semantics` that does other work for each symbol or production.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};

use super::debug_build::inline_if_optimised;
use super::literals::{number, numbered};

/// LLVM's time grows faster than the code of one function. Past the first number of arms it decides which to inline, and past
/// the second all stay functions of their own. For JavaScript that would spare a third of the build, and cost 3% of the speed.
const MAX_FORCED_ARMS: usize = 128;
const MAX_INLINED_ARMS: usize = 512;

/// Ids, and the statements that they share.
pub(super) type Arm = (Vec<usize>, TokenStream);

pub(super) struct Switch {
    pub name: &'static str,
    pub generics: TokenStream,
    /// The type of the id.
    pub id: TokenStream,
    /// The names and types of the further parameters.
    pub parameters: Vec<(TokenStream, TokenStream)>,
    /// Statements that come before those of each arm.
    pub prologue: TokenStream,
}

impl Switch {
    /// The method, unless the default will do. Each arm is a function, which is added to `inherent`: a debug build would
    /// otherwise give the method a frame with room for the values of all arms.
    pub fn method(&self, arms: &[Arm], inherent: &mut TokenStream) -> Option<TokenStream> {
        let Self { generics, id, prologue, .. } = self;
        let (names, types): (Vec<_>, Vec<_>) = self.parameters.iter().cloned().unzip();
        let (arguments, result) = (quote!(#(#names),*), quote!(__lr::Moved<<Self as __lr::Semantics<'src>>::Error>));
        let parameters = quote!(#(#names: #types),*);
        // No machine code is made for an inline function that nothing calls.
        let inline = match arms.len() {
            count if count <= MAX_FORCED_ARMS => inline_if_optimised(),
            count if count <= MAX_INLINED_ARMS => quote!(#[inline]),
            _ => quote!(#[inline(never)]),
        };
        // Each token that `quote!` writes is a call into rustc, so what all arms share is written once.
        let (head, signature) = (quote!(#inline fn), quote!(#generics(&mut self, #parameters) -> #result));
        let (success, receiver, passed) = (quote!(__lr::Ok(())), quote!(=> self.), quote!((#arguments),));
        let (mut functions, mut calls) = (Vec::new(), Vec::new());
        for (index, (ids, code)) in arms.iter().enumerate() {
            let (function, ids) = (numbered(self.name, index).into_token_stream(), ids.iter().copied().map(number));
            let body = Group::new(Delimiter::Brace, [prologue, code, &success].into_iter().cloned().collect());
            functions.extend([head.clone(), function.clone(), signature.clone(), body.into_token_stream()]);
            calls.extend([quote!(#(#ids)|*), receiver.clone(), function, passed.clone()]);
        }
        inherent.extend(functions);
        let calls = TokenStream::from_iter(calls);
        let name = quote::format_ident!("{}", self.name);
        let inline_switch = inline_if_optimised();
        (!arms.is_empty()).then(|| {
            quote! {
                #inline_switch
                fn #name #generics(&mut self, __id: #id, #parameters) -> #result {
                    match __id.0 { #calls _ => __lr::Ok(()) }
                }
            }
        })
    }
}
