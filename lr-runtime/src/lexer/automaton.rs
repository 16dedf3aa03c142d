//! The lexer's DFA, as tables over classes of code points.

use crate::engine::tables::TerminalId;
use crate::numbers::Numbers;

/// A state of the DFA. From state 0 nothing can match.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LexState(pub u16);

impl LexState {
    pub(super) const DEAD: Self = Self(0);
}

/// A literal, a token's pattern or a `skip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LexemeId(pub u32);

/// A set of code points that no pattern tells apart.
#[derive(Clone, Copy)]
pub(super) struct Class(usize);

pub struct Automaton {
    pub start: LexState,
    /// What the lexer returns where nothing matches.
    pub invalid: TerminalId,
    pub class_count: usize,
    /// The classes of the first code points.
    pub low_classes: Numbers,
    /// The first code point of each run of one class, beyond `low_classes`.
    pub range_starts: Numbers,
    pub range_classes: Numbers,
    /// A row of `class_count` for each state.
    pub transitions: Numbers,
    /// For each state, its lexeme plus one.
    pub accepts: Numbers,
    /// For each state that accepts nothing, the only terminal that it leads to, or 0.
    pub aims: Numbers,
    /// For each lexeme, its terminal, or 0 for a `skip`.
    pub terminals: Numbers,
}

impl Automaton {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        start: LexState::DEAD,
        invalid: TerminalId::END,
        class_count: 0,
        low_classes: Numbers::EMPTY,
        range_starts: Numbers::EMPTY,
        range_classes: Numbers::EMPTY,
        transitions: Numbers::EMPTY,
        accepts: Numbers::EMPTY,
        aims: Numbers::EMPTY,
        terminals: Numbers::EMPTY,
    };

    #[inline(always)]
    pub(super) fn class(&self, code_point: u32) -> Class {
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
    pub(super) fn next(&self, state: LexState, class: Class) -> LexState {
        LexState(self.transitions.get(usize::from(state.0) * self.class_count + class.0) as u16)
    }

    #[inline(always)]
    pub(super) fn accept(&self, state: LexState) -> Option<LexemeId> {
        self.accepts.get(state.0.into()).checked_sub(1).map(|lexeme| LexemeId(lexeme as u32))
    }

    #[inline(always)]
    pub(super) fn aim(&self, state: LexState) -> Option<TerminalId> {
        Some(TerminalId(self.aims.get(state.0.into()) as u32)).filter(|&terminal| terminal != TerminalId::END)
    }

    /// `None` for a `skip`.
    #[inline(always)]
    pub(super) fn terminal(&self, lexeme: LexemeId) -> Option<TerminalId> {
        Some(TerminalId(self.terminals.get(lexeme.0 as usize) as u32)).filter(|&terminal| terminal != TerminalId::END)
    }
}
