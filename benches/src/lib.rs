//! Compares the examples' grammars with recursive descent over logos, written by hand, and with other libraries.
//!
//! All parsers of a language build the same tree with the same helper functions, and nothing is timed until their trees
//! have been found equal. The programs report time (`speed`), memory (`memory`), what false starts cost the lexer
//! (`lexing`), and what becomes of broken files (`recovery`).

pub mod contest;
mod expression;
pub mod generate;
mod json;
mod lexing;
mod lua;
pub mod parser;
pub mod table;
pub mod times;
pub mod workload;

use std::io::{self, Write};
use std::process::ExitCode;

pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// Ends a program, with its error if it has one.
pub fn exit_code(outcome: Fallible<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}
