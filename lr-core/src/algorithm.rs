//! The choice among the constructions of a table.

/// A way to construct a parse table. Each takes every grammar that those before it take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LR(0): a finished production is reduced whatever comes next.
    Lr0,
    /// SLR(1): it is reduced on the FOLLOW set of its rule.
    Slr,
    /// LALR(1): it is reduced on what can follow it in that LR(0) state, as in yacc.
    Lalr,
    /// IELR(1): it takes the same grammars as canonical LR(1) and parses alike, also where precedence settles conflicts,
    /// with about as many states as LALR(1).
    Ielr,
    /// Canonical LR(1), which often has ten times as many states.
    Lr1,
}
