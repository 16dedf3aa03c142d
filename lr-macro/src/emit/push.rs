//! The names of the push parsers, such as `CalcExprPush`.

use lr_syntax::unraw;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::lints::unlinted_visibility;
use super::types::error_type;
use super::{Context, extern_tokens};

/// An alias for each entry point of a grammar with `extern` tokens.
pub(super) fn aliases(context: &Context) -> TokenStream {
    let (model, generics, values) = (context.model, &context.generics, &context.values);
    if model.extern_tokens.is_none() {
        return TokenStream::new();
    }
    let source = if borrows_input(context) { quote!('src) } else { quote!('static) };
    let declared_source = borrows_input(context).then(|| quote!('src,));
    let (elided, declared, arguments) = (&generics.extra_lifetimes[1..], &generics.aliased, &generics.arguments);
    let runtime = &context.types.runtime;
    let aliases = model.entries.iter().map(|entry| {
        let (rule, parser) = (&model.rules[entry.rule.index()], unraw(&model.header.name));
        // Lints skip what a macro has made, and an alias that is not used is no fault of the user's.
        let name = Ident::new(&format!("{parser}{}Push", rule.name), Span::call_site().located_at(rule.span));
        let docs = format!("What `{parser}::{}(…).push()` returns.", entry.function);
        let (visibility, result) = (unlinted_visibility(model), context.types.value(&rule.ty));
        quote! {
            #[doc = #docs]
            #visibility type #name<#declared_source #(#elided,)* #(#declared),*> =
                #runtime::Push<#source, #values<#source, #(#elided,)* #(#arguments),*>, #result>;
        }
    });
    aliases.collect()
}

/// Whether any type or bound of the grammar has `'src`.
fn borrows_input(context: &Context) -> bool {
    let (model, generics) = (context.model, &context.generics);
    let symbols = model.rules.iter().map(|rule| &rule.ty).chain(model.terminals.iter().map(|terminal| &terminal.ty));
    let (symbols, token) = (symbols.map(|ty| context.types.value(ty)), extern_tokens::token_type(context));
    let (error, parameters, bounds) = (error_type(model), &generics.parameter_types, &generics.bounds);
    let written = quote!(#(#symbols)* #token #error #(#parameters)* #(#bounds)*);
    generics.named_in(written).contains("'src")
}
