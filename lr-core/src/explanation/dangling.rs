//! Proves that always shifting loses no input, as with a dangling `else`.
//!
//! Suppose that an input needs the reduction of `A -> α` before a terminal. Then an outer item `B -> γ • ρ` takes the
//! terminal, as the start of `ρ`. If `B` can do without `ρ`, and `A` can take `ρ` after `α`, then the same input has a
//! derivation that shifts. So nothing is lost if that holds for every outer item that the reduction can lead to. Uses of
//! the terminal elsewhere in the grammar do not matter.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::Subject;
use super::simulation::Simulation;
use crate::{Analysis, Conflict, Grammar, Item, ProductionId, RuleId, StateId, Symbol, TerminalId};

/// The steps of all proofs together: about a second unoptimised.
const STEPS: usize = 2_000_000;

/// How many sentential forms one derivation may try. Lists and clauses need two or three expansions.
const MAX_FORMS: usize = 200;

pub(super) struct Dangling<'a> {
    subject: Subject<'a>,
    analysis: OnceCell<Analysis>,
    simulation: Simulation,
}

impl<'a> Dangling<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, analysis: OnceCell::new(), simulation: Simulation::new(STEPS) }
    }

    /// Whether no input needs `alternative` to win over the shift of a terminal that `is_affected`. "No" is not sure.
    pub fn is_lossless(&mut self, alternative: ProductionId, is_affected: impl Fn(TerminalId) -> bool) -> bool {
        let subject = self.subject;
        // The proof moves tokens into another phrase, where a restriction may forbid them.
        if subject.grammar.has_restrictions() {
            return false;
        }
        let is_settled = |conflict: &&Conflict| conflict.has_shift() && is_affected(conflict.terminal());
        let mut cells: BTreeMap<_, Vec<StateId>> = BTreeMap::new();
        let forks: Vec<_> = subject.table.forks().iter().map(|fork| fork.as_conflict(subject.table)).collect();
        for conflict in subject.table.conflicts().iter().chain(&forks).filter(is_settled) {
            for &reduction in conflict.reductions().iter().filter(|&&own| subject.alternative(own) == alternative) {
                cells.entry((reduction, conflict.terminal())).or_default().push(conflict.state());
            }
        }
        cells.iter().all(|(&(reduction, terminal), states)| self.can_shift(reduction, terminal, states) == Some(true))
    }

    /// Whether every input that fits this reduction in `states` fits the shift too. `None` if the steps run out.
    fn can_shift(&mut self, reduction: ProductionId, terminal: TerminalId, states: &[StateId]) -> Option<bool> {
        let Subject { grammar, table, .. } = self.subject;
        let analysis = self.analysis.get_or_init(|| Analysis::new(grammar));
        let shifting = self.simulation.shifting_states(grammar, table, states, terminal, reduction)?;
        // A start state has no kernel item to judge.
        if shifting.iter().any(|&state| table.accessing_symbol(state).is_none()) {
            return Some(false);
        }
        let outer: BTreeSet<Item> = shifting.iter().flat_map(|&state| table.kernel_items(state)).copied().collect();
        for Item { production, dot } in outer {
            let (read, rest) = grammar.symbols(production).split_at(dot);
            if !analysis.can_begin(rest, terminal) {
                continue;
            }
            let rule = grammar.original_rule_of(production);
            self.simulation.steps =
                self.simulation.steps.checked_sub(MAX_FORMS + grammar.productions_of(rule).len())?;
            let is_optional =
                read == [Symbol::Rule(rule)] || rests(grammar, rule, read).any(|end| analysis.are_nullable(end));
            if !is_optional || !can_take(grammar, reduction, rest) {
                return Some(false);
            }
        }
        Some(true)
    }
}

/// Whether the rule of a production can go on with `form` after the production's symbols, in place of ending there.
fn can_take(grammar: &Grammar, production: ProductionId, form: &[Symbol]) -> bool {
    let (rule, symbols) = (grammar.original_rule_of(production), grammar.symbols(production));
    let mut continuations: Vec<_> = rests(grammar, rule, symbols).collect();
    let Some(last) = symbols.last() else {
        return form == [Symbol::Rule(rule)] || derives(grammar, &continuations, form);
    };
    if let Symbol::Rule(list) = *last {
        // A list at the end can grow, and can take in a second list of its kind if it can grow by any first element.
        let growths: Vec<_> = rests(grammar, list, std::slice::from_ref(last)).collect();
        let takes_lists =
            || rests(grammar, list, &[]).all(|body| body.first() == Some(last) || growths.contains(&body));
        if form[0] == *last && takes_lists() && derives(grammar, &continuations, &form[1..]) {
            return true;
        }
        continuations.extend(growths);
    }
    derives(grammar, &continuations, form)
}

/// What follows `read` in each alternative of `rule` that starts with it.
fn rests<'a>(grammar: &'a Grammar, rule: RuleId, read: &'a [Symbol]) -> impl Iterator<Item = &'a [Symbol]> {
    grammar.productions_of(rule).iter().filter_map(move |&production| grammar.symbols(production).strip_prefix(read))
}

/// Whether one of `sources` derives `form`, without a reduction before its first symbol. "No" is not sure.
fn derives(grammar: &Grammar, sources: &[&[Symbol]], form: &[Symbol]) -> bool {
    let mut pending: VecDeque<_> = sources.iter().map(|source| (source.to_vec(), form)).collect();
    for _ in 0..MAX_FORMS {
        let Some((symbols, unmatched)) = pending.pop_front() else { break };
        if symbols == unmatched {
            return true;
        }
        let Some((&first, later)) = symbols.split_first() else { continue };
        if unmatched.first() == Some(&first) {
            pending.push_front((later.to_vec(), &unmatched[1..]));
        } else if let Symbol::Rule(rule) = first {
            let bodies = grammar.productions_of(rule).iter().map(|&production| grammar.symbols(production));
            let bodies = bodies.filter(|body| !body.is_empty() || unmatched.len() < form.len());
            pending.extend(
                bodies.take(MAX_FORMS.saturating_sub(pending.len())).map(|body| ([body, later].concat(), unmatched)),
            );
        }
    }
    false
}
