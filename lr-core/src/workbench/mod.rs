//! What the `lr` command shows of a grammar, beyond what a generated parser needs. Needs the feature `workbench`.

#![allow(missing_docs)]

mod prefix;

pub use prefix::Prefix;
