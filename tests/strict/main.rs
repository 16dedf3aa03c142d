//! The features of the language in combination, under strict lints and in modules that take the prelude's names.
//!
//! `scripts/check-packages` also builds this as a library, where `missing_docs` applies, and in the 2021 edition.

#![deny(warnings, missing_docs, missing_debug_implementations, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, unused_lifetimes, trivial_casts, trivial_numeric_casts, clippy::pedantic)]
#![deny(forbidden_lint_groups)]
#![forbid(unsafe_code)]

#[cfg(test)]
mod uses;

#[macro_use]
mod shadows;
// Clippy lets a module of this name be imported whole.
use shadows as prelude;

pub mod actions;
pub mod lenient;

// Under `forbid`, any `allow` in generated code is an error.
#[forbid(warnings, unused, unreachable_code, dead_code, deprecated, missing_docs, nonstandard_style)]
#[forbid(rust_2018_idioms, unused_qualifications, unused_macro_rules, clippy::all, clippy::pedantic)]
#[path = "."]
pub mod forbidding {
    //! The grammars for which no lint needs an exception.

    pub mod binary;
    pub mod foreign;
    pub mod signatures;
    pub mod text;
}
