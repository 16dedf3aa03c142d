//! Where reductions may lead to an effect on the lexer's context, before the next token is shifted.

use std::collections::BTreeSet;

use super::{Fork, Lookback, Table};
use crate::graph::mark_reachable;
use crate::{Grammar, ProductionId, StateId, TerminalId};

/// For each state, whether its reductions may lead to an effect on some lookahead.
pub(crate) fn states_before_effects(grammar: &Grammar, table: &Table) -> Vec<bool> {
    let lookback = Lookback::new(grammar, table);
    let (mut sources, mut with_effect) = (vec![Vec::new(); table.state_count()], Vec::new());
    for state in table.states() {
        for production in table.all_reductions(state) {
            if grammar.has_effect(production) {
                with_effect.push(state.index());
            } else {
                lookback.targets(state, production).iter().for_each(|to| sources[to.index()].push(state.index()));
            }
        }
    }
    let mut is_before_effect = vec![false; table.state_count()];
    mark_reachable(&sources, with_effect, &mut is_before_effect);
    is_before_effect
}

/// The forks on guarded tokens, or on their bases, whose reductions may lead to an effect.
///
/// The guard would have to see that effect, but which choice is right is not known until the token is.
pub fn guarded_forks_with_effects<'a>(grammar: &Grammar, table: &'a Table) -> Vec<&'a Fork> {
    forks_with_effects(grammar, table, |terminal| {
        grammar.guarded().iter().any(|guarded| [guarded.terminal, guarded.base].contains(&terminal))
    })
}

/// The forks on terminals that pass a test, whose reductions may lead to an effect before the terminal is shifted.
pub fn forks_with_effects<'a>(
    grammar: &Grammar,
    table: &'a Table,
    needs_context: impl Fn(TerminalId) -> bool,
) -> Vec<&'a Fork> {
    let mut forks: Vec<&Fork> = table.forks().iter().filter(|fork| needs_context(fork.terminal)).collect();
    if forks.is_empty() {
        return forks;
    }
    let lookback = Lookback::new(grammar, table);
    forks.retain(|fork| {
        let reductions = |state: StateId| -> Vec<ProductionId> {
            let choices = [fork.after_line_break, true].map(|after| table.choices(state, fork.terminal, after));
            choices.iter().flatten().filter_map(|choice| choice.reduction()).collect()
        };
        let (mut seen, mut pending) = (BTreeSet::from([fork.state]), vec![fork.state]);
        while let Some(state) = pending.pop() {
            for production in BTreeSet::from_iter(reductions(state)) {
                if grammar.has_effect(production) {
                    return true;
                }
                pending.extend(lookback.targets(state, production).into_iter().filter(|&to| seen.insert(to)));
            }
        }
        false
    });
    forks
}
