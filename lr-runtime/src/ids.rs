//! The numbers by which generated code and the runtime name the parts of a grammar.

/// A state of the automaton.
///
/// Numbers from 1 up to `Tables::first_reducing_state` have a row. Each later one stands for all states that only
/// reduce one production.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

/// An index into the vocabulary. The number just past it is the invalid token, which has no action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TerminalId(pub u32);

impl TerminalId {
    pub(crate) const END: Self = Self(0);
    /// The token that a push parser has not been fed yet, or that an author has not typed yet.
    pub(crate) const AWAITED: Self = Self(1 << 30);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A production, after options and groups are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProductionId(pub u32);

/// A rule of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u32);

/// The next terminal, with all that the tables may ask about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lookahead {
    pub terminal: TerminalId,
    pub follows_line_break: bool,
}

impl From<TerminalId> for Lookahead {
    #[inline(always)]
    fn from(terminal: TerminalId) -> Self {
        Self { terminal, follows_line_break: false }
    }
}

/// A list of actions among which the parser must choose by reading ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ForkId(pub(crate) u32);

/// An index into the actions of a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice(pub u32);

/// Some of the implied tokens, with a bit for each in the order of their declarations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ImpliedSet(pub(crate) u16);

impl ImpliedSet {
    pub(crate) const NONE: Self = Self(0);
}

/// The lexer's context as some effects would leave it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ContextVersion(pub(crate) u32);

impl ContextVersion {
    /// After the effects of the reductions that the parser has really made.
    pub(crate) const REAL: Self = Self(0);
}
