//! The values of tokens.

use lr_core::{Symbol, TerminalId};
use lr_syntax::model::TokenValue;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{number, numbered};
use super::types::error_type;
use super::{Context, actions, stack_field};

/// An expression for the value of the token at `__span`, unless shifting it needs no work.
///
/// Conversions and actions run even if nothing uses the value, since they can refuse the token.
pub(super) fn value(context: &Context, terminal: TerminalId) -> Option<TokenStream> {
    let text = quote!(__lr::Source::cut(__source, __span));
    match context.model.terminals[terminal.index()].value {
        // Only recovery shifts `error`, and it has its own way to the value.
        TokenValue::Unit if Some(terminal) == context.model.error_terminal => {
            let ty = &context.storage.stacks[context.storage.stack(Symbol::Terminal(terminal))?.0];
            let ty = context.types.value(ty);
            Some(quote!(__lr::never_taken::<#ty>()))
        }
        TokenValue::Unit | TokenValue::Spelling => None,
        TokenValue::Text => context.storage.stack(Symbol::Terminal(terminal)).map(|_| text),
        TokenValue::Utf8 => {
            let terminal = number(terminal.index());
            Some(quote!(self.__utf8.text(__source, __span, __lr::TerminalId(#terminal))?))
        }
        TokenValue::FromStr => {
            let function = numbered("convert", terminal.index());
            Some(quote!(Self::#function(#text)?))
        }
        TokenValue::Action(action) if context.model.extern_tokens.is_some() => {
            Some(actions::call(context, action, &[quote!(__input.take())], &|_| quote!(__span)))
        }
        TokenValue::Action(action) => Some(actions::call(context, action, &[], &|_| quote!(__span))),
    }
}

/// Whether the hidden struct needs the field `__utf8`.
pub(super) fn checks_utf8(context: &Context) -> bool {
    context.model.terminals.iter().any(|token| token.value == TokenValue::Utf8)
}

/// A function for each token that is converted with `FromStr`.
pub(super) fn conversions(context: &Context) -> TokenStream {
    let (error, text) = (error_type(context.model), context.types.value(&context.model.text_type()));
    let converted = context.model.terminals.iter().enumerate().filter(|(_, token)| token.value == TokenValue::FromStr);
    let functions = converted.map(|(index, token)| {
        let (function, ty, terminal) = (numbered("convert", index), context.types.value(&token.ty), number(index));
        let decode = context
            .model
            .options
            .reads_bytes
            .map(|_| quote!(let __text = __lr::utf8(__text, __lr::TerminalId(#terminal))?;));
        quote! {
            #[inline]
            fn #function(__text: #text) -> __lr::Result<#ty, __lr::Stop<#error>> {
                use __lr::Explain as _;
                #decode
                match <#ty as __lr::FromStr>::from_str(__text) {
                    __lr::Ok(__value) => __lr::Ok(__value),
                    __lr::Err(__error) => {
                        let __cause = (&&&&&__lr::Reason(&__error)).__lr_cause(__lr::TerminalId(#terminal));
                        __lr::Err(__lr::Stop::Conversion(__cause))
                    }
                }
            }
        }
    });
    functions.collect()
}

/// Statements that evaluate the value of a symbol, and keep it if anything will take it.
pub(super) fn keep(context: &Context, symbol: Symbol, value: &TokenStream) -> TokenStream {
    match context.storage.stack(symbol).map(stack_field) {
        Some(stack) => quote!(let __value = #value; self.#stack.push(__value);),
        None => quote!(let _ = #value;),
    }
}
