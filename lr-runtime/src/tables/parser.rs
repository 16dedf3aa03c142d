//! The compressed LR tables: row displacement with default reductions and default gotos (Tarjan and Yao, "Storing a
//! Sparse Table").

use super::numbers::Numbers;
use crate::ids::{ProductionId, State, TerminalId};
use crate::terminal::{TerminalSet, Vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Shift(State),
    Reduce(ProductionId),
    Accept,
    Error,
}

/// The tables of one grammar.
///
/// An action is 0 for an error, a state for a shift, `first_reduction` plus a production, or `accept`. Cells are pairs
/// of a key, which is a terminal or rule plus one, and a value.
#[derive(Clone, Copy)]
pub struct Tables {
    pub vocabulary: &'static Vocabulary,
    /// The symbol `error`, which no token is.
    pub error: Option<TerminalId>,
    pub first_reducing_state: u32,
    pub first_reduction: u32,
    pub accept: u32,
    pub action_bases: Numbers,
    pub action_cells: Numbers,
    pub default_actions: Numbers,
    pub goto_bases: Numbers,
    pub goto_cells: Numbers,
    pub default_gotos: Numbers,
    /// Pairs of a length and a rule.
    pub productions: Numbers,
}

impl Tables {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        vocabulary: &Vocabulary(&[]),
        error: None,
        first_reducing_state: 0,
        first_reduction: 0,
        accept: 0,
        action_bases: Numbers::EMPTY,
        action_cells: Numbers::EMPTY,
        default_actions: Numbers::EMPTY,
        goto_bases: Numbers::EMPTY,
        goto_cells: Numbers::EMPTY,
        default_gotos: Numbers::EMPTY,
        productions: Numbers::EMPTY,
    };

    #[inline(always)]
    pub(crate) fn action(&self, state: State, terminal: TerminalId) -> Action {
        if state.0 >= self.first_reducing_state {
            return Action::Reduce(ProductionId(state.0 - self.first_reducing_state));
        }
        let row = state.0 as usize;
        let code = cell(&self.action_cells, self.action_bases.get(row), terminal.index())
            .unwrap_or_else(|| self.default_actions.get(row)) as u32;
        if code >= self.first_reduction {
            if code == self.accept { Action::Accept } else { Action::Reduce(ProductionId(code - self.first_reduction)) }
        } else if code == 0 {
            Action::Error
        } else {
            Action::Shift(State(code))
        }
    }

    /// The state after `production` is reduced and `exposed` has come to the top.
    #[inline(always)]
    pub(crate) fn goto(&self, exposed: State, production: ProductionId) -> State {
        let (_, rule) = self.productions.pair(production.0 as usize);
        let target = cell(&self.goto_cells, self.goto_bases.get(exposed.0 as usize), rule);
        State(target.unwrap_or_else(|| self.default_gotos.get(rule)) as u32)
    }

    #[inline(always)]
    pub(crate) fn length(&self, production: ProductionId) -> usize {
        self.productions.pair(production.0 as usize).0
    }

    /// Stands for input that is no terminal.
    #[inline(always)]
    pub(crate) const fn invalid(&self) -> TerminalId {
        TerminalId(self.vocabulary.0.len() as u32)
    }

    /// Those that input can hold.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        (0..self.invalid().0).map(TerminalId).filter(|&terminal| Some(terminal) != self.error)
    }

    /// The terminals of input that pass a test.
    pub(crate) fn terminals_where(&self, mut is_member: impl FnMut(TerminalId) -> bool) -> TerminalSet {
        let mut set = TerminalSet::new(self.vocabulary);
        self.terminals().filter(|&terminal| is_member(terminal)).for_each(|terminal| set.insert(terminal));
        set
    }
}

#[inline(always)]
fn cell(cells: &Numbers, base: usize, key: usize) -> Option<usize> {
    let (owner, value) = cells.pair(base + key);
    (owner == key + 1).then_some(value)
}
