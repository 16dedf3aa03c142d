//! Translates a LALRPOP file into a Rust module with a `grammar!`.
//!
//! `read` gives the file's syntax tree, and `normalize` applies `#[cfg]` and precedence. `nonterminals` expands macros as
//! LALRPOP does, which tells what `positions` give. `grammar` writes the `terminals` and `rules`, and `api` what callers
//! of LALRPOP's output need. The macro's own front end then checks the result, so that whatever it would refuse is an
//! error at a line of the LALRPOP file. Nothing here knows the rest of the command, so that it can be fuzzed alone.

mod actions;
mod api;
mod ast;
mod code;
mod cursor;
mod grammar;
mod idioms;
mod module;
mod names;
mod nonterminals;
mod normalize;
mod parameters;
mod patterns;
mod positions;
mod problem;
mod read;
mod rules;
mod scan;
mod symbols;
mod terminals;
mod text;
mod types;
mod writer;

pub use grammar::Settings;
pub use module::{grammar_alone, translate};
pub use problem::Problem;
