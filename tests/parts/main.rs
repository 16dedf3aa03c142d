//! Parts, extensions and conditions, which the macro learns of from rustc.

#![deny(warnings)]

mod crates;
mod many;
mod modules;
