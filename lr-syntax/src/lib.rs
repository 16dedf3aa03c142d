//! The front end of the `grammar!` language: from Rust tokens to a checked grammar with its automata.
//!
//! This crate is an implementation detail of `lr-macro`. It is outside the compatibility promise: any release may
//! change anything in it.
//!
//! [`compile`] runs three phases, each of which goes on after an error with what it has understood:
//!
//! 1. `parse` turns tokens into a syntax tree;
//! 2. `lower` resolves names, gives values their types, and turns repeats, options and groups into helper rules;
//! 3. `check` builds the automata and reports what is wrong with them at the user's tokens.

#![allow(missing_docs)]

mod ast;
mod check;
mod diagnostic;
mod fragments;
mod lower;
pub mod model;
mod names;
mod parse;
mod tokens;

use diagnostic::Diagnostics;
pub use diagnostic::{Diagnostic, Related, Severity};
use lr_core::Algorithm;
pub use names::{is_keyword, unraw};
pub use tokens::punct_of;

/// All that is known about one `grammar!`.
pub struct Compilation {
    /// Present whenever the parser's name is known. After an error its header, entries, types and actions are fit for
    /// declaring stubs, but its productions may be incomplete or ill typed.
    pub model: Option<model::Model>,
    /// Present exactly when there is no error.
    pub automata: Option<Automata>,
    /// Present whenever the parser's automaton could be built, with conflicts too.
    pub figures: Option<Figures>,
    /// Present whenever conflicts are the only errors, or there are none.
    pub parts: Option<Parts>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The size of an automaton, and the conflicts that precedence leaves in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figures {
    pub algorithm: Algorithm,
    pub states: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    /// Whether the conflicts are errors: there are some, and `#![conflicts(…)]` does not state them; or it states others.
    pub has_unexpected_conflicts: bool,
    /// Whether the grammar has errors that are not about conflicts.
    pub has_other_errors: bool,
}

/// The parser's and the lexer's automata.
pub struct Automata {
    pub expansion: lr_core::internal::Expansion,
    /// Its starts are [`model::MAIN_START`] and those of the modes. `None` with `extern` tokens.
    pub dfa: Option<lr_core::lexer::Dfa>,
}

/// What the `lr` command studies a grammar with, whether or not it has conflicts.
pub struct Parts {
    /// The grammar before any helper is written out. The model's ids are its own.
    pub written: lr_core::Grammar,
    /// The automata, if conflicts keep them out of [`Compilation::automata`].
    pub refused: Option<Automata>,
}

/// The most causes of conflicts that the `lr` command explains.
pub const MAX_CAUSES: usize = 200;

/// The most that the macro explains. An editor shows them all, at every keystroke.
const MAX_CAUSES_IN_MACRO: usize = 10;

/// Compiles the tokens inside `grammar! { … }`.
pub fn compile(input: proc_macro2::TokenStream) -> Compilation {
    run(input, None, MAX_CAUSES_IN_MACRO)
}

/// As [`compile`], but `algorithm` overrides the grammar's own, and up to [`MAX_CAUSES`] of conflicts are explained.
pub fn compile_with(input: proc_macro2::TokenStream, algorithm: Option<Algorithm>) -> Compilation {
    run(input, algorithm, MAX_CAUSES)
}

/// As [`compile`], but conflicts are only counted, which is quicker.
pub fn compile_unexplained(input: proc_macro2::TokenStream) -> Compilation {
    run(input, None, 0)
}

fn run(input: proc_macro2::TokenStream, algorithm: Option<Algorithm>, max_causes: usize) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let Some(grammar) = parse::parse(input, &mut diagnostics) else {
        return Compilation {
            model: None,
            automata: None,
            figures: None,
            parts: None,
            diagnostics: diagnostics.into_vec(),
        };
    };
    let mut lowered = lower::lower(&grammar, &mut diagnostics);
    lowered.model.options.algorithm = algorithm.unwrap_or(grammar.options.algorithm);
    check::check(lowered, max_causes, diagnostics)
}
