//! Finds the occurrences of helpers that make a table differ from that of the grammar fully written out.
//!
//! Only a cell with several actions can differ. It certainly may if it reduces a helper, which the written-out grammar
//! would not decide yet, or if a helper hides what would settle it otherwise. It possibly does where a helper lets LALR
//! merge states that would stay apart, or keeps a state reachable whose shift has lost.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use super::annotations::{AnnotationRanges, Annotations};
use super::helpers::Helpers;
use super::partial::{Occurrence, PartialProduction};
use super::shift_preference::ShiftPreference;
use crate::resolution::{Resolution, Verdict};
use crate::{Algorithm, Grammar, Item, ProductionId, RuleId, StateId, Symbol, Table, TerminalId};

/// A production with more expansions than this is not written out on the mere chance that it changes a settled cell.
/// It is the limit of `eager` too: eight options in one alternative.
const MAX_SPECULATIVE_EXPANSIONS: usize = 256;

/// Both lists are sorted, without repeats.
#[derive(Default)]
pub(super) struct Candidates {
    pub required: Vec<Occurrence>,
    /// Only looked for when none is required.
    pub speculative: Vec<Occurrence>,
    /// Whether some conflict has no required occurrence.
    pub has_real_conflict: bool,
}

pub(super) fn find(
    grammar: &Grammar,
    table: &Table,
    algorithm: Algorithm,
    partials: &[&PartialProduction],
    helpers: &Helpers,
    annotations: &Annotations,
    preference: &ShiftPreference,
) -> Candidates {
    let mut candidates = Candidates::default();
    if helpers.order.is_empty() {
        return candidates;
    }
    let finder = OccurrenceFinder { grammar, table, helpers, predecessors: OnceCell::new() };
    let mut ranges: Vec<Option<AnnotationRanges>> = partials.iter().map(|_| None).collect();
    for resolution in &table.resolutions {
        let shift = resolution.has_shift.then_some(resolution.terminal);
        let mut is_explained = false;
        for production in resolution.reductions.iter().map(|&production| grammar.original_production(production)) {
            if finder.is_of_helper(production) {
                is_explained = true;
                continue;
            }
            let number = production.index();
            let ranges = ranges[number].get_or_insert_with(|| annotations.ranges(partials[number]));
            let present = Verdict::of_production(grammar, production, shift);
            if let Some(position) = ranges.deciding_helper(grammar, present, shift) {
                candidates.required.push(Occurrence { production, position });
                is_explained = true;
            }
        }
        candidates.has_real_conflict |= resolution.is_conflict && !is_explained;
    }
    candidates.required.extend(finder.reduced_early(Some(preference)));
    if candidates.required.is_empty() {
        candidates.speculative = finder.speculative(algorithm);
    }
    for list in [&mut candidates.required, &mut candidates.speculative] {
        list.sort_unstable();
        list.dedup();
    }
    candidates
}

struct OccurrenceFinder<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    helpers: &'a Helpers,
    predecessors: OnceCell<Vec<Vec<StateId>>>,
}

impl OccurrenceFinder<'_> {
    fn is_of_helper(&self, production: ProductionId) -> bool {
        self.helpers.contains(self.grammar.original_rule_of(production))
    }

    fn speculative(&self, algorithm: Algorithm) -> Vec<Occurrence> {
        let mut found = Vec::new();
        let has_conflicts = !self.table.conflicts().is_empty();
        for resolutions in self.table.resolutions.chunk_by(|a, b| a.state == b.state) {
            let has_conflict = resolutions.iter().any(|resolution| resolution.is_conflict);
            let is_worthwhile = |occurrence: &Occurrence| has_conflict || self.is_small(occurrence);
            // A lookahead that merging added does no harm where it loses to the shift.
            if algorithm == Algorithm::Lalr && (has_conflict || resolutions.iter().any(Resolution::has_lost_shift)) {
                found.extend(self.merging(resolutions[0].state).into_iter().filter(is_worthwhile));
            }
            if has_conflicts && resolutions.iter().any(Resolution::has_lost_shift) {
                found.extend(self.cut_off(resolutions).into_iter().filter(is_worthwhile));
            }
        }
        if algorithm == Algorithm::Lalr && self.table.has_dropped_states {
            found.extend(self.in_dropped_states().into_iter().filter(|occurrence| self.is_small(occurrence)));
        }
        found
    }

    fn is_small(&self, occurrence: &Occurrence) -> bool {
        self.helpers.expansions(self.grammar, occurrence.production) <= MAX_SPECULATIVE_EXPANSIONS
    }

    /// The helpers reduced in contested cells of states that were dropped, whose lookaheads LALR has merged in already.
    fn in_dropped_states(&self) -> Vec<Occurrence> {
        if !self.grammar.productions().any(|production| self.is_of_helper(production)) {
            return Vec::new();
        }
        let Ok(table) = Table::build(&self.grammar.unsettled(), Algorithm::Lalr) else { return Vec::new() };
        OccurrenceFinder { table: &table, predecessors: OnceCell::new(), ..*self }.reduced_early(None)
    }

    /// The helpers that are reduced in contested cells, but for those that rightly yield there.
    fn reduced_early(&self, preference: Option<&ShiftPreference>) -> Vec<Occurrence> {
        let mut finished = BTreeSet::new();
        let mut yielded: BTreeMap<(StateId, Item), Vec<TerminalId>> = BTreeMap::new();
        for resolution in &self.table.resolutions {
            for &production in resolution.reductions.iter().filter(|&&production| self.is_of_helper(production)) {
                let place = (resolution.state, Item::completed(self.grammar, production));
                if resolution.has_shift
                    && preference.is_some_and(|all| all.contains(self.grammar.original_rule_of(production)))
                {
                    yielded.entry(place).or_default().push(resolution.terminal);
                } else {
                    finished.insert(place);
                }
            }
        }
        let mut found = self.users(finished);
        for (place, terminals) in yielded {
            let is_right = |user| preference.is_some_and(|all| all.is_right(self.grammar, user, &terminals));
            found.extend(self.users(BTreeSet::from_iter([place])).into_iter().filter(|&user| !is_right(user)));
        }
        found
    }

    /// The helpers that a state is in or right after. Written out, they would bring their contexts into its kernel.
    fn merging(&self, state: StateId) -> Vec<Occurrence> {
        let inside = self.table.kernel_items(state).iter().filter(|item| self.is_of_helper(item.production));
        let mut found = self.users(inside.map(|&item| (state, item)).collect());
        if self.table.accessing_symbol(state).is_some_and(|symbol| self.helpers.helper(symbol).is_some()) {
            found.extend(self.just_passed(state));
        }
        found
    }

    /// The helpers whose shifts lost in one state. The gotos on them keep states, and conflicts, that would be dropped.
    fn cut_off(&self, resolutions: &[Resolution]) -> Vec<Occurrence> {
        let state = resolutions[0].state;
        let lost: Vec<Symbol> = resolutions
            .iter()
            .filter(|resolution| resolution.has_lost_shift())
            .map(|lost| Symbol::Terminal(lost.terminal))
            .collect();
        let items = self.table.items(self.grammar, state);
        let cut_off = items.kernel().iter().chain(items.closure()).filter(|item| {
            self.is_of_helper(item.production)
                && self.grammar.symbols(item.production).get(item.dot).is_some_and(|next| lost.contains(next))
        });
        self.users(cut_off.map(|&item| (state, item)).collect())
    }

    /// The occurrences for whose sake states have these items of helpers.
    fn users(&self, items: BTreeSet<(StateId, Item)>) -> Vec<Occurrence> {
        let mut pending: Vec<(StateId, RuleId, usize)> =
            items.into_iter().map(|(state, item)| (state, self.grammar.rule_of(item.production), item.dot)).collect();
        let mut seen = BTreeSet::new();
        let mut after_helper = BTreeSet::new();
        while let Some((state, helper, dot)) = pending.pop() {
            if dot == 0 {
                after_helper.extend(self.table.goto(state, helper));
            } else if seen.insert((state, helper, dot)) {
                pending.extend(self.predecessors(state).iter().map(|&before| (before, helper, dot - 1)));
            }
        }
        after_helper.into_iter().flat_map(|state| self.just_passed(state)).collect()
    }

    /// The symbol before the dot in each kernel item.
    fn just_passed(&self, state: StateId) -> impl Iterator<Item = Occurrence> {
        let items = self.table.kernel_items(state).iter();
        items.map(|item| Occurrence {
            production: self.grammar.original_production(item.production),
            position: item.dot - 1,
        })
    }

    /// Knows only the states that have an item of a helper in their kernel, as no search walks back from another.
    fn predecessors(&self, state: StateId) -> &[StateId] {
        let all = self.predecessors.get_or_init(|| {
            let table = self.table;
            let is_inside = |state| table.kernel_items(state).iter().any(|item| self.is_of_helper(item.production));
            table.predecessors(&table.states().map(is_inside).collect::<Vec<_>>())
        });
        &all[state.index()]
    }
}
