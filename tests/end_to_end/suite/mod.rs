//! One module for each topic. Here `grammar!` is the wrapper of `main.rs`, which picks the back-end.

mod actions;
mod declarations;
mod depth;
mod errors;
mod foreign_tokens;
mod hygiene;
mod lexer;
mod modes;
mod parse_trees;
mod precedence;
mod recovery;
mod rules;
mod soft_tokens;
mod spans;
mod syntax_trees;
mod templates;
mod token_values;
mod traces;
mod tree_height;
