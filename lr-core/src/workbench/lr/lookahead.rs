//! Short strings of terminals, packed into one word.

use crate::TerminalId;

/// The greatest k of LR(k).
pub const MAX_LOOKAHEAD: usize = 4;

const SLOT_BITS: usize = 32;

/// Up to [`MAX_LOOKAHEAD`] terminals, the first in the highest bits, so that strings sort as in a dictionary.
///
/// Unused slots hold the end of input. So a string that is shorter than k is one after which the input ends, or, in a
/// FIRST set, one that something may yet be appended to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lookahead(u128);

impl Lookahead {
    pub(super) const EMPTY: Self = Self(0);

    /// The first `k` of these terminals.
    pub fn new(terminals: &[TerminalId], k: usize) -> Self {
        let slots = terminals.iter().take(k).zip((0..MAX_LOOKAHEAD).rev());
        Self(slots.map(|(terminal, slot)| u128::from(terminal.0) << (slot * SLOT_BITS)).sum())
    }

    pub(super) fn single(terminal: TerminalId) -> Self {
        Self(u128::from(terminal.0) << ((MAX_LOOKAHEAD - 1) * SLOT_BITS))
    }

    pub fn first(self) -> TerminalId {
        self.slot(0)
    }

    /// Its terminals, and the end of input if there are fewer than `k`.
    pub fn terminals(self, k: usize) -> impl Iterator<Item = TerminalId> {
        (0..k.min(self.len() + 1)).map(move |slot| self.slot(slot))
    }

    pub(super) fn len(self) -> usize {
        MAX_LOOKAHEAD - self.0.trailing_zeros() as usize / SLOT_BITS
    }

    /// The first `k` terminals of this string, which has fewer, followed by `other`.
    pub(super) fn then(self, other: Self, k: usize) -> Self {
        Self((self.0 | other.0 >> (self.len() * SLOT_BITS)) & u128::MAX << ((MAX_LOOKAHEAD - k) * SLOT_BITS))
    }

    fn slot(self, slot: usize) -> TerminalId {
        TerminalId((self.0 >> ((MAX_LOOKAHEAD - 1 - slot) * SLOT_BITS)) as u32)
    }
}
