//! Pairs of actions in conflict, and sets of them that can be compared between tables.
//!
//! States and expanded productions differ from table to table, so a set knows a pair only by its terminal and its
//! written alternatives.

use std::collections::BTreeSet;

use super::Subject;
use crate::internal::Rival;
use crate::{Conflict, ProductionId, TerminalId};

/// How many reductions of a cell are paired with all later ones. The others are paired only with the first, which keeps
/// a cell of a thousand reductions linear and still shows each that survives.
pub(super) const FULLY_PAIRED: usize = 8;

/// Two actions of one cell.
#[derive(Clone, Copy)]
pub(super) struct ActionPair<'a> {
    pub conflict: &'a Conflict,
    pub reduction: ProductionId,
    /// A later reduction, or `None` for the shift.
    pub other: Option<ProductionId>,
}

impl ActionPair<'_> {
    pub fn rival(self) -> Rival {
        self.other.map_or(Rival::Shift, Rival::Reduce)
    }
}

/// For each pair: the alternative of a reduction, the terminal, and the rival's alternative or `None` for the shift.
#[derive(Default)]
pub(super) struct PairSet(BTreeSet<(ProductionId, TerminalId, Option<ProductionId>)>);

impl PairSet {
    /// The pairs of all the conflicts of a table.
    pub fn of(subject: Subject) -> Self {
        let conflicts = subject.table.conflicts().iter();
        let cells: BTreeSet<_> = conflicts.map(|cell| (cell.terminal(), cell.has_shift(), cell.reductions())).collect();
        let mut set = Self::default();
        for (terminal, has_shift, reductions) in cells {
            set.add_cell(subject, terminal, has_shift, reductions);
        }
        set
    }

    pub fn add_cell(&mut self, subject: Subject, terminal: TerminalId, has_shift: bool, reductions: &[ProductionId]) {
        for (index, &reduction) in reductions.iter().enumerate() {
            let others = if index < FULLY_PAIRED { &reductions[index + 1..] } else { &reductions[..1] };
            let rivals = others.iter().map(|&other| Some(subject.alternative(other))).chain(has_shift.then_some(None));
            self.0.extend(rivals.map(|rival| (subject.alternative(reduction), terminal, rival)));
        }
    }

    /// Whether it has a pair like this one of `subject`.
    pub fn has(&self, subject: Subject, pair: ActionPair) -> bool {
        let other = pair.other.map(|other| subject.alternative(other));
        self.0.contains(&(subject.alternative(pair.reduction), pair.conflict.terminal(), other))
    }

    /// The alternatives in the pairs that `earlier` does not have.
    pub fn added_since<'a>(&'a self, earlier: &'a Self) -> impl Iterator<Item = ProductionId> {
        self.0.difference(&earlier.0).flat_map(|&(reduction, _, rival)| rival.into_iter().chain([reduction]))
    }
}
