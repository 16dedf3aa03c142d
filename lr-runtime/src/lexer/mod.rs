//! The lexer's runtime half.
//!
//! Generated code takes the tokens that need no going back. The cursor asks the parser about soft ones and modes, and
//! leaves the rest to the tables: backtracking, rare characters, `^`, errors and the end of the input.

mod cursor;
mod failed_runs;
mod filter;
mod longest_match;
mod look_around;
pub(crate) mod loops;

pub use self::cursor::{Cursor, Lexer};
pub use self::filter::Acceptor;
pub use self::longest_match::{Patterns, Scanner};
