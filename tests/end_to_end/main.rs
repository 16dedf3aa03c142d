//! Parsers from `grammar!`, run as a user runs them.
//!
//! `suite/` is compiled twice, with `grammar!` standing for each back-end in turn, so both must give the very values,
//! errors and expected sets that a test spells out. `differential` compares them with each other and with an
//! independent recogniser on random input.

#![expect(clippy::duplicate_mod, reason = "the suite runs once for each back-end")]

mod defaults;
mod differential;
mod earley;
mod lexing;
mod linear_lexing;
mod naive_lexer;
mod support;

macro_rules! grammar {
    ($($body:tt)*) => { ::lr_macro::grammar! { #![backend(direct)] $($body)* } };
}
#[path = "suite/mod.rs"]
mod direct;

macro_rules! grammar {
    ($($body:tt)*) => { ::lr_macro::grammar! { #![backend(table)] $($body)* } };
}
#[path = "suite/mod.rs"]
mod table;
