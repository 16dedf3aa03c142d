//! The formats of the tables that generated code carries, and how to read them.
//!
//! `lr_core::internal::encoding` writes them, under the names of these fields. The tests of `lr-cli` make the round trip.

mod lexer;
mod parser;
mod recovery;
mod shapes;
mod tokens;
mod tree;

pub(crate) use self::lexer::NextSet;
pub(crate) use self::lexer::{Class, Condition};
pub use self::lexer::{ConditionTables, LexState, LexemeId, LexerTables, LookAroundTables};
pub(crate) use self::parser::{Action, ActionCode};
pub use self::parser::{ForkTables, StackEntry, StackReader, Tables};
#[cfg(feature = "alloc")]
pub(crate) use self::recovery::Insertion;
pub use self::recovery::{RecoveryTables, StackId};
#[cfg(feature = "alloc")]
pub(crate) use self::shapes::Pair;
pub use self::shapes::ShapeTables;
pub use self::tokens::{ContextTables, ImpliedTables, LayoutTables, LineBreakTables};
pub use self::tree::TreeTables;
#[cfg(feature = "alloc")]
pub(crate) use self::tree::{AlternativeId, Mark};
