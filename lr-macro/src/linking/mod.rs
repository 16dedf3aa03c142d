//! Gets from rustc what a procedural macro cannot see: the configuration, and the parts in other modules.
//!
//! A *question* is a `macro_rules!` that adds its answer to its input and hands all to the next macro of a list. The last
//! of the list is `grammar!` again, which then finds `$`, the name of a [`Stage`], the grammar and the answers. Each
//! question costs one level of rustc's recursion limit, and so do the two calls that end a round.

mod conditions;
mod declaration;
mod gathering;
pub mod questions;

use lr_syntax::Diagnostic;
use proc_macro2::TokenStream;

pub use self::gathering::{Gathered, as_if_written_at};
use self::questions::{Call, Stage};

/// What one call of the macro has to do.
pub enum Task {
    /// Write these items, which carry the work on.
    Continue(TokenStream),
    /// Declare a part with these items, and report these mistakes.
    Declare {
        items: TokenStream,
        diagnostics: Vec<Diagnostic>,
        call: Call,
    },
    Compile(Gathered),
    View(Call),
}

pub fn task(input: TokenStream) -> Task {
    let mut call = Call::read(input);
    match call.stage {
        Stage::First => {
            if let Some(questions) = conditions::ask(&mut call) {
                return Task::Continue(questions);
            }
        }
        Stage::Conditions => conditions::apply(&mut call),
        Stage::Identities => return Task::Continue(declaration::items_macro(&call)),
        Stage::Parts => {}
        Stage::View => return Task::View(call),
    }
    let survey = lr_syntax::survey(&call.grammar);
    match &survey.part {
        Some(line) if call.stage != Stage::Parts => {
            let items = declaration::module(&call, line, &survey.uses);
            Task::Declare { items, diagnostics: survey.diagnostics, call }
        }
        _ => gathering::gather(&call, &survey).map_or_else(Task::Continue, Task::Compile),
    }
}
