//! The impl of `Semantics`, through which the runtime runs the parser.

use lr_syntax::model::Backend;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, Machine, direct, extern_tokens, literals, moves, nodes, outline, recovery, tables, types};

pub(super) fn impls(context: &Context, machine: Option<&Machine>) -> TokenStream {
    let error = types::error_type(context.model);
    // How many frames need no allocation depends on their size.
    let (mut frame, inline_frames) = match (context.tracks_spans, context.is_measured.contains(&true)) {
        (true, _) => (quote!(__lr::Located), 64),
        (false, true) => (quote!(__lr::Measured), 128),
        (false, false) => (quote!(__lr::State), 128),
    };
    if context.model.extern_tokens.is_some() {
        frame = quote!(__lr::Remembering<#frame>);
    }
    let inline_frames = literals::number(context.model.options.stack.map_or(inline_frames, |size| size + 1));
    let (source, token) = (types::source_type(context.model), extern_tokens::token_type(context));

    let tables = machine.map_or_else(|| quote!(__lr::Tables::NONE), |machine| tables::tables(context.model, machine));
    let run = match machine {
        None => quote!(__lr::Err(__lr::Stop::Refused)),
        Some(machine) if machine.backend == Backend::Direct => direct::run(context, machine),
        Some(_) => quote!(__lr::drive(self, __start, __input, __frames)),
    };
    let (moves, helpers) = machine.map(|machine| moves::moves(context, machine)).unzip();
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
