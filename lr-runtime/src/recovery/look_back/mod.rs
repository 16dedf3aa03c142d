//! Repairs a mistake where it was made, which may be long before the token at which it shows.
//!
//! Burke and Fisher ("A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery") hold back the last tokens
//! from the actions. Here a `scout` reads on states alone up to the next error, and notes the lines whose `indentation`
//! disagrees with the parse. The real parser then stops before each such site. There the `search` follows all single `edits`
//! side by side, and ranks them by indentation and by the author's `habits`.

mod edits;
mod habits;
mod indentation;
mod scout;
mod search;

pub(super) use self::habits::Habits;
pub(super) use self::scout::{Forecast, scout};
pub(super) use self::search::{Finding, Search};
