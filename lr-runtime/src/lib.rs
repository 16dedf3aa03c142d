//! The no_std runtime of parsers that the lr parser generator emits.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

mod error;
mod span;
mod terminal;

pub use error::{Error, ErrorKind, Rendered};
pub use span::Span;
pub use terminal::{Expected, Terminal};
