//! Grammars, LR tables and lexer automata for the lr parser generator.

pub mod lexer;
