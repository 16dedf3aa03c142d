//! The user's actions, each as a function that both back-ends call.

use std::collections::BTreeMap;

use lr_syntax::model::{Action, ActionId, Form, Location, LocationKind, Model, Parameter, ValueType};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::lints::{MAX_ARGUMENTS, disguised, mark_used};
use super::literals::numbered;
use super::types::error_type;
use super::{Context, token_patterns};

pub(super) fn functions(context: &Context) -> TokenStream {
    let error = error_type(context.model);
    let actions = context.model.actions.iter().enumerate();
    actions.map(|(index, action)| function(context, &numbered("action", index), action, &error)).collect()
}

/// A list of arguments, or of their patterns or types, as one tuple if Clippy would find it too long.
fn packed(list: Vec<TokenStream>) -> Vec<TokenStream> {
    if list.len() > MAX_ARGUMENTS { vec![quote!((#(#list),*))] } else { list }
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
        context.model.header.parameters.iter().enumerate().map(|(index, parameter)| argument(index, parameter));
    let locations = action.locations.iter().map(|location| {
        let span = span_of(location.subject.as_ref().map(|&(_, position)| position));
        match location.kind {
            LocationKind::Span => span,
            LocationKind::Text => quote!(__lr::Source::cut(__source, #span)),
        }
    });
    let arguments = packed(parameters.chain(values.iter().cloned()).chain(locations).collect());
    let owner = owner(context);
    let call = quote!(#owner::#function(#(#arguments),*));
    if !action.may_fail {
        call
    } else if context.model.header.error_type.is_none() {
        quote!(__lr::infallible(#call))
    } else {
        let span = span_of(None);
        quote!(__lr::attempt(#call, #span)?)
    }
}

fn function(context: &Context, name: &Ident, action: &Action, error: &TokenStream) -> TokenStream {
    let (names, types) = arguments(context, action).into_iter().map(|(name, ty)| (quote!(#name), ty)).unzip();
    let (names, types) = (packed(names), packed(types));
    let (attributes, prologue) = (&action.attributes, prologue(context, action));
    let head = quote!(#(#attributes)* #[inline] fn #name(#(#names: #types),*));
    let body = as_arm(context.types.substitute(action.body.clone(), &action.type_arguments));
    let result = context.types.value(&action.result);
    // The other arm is never taken. It has a value, so that what follows is reachable even if the body always returns.
    let other_arm = quote!(_ => __lr::never_taken(),);
    let value = match &action.token_pattern {
        Some(pattern) => token_patterns::take_apart(pattern, &quote!(#body #other_arm)),
        None if action.may_fail => quote!(match __lr::Some(()) { __lr::Some(()) => #body #other_arm }),
        None => quote!(match () { () => #body }),
    };
    if action.may_fail {
        quote!(#head -> __lr::Result<#result, #error> { #prologue let __value: #result = #value; __lr::Ok(__value) })
    } else {
        let is_plain = action.result.is_flat() || matches!(action.result, ValueType::Node(_) | ValueType::List(_));
        let result = if is_plain { result } else { disguised(&result) };
        quote!(#head -> #result { #prologue #value })
    }
}

/// A body and a comma. As a match arm, it is parsed and linted as the user expects, and a syntax error in it stays there.
pub(super) fn as_arm(mut body: TokenStream) -> TokenStream {
    if matches!(body.clone().into_iter().next(), Some(TokenTree::Group(first)) if first.delimiter() == Delimiter::None)
    {
        // A match arm would end after the `$e` of `$e - 1`, if that is a block.
        body = quote!((#body));
    }
    let end = body.clone().into_iter().last().map_or_else(Span::call_site, |token| token.span());
    let comma = quote_spanned!(Span::call_site().located_at(end)=> ,);
    quote!(#body #comma)
}

/// Statements of a method that give the parser's parameters their names.
pub(super) fn bind_parameters(model: &Model) -> TokenStream {
    let names = || model.header.parameters.iter().map(|parameter| &parameter.name);
    let values = model.header.parameters.iter().enumerate().map(|(index, parameter)| pass_parameter(index, parameter));
    let (uses, names) = (mark_used(names()), names());
    quote!(#(let #names = #values;)* #uses)
}

/// `span!` and `text!`, which read the locals `__location_0` and so on.
pub(super) fn location_macros(locations: &[Location]) -> TokenStream {
    let mut rules: BTreeMap<&Ident, TokenStream> = BTreeMap::new();
    for (index, location) in locations.iter().enumerate() {
        let (subject, argument) = (location.subject.as_ref().map(|(name, _)| name), numbered("location", index));
        rules.entry(&location.macro_name).or_default().extend(quote!((#subject) => { #argument };));
    }
    rules.iter().map(|(name, rules)| quote!(macro_rules! #name { #rules })).collect()
}

/// The names and types of what an action's function takes.
fn arguments(context: &Context, action: &Action) -> Vec<(Ident, TokenStream)> {
    let parameters = context.model.header.parameters.iter().zip(&context.generics.parameter_types);
    let parameters = parameters.map(|(parameter, ty)| {
        // Each action borrows a `&mut` anew, for less than the declared lifetime.
        let reborrowed = is_mutable_reference(parameter).then(|| quote!(&mut <#ty as ::core::ops::Deref>::Target));
        (parameter.name.clone(), reborrowed.unwrap_or_else(|| ty.clone()))
    });
    let token = action.token_pattern.iter().map(|_| {
        (Ident::new("__token", Span::call_site()), quote!(__lr::Option<<Self as __lr::Semantics<'src>>::Token>))
    });
    let bindings = action.bindings.iter().filter(|binding| binding.takes_value());
    let bindings = bindings.map(|binding| (numbered("bound", binding.position), context.types.value(&binding.ty)));
    let locations = action.locations.iter().enumerate().map(|(index, location)| match location.kind {
        LocationKind::Span => (numbered("location", index), quote!(__lr::Span)),
        LocationKind::Text => (numbered("location", index), context.types.value(&context.model.text_type())),
    });
    parameters.chain(token).chain(bindings).chain(locations).collect()
}

/// The statements that give the body its names and macros.
fn prologue(context: &Context, action: &Action) -> TokenStream {
    let mut prologue = mark_used(context.model.header.parameters.iter().map(|parameter| &parameter.name));
    // Bound by `let`, patterns may shadow a parameter, and are not linted as a signature. As they are one pattern, rustc
    // has the last word on whether a name is bound twice.
    let bindings = || action.bindings.iter().filter(|binding| binding.takes_value());
    if bindings().next().is_some() {
        let (patterns, values) =
            (bindings().map(|it| &it.pattern), bindings().map(|it| numbered("bound", it.position)));
        prologue.extend(quote!(let (#(#patterns,)*) = (#(#values,)*);));
    }
    for location in &action.locations {
        // A located name stays bound if it is a part of a pattern, or a namesake of another word.
        let is_bound = |position| bindings().any(|binding| binding.position == position);
        prologue.extend(mark_used(location.subject.iter().filter(|it| is_bound(it.1)).map(|(name, _)| name)));
    }
    prologue.extend(location_macros(&action.locations));
    prologue
}

fn is_mutable_reference(parameter: &Parameter) -> bool {
    matches!(parameter.ty.form(), Form::Reference { is_mutable: true, .. })
}

/// Whether the type may be an alias of a `&mut`, as one with a lifetime may. Only rustc can tell.
fn may_hide_reference(parameter: &Parameter) -> bool {
    matches!(parameter.ty.form(), Form::Path { .. }) && parameter.ty.text().contains('\'')
}

/// The type whose function an action is. With its lifetimes left to rustc, a hidden `&mut` is borrowed anew for each call.
fn owner(context: &Context) -> TokenStream {
    if !context.model.header.parameters.iter().any(may_hide_reference) {
        return quote!(Self);
    }
    let others = context.generics.arguments.iter().filter(|argument| !argument.to_string().starts_with('\''));
    let values = &context.values;
    quote!(#values::<#(#others),*>)
}

/// A parameter as the argument of a call, where rustc copies or borrows it as its type needs.
fn argument(index: usize, parameter: &Parameter) -> TokenStream {
    if !may_hide_reference(parameter) {
        return pass_parameter(index, parameter);
    }
    let span = Span::call_site().located_at(parameter.ty.span());
    let field = Ident::new(&numbered("parameter", index).to_string(), span);
    quote_spanned!(span=> self.#field)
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
