//! The user's Rust code, each piece as a closure whose arguments are its bindings.
//!
//! All are in one function, so that each parameter and context is one variable, and that has no variable of ours.

use lr_syntax::index::{Code, Index, TypeScope, VariantMention};
use lr_syntax::model::{LocationKind, TokenPattern, ValueType};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::names::{item_name, unplaced};
use crate::emit::literals::numbered;
use crate::emit::types::error_type;
use crate::emit::{Context, extern_tokens};

pub(super) fn function(context: &Context, index: &Index) -> TokenStream {
    let names = context.model.header.parameters.iter().map(|parameter| &parameter.name);
    let (types, any) = (&context.generics.parameter_types, any_value(context));
    let actions = index.actions.iter().map(|code| closure(context, code));
    let lexer_code = index.lexer_code.iter().map(|code| closure(context, code));
    let contexts = index.contexts.iter().map(|(name, ty, value)| {
        let value = value.clone().unwrap_or_else(|| quote!(#any()));
        quote!(let #name: &mut #ty = &mut { #value };)
    });
    let variants = index.variants.iter().map(|variant| variant_patterns(context, variant));
    let (head, scopes) = (context.impl_head(None), index.type_scopes.iter().map(type_scope));
    quote! {
        #head {
            fn __code(#(#names: #types),*) {
                #(#actions)*
                #(#contexts)*
                #(#lexer_code)*
                #(#variants)*
                #(#scopes)*
            }
        }
    }
}

/// A function that gives a value of any type.
fn any_value(context: &Context) -> TokenStream {
    let runtime = &context.types.runtime;
    quote!(#runtime::__private::never_taken)
}

fn closure(context: &Context, code: &Code) -> TokenStream {
    let (runtime, any) = (&context.types.runtime, any_value(context));
    let type_of = |ty: &Option<ValueType>| ty.as_ref().map_or(quote!(_), |ty| unplaced(context.types.value(ty)));
    let bindings = code.bindings.iter().map(|(pattern, ty)| {
        let ty = type_of(ty);
        quote!(#pattern: #ty)
    });
    let macros = code.macros.iter().map(|(name, kind)| {
        let ty = match kind {
            LocationKind::Span => quote!(#runtime::Span),
            LocationKind::Text => context.types.value(&context.model.text_type()),
        };
        let name = unplaced(name.to_token_stream());
        quote!(macro_rules! #name { ($($name:ident)?) => { #any::<#ty>() }; })
    });
    let (located, body) = (&code.located, context.types.substitute(code.body.clone(), &code.type_arguments));
    let body = if body.is_empty() { quote!(#any()) } else { body };
    let mut value = quote!({ #(#macros)* #(let _ = &#located;)* #body });
    if let Some(TokenPattern { pattern, guard, .. }) = &code.token_pattern {
        let (token, guard) = (unplaced(extern_tokens::token_type(context)), guard.iter());
        value = quote!(match #any::<#token>() { #pattern #(if #guard)* => #value, _ => #any() });
    }
    let (result, error) = (type_of(&code.result), unplaced(error_type(context.model)));
    quote!(let _ = |#(#bindings),*| -> ::core::result::Result<#result, #error> { ::core::result::Result::Ok(#value) };)
}

fn variant_patterns(context: &Context, VariantMention { ty, variant, fields }: &VariantMention) -> TokenStream {
    let (ty, variant, any) = (unplaced(ty.to_token_stream()), variant.iter(), any_value(context));
    let path = quote!(#ty #(::#variant)*);
    let again = unplaced(path.clone());
    // An effect names a field a second time, which one pattern could not.
    quote!(match #any() { #path { .. } #(| #again { #fields: _, .. })* => {} _ => {} };)
}

fn type_scope(TypeScope { parameters, uses, ty }: &TypeScope) -> TokenStream {
    let (uses, ty) = (uses.iter().map(item_name), ty.iter());
    let parameters = parameters.iter().enumerate().map(|(index, parameter)| {
        let (name, argument) = (item_name(parameter), numbered("argument", index));
        quote!(#[allow(nonstandard_style)] struct #argument; #[allow(nonstandard_style)] pub(crate) type #name = #argument;)
    });
    // rust-analyzer finds no references to a generic parameter in a block that a macro has made.
    quote!({ #(#parameters)* #(let _: #uses;)* #(let _: #ty;)* })
}
