//! Keeps recovery linear in the input. Work is counted in steps, so the result is the same on every machine.
//!
//! A step is a move of the parser, or a byte that the lexer reads.

use super::stream::Progress;

/// The most errors in one input.
pub(super) const MAX_ERRORS: usize = 100_000;

/// The most steps in the search for one repair.
const STEPS_PER_SEARCH: usize = 1_000_000;

/// A grammar counts as having at least so many terminals, since not all the work at an error depends on them.
const MIN_TERMINALS: usize = 32;

/// Steps that are allowed in all: a start, and more for each place of the input and for each error.
struct Allowance {
    start: usize,
    per_place: usize,
    per_error_and_terminal: usize,
}

/// Each error brings enough for a repair of one edit, and keeps that even if earlier searches have overdrawn.
const FOR_SEARCHES: Allowance = Allowance { start: 4 * STEPS_PER_SEARCH, per_place: 8, per_error_and_terminal: 64 };

/// Past this recovery stops. Only errors on a very deep stack, or a scanner that keeps refusing, get so far.
const FOR_THE_REST: Allowance = Allowance { start: 1 << 24, per_place: 64, per_error_and_terminal: 64 };

pub(super) struct Budget {
    terminals: usize,
    errors: usize,
    searched: usize,
    spent: usize,
}

impl Budget {
    #[inline]
    pub(super) fn new(terminals: usize) -> Self {
        Self { terminals: terminals.max(MIN_TERMINALS), errors: 0, searched: 0, spent: 0 }
    }

    #[inline]
    pub(super) fn count_error(&mut self) {
        self.errors += 1;
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) {
        self.spent = self.spent.saturating_add(steps);
    }

    #[inline]
    pub(super) fn spend_on_search(&mut self, steps: usize) {
        self.searched = self.searched.saturating_add(steps);
    }

    #[inline]
    pub(super) fn left_for_search(&self, progress: Progress) -> usize {
        let own_share = self.terminals * FOR_SEARCHES.per_error_and_terminal;
        self.allowed(&FOR_SEARCHES, progress).saturating_sub(self.searched).max(own_share).min(STEPS_PER_SEARCH)
    }

    #[inline]
    pub(super) fn left(&self, progress: Progress) -> usize {
        self.allowed(&FOR_THE_REST, progress).saturating_sub(self.spent).saturating_sub(progress.steps)
    }

    #[inline]
    fn allowed(&self, allowance: &Allowance, progress: Progress) -> usize {
        let for_errors = self.errors.saturating_mul(self.terminals).saturating_mul(allowance.per_error_and_terminal);
        progress.reach.0.saturating_mul(allowance.per_place).saturating_add(for_errors).saturating_add(allowance.start)
    }
}
