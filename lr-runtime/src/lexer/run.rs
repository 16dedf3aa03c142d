//! One run of the DFA, for the longest match.

use super::automaton::{Automaton, LexState, LexemeId};
use super::cursor::Lexicon;
use super::doomed::{Doomed, Refused};
use super::source::Source;

/// Going back over no more bytes than this is cheaper than remembering the failure.
const SHORT_OVERSHOOT: usize = 32;

/// Decides which lexemes take part.
pub(super) trait Judge {
    /// Whether it ever refuses one.
    const IS_STRICT: bool;

    /// The DFA's start, if it is not the ordinary one.
    fn mode(&self) -> Option<LexState>;

    /// The lexemes that match in a state, best first.
    fn matches(&self, automaton: &Automaton, state: LexState) -> impl Iterator<Item = LexemeId>;

    fn counts(&self, lexeme: LexemeId) -> bool;
}

/// The judge of a lexer without soft tokens or modes.
pub(super) struct Anywhere;

impl Judge for Anywhere {
    const IS_STRICT: bool = false;

    #[inline(always)]
    fn mode(&self) -> Option<LexState> {
        None
    }

    #[inline(always)]
    fn matches(&self, automaton: &Automaton, state: LexState) -> impl Iterator<Item = LexemeId> {
        automaton.accept(state).into_iter()
    }

    #[inline(always)]
    fn counts(&self, _: LexemeId) -> bool {
        true
    }
}

/// How a run ended.
pub(super) struct Run {
    /// The longest match, and its end.
    pub(super) longest: Option<(LexemeId, usize)>,
    pub(super) stop: usize,
    /// The last one that was alive.
    pub(super) state: LexState,
}

#[inline(always)]
pub(super) fn run<L: Lexicon, J: Judge>(source: &L::Source, start: usize, judge: &J, doomed: &mut Doomed) -> Run {
    let automaton = L::AUTOMATON;
    let mut failures = doomed.reaches(start).then(|| doomed.at(start, automaton, source).clone());

    let mut state = judge.mode().unwrap_or(automaton.start);
    let mut run = Run { longest: None, stop: start, state };
    let mut last_good = (state, start);
    // Since the last good match.
    let mut refused = Refused::NONE;
    let mut longest_refused = None;
    while let Some((code_point, length)) = source.character(run.stop) {
        let class = automaton.class(code_point);
        state = automaton.next(state, class);
        if state == LexState::DEAD {
            break;
        }
        (run.stop, run.state) = (run.stop + length, state);
        for lexeme in judge.matches(automaton, state) {
            // The DFA goes on past a soft pattern with a scanner, since it cannot know whether that counts.
            let is_beaten =
                || run.longest.is_some_and(|(best, _)| L::scanner(best).is_some() && L::scanner(lexeme).is_none());
            if !J::IS_STRICT || (judge.counts(lexeme) && !is_beaten()) {
                (run.longest, last_good, refused) = (Some((lexeme, run.stop)), (state, run.stop), Refused::NONE);
                break;
            }
            refused.insert(lexeme);
            longest_refused = longest_refused.filter(|&(_, end)| end == run.stop).or(Some((lexeme, run.stop)));
        }
        if let Some(failures) = &mut failures {
            failures.step(automaton, class);
            // With no match yet, even a refused one is worth finding.
            let fails_again =
                |theirs: &Refused| !J::IS_STRICT || theirs.all(|lexeme| run.longest.is_some() && !judge.counts(lexeme));
            if let Some(theirs) = failures.in_state(state).find(fails_again) {
                refused.extend(&theirs);
                break;
            }
        }
    }
    if run.longest.is_none() && judge.mode().is_none() && longest_refused.is_some() {
        // The parser will refuse it too, and can then name it.
        run.longest = longest_refused;
    } else if run.stop - last_good.1 > SHORT_OVERSHOOT {
        doomed.insert(last_good, refused, run.stop, automaton, source);
    }
    run
}
