//! What the productions show of the shape of a text: which terminals open and close, and what a state is in the middle of.
//!
//! Only errors and recovery read this, and only with an allocator.

use crate::numbers::Numbers;

#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "the spans of openers need an allocator"))]
pub struct ShapeTables {
    /// For each state, what leads to it: 0 for a rule, 1 for a list without separators, or 2 plus a terminal.
    pub symbols: Numbers,
    /// For each state, the fewest symbols that any of its productions has on the stack.
    pub dots: Numbers,
    /// For each state, one more than the index of the pair that it is inside, or else 0.
    pub open_pairs: Numbers,
    /// Triples of a closer, how far its opener is down the stack, and how many symbols the production has there. The top
    /// symbol counts as 1. An opener at 0 lies before the production.
    pub pairs: Numbers,
}

impl ShapeTables {
    /// For the stub that stands in for a grammar with errors, and for the `lr` command.
    pub const NONE: Self =
        Self { symbols: Numbers::EMPTY, dots: Numbers::EMPTY, open_pairs: Numbers::EMPTY, pairs: Numbers::EMPTY };
}

#[cfg(feature = "alloc")]
pub(crate) use reading::Pair;

#[cfg(feature = "alloc")]
mod reading {
    use super::ShapeTables;
    use crate::ids::{State, TerminalId};

    /// A production that has had its opener and not its closer.
    #[derive(Clone, Copy)]
    pub(crate) struct Pair {
        pub(crate) closer: TerminalId,
        /// How many symbols are above the opener, if that is a part of the production.
        pub(crate) above_opener: Option<usize>,
        /// How many symbols it has so far.
        pub(crate) length: usize,
    }

    impl ShapeTables {
        /// The terminal that leads to a state, if it is not a rule.
        #[inline]
        pub(crate) fn terminal(&self, state: State) -> Option<TerminalId> {
            self.symbols.get(state.0 as usize).checked_sub(2).map(|terminal| TerminalId(terminal as u32))
        }

        #[inline]
        pub(crate) fn follows_list(&self, state: State) -> bool {
            self.symbols.get(state.0 as usize) == 1
        }

        /// At least 1.
        #[inline]
        pub(crate) fn dot(&self, state: State) -> usize {
            self.dots.get(state.0 as usize).max(1)
        }

        #[inline]
        pub(crate) fn pair(&self, state: State) -> Option<Pair> {
            let at = 3 * self.open_pairs.get(state.0 as usize).checked_sub(1)?;
            let (closer, above_opener) = (TerminalId(self.pairs.get(at) as u32), self.pairs.get(at + 1).checked_sub(1));
            Some(Pair { closer, above_opener, length: self.pairs.get(at + 2) })
        }

        /// The pairs that are open in a stack, whose states come from the top down. Each has the number of states above it.
        #[inline]
        pub(crate) fn open(&self, states: impl Iterator<Item = State>) -> impl Iterator<Item = (usize, Pair)> {
            // The states inside a production are those of its earlier symbols, and say nothing new.
            let mut next_outer = 0;
            states.enumerate().filter_map(move |(above, state)| {
                let pair = (above == next_outer).then(|| self.pair(state))?;
                next_outer += pair.map_or(self.dot(state), |pair| pair.length);
                Some((above, pair?))
            })
        }
    }
}
