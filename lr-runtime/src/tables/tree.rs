//! The grammar as its author wrote it, which the tables have forgotten. Only trees and traces read this, so a program
//! that asks for neither does not link it.

use crate::numbers::Numbers;

/// The names of rules, and the written alternatives that each production stands for.
///
/// A *shape* is a sequence of marks: 0 for the production's next symbol, 2 plus an alternative to open a node for it,
/// and 1 to close that node. Helper rules open none.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "trees and traces need an allocator"))]
pub struct TreeTables {
    /// Tells a grammar with `#![kinds]` from others.
    pub fingerprint: u64,
    /// The names of all rules, end to end.
    pub names: &'static str,
    /// For each rule and one more, where its name starts.
    pub name_starts: Numbers,
    /// The shapes of all productions, end to end.
    pub shapes: Numbers,
    /// For each production and one more, where its shape starts.
    pub shape_starts: Numbers,
    /// For each production, the alternative that it was made from.
    pub origins: Numbers,
    /// For each alternative, its rule.
    pub rules: Numbers,
    /// For each alternative, its number in a right parse, or 0 if it is a helper's.
    pub numbers: Numbers,
    /// Pairs of a start state and its rule.
    pub entries: Numbers,
}

impl TreeTables {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        fingerprint: 0,
        names: "",
        name_starts: Numbers::EMPTY,
        shapes: Numbers::EMPTY,
        shape_starts: Numbers::EMPTY,
        origins: Numbers::EMPTY,
        rules: Numbers::EMPTY,
        numbers: Numbers::EMPTY,
        entries: Numbers::EMPTY,
    };
}

#[cfg(feature = "alloc")]
pub(crate) use reading::{AlternativeId, Mark};

#[cfg(feature = "alloc")]
mod reading {
    use super::TreeTables;
    use crate::ids::{ProductionId, RuleId, State};

    const SYMBOL: usize = 0;
    const CLOSE: usize = 1;
    const FIRST_OPEN: usize = 2;

    /// A production before options, groups and inline rules are written out.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(crate) struct AlternativeId(pub(crate) u32);

    pub(crate) enum Mark {
        Symbol,
        Open(AlternativeId),
        Close,
    }

    impl Mark {
        #[inline]
        pub(crate) fn opened(self) -> Option<AlternativeId> {
            if let Self::Open(alternative) = self { Some(alternative) } else { None }
        }
    }

    impl TreeTables {
        /// The node of a production of this length, or a helper's lack of one, unless there is more to its shape.
        #[inline(always)]
        pub(crate) fn plain_shape(&self, production: ProductionId, length: usize) -> Option<Option<AlternativeId>> {
            let marks = self.shape_starts.range(production.0 as usize);
            match self.shapes.get(marks.start) {
                _ if marks.end == marks.start + length => Some(None),
                first @ FIRST_OPEN..
                    if marks.end == marks.start + length + 2 && self.shapes.get(marks.end - 1) == CLOSE =>
                {
                    Some(Some(AlternativeId((first - FIRST_OPEN) as u32)))
                }
                _ => None,
            }
        }

        /// Whether each node of a production with one symbol has only one child.
        #[inline(always)]
        pub(crate) fn nests_its_symbol(&self, unit: ProductionId) -> bool {
            if self.plain_shape(unit, 1).is_some() {
                return true;
            }
            let mut marks = self.shape(unit).skip_while(|mark| matches!(mark, Mark::Open(_)));
            matches!(marks.next(), Some(Mark::Symbol)) && marks.all(|mark| matches!(mark, Mark::Close))
        }

        #[inline]
        pub(crate) fn shape(&self, production: ProductionId) -> impl DoubleEndedIterator<Item = Mark> {
            let index = production.0 as usize;
            self.shape_starts.range(index).map(|at| match self.shapes.get(at) {
                SYMBOL => Mark::Symbol,
                CLOSE => Mark::Close,
                mark => Mark::Open(AlternativeId((mark - FIRST_OPEN) as u32)),
            })
        }

        #[inline]
        pub(crate) fn origin(&self, production: ProductionId) -> AlternativeId {
            AlternativeId(self.origins.get(production.0 as usize) as u32)
        }

        #[inline]
        pub(crate) fn rule(&self, alternative: AlternativeId) -> usize {
            self.rules.get(alternative.0 as usize)
        }

        #[inline]
        pub(crate) fn rule_name(&self, alternative: AlternativeId) -> &'static str {
            self.names.get(self.name_starts.range(self.rule(alternative))).unwrap_or_default()
        }

        #[inline]
        pub(crate) fn any_alternative(&self, rule: RuleId) -> Option<AlternativeId> {
            (0..self.rules.len()).find(|&at| self.rules.get(at) == rule.0 as usize).map(|at| AlternativeId(at as u32))
        }

        #[inline]
        pub(crate) fn entry_rule(&self, start: State) -> Option<RuleId> {
            let mut pairs = (0..self.entries.len() / 2).map(|at| self.entries.pair(at));
            pairs.find(|pair| pair.0 == start.0 as usize).map(|pair| RuleId(pair.1 as u32))
        }

        #[inline]
        pub(crate) fn number(&self, alternative: AlternativeId) -> Option<usize> {
            Some(self.numbers.get(alternative.0 as usize)).filter(|&number| number != 0)
        }
    }
}
