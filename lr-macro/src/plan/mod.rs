//! Decisions that are made before any code is written.

pub mod flow;
pub mod heights;
pub mod lists;
pub mod spans;
pub mod storage;
pub mod structure;
