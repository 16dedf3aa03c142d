//! What a repair does to the tokens.

use alloc::vec::Vec;

use crate::ids::{Choice, TerminalId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edit {
    /// After the last token.
    Insert(TerminalId),
    /// Inserts at the start of the next token's line.
    Lead(TerminalId),
    /// Takes so many columns from the indentation of the next line.
    Outdent(u8),
    Delete,
    Keep,
}

/// Edits, each with its choices at forks.
pub(crate) type Edits = Vec<(Edit, Vec<Choice>)>;
