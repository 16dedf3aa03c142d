//! What a file says, before its names are resolved. A declaration may follow the use of what it declares.

use std::ops::Range;

use super::Dropped;
use super::error::Mistake;
use super::text::excerpt;
use crate::{Algorithm, Associativity};

/// What identifies a symbol. As in Bison, characters are compared by value and strings by spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name<'s> {
    Identifier(&'s [u8]),
    Character(u8),
    /// With its quotes.
    String(&'s [u8]),
}

/// One occurrence of a symbol.
#[derive(Clone, Debug)]
pub(super) struct Mention<'s> {
    pub name: Name<'s>,
    pub spelling: &'s [u8],
    pub range: Range<usize>,
}

impl Mention<'_> {
    /// A mistake whose message goes on from the symbol's name.
    pub fn mistake(&self, predicate: &str) -> Mistake {
        Mistake::new(self.range.clone(), format!("`{}` {predicate}", excerpt(self.spelling)))
    }
}

/// A token in a `%token` line or a precedence line.
pub(super) struct TokenDeclaration<'s> {
    pub token: Mention<'s>,
    pub number: Option<u32>,
    pub alias: Option<Mention<'s>>,
}

pub(super) struct Level<'s> {
    pub associativity: Associativity,
    pub tokens: Vec<Mention<'s>>,
}

pub(super) enum Element<'s> {
    Symbol(Mention<'s>),
    MidRuleAction(Range<usize>),
}

pub(super) struct Alternative<'s> {
    pub rule: Mention<'s>,
    pub elements: Vec<Element<'s>>,
    /// The symbol after `%prec`.
    pub precedence: Option<Mention<'s>>,
    pub range: Range<usize>,
}

#[derive(Default)]
pub(super) struct Document<'s> {
    pub tokens: Vec<TokenDeclaration<'s>>,
    /// The symbols of `%nterm` lines.
    pub nonterminals: Vec<Mention<'s>>,
    pub levels: Vec<Level<'s>>,
    pub starts: Vec<Mention<'s>>,
    /// There is at least one.
    pub alternatives: Vec<Alternative<'s>>,
    pub algorithm: Option<Algorithm>,
    pub expected_shift_reduce: Option<usize>,
    pub expected_reduce_reduce: Option<usize>,
    /// The last of `%default-prec` and `%no-default-prec` holds for the whole file.
    pub no_default_precedence: bool,
    pub keeps_unreachable_states: bool,
    /// Their lines are not yet known.
    pub omissions: Vec<Dropped>,
}
