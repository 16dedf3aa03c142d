//! What a grammar says of its tokens beyond their patterns. Each of these is present only if the grammar uses it.

use crate::ids::{ImpliedSet, Lookahead, ProductionId, State, TerminalId};
use crate::numbers::Numbers;

pub struct LayoutTables {
    /// The lexer also gives this terminal for each line break that no token or `skip` has taken.
    pub newline: u32,
    pub indent: u32,
    pub dedent: u32,
    /// For each terminal: 1 if it opens a bracket, 2 if it closes one, or else 0.
    pub brackets: Numbers,
}

impl LayoutTables {
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn makes(&self, terminal: TerminalId) -> bool {
        [self.newline, self.indent, self.dedent].contains(&terminal.0)
    }

    /// How many brackets are open after a terminal.
    #[inline(always)]
    pub(crate) fn brackets_after(&self, open: u32, terminal: TerminalId) -> u32 {
        match self.brackets.get(terminal.index()) {
            0 => open,
            1 => open.saturating_add(1),
            _ => open.saturating_sub(1),
        }
    }
}

pub struct LineBreakTables {
    /// The action that stands for the first of `cells`.
    pub first_cell: u32,
    /// Pairs of the action without a line break before the token, and the action with one.
    pub cells: Numbers,
    /// What `#![line_break(…)]` names.
    pub others: &'static [&'static [u8]],
}

impl LineBreakTables {
    #[inline(always)]
    pub(super) fn action(&self, code: u32, next: Lookahead) -> u32 {
        self.cells.get(2 * (code - self.first_cell) as usize + usize::from(next.follows_line_break)) as u32
    }
}

pub struct ImpliedTables {
    /// In the order of their declarations.
    pub terminals: Numbers,
    /// For each terminal, the set of the implied tokens that list it.
    pub before_terminal: Numbers,
    /// The set of those that list `line_break`.
    pub before_line_break: u32,
    /// The set of those that the grammar could take for ever. Each is supplied only once at one place.
    pub only_once: u32,
    /// For each state, the set of those that it might accept.
    pub in_state: Numbers,
}

impl ImpliedTables {
    #[inline(always)]
    pub(super) fn before(&self, next: Lookahead) -> ImpliedSet {
        let by_line_break = if next.follows_line_break { self.before_line_break as u16 } else { 0 };
        ImpliedSet(self.before_terminal.get(next.terminal.index()) as u16 | by_line_break)
    }

    #[inline]
    pub(crate) fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        (0..self.terminals.len()).map(|index| TerminalId(self.terminals.get(index) as u32))
    }

    #[inline]
    pub(crate) fn contains(&self, terminal: TerminalId) -> bool {
        self.terminals().any(|implied| implied == terminal)
    }

    /// Those of `listed` that may come in `state` after the ones that were `supplied`, each as a set and as a terminal.
    #[inline(always)]
    pub(crate) fn candidates(
        &self,
        listed: ImpliedSet,
        supplied: ImpliedSet,
        state: State,
    ) -> impl Iterator<Item = (ImpliedSet, TerminalId)> {
        let mut left = listed.0 & !(supplied.0 & self.only_once as u16);
        if left != 0 {
            left &= self.in_state.get(state.0 as usize) as u16;
        }
        core::iter::from_fn(move || {
            let index = (left != 0).then(|| left.trailing_zeros())?;
            left &= left - 1;
            Some((ImpliedSet(supplied.0 | 1 << index), TerminalId(self.terminals.get(index as usize) as u32)))
        })
    }
}

pub struct ContextTables {
    /// For each production, 1 if it has an effect.
    pub effects: Numbers,
    /// For each state: 2 if it makes one reduction whatever comes next, 1 if its reductions may lead to an effect, or else 0.
    pub reductions: Numbers,
    /// The tokens `B` of the lines `token B = A if …`, in the order of `A` and then of the lines.
    pub guarded: Numbers,
    /// For each terminal `A` and one more, where its tokens in `guarded` start.
    pub guarded_starts: Numbers,
    /// For each terminal, the `A` that it is made from, or else itself.
    pub bases: Numbers,
}

impl ContextTables {
    #[inline(always)]
    pub(crate) fn has_effect(&self, production: ProductionId) -> bool {
        self.effects.get(production.0 as usize) != 0
    }

    #[inline(always)]
    pub(crate) fn may_reach_effect(&self, state: State) -> bool {
        self.reductions.get(state.0 as usize) != 0
    }

    #[inline]
    pub(crate) fn always_reduces(&self, state: State) -> bool {
        self.reductions.get(state.0 as usize) == 2
    }

    /// The tokens that a guard can make of a terminal.
    #[inline(always)]
    pub(crate) fn guarded(&self, base: TerminalId) -> impl Iterator<Item = TerminalId> {
        self.guarded_starts.range(base.index()).map(|index| TerminalId(self.guarded.get(index) as u32))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn base(&self, terminal: TerminalId) -> TerminalId {
        if terminal.index() < self.bases.len() { TerminalId(self.bases.get(terminal.index()) as u32) } else { terminal }
    }
}
