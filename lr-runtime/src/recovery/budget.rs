//! Keeps recovery linear in the input. Work is counted in steps, so the result is the same on every machine.
//!
//! A step is a move of the parser, or a byte that the lexer reads.

use crate::token::Progress;

/// The most errors in one input. Nobody reads more, and each holds a few hundred bytes.
pub(super) const MAX_ERRORS: usize = 100_000;

/// The most steps in the search for one repair. They take some tens of milliseconds, about what an editor can wait.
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

/// For reading ahead to errors and searching before them. It allows for some ten passes over the input. Past it, repairs are
/// made only where errors show.
const FOR_LOOKING_BACK: Allowance =
    Allowance { start: 16 * STEPS_PER_SEARCH, per_place: 32, per_error_and_terminal: 0 };

/// Past this recovery stops. Only errors on a very deep stack, or a scanner that keeps refusing, get so far.
const FOR_THE_REST: Allowance = Allowance { start: 1 << 24, per_place: 64, per_error_and_terminal: 64 };

pub(super) struct Budget {
    terminals: usize,
    errors: usize,
    searched: usize,
    looked_back: usize,
    spent: usize,
    /// The furthest place that was read or peeked at.
    reach: usize,
    /// The steps of the lexer that the parser itself reads from.
    lexed: usize,
}

impl Budget {
    #[inline]
    pub(super) fn new(terminals: usize) -> Self {
        Self {
            terminals: terminals.max(MIN_TERMINALS),
            errors: 0,
            searched: 0,
            looked_back: 0,
            spent: 0,
            reach: 0,
            lexed: 0,
        }
    }

    #[inline]
    pub(super) fn count_error(&mut self) {
        self.errors += 1;
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) {
        self.spent = self.spent.saturating_add(steps);
    }

    /// Takes note of how far the parser's own tokens have come.
    #[inline]
    pub(super) fn update(&mut self, read: Progress) {
        (self.reach, self.lexed) = (self.reach.max(read.reach), read.steps);
    }

    #[inline]
    pub(super) fn spend_on_peeking(&mut self, peeked: Progress) {
        self.reach = self.reach.max(peeked.reach);
        self.spend(peeked.steps);
    }

    #[inline]
    pub(super) fn spend_on_search(&mut self, steps: usize) {
        self.searched = self.searched.saturating_add(steps);
    }

    #[inline]
    pub(super) fn left_for_search(&self) -> usize {
        let own_share = self.terminals * FOR_SEARCHES.per_error_and_terminal;
        self.allowed(&FOR_SEARCHES, self.reach).saturating_sub(self.searched).max(own_share).min(STEPS_PER_SEARCH)
    }

    #[inline]
    pub(super) fn spend_on_looking_back(&mut self, steps: usize, reach: usize) {
        (self.looked_back, self.reach) = (self.looked_back.saturating_add(steps), self.reach.max(reach));
    }

    #[inline]
    pub(super) fn left_for_looking_back(&self) -> usize {
        self.allowed(&FOR_LOOKING_BACK, self.reach).saturating_sub(self.looked_back).min(STEPS_PER_SEARCH)
    }

    /// `peeked` is not paid for yet.
    #[inline]
    pub(super) fn left(&self, peeked: Progress) -> usize {
        let allowed = self.allowed(&FOR_THE_REST, self.reach.max(peeked.reach));
        allowed.saturating_sub(self.spent).saturating_sub(self.lexed).saturating_sub(peeked.steps)
    }

    #[inline]
    fn allowed(&self, allowance: &Allowance, reach: usize) -> usize {
        let for_errors = self.errors.saturating_mul(self.terminals).saturating_mul(allowance.per_error_and_terminal);
        reach.saturating_mul(allowance.per_place).saturating_add(for_errors).saturating_add(allowance.start)
    }
}
