//! Grammars, LR tables and lexer automata for the lr parser generator.

mod grammar;
mod graph;
mod ids;
pub mod lexer;

pub use grammar::{Associativity, Defect, Grammar, GrammarBuilder, GrammarError, Inlining, Preference, Symbol};
pub use ids::{PrecedenceLevel, ProductionId, RuleId, StateId, TerminalId};
