//! Runs the `lr` binary as a user would.

mod calls;
mod import;
mod methods;
mod run;
mod rust;
mod yacc;
