//! The front end of the `grammar!` language: from Rust tokens to a checked grammar with its automata.
//!
//! This crate is an implementation detail of `lr-macro`. It is outside the compatibility promise: any release may
//! change anything in it.
//!
//! Conditions and parts come from outside: the caller decides the first with [`configure`], learns of the others from
//! [`survey`], and gathers them in [`Sources`]. Then [`compile_sources`] runs three phases, each of which goes on after an error with what it has understood:
//!
//! 1. `parse` turns tokens into a syntax tree;
//! 2. `lower` resolves names, gives values their types, and turns repeats, options and groups into helper rules;
//! 3. `check` builds the automata and reports what is wrong with them at the user's tokens.

#![allow(missing_docs)]

mod ast;
mod check;
mod compilation;
mod diagnostic;
pub mod index;
mod lower;
pub mod model;
mod names;
mod parse;
mod sources;
mod tokens;

pub use compilation::{Automata, Compilation, Figures, Parts};
use diagnostic::Diagnostics;
pub use diagnostic::{Diagnostic, Related, Severity};
use lr_core::Algorithm;
pub use names::{declarable, entry_function, is_keyword, snake_case, unraw};
pub use parse::{MAX_BRACKETS, Predicate, configure, is_indivisible, is_public_part, runtime_path, survey};
use proc_macro2::TokenStream;
pub use sources::{PartLine, Sources, Survey, Unit};
pub use tokens::{punct_of, regroup};

/// The most causes of conflicts that the `lr` command explains. Each costs a search, and nobody reads more.
pub const MAX_CAUSES: usize = 200;

/// The most that the macro explains. An editor shows them all, at every keystroke.
pub const MAX_CAUSES_IN_MACRO: usize = 10;

/// Compiles the tokens inside a `grammar! { … }` that uses no part, with no option of `cfg` set.
pub fn compile(input: TokenStream) -> Compilation {
    compile_sources(&unconfigured(input), None, MAX_CAUSES_IN_MACRO)
}

/// As [`compile`], but `algorithm` overrides the grammar's own, and up to [`MAX_CAUSES`] of conflicts are explained.
pub fn compile_with(input: TokenStream, algorithm: Option<Algorithm>) -> Compilation {
    compile_sources(&unconfigured(input), algorithm, MAX_CAUSES)
}

/// As [`compile`], but conflicts are only counted.
pub fn compile_unexplained(input: TokenStream) -> Compilation {
    compile_sources(&unconfigured(input), None, 0)
}

fn unconfigured(input: TokenStream) -> Sources {
    Sources::alone(configure(input, &mut |predicate, _| predicate.holds(&|_, _| false)))
}

/// `algorithm` overrides the grammar's own. Conflicts beyond `max_causes` are only counted, which is quicker.
pub fn compile_sources(sources: &Sources, algorithm: Option<Algorithm>, max_causes: usize) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let Some(grammar) = parse::parse(sources, &mut diagnostics) else {
        return Compilation { diagnostics: diagnostics.into_vec(), ..Compilation::default() };
    };
    let mut lowered = lower::lower(&grammar, &mut diagnostics);
    lowered.model.options.algorithm = algorithm.unwrap_or(grammar.options.algorithm);
    check::check(lowered, max_causes, diagnostics)
}
