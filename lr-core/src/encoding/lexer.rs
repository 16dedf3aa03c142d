//! The lexer's DFA, and the further tables of soft tokens, modes and look-around.

use super::{Fields, Numbering, end_to_end};
use crate::lexer::{ClassId, Dfa, DfaStateId, PatternId, StartId};
use crate::{Table, TerminalId};

/// The classes of the code points below this are in a plain array.
pub const LOW_CODE_POINTS: u32 = 128;

/// The most terminals in a state's list of `unfinished`. The limit keeps the lists linear in the DFA.
const MAX_UNFINISHED: usize = 16;

/// In a list of `unfinished`, a `skip` or too many terminals.
const ANYTHING: u32 = 0;

/// What a pattern means to the parser.
#[derive(Clone, Copy, Debug)]
pub struct PatternRole {
    /// `None` if its matches are skipped.
    pub terminal: Option<TerminalId>,
    /// The start of the automaton that its mode has. The first start is for outside all modes.
    pub mode_start: Option<StartId>,
    pub is_soft: bool,
    pub is_literal: bool,
}

/// The fields of `LexerTables`. There is a role for each pattern.
pub fn lexer_tables(dfa: &Dfa, roles: &[PatternRole]) -> Fields {
    let class_count = dfa.class_count();
    let mut transitions = Vec::with_capacity(dfa.state_count() * class_count);
    for state in states(dfa) {
        transitions.extend((0..class_count).map(|class| dfa.next(state, ClassId::new(class)).index() as u32));
    }
    let accepts = states(dfa).map(|state| dfa.accepts(state).first().map_or(0, |id| id.index() as u32 + 1));
    let terminals: Vec<u32> = roles.iter().map(|role| role.terminal.map_or(0, |id| id.index() as u32)).collect();
    let (unfinished, unfinished_starts) = end_to_end(unfinished(dfa, &terminals, &transitions));
    Fields {
        numbers: vec![("start", dfa.start(StartId::new(0)).index() as u32), ("class_count", class_count as u32)],
        arrays: vec![
            ("low_classes", (0..LOW_CODE_POINTS).map(|code_point| dfa.class_of(code_point).index() as u32).collect()),
            ("range_starts", high_ranges(dfa).iter().map(|&(start, _)| start).collect()),
            ("range_classes", high_ranges(dfa).iter().map(|(_, class)| class.index() as u32).collect()),
            ("transitions", transitions),
            ("accepts", accepts.collect()),
            ("unfinished", unfinished),
            ("unfinished_starts", unfinished_starts),
            ("terminals", terminals),
        ],
    }
}

/// The fields of `ConditionTables`.
pub fn condition_tables(dfa: &Dfa, roles: &[PatternRole], table: &Table, numbering: &Numbering) -> Fields {
    let matches = states(dfa).map(|state| dfa.accepts(state).iter().map(|pattern| pattern.index() as u32));
    let (matches, match_starts) = end_to_end(matches);
    let conditions = roles.iter().map(|role| if role.is_soft { 2 } else { u32::from(role.is_literal) });

    // Patterns are in the order written, and so their modes are too.
    let in_modes: Vec<(TerminalId, StartId)> =
        roles.iter().filter_map(|role| role.terminal.zip(role.mode_start)).collect();
    let mode_tokens =
        in_modes.iter().flat_map(|&(terminal, start)| [terminal.index() as u32, dfa.start(start).index() as u32]);
    let mut may_be_in_mode = Vec::new();
    for state in
        table.states().filter(|&state| in_modes.iter().any(|&(terminal, _)| table.action(state, terminal).is_some()))
    {
        let number = numbering.state(state) as usize;
        may_be_in_mode.resize(may_be_in_mode.len().max(number + 1), 0);
        may_be_in_mode[number] = 1;
    }
    Fields {
        numbers: Vec::new(),
        arrays: vec![
            ("matches", matches),
            ("match_starts", match_starts),
            ("conditions", conditions.collect()),
            ("mode_tokens", mode_tokens.collect()),
            ("may_be_in_mode", may_be_in_mode),
        ],
    }
}

/// The fields of `LookAroundTables`. There is a role for each pattern.
pub fn look_around_tables(dfa: &Dfa, roles: &[PatternRole]) -> Fields {
    let pair = |(pattern, ahead): (PatternId, Option<usize>)| [pattern.0, ahead.map_or(0, |ahead| ahead as u32 + 1)];
    let (matches, match_starts) = end_to_end(states(dfa).map(|state| dfa.matches(state).flat_map(pair)));
    let (boundaries, set_starts) = end_to_end(dfa.aheads().map(|set| set.iter().copied()));
    let is_anchored = (0..roles.len()).map(|pattern| u32::from(dfa.is_anchored(PatternId::new(pattern))));
    Fields {
        numbers: Vec::new(),
        arrays: vec![
            ("matches", matches),
            ("match_starts", match_starts.into_iter().map(|start| start / 2).collect()),
            ("boundaries", boundaries),
            ("set_starts", set_starts),
            ("is_anchored", is_anchored.collect()),
        ],
    }
}

/// The ranges of classes that reach beyond ASCII.
pub fn high_ranges(dfa: &Dfa) -> &[(u32, ClassId)] {
    let ranges = dfa.class_ranges();
    &ranges[ranges.partition_point(|&(start, _)| start <= LOW_CODE_POINTS).saturating_sub(1)..]
}

fn states(dfa: &Dfa) -> impl Iterator<Item = DfaStateId> {
    (0..dfa.state_count()).map(DfaStateId::new)
}

/// For each state that may accept nothing, the terminals of the matches that it can reach first. By them an error can name an
/// unclosed string, or tell that no string could stand there.
fn unfinished(dfa: &Dfa, terminals: &[u32], transitions: &[u32]) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); dfa.state_count()];
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut pending = Vec::new();
    for state in 1..dfa.state_count() {
        if let Some((pattern, ahead)) = dfa.matches(DfaStateId::new(state)).next() {
            pending.push((state, terminals[pattern.index()]));
            if ahead.is_none() && !dfa.is_anchored(pattern) {
                continue;
            }
            lists[state].push(terminals[pattern.index()]);
        }
        for &target in &transitions[state * dfa.class_count()..][..dfa.class_count()] {
            let sources = &mut sources[target as usize];
            if sources.last() != Some(&state) {
                sources.push(state);
            }
        }
    }
    while let Some((state, terminal)) = pending.pop() {
        for &source in &sources[state] {
            let list: &mut Vec<u32> = &mut lists[source];
            if !list.contains(&terminal) && !list.contains(&ANYTHING) {
                list.push(if list.len() < MAX_UNFINISHED { terminal } else { ANYTHING });
                pending.push((source, list[list.len() - 1]));
            }
        }
    }
    lists
}
