//! The features of the language in combination, under strict lints and in modules that take the prelude's names.
//!
//! `scripts/check-packages` also builds this as a library, where `missing_docs` applies, and in the 2021 edition.

#![deny(warnings, missing_docs, missing_debug_implementations, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, unused_lifetimes, trivial_casts, trivial_numeric_casts, clippy::pedantic)]
#![forbid(unsafe_code)]

#[cfg(test)]
mod uses;

#[macro_use]
mod shadows;

pub mod actions;
pub mod binary;
pub mod foreign;
pub mod signatures;
pub mod text;
