//! The lexer's runtime half.
//!
//! Generated code takes the tokens that need no going back. It leaves the rest to the tables here: rare characters,
//! backtracking, scanners, soft tokens, modes, errors and the end of the input.

pub(crate) mod automaton;
pub(crate) mod context;
pub(crate) mod cursor;
mod doomed;
pub(crate) mod loops;
mod run;
pub(crate) mod source;
