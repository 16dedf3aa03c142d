//! Compiles token patterns into one minimal deterministic automaton.
//!
//! ```
//! use lr_core::lexer::{DfaBuilder, Encoding, Pattern, Presence};
//!
//! let mut builder = DfaBuilder::new(Encoding::Utf8);
//! let name = builder.pattern(Pattern::regex(r"\w+", Encoding::Utf8)?);
//! let keyword = builder.pattern(Pattern::literal("let", Encoding::Utf8, false)?);
//! let start = builder.start(&[(name, Presence::Firm), (keyword, Presence::Firm)]);
//! let dfa = builder.build()?;
//!
//! assert_eq!(dfa.longest_match(start, b"let x"), Some((keyword, 3)));
//! assert_eq!(dfa.longest_match(start, b"letter"), Some((name, 6)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Which pattern wins
//!
//! 1. A pattern with a lazy repeat matches what the `regex` crate would match at that position. Any other pattern
//!    matches as much as it can.
//! 2. A pattern [with a scanner](Pattern::with_scanner) beats every pattern without one.
//! 3. Then the longest match wins.
//! 4. In a tie a literal beats a regular expression, and an earlier pattern beats a later one.
//!
//! # Limits
//!
//! | What | At most |
//! |---|---|
//! | Nesting within a pattern | 250 levels |
//! | NFA nodes, with counted repeats written out | 250,000 |
//! | DFA states, before minimisation | 65,000 |
//! | Work | 60,000,000 steps |

// The pipeline: `pattern` (with `expr` and `around`), `nfa`, `alphabet`, `subset`, `minimize`, `hidden`.
mod alphabet;
mod around;
mod builder;
mod dfa;
mod expr;
mod groups;
mod hidden;
mod ids;
mod limits;
mod minimize;
mod nfa;
mod pattern;
mod subset;

#[doc(hidden)]
pub use around::END_OF_INPUT;
pub use builder::DfaBuilder;
pub use dfa::{Dfa, Hidden};
pub use expr::Encoding;
#[doc(hidden)]
pub use ids::{ClassId, DfaStateId};
pub use ids::{PatternId, StartId};
pub use limits::DfaError;
pub use pattern::{Pattern, PatternError, Presence};
