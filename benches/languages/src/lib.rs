//! The examples' grammars for real languages, and their corpus.
//!
//! The program `repair` reports what becomes of damaged files, and `languages` compares speed with tuned parsers.

pub mod corpus;
#[path = "../../../examples/javascript/grammar.rs"]
pub mod javascript;
#[path = "../../src/table.rs"]
pub mod table;
#[path = "../../src/times.rs"]
pub mod times;

#[path = "../../../examples/c"]
pub mod c {
    pub mod grammar;
    pub mod scopes;
}

#[path = "../../../examples/lua"]
pub mod lua {
    pub mod grammar;
    pub mod tokens;
}

#[path = "../../../examples/python"]
pub mod python {
    pub mod checks;
    pub mod grammar;
    pub mod literals;
}

pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;
