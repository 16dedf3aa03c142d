//! The [`grammar!`] macro of the `lr` parser generator. The parsers that it writes need the crate `lr-runtime`.

// The attribute below expands to paths under the package's own name.
extern crate proc_macro_error as proc_macro_error3;

mod diagnostics;
mod emit;
mod fragments;
mod host;
mod linking;
mod plan;
#[cfg(test)]
mod tests;
mod views;

use proc_macro::TokenStream;
use proc_macro_error::{proc_macro_error, set_dummy};

use crate::emit::homes::Homes;
use crate::linking::Task;

/// Declares a typed LR parser from an inline grammar.
///
/// [bytes]: #the-manual
/// [conflicts]: #the-manual
/// [contexts]: #the-manual
/// [diagnostics]: #the-manual
/// [editors]: #the-manual
/// [errors]: #the-manual
/// [forks]: #the-manual
/// [glossary]: #the-manual
/// [how-to]: #the-manual
/// [lexing]: #the-manual
/// [no_std]: #the-manual
/// [parse trees]: #the-manual
/// [push]: #the-manual
/// [resuming]: #the-manual
/// [routine]: #the-manual
///
// The first definition of a link wins, so those above replace the file's own, which lead out of the package. The
// examples need the runtime, and run with the rest of the manual.
#[cfg_attr(not(doctest), doc = include_str!("../reference.md"))]
///
/// # The manual
///
/// The other pages are in the folder `docs` of the repository: `tutorial.md`, `how-to.md`, `glossary.md`,
/// `conflicts.md`, `diagnostics.md`, `errors.md`, `lexing.md`, `no-std.md`, `parse-trees.md` and more.
#[proc_macro]
#[proc_macro_error]
pub fn grammar(input: TokenStream) -> TokenStream {
    let (items, diagnostics) = expand(input.into());
    diagnostics::emit_errors(&diagnostics);
    // After an error only this is kept. It spares the parser's callers errors of their own.
    set_dummy(items.clone());
    items.into()
}

/// The items, which also raise the warnings, and all diagnostics.
fn expand(input: proc_macro2::TokenStream) -> (proc_macro2::TokenStream, Vec<lr_syntax::Diagnostic>) {
    let sources = match linking::task(input) {
        Task::Continue(items) => return (items, Vec::new()),
        Task::Declare { items, diagnostics, call } if host::is_editor() => {
            let (view, errors) = (views::part(&call), diagnostics.iter().flat_map(diagnostics::as_items));
            return ([view, items].into_iter().chain(errors.map(|(_, item)| item)).collect(), Vec::new());
        }
        Task::Declare { items, diagnostics, .. } => return (items, diagnostics),
        Task::View(call) => return (views::view(&call).unwrap_or_default(), Vec::new()),
        Task::Compile(gathered) if host::is_editor() => return (views::parser(&gathered), Vec::new()),
        Task::Compile(gathered) => gathered.sources,
    };
    let compilation = lr_syntax::compile_sources(&sources, None, lr_syntax::MAX_CAUSES_IN_MACRO);
    let mut items = diagnostics::warnings(&compilation.diagnostics);
    // rustc would take minutes over the stubs of a grammar that was refused for its size.
    let model =
        compilation.model.as_ref().filter(|model| model.productions.len() <= lr_core::internal::MAX_PRODUCTIONS);
    if let Some(model) = model {
        items.extend(fragments::restore(
            &sources.units[0].tokens,
            emit::parser(model, compilation.automata.as_ref(), &Homes::default()),
        ));
    }
    (items, compilation.diagnostics)
}
