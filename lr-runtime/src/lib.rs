//! What the parsers of the `lr` parser generator run on. The `grammar!` macro of `lr-macro` writes them, and the two
//! crates must have the same version. Generated code finds this crate by the name `lr_runtime`, unless `#![crate(…)]` gives another.
//!
//! ```
//! lr_macro::grammar! {
//!     parser List;
//!     skip " +";
//!     token Int: u32 = "[0-9]+";
//!     rule Numbers -> Vec<u32> { "[" Int* % "," "]" }
//! }
//!
//! assert_eq!(List::numbers().parse("[1, 2]"), Ok(vec![1, 2]));
//!
//! let error = List::numbers().parse("[1 2]").unwrap_err();
//! assert_eq!((error.kind(), error.span().range()), (&lr_runtime::ErrorKind::UnexpectedToken, 3..4));
//! assert_eq!(error.to_string(), "expected `,` or `]`, found Int");
//! ```
//!
//! Each entry point of a grammar returns a [`Parser`], whose methods read the input. A failure is an [`Error`], with its
//! [`Span`] and the [`Terminal`]s that could have come. A [`Push`] parser takes another lexer's tokens one at a time.
//!
//! # Features
//!
//! The crate is always `no_std`.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `alloc` | On | Stacks that grow, lists and boxes in values, `#[lookahead]`, recovery, parse trees and traces. Without it, each grammar needs `#![stack(N)]`. |
//! | `arena` | Off | `#![arena]`, and `Bump` from the crate `bumpalo`. |
//! | `macro` | Off | `lr_runtime::grammar!`, so that this crate is your only dependency. |
//! | `serde` | Off | `Serialize` and `Deserialize` for [`Span`], so that trees with spans can derive them. |
//!
//! # Compatibility
//!
//! Later releases keep what these pages show. They may change hidden items, the traits that bound the
//! parameters of a [`Parser`], a tree or a trace, and the wording of messages.

// A function that is neither generic nor `#[inline]` is compiled in every user's build, called or not. That is why those
// of trees, traces and recovery are `#[inline]`.

#![no_std]
#![cfg_attr(not(feature = "alloc"), allow(clippy::result_large_err, reason = "there is no box to put it in"))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

// From the bottom up: `ids`, `terminal` and `tables` describe a grammar; `stack`, `token`, `lexer`, `layout`, `forks`,
// `semantics` and `tokens` are the parts of a parser; `table_loop` and `stepper` move it; the rest are the methods of `Parser`.
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[cfg(feature = "arena")]
#[allow(missing_docs, reason = "public only through `__private`")]
mod arena;
mod cold;
mod diagnose;
mod display;
mod error;
#[allow(missing_docs, reason = "public only through `__private`")]
mod forks;
#[cfg(feature = "alloc")]
mod hints;
#[allow(missing_docs, reason = "public only through `__private`")]
mod ids;
#[allow(missing_docs, reason = "public only through `__private`")]
mod layout;
#[allow(missing_docs, reason = "public only through `__private`")]
mod lexer;
mod line_breaks;
#[cfg(feature = "alloc")]
mod node_debug;
mod nodes;
#[allow(missing_docs, reason = "public only through `__private`")]
mod numbers;
#[allow(missing_docs, reason = "public only through `__private`")]
mod optional;
mod parser;
mod push;
#[cfg(feature = "alloc")]
mod recovery;
#[allow(missing_docs, reason = "public only through `__private`")]
mod semantics;
#[cfg(feature = "alloc")]
#[allow(missing_docs, reason = "public in part through `__private`")]
mod skipped;
#[allow(missing_docs, reason = "public only through `__private`")]
mod source;
mod span;
#[allow(missing_docs, reason = "public only through `__private`")]
mod stack;
#[allow(missing_docs, reason = "public only through `__private`")]
mod stepper;
mod table_loop;
#[allow(missing_docs, reason = "public only through `__private`")]
mod tables;
mod terminal;
#[allow(missing_docs, reason = "public only through `__private`")]
mod token;
#[allow(missing_docs, reason = "public only through `__private`")]
mod tokens;
#[cfg(feature = "alloc")]
pub mod trace;
#[cfg(feature = "alloc")]
pub mod tree;
#[allow(missing_docs, reason = "public only through `__private`")]
mod unit_chains;

#[cfg(feature = "arena")]
#[doc(no_inline)]
pub use bumpalo::Bump;
pub use error::{Error, ErrorKind, Rendered, Repair};
#[cfg(feature = "macro")]
pub use lr_macro::grammar;
#[cfg(feature = "macro")]
#[doc(hidden)]
pub use lr_macro::grammar as __grammar;
pub use parser::Parser;
pub use push::Push;
#[cfg(feature = "alloc")]
pub use recovery::{ErrorSite, Fix, Recovered, RecoveredTree, Refusal};
#[cfg(feature = "alloc")]
pub use skipped::Skipped;
pub use span::Span;
pub use terminal::{Expected, Terminal};
