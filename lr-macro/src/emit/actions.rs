//! The user's actions, each as a function that both back-ends call.

use lr_syntax::model::{Action, ActionId, Form, LocationKind, Parameter};
use lr_syntax::punct_of;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::literals::numbered;
use super::streams::concat;
use super::types::error_type;
use super::{Context, extern_tokens};

const CLIPPY_MAX_ARGUMENTS: usize = 7;

pub(super) fn functions(context: &Context) -> TokenStream {
    let declarations = context.model.header.parameters.iter().zip(&context.generics.parameter_types);
    let parameters = concat(declarations.map(|(parameter, ty)| declare_parameter(parameter, ty)));
    let error = error_type(context.model);
    let actions = context.model.actions.iter().enumerate();
    concat(actions.map(|(index, action)| function(context, &numbered("action", index), action, &parameters, &error)))
}

/// An expression that runs an action, and returns early if it fails.
///
/// `values` go with the bindings that take one. `span_of` gives an expression for the span of the symbol at a position,
/// or of the whole.
pub(super) fn call(
    context: &Context,
    id: ActionId,
    values: &[TokenStream],
    span_of: &dyn Fn(Option<usize>) -> TokenStream,
) -> TokenStream {
    let action = &context.model.actions[id.index()];
    let function = numbered("action", id.index());
    let parameters =
        context.model.header.parameters.iter().enumerate().map(|(index, parameter)| pass_parameter(index, parameter));
    let locations = action.locations.iter().map(|location| {
        let span = span_of(location.subject.as_ref().map(|&(_, position)| position));
        match location.kind {
            LocationKind::Span => span,
            LocationKind::Text => quote!(__lr::Source::cut(__source, #span)),
        }
    });
    let call = quote!(Self::#function(#(#parameters,)* #(#values,)* #(#locations),*));
    if !action.may_fail {
        call
    } else if context.model.header.error_type.is_none() {
        quote!(__lr::infallible(#call))
    } else {
        let span = span_of(None);
        quote!(__lr::attempt(#call, #span)?)
    }
}

fn function(
    context: &Context,
    name: &Ident,
    action: &Action,
    parameters: &TokenStream,
    error: &TokenStream,
) -> TokenStream {
    let mut arguments = parameters.clone();
    // Patterns are bound by `let`, so that they may shadow a parameter, and are not linted as a signature.
    let mut prologue = TokenStream::new();
    if action.token_pattern.is_some() {
        arguments.extend(quote!(__token: __lr::Option<<Self as __lr::Semantics<'src>>::Token>,));
    }
    for binding in action.bindings.iter().filter(|binding| binding.takes_value()) {
        let (argument, ty, pattern) =
            (numbered("bound", binding.position), context.types.value(&binding.ty), &binding.pattern);
        arguments.extend(quote!(#argument: #ty,));
        if pattern.to_token_stream().to_string().starts_with('_') {
            prologue.extend(quote!(#[allow(clippy::no_effect_underscore_binding)]));
        }
        prologue.extend(quote!(let #pattern = #argument;));
    }
    for (index, location) in action.locations.iter().enumerate() {
        let argument = numbered("location", index);
        let ty = match location.kind {
            LocationKind::Span => quote!(__lr::Span),
            LocationKind::Text => context.types.value(&context.model.text_type()),
        };
        arguments.extend(quote!(#argument: #ty,));
    }
    prologue.extend(location_macro(action, LocationKind::Span));
    prologue.extend(location_macro(action, LocationKind::Text));
    prologue.extend(located_bindings(action));

    let (attributes, body, result) = (
        &action.attributes,
        context.types.substitute(action.body.clone(), &action.type_arguments),
        context.types.value(&action.result),
    );
    // As a match arm, a body is parsed and linted as the user expects, and a syntax error in it stays there.
    let end = body.clone().into_iter().last().map_or_else(Span::call_site, |token| token.span());
    let comma = quote_spanned!(Span::call_site().located_at(end)=> ,);
    let value = match &action.token_pattern {
        Some(pattern) => extern_tokens::take_apart(pattern, &quote!(#body #comma)),
        None => quote!(match () { () => #body #comma }),
    };
    let commas = arguments.clone().into_iter().filter(|token| punct_of(token) == Some(','));
    // This lint does not spare the output of macros.
    let leniency = (commas.count() > CLIPPY_MAX_ARGUMENTS).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    let attributes = quote!(#(#attributes)* #leniency #[inline]);
    if action.may_fail {
        quote! {
            #attributes
            fn #name(#arguments) -> __lr::Result<#result, #error> {
                #prologue
                let __value: #result = #value;
                #[allow(unreachable_code)]
                return __lr::Ok(__value);
            }
        }
    } else {
        quote!(#attributes fn #name(#arguments) -> #result { #prologue #value })
    }
}

/// Defines `span!` or `text!` for the uses in one action.
fn location_macro(action: &Action, kind: LocationKind) -> TokenStream {
    let uses = || action.locations.iter().enumerate().filter(|(_, location)| location.kind == kind);
    let Some((_, first)) = uses().next() else { return TokenStream::new() };
    let name = &first.macro_name;
    let rules = uses().map(|(index, location)| {
        let (subject, argument) = (location.subject.as_ref().map(|(name, _)| name), numbered("location", index));
        quote!((#subject) => { #argument };)
    });
    quote!(macro_rules! #name { #(#rules)* })
}

/// Marks a name as used when it is located, but stays bound as a part of a pattern or a namesake of another word.
fn located_bindings(action: &Action) -> TokenStream {
    let subjects = action.locations.iter().filter_map(|location| location.subject.as_ref());
    let is_bound = |position: usize| action.bindings.iter().any(|it| it.position == position && it.takes_value());
    let uses = subjects.filter(|&&(_, position)| is_bound(position)).map(|(name, _)| {
        let mut name = name.clone();
        name.set_span(name.span().located_at(Span::call_site()));
        quote!(let _ = &#name;)
    });
    concat(uses)
}

fn is_mutable_reference(parameter: &Parameter) -> bool {
    matches!(parameter.ty.form(), Form::Reference { is_mutable: true, .. })
}

fn declare_parameter(parameter: &Parameter, named_type: &TokenStream) -> TokenStream {
    let name = &parameter.name;
    let ty = if is_mutable_reference(parameter) {
        // Each action borrows it anew, for less than the declared lifetime.
        quote!(&mut <#named_type as ::core::ops::Deref>::Target)
    } else {
        named_type.clone()
    };
    quote!(#[allow(unused_variables)] #name: #ty,)
}

fn pass_parameter(index: usize, parameter: &Parameter) -> TokenStream {
    let field = numbered("parameter", index);
    if is_mutable_reference(parameter) {
        return quote!(&mut *self.#field);
    }
    let span = Span::call_site().located_at(parameter.ty.span());
    let field = Ident::new(&field.to_string(), span);
    quote_spanned!(span=> __lr::parameter(&self.#field))
}
