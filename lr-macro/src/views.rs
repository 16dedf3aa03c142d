//! The expansion in an editor, where each `grammar!` must expand to a *view* of its own tokens.
//!
//! A part's view needs the whole grammar, and the names of the parser's module. So the parser leaves two macros for each
//! part. `near` is exported, and imports the module that the part's path suggests to be the parser's. `view` is in that
//! module, and has the other units. A part that finds neither falls back on macros of its own, and is viewed as if it
//! were a parser.

use lr_syntax::{Sources, Unit, punct_of};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::diagnostics;
use crate::emit::homes::Homes;
use crate::emit::lints::hidden_from_completion;
use crate::emit::{self, editor};
use crate::linking::questions::{self, Call, Stage};
use crate::linking::{Gathered, as_if_written_at};

/// What rust-analyzer puts at the cursor while it completes. Nobody sees the diagnostics of that expansion.
const CURSOR_MARKS: [&str; 2] = ["raCompletionMarker", "intellijRulezz"];

/// They depend on nothing but the part's name, which stays the same while rust-analyzer completes.
fn names(part: &TokenStream) -> [Ident; 2] {
    let words =
        part.clone().into_iter().filter(|tree| matches!(tree, TokenTree::Ident(_))).map(|word| word.to_string());
    let name = words.skip_while(|word| word != "part").nth(1).unwrap_or_default();
    ["near", "view"].map(|role| format_ident!("__lr_{role}_{}", name.trim_start_matches("r#")))
}

/// A macro that takes `$` and the tokens of a part in braces.
fn taking_a_part(name: &Ident, body: &TokenStream) -> TokenStream {
    let hidden = hidden_from_completion();
    quote!(#hidden macro_rules! #name { ($__dollar:tt $__part:tt) => { #body }; })
}

/// All that a parser expands to. A part that is viewed alone lacks too much for its diagnostics to be of use.
pub fn parser(Gathered { sources, runtime, is_alone }: &Gathered) -> TokenStream {
    let text = sources.units[0].tokens.to_string();
    let is_quiet = *is_alone || CURSOR_MARKS.iter().any(|mark| text.contains(mark));
    let diagnostics = if is_quiet {
        Vec::new()
    } else {
        lr_syntax::compile_sources(sources, None, lr_syntax::MAX_CAUSES_IN_MACRO).diagnostics
    };
    let homes = Homes::new(sources, questions::site);
    let mut reports = vec![TokenStream::new(); sources.units.len()];
    for (span, item) in diagnostics.iter().flat_map(diagnostics::as_items) {
        reports[homes.unit(span)].extend(item);
    }
    let mut items = TokenStream::new();
    if let Some(index) = lr_syntax::index::index(sources, 0) {
        items.extend([
            editor::mentions(&index),
            editor::declarations(&index, &homes),
            emit::parser(&index.model, None, &homes),
        ]);
    }
    let units = sources.units.iter().filter(|_| sources.units.len() > 1).map(|Unit { tokens, uses }| {
        let (uses, tokens) =
            (uses.iter().copied().map(Literal::usize_unsuffixed), questions::escaped(tokens.clone(), false, 0));
        quote!([#(#uses)*] { #tokens })
    });
    let units: TokenStream = units.collect();
    for (unit, depth) in depths(sources).into_iter().enumerate().skip(1).filter(|_| !is_alone) {
        let ([near, view], number) = (names(&sources.units[unit].tokens), Literal::usize_unsuffixed(unit));
        let (report, inner) = (std::mem::take(&mut reports[unit]), format_ident!("{view}_macro"));
        let call = quote!(#runtime::__grammar! { $__dollar view $__part #number { #report } #units });
        items.extend([taking_a_part(&inner, &call), quote!(pub(crate) use #inner as #view;)]);
        if let Some(depth) = depth {
            let steps = (0..depth).map(|_| quote!(::super));
            let body = quote!(const _: () = { use self #(#steps)*::*; #view! { $__dollar $__part } };);
            items.extend([quote!(#[macro_export]), taking_a_part(&near, &body)]);
        }
    }
    items.extend(reports);
    items
}

/// For each unit, how many modules it is below the parser, if a chain of relative paths tells.
fn depths(sources: &Sources) -> Vec<Option<usize>> {
    let mut depths = vec![None; sources.units.len()];
    depths[0] = Some(0);
    for (unit, Unit { tokens, uses }) in sources.units.iter().enumerate().filter(|(_, unit)| !unit.uses.is_empty()) {
        for (path, &part) in lr_syntax::survey(tokens).uses.into_iter().zip(uses) {
            let mut trees = Vec::from_iter(path);
            trees.pop();
            let start = depths[unit].filter(|_| trees.first().and_then(punct_of).is_none());
            let step = |depth: usize, tree: &TokenTree| match tree.to_string().as_str() {
                ":" | "self" => Some(depth),
                "super" => depth.checked_sub(1),
                "crate" => None,
                _ => Some(depth + 1),
            };
            depths[part] = depths[part].or(start.and_then(|start| trees.iter().try_fold(start, step)));
        }
    }
    depths
}

/// What a part adds to its module in an editor.
pub fn part(call: &Call) -> TokenStream {
    let ([near, view], grammar, runtime) = (names(&call.grammar), &call.grammar, call.runtime());
    let [own_near, own_view] = [&near, &view].map(|name| format_ident!("{name}_fallback"));
    let root = quote!(crate);
    let fallbacks = [
        taking_a_part(&own_near, &quote!(#view! { $__dollar $__part })),
        taking_a_part(
            &own_view,
            &quote!(const _: () = { use self::*; #runtime::__grammar! { $__dollar parts $__part } };),
        ),
    ];
    quote! {
        const _: () = {
            #(#fallbacks)*
            use {#own_near as #near, #own_view as #view};
            const _: () = { use #root::*; #near! { $ { #grammar } } };
        };
    }
}

/// The view of a part, from a call of the stage [`Stage::View`].
pub fn view(call: &Call) -> Option<TokenStream> {
    debug_assert!(call.stage == Stage::View);
    let [own, TokenTree::Group(report), units @ ..] = &call.answers[..] else { return None };
    let (own, site): (usize, _) = (own.to_string().parse().ok()?, questions::site(&call.grammar));
    let units = units.chunks(2).enumerate().map(|(index, unit)| {
        let [TokenTree::Group(uses), TokenTree::Group(tokens)] = unit else { return None };
        let uses = uses.stream().into_iter().filter_map(|part| part.to_string().parse().ok()).collect();
        let tokens =
            if index == own { call.grammar.clone() } else { as_if_written_at(site, tokens.stream(), false, 0) };
        Some(Unit { tokens, uses })
    });
    let sources = Sources { units: units.collect::<Option<_>>()? };
    let mentions = editor::mentions(&lr_syntax::index::index(&sources, own)?);
    Some(TokenStream::from_iter([mentions, as_if_written_at(site, report.stream(), false, 0)]))
}
