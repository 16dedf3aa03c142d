//! The lexer's index types. Each is dense and counts from zero.

use crate::ids::define_id;

define_id! {
    /// A pattern, numbered in the order in which the builder received it.
    PatternId
}

define_id! {
    /// A set of patterns that are live together, numbered in the order in which the builder received it.
    StartId
}

define_id! {
    /// A state of a [`Dfa`](super::Dfa).
    DfaStateId
}

define_id! {
    /// A class of characters that the automaton does not tell apart.
    ClassId
}

impl DfaStateId {
    /// The state from which nothing can match.
    pub const DEAD: Self = Self(0);
}
