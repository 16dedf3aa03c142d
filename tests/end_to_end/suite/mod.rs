//! One module for each topic. Here `grammar!` is the wrapper of `main.rs`, which picks the back-end.

mod actions;
mod bytes;
mod declarations;
mod depth;
mod errors;
mod fixed_stack;
mod foreign_tokens;
mod hygiene;
mod ignore_case;
mod lexer;
mod look_around;
mod modes;
mod parse_trees;
mod precedence;
mod push;
mod recovery;
mod rules;
mod scanners;
mod soft_tokens;
mod spans;
mod stray_characters;
mod syntax_trees;
mod templates;
mod token_values;
mod traces;
mod tree_height;
