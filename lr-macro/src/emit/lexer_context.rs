//! The lexer's context: its struct, and the user's guards, effects and scanners that see it.

use std::collections::BTreeMap;

use lr_core::internal::{Origin, Part};
use lr_syntax::model::{ContextCode, Guard, Location, LocationKind, Model};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::lifetimes::{lifetime, name_elided_lifetimes};
use super::lints::{mark_used, unlinted_if_complex};
use super::literals::{number, numbered};
use super::{Context, Machine, actions};

/// Whether the lexer runs any code that could see a context.
pub(super) fn is_used(model: &Model) -> bool {
    !(model.contexts.is_empty() && model.guards.is_empty() && model.effects.is_empty())
}

/// The struct that holds all contexts. Its fields are private, so their types may be too.
pub(super) fn declaration(context: &Context) -> Option<TokenStream> {
    let (model, generics) = (context.model, &context.generics);
    let fields = model.contexts.iter().enumerate().map(|(index, declared)| {
        let ty = name_elided_lifetimes(unlinted_if_complex(&declared.ty), &mut || lifetime("src"));
        let field = numbered("context", index);
        quote!(#field: #ty)
    });
    let (visibility, parameters, bounds) =
        (&model.header.visibility, generics.all_parameters(), generics.where_clause());
    let (lifetimes, markers) = (&generics.extra_lifetimes, &generics.markers);
    is_used(model).then(|| {
        quote! {
            #[doc(hidden)]
            #visibility struct __Context #parameters #bounds {
                #(#fields,)*
                __marker: __lr::PhantomData<(#(&#lifetimes (),)* #(#markers,)*)>,
            }
        }
    })
}

/// The method `context` of `Semantics`.
pub(super) fn initial(context: &Context) -> TokenStream {
    let model = context.model;
    if !is_used(model) {
        return quote!(
            #[inline(always)]
            fn context(&mut self) {}
        );
    }
    let values = model.contexts.iter().enumerate().map(|(index, declared)| {
        let (field, value, parameters) = (numbered("context", index), &declared.value, actions::bind_parameters(model));
        quote!(#field: { #parameters match () { () => #value, } })
    });
    quote!(fn context(&mut self) -> Self::Context { __Context { #(#values,)* __marker: __lr::PhantomData } })
}

/// Items of the impl of `TokenRules`.
pub(super) fn items(context: &Context, machine: Option<&Machine>) -> TokenStream {
    let model = context.model;
    if !is_used(model) {
        return quote!(
            type Context = ();
            #[inline(always)]
            fn copy_context(_: &()) {}
        );
    }
    let arguments = context.generics.all_arguments();
    let copies = model.contexts.iter().enumerate().map(|(index, declared)| {
        // A type that is not `Clone` is blamed at the context's name.
        let (field, mut value) = (numbered("context", index), Ident::new("__value", Span::call_site()));
        value.set_span(value.span().located_at(declared.name.span()));
        quote!(#field: { let #value = &__context.#field; ::core::clone::Clone::clone(#value) })
    });
    let guards = model.guards.iter().filter(|guard| guard.token_pattern.is_none()).map(|guard| {
        let (key, condition) = (number(guard.terminal.index()), condition(model, guard));
        quote!(#key => #condition,)
    });
    let scanners = model.lexemes.iter().enumerate().filter_map(|(index, lexeme)| {
        let (key, scanner, field) =
            (number(index), &lexeme.scanner, numbered("context", lexeme.scanner_context?.index()));
        Some(quote!(#key => __lr::Some(|__matched, __rest, __context| #scanner(__matched, __rest, &__context.#field)),))
    });
    let effects = effects(model, machine);
    quote! {
        type Context = __Context #arguments;
        const HAS_CONTEXT: __lr::bool = true;

        fn copy_context(__context: &Self::Context) -> Self::Context {
            __Context { #(#copies,)* __marker: __lr::PhantomData }
        }

        fn effect(
            __production: __lr::ProductionId,
            __context: &mut Self::Context,
            __symbols: __lr::Symbols<'_>,
            __source: &'src Self::Source,
        ) {
            match __production.0 { #effects _ => {} }
        }

        #[inline]
        fn guard(
            __terminal: __lr::TerminalId,
            __context: &Self::Context,
            __span: __lr::Span,
            __source: &'src Self::Source,
        ) -> __lr::bool {
            match __terminal.0 { #(#guards)* _ => false }
        }

        #[inline]
        fn context_scanner(__lexeme: __lr::LexemeId) -> __lr::Option<__lr::ContextScanner<Self::Source, Self::Context>> {
            match __lexeme.0 { #(#scanners)* _ => __lr::None }
        }
    }
}

/// An expression for a guard's verdict on the token at `__span`.
pub(super) fn condition(model: &Model, guard: &Guard) -> TokenStream {
    block(model, &guard.condition, &quote!(&), &|_| quote!(__span))
}

/// Statements that give each context its name, as a reference of the kind `borrow`.
pub(super) fn bind(model: &Model, borrow: &TokenStream) -> TokenStream {
    let names: Vec<&Ident> = model.contexts.iter().map(|declared| &declared.name).collect();
    let (fields, uses) = ((0..names.len()).map(|index| numbered("context", index)), mark_used(names.iter().copied()));
    quote!(#(let #names = #borrow __context.#fields;)* #uses)
}

/// The arms of a `match` on the production. Each effect is written once, however many productions have it.
fn effects(model: &Model, machine: Option<&Machine>) -> TokenStream {
    // By effect, and then by where the written symbols start in an expanded production.
    let mut uses = vec![BTreeMap::<Vec<usize>, Vec<usize>>::new(); model.effects.len()];
    for expansion in machine.map(|machine| machine.expansion).into_iter() {
        for production in expansion.grammar().productions() {
            let origin = expansion.origin(production);
            if let Some(effect) = model.productions[origin.production.index()].effect {
                uses[effect.index()].entry(boundaries(origin)).or_default().push(production.index());
            }
        }
    }
    let arms = model.effects.iter().zip(uses).map(|(effect, uses)| {
        let span_of = |location: &Location| {
            let arms = uses.iter().map(|(boundaries, productions)| {
                let (start, end) = location.subject.as_ref().map_or((0, boundaries.len() - 1), |it| (it.1, it.1 + 1));
                let (start, end) = (number(boundaries[start]), number(boundaries[end]));
                let keys = productions.iter().copied().map(number);
                quote!(#(#keys)|* => __symbols.span(#start, #end),)
            });
            quote!(match __production.0 { #(#arms)* _ => __symbols.span(0, 0) })
        };
        let code = block(model, effect, &quote!(&mut), &span_of);
        let keys: Vec<_> = uses.values().flatten().copied().map(number).collect();
        // An effect that no production has is still checked.
        let keys = if keys.is_empty() { quote!(_ if false) } else { quote!(#(#keys)|*) };
        // The closure is what a `return` leaves. The value, such as that of `pop()`, is of no use.
        quote!(#keys => __lr::perform(|| #code),)
    });
    arms.collect()
}

/// Where each written symbol starts in the expanded production, and where the last one ends.
fn boundaries(origin: &Origin) -> Vec<usize> {
    let mut all = vec![0];
    for part in &origin.parts {
        let length = if let Part::Inlined(inner) = part { boundaries(inner).pop().unwrap_or(0) } else { 1 };
        all.push(all[all.len() - 1] + length);
    }
    all
}

fn block(
    model: &Model,
    code: &ContextCode,
    borrow: &TokenStream,
    span_of: &dyn Fn(&Location) -> TokenStream,
) -> TokenStream {
    let locations = code.locations.iter().enumerate().map(|(index, location)| {
        let (local, span) = (numbered("location", index), span_of(location));
        match location.kind {
            LocationKind::Span => quote!(let #local = #span;),
            LocationKind::Text => quote!(let #local = __lr::Source::cut(__source, #span);),
        }
    });
    let (names, macros) = (bind(model, borrow), actions::location_macros(&code.locations));
    let (attributes, body) = (&code.attributes, actions::as_arm(code.body.clone()));
    quote!({ #(#locations)* #names #macros match () { #(#attributes)* () => #body } })
}
