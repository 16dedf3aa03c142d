//! The impl of `Semantics`, through which the runtime runs the parser.

use lr_syntax::model::Backend;
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    Context, MAX_DIRECT_STATES, Machine, debug_build, direct, extern_tokens, lexer_context, lints, literals, moves,
    recovery, tables, tree_tables, types,
};

pub(super) fn impls(context: &Context, machine: Option<&Machine>) -> TokenStream {
    let error = types::error_type(context.model);
    // The frames that need no allocation take up to 2 KB, which is quick to clear and holds the nesting of most inputs.
    let (mut frame, inline_frames) = match (context.tracks_spans, context.is_measured.contains(&true)) {
        (true, _) if context.model.options.has_late_empty_rules => (quote!(__lr::SpanFrame<true>), 64),
        (true, _) => (quote!(__lr::SpanFrame), 64),
        (false, true) => (quote!(__lr::HeightFrame), 128),
        (false, false) => (quote!(__lr::State), 128),
    };
    // A large language nests more deeply, and its inputs are longer.
    let is_large = machine.is_some_and(|machine| machine.expansion.table().state_count() > MAX_DIRECT_STATES);
    let inline_frames = if is_large { 4 * inline_frames } else { inline_frames };
    if context.model.extern_tokens.is_some() {
        frame = quote!(__lr::Checkpointed<#frame>);
    }
    let inline_frames = literals::number(context.model.options.stack.map_or(inline_frames, |size| size + 1));
    let token = extern_tokens::token_type(context);

    let tables = machine.map_or_else(|| quote!(__lr::Tables::NONE), |machine| tables::tables(context.model, machine));
    let run = |body: TokenStream| {
        quote! {
            fn run<__I: __lr::Input<'src, Self>>(
                &mut self,
                __start: __lr::State,
                __input: &mut __I,
                __frames: &mut __lr::Frames<Self::Slots>,
            ) -> __lr::Moved<Self::Error> {
                #body
            }
        }
    };
    let mut helpers = TokenStream::new();
    let moves = machine.map(|machine| moves::moves(context, machine, &mut helpers)).unwrap_or_default();
    let (moves, chains) = (moves.items, literals::number(moves.chains));
    let on_tables = run(quote!(__lr::run_tables::<Self, __I, #chains>(self, __start, __input, __frames)));
    // Only the stepper reads another lexer's tokens for a grammar that is not plain.
    let run = match machine.filter(|machine| machine.is_plain || context.model.extern_tokens.is_none()) {
        None => run(quote!(__lr::Err(__lr::Stop::Refused))),
        Some(machine) if machine.backend == Backend::Direct => {
            debug_build::code_or_tables(context.model, &run(direct::run(context, machine)), Some(&on_tables))
        }
        Some(_) => on_tables,
    };
    let recovery = machine.map(|machine| recovery::items(context, machine, &mut helpers));
    let initial_context = lexer_context::initial(context);
    let inherent = context.impl_head(None);
    let tree_tables = tree_tables::constant(context.model, machine);
    // These impls build the user's variants.
    let leniency = lints::allow_deprecated(&context.model.node_types);
    let semantics = context.impl_head(Some(quote!(__lr::Semantics<'src>)));
    quote! {
        const __TABLES: &__lr::Tables = &#tables;

        #leniency
        #semantics {
            type Error = #error;
            type Slots = [#frame; #inline_frames];
            type Token = #token;
            const TABLES: &'static __lr::Tables = __TABLES;
            #tree_tables
            #initial_context
            #run
            #moves
            #recovery
        }

        #leniency
        #inherent { #helpers }
    }
}
