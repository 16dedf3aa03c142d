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
mod lower;
pub mod model;
mod names;
mod parse;
mod tokens;

use diagnostic::Diagnostics;
pub use diagnostic::{Diagnostic, Related, Severity};

/// All that is known about one `grammar!`.
pub struct Compilation {
    /// Present whenever the parser's name is known. After an error its header, entries, types and actions are fit for
    /// declaring stubs, but its productions may be incomplete or ill typed.
    pub model: Option<model::Model>,
    /// Present exactly when there is no error.
    pub automata: Option<Automata>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The parser's and the lexer's automata.
pub struct Automata {
    pub expansion: lr_core::internal::Expansion,
    /// Start 0 holds all patterns.
    pub dfa: lr_core::lexer::Dfa,
}

/// Compiles the tokens inside `grammar! { … }`.
pub fn compile(input: proc_macro2::TokenStream) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let lowered = parse::parse(input, &mut diagnostics).map(|grammar| lower::lower(&grammar, &mut diagnostics));
    let (model, automata) = lowered.map(|lowered| check::check(lowered, &mut diagnostics)).unzip();
    Compilation { model, automata: automata.flatten(), diagnostics: diagnostics.into_vec() }
}
