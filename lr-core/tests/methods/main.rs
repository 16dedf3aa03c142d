//! The parsing methods of the workbench: textbook facts, limits, and properties on random grammars.

mod limits;
mod properties;
#[path = "../support/mod.rs"]
mod support;
mod textbook;
