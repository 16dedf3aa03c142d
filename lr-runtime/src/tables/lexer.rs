//! The lexer's DFA, as tables over classes of code points.

use crate::ids::{State, TerminalId};
use crate::numbers::Numbers;

/// A state of the DFA. From state 0 nothing can match.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LexState(pub u16);

impl LexState {
    pub(crate) const DEAD: Self = Self(0);
}

/// A literal, a token's pattern or a `skip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LexemeId(pub u32);

/// A set of code points that no pattern tells apart.
#[derive(Clone, Copy)]
pub(crate) struct Class(usize);

pub struct LexerTables {
    pub start: u32,
    pub class_count: u32,
    /// The classes of the first code points.
    pub low_classes: Numbers,
    /// The first code point of each run of one class, beyond `low_classes`.
    pub range_starts: Numbers,
    pub range_classes: Numbers,
    /// A row of `class_count` for each state.
    pub transitions: Numbers,
    /// For each state, its lexeme plus one.
    pub accepts: Numbers,
    /// For each state that accepts nothing, the terminals that can be the first to match after it, end to end. A 0 stands for
    /// a `skip`, or for too many to list.
    pub unfinished: Numbers,
    /// For each state and one more, where its list in `unfinished` starts.
    pub unfinished_starts: Numbers,
    /// For each lexeme, its terminal, or 0 for a `skip`.
    pub terminals: Numbers,
}

impl LexerTables {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        start: 0,
        class_count: 0,
        low_classes: Numbers::EMPTY,
        range_starts: Numbers::EMPTY,
        range_classes: Numbers::EMPTY,
        transitions: Numbers::EMPTY,
        accepts: Numbers::EMPTY,
        unfinished: Numbers::EMPTY,
        unfinished_starts: Numbers::EMPTY,
        terminals: Numbers::EMPTY,
    };

    /// Outside all modes.
    #[inline(always)]
    pub(crate) fn start(&self) -> LexState {
        LexState(self.start as u16)
    }

    #[inline(always)]
    pub(crate) fn class(&self, code_point: u32) -> Class {
        let code_point = code_point as usize;
        if code_point < self.low_classes.len() {
            return Class(self.low_classes.get(code_point));
        }
        let (mut low, mut high) = (0, self.range_starts.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.range_starts.get(middle) <= code_point { low = middle } else { high = middle }
        }
        Class(self.range_classes.get(low))
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: LexState, class: Class) -> LexState {
        LexState(self.transitions.get(usize::from(state.0) * self.class_count as usize + class.0) as u16)
    }

    #[inline(always)]
    pub(crate) fn accept(&self, state: LexState) -> Option<LexemeId> {
        self.accepts.get(state.0.into()).checked_sub(1).map(|lexeme| LexemeId(lexeme as u32))
    }

    /// What a match that has come to `state` could have become. `None` stands for anything.
    #[inline(always)]
    pub(crate) fn unfinished(&self, state: LexState) -> impl Iterator<Item = Option<TerminalId>> {
        self.unfinished_starts.range(state.0.into()).map(|at| terminal(self.unfinished.get(at)))
    }

    /// `None` for a `skip`.
    #[inline(always)]
    pub(crate) fn terminal(&self, lexeme: LexemeId) -> Option<TerminalId> {
        terminal(self.terminals.get(lexeme.0 as usize))
    }
}

/// No pattern matches the end of input, so its number stands for none.
#[inline(always)]
fn terminal(number: usize) -> Option<TerminalId> {
    (number != 0).then_some(TerminalId(number as u32))
}

/// Where a lexeme counts only if the parser can accept its terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Condition {
    Nowhere,
    /// A literal.
    InModes,
    /// A soft token.
    Everywhere,
}

/// The further tables of a lexer with soft tokens or modes.
pub struct ConditionTables {
    /// The lexemes that match in each state of the DFA, best first, end to end.
    pub matches: Numbers,
    /// For each state of the DFA and one more, where its lexemes start.
    pub match_starts: Numbers,
    /// For each lexeme, where it must fit the parser in order to count: 0 nowhere, 1 in modes, 2 everywhere.
    pub conditions: Numbers,
    /// Pairs of a mode's token and the DFA's start for that mode, in the order of the modes.
    pub mode_tokens: Numbers,
    /// For each state of the parser, 0 if it surely cannot accept a token of a mode.
    pub may_be_in_mode: Numbers,
}

impl ConditionTables {
    /// Best first.
    #[inline(always)]
    pub(crate) fn matches(&self, state: LexState) -> impl Iterator<Item = LexemeId> {
        self.match_starts.range(state.0.into()).map(|index| LexemeId(self.matches.get(index) as u32))
    }

    #[inline(always)]
    pub(crate) fn condition(&self, lexeme: LexemeId) -> Condition {
        match self.conditions.get(lexeme.0 as usize) {
            0 => Condition::Nowhere,
            1 => Condition::InModes,
            _ => Condition::Everywhere,
        }
    }

    #[inline(always)]
    pub(crate) fn may_be_in_mode(&self, state: State) -> bool {
        self.may_be_in_mode.get(state.0 as usize) != 0
    }

    /// The tokens of modes, each with the DFA's start for its mode.
    #[inline(always)]
    pub(crate) fn mode_tokens(&self) -> impl Iterator<Item = (TerminalId, LexState)> {
        (0..self.mode_tokens.len() / 2)
            .map(|pair| self.mode_tokens.pair(pair))
            .map(|(token, start)| (TerminalId(token as u32), LexState(start as u16)))
    }
}

/// One of the sets of next characters in [`LookAroundTables`].
#[derive(Clone, Copy)]
pub(crate) struct NextSet(usize);

/// The further tables of a lexer whose patterns look at more than their own text.
pub struct LookAroundTables {
    /// The matches in each state of the DFA, best first, end to end. Each is a pair of a lexeme and its set of next
    /// characters plus one, or 0 if any may follow.
    pub matches: Numbers,
    /// For each state of the DFA and one more, where its pairs start.
    pub match_starts: Numbers,
    /// The sets, end to end. In each, ascending code points in turn open and close half-open ranges.
    pub boundaries: Numbers,
    /// For each set and one more, where its boundaries start.
    pub set_starts: Numbers,
    /// For each lexeme, 1 if it matches only at the start of a line.
    pub is_anchored: Numbers,
}

impl LookAroundTables {
    /// Best first.
    #[inline(always)]
    pub(crate) fn matches(&self, state: LexState) -> impl Iterator<Item = (LexemeId, Option<NextSet>)> {
        let pairs = self.match_starts.range(state.0.into()).map(|index| self.matches.pair(index));
        pairs.map(|(lexeme, set)| (LexemeId(lexeme as u32), set.checked_sub(1).map(NextSet)))
    }

    #[inline]
    pub(crate) fn contains(&self, set: NextSet, code_point: u32) -> bool {
        let core::ops::Range { start: mut low, end: mut high } = self.set_starts.range(set.0);
        while low < high {
            let middle = low.midpoint(high);
            if self.boundaries.get(middle) <= code_point as usize { low = middle + 1 } else { high = middle }
        }
        // Each set has an even number of boundaries.
        low % 2 == 1
    }

    #[inline(always)]
    pub(crate) fn is_anchored(&self, lexeme: LexemeId) -> bool {
        self.is_anchored.get(lexeme.0 as usize) != 0
    }
}
