//! Writes the parser.
//!
//! Only the parser's struct and one hidden struct are declared in the user's scope. The rest is inside `const _`, where
//! `__lr` names the runtime's private module. Hygiene does not shield locals from the user's constants, nor the user's
//! types from our items, so all our names start with two underscores.

mod actions;
mod blocks;
mod declarations;
mod direct;
mod foreign;
mod generics;
mod lean_traits;
mod lexer;
mod literals;
mod moves;
mod nodes;
mod outline;
mod push;
mod recovery;
mod reduction;
mod tables;
mod tokens;
mod types;
mod visitors;

use lr_core::TerminalId;
use lr_core::internal::{Expansion, SortedSet};
use lr_syntax::Automata;
use lr_syntax::model::{ActionId, Backend, Model, Recipe};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::generics::Generics;
use self::types::Types;
use crate::plan::numbering::Numbering;
use crate::plan::storage::{StackId, Storage};
use crate::plan::{heights, lists};

/// Above this many states, direct code costs rustc too much time to be the default.
const MAX_DIRECT_STATES: usize = 500;

/// What every part of the output depends on.
struct Context<'a> {
    model: &'a Model,
    generics: Generics,
    types: Types,
    storage: Storage,
    /// The hidden struct that holds the parameters and value stacks.
    values: Ident,
    /// Whether the stack keeps the span of each symbol.
    tracks_spans: bool,
    /// By `RuleId`: whether the stack keeps the height of its value.
    is_measured: Vec<bool>,
    /// By `RuleId`: the terminals with which a list goes on.
    continuations: Vec<SortedSet<TerminalId>>,
}

/// The automaton of a grammar without errors.
struct Machine<'a> {
    expansion: &'a Expansion,
    numbering: Numbering,
}

impl Context<'_> {
    /// The head of an `impl` for the hidden struct.
    fn impl_head(&self, of_trait: Option<TokenStream>) -> TokenStream {
        let (values, generics) = (&self.values, &self.generics);
        let (parameters, arguments, bounds) =
            (generics.all_parameters(), generics.all_arguments(), generics.where_clause());
        let of_trait = of_trait.map(|name| quote!(#name for));
        quote!(impl #parameters #of_trait #values #arguments #bounds)
    }
}

fn stack_field(stack: StackId) -> Ident {
    literals::numbered("stack", stack.0)
}

/// All items of a grammar. Without automata they are stubs, which keep the types and actions for rustc to check.
pub fn parser(model: &Model, automata: Option<&Automata>) -> TokenStream {
    let expansion = automata.map(|automata| &automata.expansion);
    let machine = expansion.map(|expansion| Machine { expansion, numbering: Numbering::new(expansion) });
    let generics = Generics::new(&model.header);
    let context = Context {
        model,
        types: Types::new(model, &generics),
        generics,
        is_measured: heights::measured_rules(model),
        continuations: expansion.map(|expansion| lists::continuations(model, expansion)).unwrap_or_default(),
        storage: Storage::new(model, expansion),
        values: format_ident!("__Lr{}", model.header.name, span = proc_macro2::Span::call_site()),
        tracks_spans: tracks_spans(model),
    };
    let structs = [declarations::structs(&context), nodes::declarations(&context), push::aliases(&context)];
    let visitors = model.options.has_visitors.then(|| visitors::visitors(&context));
    let entry_points = declarations::entry_points(&context, machine.as_ref());
    let tokens = match &model.foreign {
        Some(foreign) => foreign::classifier(&context, foreign),
        None => lexer::lexicon(&context, automata.and_then(|automata| automata.dfa.as_ref()).zip(machine.as_ref())),
    };
    let lints = model
        .header
        .attributes
        .iter()
        .chain(&model.options.lints)
        .filter(|attribute| !attribute.path().is_ident("doc"));
    let functions = [actions::functions(&context), tokens::conversions(&context)];
    let semantics = semantics(&context, machine.as_ref());
    let head = context.impl_head(None);
    let terminals = literals::number(model.terminals.len());
    let requirement = match model.options.stack {
        Some(_) => quote!(__lr::require_room(#terminals);),
        None => quote!(::lr_runtime::__require_allocator!();),
    };
    let version = env!("CARGO_PKG_VERSION");
    quote! {
        #(#structs)*
        #visitors
        #(#lints)*
        const _: () = {
            use ::lr_runtime::__private as __lr;
            __lr::require_version(#version);
            #requirement
            #entry_points
            #tokens
            #[allow(clippy::unnecessary_wraps)]
            #head { #(#functions)* }
            #semantics
        };
    }
}

fn tracks_spans(model: &Model) -> bool {
    let is_located = |id: ActionId| !model.actions[id.index()].locations.is_empty() || model.can_fail(id);
    model.rules.iter().filter_map(|rule| rule.recovery).any(is_located)
        || model.productions.iter().any(|production| match production.recipe {
            Recipe::Action(action) => is_located(action),
            Recipe::Node { ty, .. } => model.node_types[ty.index()].is_spanned,
            _ => false,
        })
}

/// The impls through which the runtime runs the parser.
fn semantics(context: &Context, machine: Option<&Machine>) -> TokenStream {
    let error = types::error_type(context.model);
    let (mut frame, inline_frames) = match (context.tracks_spans, context.is_measured.contains(&true)) {
        (true, _) => (quote!(__lr::Located), 64),
        (false, true) => (quote!(__lr::Measured), 128),
        (false, false) => (quote!(__lr::State), 128),
    };
    if context.model.foreign.is_some() {
        frame = quote!(__lr::Remembering<#frame>);
    }
    let inline_frames = literals::number(context.model.options.stack.map_or(inline_frames, |size| size + 1));
    let (source, token) = (types::source_type(context.model), foreign::token_type(context));

    let tables = machine.map_or_else(|| quote!(__lr::Tables::NONE), |machine| tables::tables(context.model, machine));
    let run = match machine {
        None => quote!(__lr::Err(__lr::Stop::Refused)),
        Some(machine) if backend(context.model, machine) == Backend::Direct => direct::run(context, machine),
        Some(_) => quote!(__lr::drive(self, __start, __input, __frames)),
    };
    let (moves, helpers) =
        machine.map(|machine| moves::moves(context, machine, backend(context.model, machine))).unzip();
    let recovery = machine.map(|machine| recovery::items(context, machine));
    let inherent = context.impl_head(None);
    let outline = outline::constant(context.model, machine);
    // These impls repeat the user's types and variants, which are linted where they are written.
    let deprecated = nodes::allow_deprecated(&context.model.node_types);
    let leniency = quote!(#[allow(clippy::type_complexity)] #deprecated);
    let semantics = context.impl_head(Some(quote!(__lr::Semantics<'src>)));
    quote! {
        #leniency
        #semantics {
            type Error = #error;
            type Slots = [#frame; #inline_frames];
            type Source = #source;
            type Token = #token;
            const TABLES: &'static __lr::Tables = &#tables;
            #outline

            #[allow(unreachable_code)]
            fn run<__I: __lr::Input<'src, Self>>(
                &mut self,
                __start: __lr::State,
                __input: &mut __I,
                __frames: &mut __lr::Frames<Self::Slots>,
            ) -> __lr::Result<(), __lr::Stop<Self::Error>> {
                #run
            }

            #moves
            #recovery
        }

        #leniency
        #inherent { #helpers }
    }
}

fn backend(model: &Model, machine: &Machine) -> Backend {
    let is_small = machine.expansion.table().state_count() <= MAX_DIRECT_STATES;
    model.options.backend.unwrap_or(if is_small { Backend::Direct } else { Backend::Table })
}
