//! Finds the patterns that can never win, and shows why.
//!
//! A pattern that some state accepts wins when the input ends there and no better conditional pattern counts. Any other
//! loses on every text that it matches, so the shortest will do as an example. A lazy pattern matches all of that text,
//! too, as it has no shorter match to prefer.

use super::expr::{Expr, Tree};
use super::{Dfa, DfaStateId, Encoding, Hidden, Pattern, PatternId, Presence, StartId};

pub(super) fn find(dfa: &Dfa, patterns: &[Pattern], starts: &[Vec<(PatternId, Presence)>]) -> Vec<Hidden> {
    let mut is_settled = vec![false; patterns.len()];
    for state in 0..dfa.state_count() {
        for winner in dfa.accepts(DfaStateId::new(state)) {
            is_settled[winner.index()] = true;
        }
    }
    let mut hidden = Vec::new();
    for (start, members) in starts.iter().enumerate() {
        let start = StartId::new(start);
        let is_firm = |pattern| {
            members.binary_search_by_key(&pattern, |member| member.0).is_ok_and(|at| members[at].1 == Presence::Firm)
        };
        for &(pattern, _) in members {
            if !std::mem::replace(&mut is_settled[pattern.index()], true) {
                let text = patterns[pattern.index()].shortest_match();
                let is_certain = |other: PatternId| is_firm(other) && !patterns[other.index()].looks_around();
                let mut rivals = dfa.accepts(dfa.state_after(start, &text)).iter().copied().filter(|&own| is_firm(own));
                let by = dfa.longest_match_where(start, &text, is_certain).map(|(by, _)| by);
                let by = rivals.next().filter(|_| patterns[pattern.index()].looks_around()).or(by);
                let by = by.expect("only a firm match hides another");
                hidden.push(Hidden { pattern, by, example: escape_invalid_utf8(&text) });
            }
        }
    }
    hidden.sort_by_key(Hidden::pattern);
    hidden
}

impl Pattern {
    /// A shortest text that it matches. Only a pattern from which an automaton was built is sure to have a short one.
    #[doc(hidden)]
    pub fn shortest_match(&self) -> Vec<u8> {
        let characters = shortest(&self.tree, &self.tree.root).expect("every pattern matches something");
        match self.encoding {
            Encoding::Utf8 => characters.into_iter().filter_map(char::from_u32).collect::<String>().into_bytes(),
            Encoding::Bytes => characters.into_iter().map(|byte| byte as u8).collect(),
        }
    }
}

/// The NFA's limit bounds the length, since each character has a node there.
fn shortest(tree: &Tree, expr: &Expr) -> Option<Vec<u32>> {
    match expr {
        Expr::Set(set) => Some(vec![most_readable(tree.sets.get(*set))?]),
        Expr::Sequence(parts) => {
            Some(parts.iter().map(|part| shortest(tree, part)).collect::<Option<Vec<_>>>()?.concat())
        }
        Expr::Choice(alternatives) => alternatives.iter().filter_map(|expr| shortest(tree, expr)).min_by_key(Vec::len),
        Expr::Repeat(repeat) if repeat.min == 0 => Some(Vec::new()),
        Expr::Repeat(repeat) => Some(shortest(tree, &repeat.body)?.repeat(repeat.min as usize)),
    }
}

fn most_readable(boundaries: &[u32]) -> Option<u32> {
    const BEST_FIRST: [(char, char); 8] =
        [('a', 'z'), ('A', 'Z'), ('0', '9'), ('!', '~'), (' ', ' '), ('\n', '\n'), ('¡', char::MAX), ('\0', char::MAX)];
    BEST_FIRST.into_iter().find_map(|(first, last)| {
        boundaries.chunks_exact(2).find_map(|range| {
            let candidate = range[0].max(u32::from(first));
            (candidate < range[1] && candidate <= u32::from(last)).then_some(candidate)
        })
    })
}

fn escape_invalid_utf8(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    text
}
