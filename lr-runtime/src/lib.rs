//! The no_std runtime of parsers that the lr parser generator emits.

#![no_std]
#![cfg_attr(not(feature = "alloc"), allow(clippy::result_large_err, reason = "there is no box to put it in"))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[allow(missing_docs, reason = "public only through `__private`")]
mod engine;
mod error;
#[allow(missing_docs, reason = "public only through `__private`")]
mod lexer;
mod nodes;
#[allow(missing_docs, reason = "public only through `__private`")]
mod numbers;
mod parser;
mod push;
#[cfg(feature = "alloc")]
mod recovery;
mod span;
mod terminal;
#[cfg(feature = "alloc")]
pub mod trace;
#[cfg(feature = "alloc")]
pub mod tree;

pub use error::{Error, ErrorKind, Rendered, Repair};
#[cfg(feature = "macro")]
pub use lr_macro::grammar;
pub use parser::Parser;
pub use push::Push;
#[cfg(feature = "alloc")]
pub use recovery::{ErrorSite, Fix, Recovered};
pub use span::Span;
pub use terminal::{Expected, Terminal};
