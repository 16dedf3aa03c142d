//! Gets from rustc what a procedural macro cannot see: the configuration, and the parts in other modules.
//!
//! A *question* is a `macro_rules!` that adds its answer to its input and hands all to the next macro of a list. The last
//! of the list is `grammar!` again, which then finds `$`, the name of a [`Stage`], the grammar and the answers. Each
//! question costs one level of rustc's recursion limit, and so do the two calls that end a round.

mod conditions;
mod declaration;
mod gathering;
mod questions;

use lr_syntax::{Diagnostic, Sources};
use proc_macro2::TokenStream;

use self::questions::{Call, Stage};

/// What one call of the macro has to do.
pub enum Task {
    /// Write these items, which may ask questions, and report these mistakes.
    Write(TokenStream, Vec<Diagnostic>),
    Compile(Sources),
}

pub fn task(input: TokenStream) -> Task {
    let mut call = Call::read(input);
    match call.stage {
        Stage::First => {
            if let Some(questions) = conditions::ask(&mut call) {
                return Task::Write(questions, Vec::new());
            }
        }
        Stage::Conditions => conditions::apply(&mut call),
        Stage::Identities => return Task::Write(declaration::items_macro(&call), Vec::new()),
        Stage::Parts => {}
    }
    let survey = lr_syntax::survey(&call.grammar);
    if let Some(line) = &survey.part {
        return Task::Write(declaration::module(&call, line, &survey.uses), survey.diagnostics);
    }
    match gathering::gather(&call, &survey.uses) {
        Ok(sources) => Task::Compile(sources),
        Err(questions) => Task::Write(questions, Vec::new()),
    }
}
