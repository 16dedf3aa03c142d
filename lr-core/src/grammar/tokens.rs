//! What a grammar says of terminals that the lexer does not simply read.

use crate::TerminalId;

/// The most implied tokens that a grammar may have. The runtime keeps a set of them in 16 bits.
pub const MAX_IMPLIED: usize = 16;

/// A terminal without text, which the parser supplies where it cannot accept the next token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Implied {
    /// The one that is supplied.
    pub terminal: TerminalId,
    /// The next tokens before which it may be supplied. [`TerminalId::END`] can be one.
    pub before: Vec<TerminalId>,
    /// Whether it may also be supplied before any token that follows a line break.
    pub before_line_break: bool,
}

/// The line `token B = A if …`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guarded {
    /// The token `B`.
    pub terminal: TerminalId,
    /// The token `A`, which the lexer reads.
    pub base: TerminalId,
}
