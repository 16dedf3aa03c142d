//! A language server for the language of the `interpreter` example, with errors, completion and folding.
//!
//! ```text
//! cargo run --example language_server
//! ```
//!
//! It speaks the Language Server Protocol on its standard input and output, so an editor starts it.

#[path = "../interpreter/grammar.rs"]
#[allow(dead_code, reason = "an editor needs only the lossless tree")]
mod grammar;
mod lines;
mod server;

fn main() -> Result<(), server::Failure> {
    server::serve()
}
