//! Writes the parser.
//!
//! Only the parser's struct and one hidden struct are declared in the user's scope. The rest is inside `const _`, where
//! `__lr` names the runtime's private module. Hygiene does not shield locals from the user's constants, nor the user's
//! types from our items, so all our names start with two underscores.

mod actions;
mod arena;
mod blocks;
mod debug_build;
mod declarations;
mod derives;
mod direct;
pub mod editor;
mod extern_tokens;
mod generics;
pub mod homes;
mod kinds;
mod labels;
mod lexer;
mod lexer_context;
mod lifetimes;
pub mod lints;
mod literals;
mod moves;
mod nodes;
mod push;
mod recovery;
mod recursive_impls;
mod reduction;
mod semantics;
mod shapes;
mod switch;
mod tables;
mod token_patterns;
mod token_rules;
mod tokens;
mod tree_tables;
mod types;
mod variants;
mod visitors;

use std::collections::BTreeSet;

use lr_core::TerminalId;
use lr_core::internal::Expansion;
use lr_core::internal::encoding::Numbering;
use lr_syntax::Automata;
use lr_syntax::model::{Backend, Model};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use self::generics::Generics;
use self::homes::Homes;
use self::types::Types;
use crate::plan::storage::{StackId, Storage};
use crate::plan::{heights, lists, spans};

/// Above this many states, direct code costs rustc too much time to be the default.
const MAX_DIRECT_STATES: usize = 500;

/// What every part of the output depends on.
struct Context<'a> {
    model: &'a Model,
    homes: &'a Homes,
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
    continuations: Vec<BTreeSet<TerminalId>>,
}

/// The automaton of a grammar without errors.
struct Machine<'a> {
    expansion: &'a Expansion,
    numbering: Numbering,
    backend: Backend,
    /// Whether the parser takes the lexer's tokens as they come. It must agree with `TokenRules::IS_PLAIN`.
    is_plain: bool,
}

impl<'a> Machine<'a> {
    fn new(model: &Model, expansion: &'a Expansion) -> Self {
        let is_small = expansion.table().state_count() <= MAX_DIRECT_STATES;
        let backend = model.options.backend.unwrap_or(if is_small { Backend::Direct } else { Backend::Table });
        let adds_tokens = model.layout.is_some() || !model.implied.is_empty();
        let is_plain = expansion.table().forks().is_empty()
            && !(adds_tokens || model.sees_line_breaks || lexer_context::is_used(model));
        Self { expansion, numbering: Numbering::new(expansion.grammar(), expansion.table()), backend, is_plain }
    }

    fn has_forks(&self) -> bool {
        !self.expansion.table().forks().is_empty()
    }
}

impl<'a> Context<'a> {
    fn new(model: &'a Model, homes: &'a Homes, expansion: Option<&Expansion>) -> Self {
        let generics = Generics::new(model);
        Self {
            model,
            homes,
            types: Types::new(model, &generics),
            generics,
            is_measured: heights::measured_rules(model),
            continuations: expansion.map(|expansion| lists::continuations(model, expansion)).unwrap_or_default(),
            storage: Storage::new(model, expansion),
            values: format_ident!("__Lr{}", model.header.name, span = proc_macro2::Span::call_site()),
            tracks_spans: spans::is_any_read(model),
        }
    }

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
pub fn parser(model: &Model, automata: Option<&Automata>, homes: &Homes) -> TokenStream {
    let expansion = automata.map(|automata| &automata.expansion);
    let machine = expansion.map(|expansion| Machine::new(model, expansion));
    let context = Context::new(model, homes, expansion);
    let structs = [
        declarations::structs(&context),
        nodes::declarations(&context),
        kinds::declaration(&context),
        push::aliases(&context),
    ];
    let visitors = model.options.has_visitors.then(|| visitors::visitors(&context));
    let entry_points = declarations::entry_points(&context, machine.as_ref());
    let tokens = match &model.extern_tokens {
        Some(extern_tokens) => extern_tokens::classifier(&context, machine.as_ref(), extern_tokens),
        None => lexer::lexicon(&context, automata.and_then(|automata| automata.dfa.as_ref()).zip(machine.as_ref())),
    };
    let lints = model.header.attributes.iter().chain(&model.options.lints).filter(|attribute| !attribute.is("doc"));
    let functions = [actions::functions(&context), tokens::conversions(&context)];
    let semantics = semantics::impls(&context, machine.as_ref());
    let token_rules = token_rules::implementation(&context, machine.as_ref());
    let head = context.impl_head(None);
    let runtime = &context.types.runtime;
    let terminals = literals::number(model.terminals.len());
    let requirement = match model.options.stack {
        _ if model.reads_ahead => quote!(#runtime::__require_allocator!(lookahead);),
        Some(_) => quote!(__lr::require_room(#terminals);),
        None => quote!(#runtime::__require_allocator!();),
    };
    let arena = model.options.arena.map(|span| quote_spanned!(span=> #runtime::__require_arena!();));
    let version = env!("CARGO_PKG_VERSION");
    quote! {
        #(#structs)*
        #visitors
        #(#lints)*
        const _: () = {
            use #runtime::__private as __lr;
            __lr::require_version(#version);
            #requirement
            #arena
            #entry_points
            #tokens
            #head { #(#functions)* }
            #token_rules
            #semantics
        };
    }
}
