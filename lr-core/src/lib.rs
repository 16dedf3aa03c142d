//! Grammars, LR tables and lexer automata for the lr parser generator.
//!
//! This crate knows nothing of Rust syntax or code generation, and serves as a library by itself. Its output is
//! deterministic, and nothing in it recurses on the size of a grammar.
//!
//! | Step | Type |
//! |---|---|
//! | Describe a grammar, and look for mistakes in it | [`GrammarBuilder`], [`Grammar`], [`Defect`] |
//! | Nullable rules, FIRST and FOLLOW | [`Analysis`] |
//! | LR(0), SLR(1), LALR(1), IELR(1) and canonical LR(1) tables | [`Table`], [`ItemSet`], [`Conflict`] |
//! | Parse terminals | [`Interpreter`] |
//! | Split text into tokens | [`lexer`] |
//! | Read a yacc or Bison file | `yacc`, with the feature of that name |
//!
//! Later releases keep what these pages show. They may change hidden items, the feature `workbench`, the numbering of
//! states and the wording of messages.
//!
//! # Example
//!
//! Sums, first as an ambiguous grammar and then with `+` associating to the left:
//!
//! ```
//! use lr_core::Symbol::{Rule, Terminal};
//! use lr_core::{Algorithm, Analysis, Associativity, GrammarBuilder, Interpreter, Table, TerminalId};
//!
//! let mut builder = GrammarBuilder::new();
//! let (number, plus) = (builder.terminal("number"), builder.terminal("+"));
//! let sum = builder.rule("Sum");
//! let add = builder.production(sum, &[Rule(sum), Terminal(plus), Rule(sum)]);
//! let leaf = builder.production(sum, &[Terminal(number)]);
//! builder.start(sum);
//!
//! let ambiguous = builder.clone().build()?;
//! assert!(Analysis::new(&ambiguous).follow(sum).iter().eq([TerminalId::END, plus]));
//! let table = Table::build(&ambiguous, Algorithm::Lalr)?;
//! let conflict = &table.conflicts()[0];
//! assert_eq!((conflict.terminal(), conflict.reductions()), (plus, &[add][..]));
//!
//! let level = builder.precedence_level(Associativity::Left);
//! builder.set_terminal_precedence(plus, level);
//! let grammar = builder.build()?;
//! let table = Table::build(&grammar, Algorithm::Lalr)?;
//! assert!(table.conflicts().is_empty());
//!
//! let interpreter = Interpreter::new(&grammar, &table);
//! assert_eq!(interpreter.parse(sum, &[number, plus, number, plus, number])?, [leaf, leaf, add, leaf, add]);
//! let error = interpreter.parse(sum, &[number, plus]).unwrap_err();
//! assert_eq!(error.position(), 2);
//! assert!(error.expected().iter().eq([number]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithm;
mod analysis;
mod automaton;
mod bits;
mod counterexample;
mod encoding;
mod expansion;
mod explanation;
mod grammar;
mod graph;
mod ids;
mod interner;
mod interpreter;
pub mod lexer;
mod limit;
mod resolution;
mod shortest;
mod table;
#[cfg(feature = "workbench")]
mod workbench;
#[cfg(feature = "yacc")]
pub mod yacc;

pub use algorithm::Algorithm;
pub use analysis::Analysis;
pub use bits::TerminalSet;
pub use grammar::{Associativity, Defect, Grammar, GrammarBuilder, GrammarError, Inlining, Preference, Symbol};
pub use ids::{PrecedenceLevel, ProductionId, RuleId, StateId, TerminalId};
pub use interpreter::{Interpreter, ParseError, ParseErrorKind};
pub use limit::LimitError;
pub use table::{Action, Conflict, Item, ItemSet, Table};

/// What only the other crates of the generator need. It is outside the compatibility promise.
#[doc(hidden)]
pub mod internal {
    pub use crate::counterexample::{Counterexample, Counterexamples, Derivation, Rival, Validity};
    pub use crate::expansion::{Effects, Expansion, Origin, Part, recursive_marked_rules};
    pub use crate::explanation::{Explanation, Notation, Report, RuleKind, Subject};
    pub use crate::grammar::{Guarded, Implied, MAX_IMPLIED, MAX_PRODUCTIONS, Restriction, last_terminal};
    pub use crate::graph::mark_reachable;
    pub use crate::table::{
        Exit, Exits, Fork, LineBreakCell, Lookback, forks_with_effects, guarded_forks_with_effects,
    };

    /// The formats of the runtime's tables.
    pub mod encoding {
        pub use crate::encoding::*;
    }

    /// The algorithms of the `lr` command.
    #[cfg(feature = "workbench")]
    pub mod workbench {
        pub use crate::workbench::*;
    }
}
