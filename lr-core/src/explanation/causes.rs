//! Groups conflicts that one edit would remove. Every conflict, as Bison counts them, is in exactly one cause.

use std::collections::{BTreeMap, BTreeSet};

use super::Subject;
use super::action_pairs::{ActionPair, PairSet};
use super::operators::Operators;
use crate::{ProductionId, RuleId, TerminalId};

/// What the pairs of a cause have in common. Productions and rules are the first copies of written ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// IELR(1) does not have them.
    WeakAlgorithm,
    /// Operators compete for an operand of this rule.
    Operators(RuleId),
    /// This alternative could end or the parser could shift.
    Shift(ProductionId),
    /// Either alternative could end.
    Reductions(ProductionId, ProductionId),
}

#[derive(Clone)]
pub(super) struct Cause<'a> {
    pub kind: Kind,
    /// The first is the one to show.
    pub pairs: Vec<ActionPair<'a>>,
}

impl Cause<'_> {
    /// The lookaheads of its conflicts.
    pub fn terminals(&self) -> BTreeSet<TerminalId> {
        self.pairs.iter().map(|pair| pair.conflict.terminal()).collect()
    }
}

/// The causes in the order of their first alternatives. `under_ielr` is what that algorithm leaves, if it was tried.
pub(super) fn group<'a>(subject: Subject<'a>, under_ielr: Option<&PairSet>) -> Vec<Cause<'a>> {
    let operators = Operators::new(subject);
    let mut causes: Vec<Cause> = Vec::new();
    let mut places = BTreeMap::new();
    // Neighbouring cells mostly have one cause, and LR(0) may have a million.
    let mut latest = None;
    for conflict in subject.table.conflicts() {
        let reduction = conflict.reductions()[0];
        let written = subject.alternative(reduction);
        for index in usize::from(!conflict.has_shift())..conflict.reductions().len() {
            let pair = ActionPair { conflict, reduction, other: (index > 0).then(|| conflict.reductions()[index]) };
            let kind = match pair.other {
                _ if under_ielr.is_some_and(|remaining| !remaining.has(subject, pair)) => Kind::WeakAlgorithm,
                Some(other) => Kind::Reductions(written, subject.alternative(other)),
                None => operators
                    .operand(conflict, reduction)
                    .map_or(Kind::Shift(written), |operand| Kind::Operators(subject.notation.first_instance(operand))),
            };
            let place = match latest {
                Some((known, place)) if known == kind => place,
                _ => *places.entry(kind).or_insert_with(|| {
                    causes.push(Cause { kind, pairs: Vec::new() });
                    causes.len() - 1
                }),
            };
            latest = Some((kind, place));
            let pairs = &mut causes[place].pairs;
            pairs.push(pair);
            // Where only the algorithm is at fault, a shift is the one action that surely has the terminal after it.
            if (pair.other.is_some(), reduction.0) < (pairs[0].other.is_some(), pairs[0].reduction.0) {
                let last = pairs.len() - 1;
                pairs.swap(0, last);
            }
        }
    }
    causes.sort_by_key(|cause| (cause.pairs[0].reduction, cause.kind));
    causes
}
