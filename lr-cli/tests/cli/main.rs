//! Runs the `lr` binary as a user would.

mod calls;
mod forks;
mod import;
mod lalrpop;
mod methods;
mod parts;
mod report;
mod restrictions;
mod rewrite;
mod run;
mod rust;
mod sample;
mod yacc;
