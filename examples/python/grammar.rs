//! The syntax of Python 3.13, after its language reference, and with it the types of its syntax tree.
//!
//! The parts are in the folder `grammar`, and their actions see the names of this module. Variants are named as in
//! CPython's `ast` where they mean the same. Strings and numbers stay as they are written.

// With these paths, another crate can include this file by a `#[path]` of its own.
#[path = "grammar/expressions.rs"]
mod expressions;
#[path = "grammar/statements.rs"]
mod statements;
#[path = "grammar/tokens.rs"]
mod tokens;

use lr_macro::grammar;

use super::checks::{self, Mistake};
use super::literals;

grammar! {
    #![arena]
    #![visit]
    /// Parses a Python file.
    pub parser Python;
    type Error = Mistake;
    start Module;

    use tokens::Tokens;
    use statements::Statements;
    use expressions::Expressions;
}

fn appended<T>(before: Option<Vec<T>>, last: T) -> Vec<T> {
    let mut list = before.unwrap_or_default();
    list.push(last);
    list
}

fn prepended<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}
