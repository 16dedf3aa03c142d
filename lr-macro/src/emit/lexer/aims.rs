//! Finds the token that a match is on its way to, so that an error can name an unclosed string.

use lr_core::lexer::{Dfa, DfaStateId};
use lr_syntax::model::Model;

/// Several terminals, or a `skip`.
const UNKNOWN: u32 = 0;

/// For each state that accepts nothing, the terminal of every match that it can reach first, or 0.
pub fn aims(model: &Model, dfa: &Dfa, transitions: &[u32]) -> Vec<u32> {
    let mut aims = vec![None; dfa.state_count()];
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut pending = Vec::new();
    for state in 1..dfa.state_count() {
        if let Some(pattern) = dfa.accepts(DfaStateId::new(state)).first() {
            let terminal = model.lexemes[pattern.index()].terminal;
            pending.push((state, terminal.map_or(UNKNOWN, |terminal| terminal.index() as u32)));
            continue;
        }
        for &target in &transitions[state * dfa.class_count()..][..dfa.class_count()] {
            let sources = &mut sources[target as usize];
            if sources.last() != Some(&state) {
                sources.push(state);
            }
        }
    }
    while let Some((state, aim)) = pending.pop() {
        for &source in &sources[state] {
            let merged = if aims[source].is_none_or(|known| known == aim) { aim } else { UNKNOWN };
            if aims[source].replace(merged) != Some(merged) {
                pending.push((source, merged));
            }
        }
    }
    aims.into_iter().map(|aim| aim.unwrap_or(UNKNOWN)).collect()
}
