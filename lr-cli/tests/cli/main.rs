//! Runs the `lr` binary as a user would.

mod calls;
mod run;
mod rust;
mod yacc;
