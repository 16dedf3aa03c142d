//! Parsers from `grammar!`, run as a user runs them.
//!
//! `suite/` is compiled twice, with `grammar!` standing for each back-end in turn, so both must give the very values,
//! errors and expected sets that a test spells out. `differential` compares them with each other and with an
//! independent recogniser on random input. `always` makes a debug build run the generated code, and not only tables.

mod debug_frames;
mod defaults;
mod differential;
mod earley;
mod editing;
mod lexing;
mod linear_lexing;
mod naive_lexer;
mod support;

macro_rules! grammar {
    ($($body:tt)*) => { ::lr_macro::grammar! { #![backend(direct, always)] $($body)* } };
}
#[path = "suite/mod.rs"]
mod direct;

// Clippy has seen this code once already, and takes minutes over it.
#[cfg(not(clippy))]
macro_rules! grammar {
    ($($body:tt)*) => { ::lr_macro::grammar! { #![backend(table, always)] $($body)* } };
}
#[cfg(not(clippy))]
#[path = "suite/mod.rs"]
mod table;
