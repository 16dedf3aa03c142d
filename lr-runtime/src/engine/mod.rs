//! The parser proper: its stacks, the table-driven loop, and the search for what went wrong.

pub(crate) mod calls;
pub(crate) mod conversion;
pub(crate) mod diagnose;
pub(crate) mod driver;
pub(crate) mod frame;
pub(crate) mod frames;
pub(crate) mod input;
pub(crate) mod outline;
pub(crate) mod provisions;
pub(crate) mod recogniser;
pub(crate) mod rehearsal;
pub(crate) mod semantics;
pub(crate) mod tables;
pub(crate) mod values;
