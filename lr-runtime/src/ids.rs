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

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A production, after options and groups are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductionId(pub u32);

/// A rule of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u32);
