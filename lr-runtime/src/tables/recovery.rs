//! What recovery must know beyond the tables. A program that never recovers does not link it.

use crate::numbers::Numbers;

/// One of the stacks of values.
#[derive(Clone, Copy)]
pub struct StackId(pub usize);

/// What recovery may insert, pop and put in the place of lost input.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "recovery needs an allocator"))]
pub struct RecoveryTables {
    /// For each terminal, how it may be inserted: 0 never, 1 only on request, 2 as a literal or a token without
    /// text, 3 with `#[insert(…)]`.
    pub insertions: Numbers,
    /// For each state, one more than the stack of the symbol that leads to it; 0 if that keeps no value.
    pub stacks: Numbers,
    /// Pairs of a rule with `#[recover(…)]` and the state after it.
    pub placeholders: Numbers,
    /// For each state with a row and one more, the first pair of the rules that may stand there.
    pub placeholder_starts: Numbers,
    /// Triples of a production that a state is in, how many of its symbols it has, and the insertions for the rest.
    pub exits: Numbers,
    /// For each state with a row and one more, its first triple.
    pub exit_starts: Numbers,
}

impl RecoveryTables {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        insertions: Numbers::EMPTY,
        stacks: Numbers::EMPTY,
        placeholders: Numbers::EMPTY,
        placeholder_starts: Numbers::EMPTY,
        exits: Numbers::EMPTY,
        exit_starts: Numbers::EMPTY,
    };
}

#[cfg(feature = "alloc")]
pub(crate) use reading::Insertion;

#[cfg(feature = "alloc")]
mod reading {
    use super::{RecoveryTables, StackId};
    use crate::ids::{ProductionId, RuleId, State, TerminalId};
    use crate::tables::Tables;

    /// How a terminal may be inserted.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(crate) enum Insertion {
        /// It needs a value, and there is none to give it.
        Never,
        /// Its value is its text, which will be empty, or nothing keeps its value.
        OnRequest,
        Literal,
        Valued,
    }

    /// A way to finish a production that has been begun.
    pub(crate) struct Exit {
        pub(crate) production: ProductionId,
        /// How many of its symbols are on the stack: at least one.
        pub(crate) popped: usize,
        /// The fewest insertions that give the rest.
        pub(crate) cost: usize,
    }

    impl RecoveryTables {
        #[inline]
        pub(crate) fn exits(&self, tables: &Tables, state: State) -> impl Iterator<Item = Exit> {
            let only_reduction = state.0.checked_sub(tables.first_reducing_state).map(ProductionId);
            let finished =
                only_reduction.map(|production| Exit { production, popped: tables.length(production), cost: 0 });
            let row = if finished.is_some() { 0 } else { state.0 as usize };
            let listed = self.exit_starts.range(row).map(|triple| Exit {
                production: ProductionId(self.exits.get(3 * triple) as u32),
                popped: self.exits.get(3 * triple + 1),
                cost: self.exits.get(3 * triple + 2),
            });
            finished.into_iter().chain(listed)
        }

        #[inline]
        pub(crate) fn insertion(&self, terminal: TerminalId) -> Insertion {
            match self.insertions.get(terminal.index()) {
                0 => Insertion::Never,
                1 => Insertion::OnRequest,
                2 => Insertion::Literal,
                _ => Insertion::Valued,
            }
        }

        /// Those that repair may insert by itself.
        #[inline]
        pub(crate) fn insertable(&self, tables: &Tables) -> impl Iterator<Item = TerminalId> {
            tables.terminals().filter(|&it| matches!(self.insertion(it), Insertion::Literal | Insertion::Valued))
        }

        #[inline]
        pub(crate) fn stack(&self, state: State) -> Option<StackId> {
            self.stacks.get(state.0 as usize).checked_sub(1).map(StackId)
        }

        /// The rules with `#[recover(…)]` that may stand in a state, each with the state after it.
        #[inline]
        pub(crate) fn placeholders(&self, state: State) -> impl Iterator<Item = (RuleId, State)> {
            let row = state.0 as usize;
            let number = |index: usize| self.placeholders.get(index) as u32;
            self.placeholder_starts.range(row).map(move |pair| (RuleId(number(2 * pair)), State(number(2 * pair + 1))))
        }
    }
}
