//! One run of the DFA, for the longest match.

use super::failed_runs::{FailedRuns, Refused};
use super::filter::Filter;
use crate::source::Source;
use crate::tables::{ConditionTables, LexState, LexemeId, LexerTables, LookAroundTables, Tables};

/// Going back over no more bytes than this is cheaper than remembering the failure.
pub(super) const SHORT_OVERSHOOT: usize = 32;

/// The tables and scanners of one grammar. For a generated parser this has no size, and all its answers are constants.
pub trait Patterns: Copy {
    type Source: Source + ?Sized;
    /// Whether there are soft tokens or modes.
    const IS_CONTEXT_AWARE: bool = false;

    fn parser_tables(self) -> &'static Tables;

    fn lexer_tables(self) -> &'static LexerTables;

    /// Present exactly if the lexer is context-aware.
    #[inline(always)]
    fn condition_tables(self) -> Option<&'static ConditionTables> {
        None
    }

    /// Present if any pattern looks at more than its own text.
    #[inline(always)]
    fn look_around_tables(self) -> Option<&'static LookAroundTables> {
        None
    }

    fn scanner(self, lexeme: LexemeId) -> Option<Scanner<Self::Source>>;
}

/// From what has matched and what follows, the further bytes to take.
pub type Scanner<S> = fn(&S, &S) -> Option<usize>;

/// How a run ended.
pub(super) struct Run {
    /// The longest match, and its end.
    pub(super) longest: Option<(LexemeId, usize)>,
    pub(super) stop: usize,
    /// The last one that was alive.
    pub(super) state: LexState,
}

#[inline(always)]
pub(super) fn run<P: Patterns, F: Filter>(
    patterns: P,
    source: &P::Source,
    start: usize,
    filter: &F,
    failed_runs: &mut FailedRuns,
) -> Run {
    let tables = patterns.lexer_tables();
    let mut failures = failed_runs.reaches(start).then(|| failed_runs.at(start, tables, source).clone());

    let mut state = filter.mode().unwrap_or(tables.start());
    let mut run = Run { longest: None, stop: start, state };
    let mut last_good = (state, start);
    // Since the last good match.
    let mut refused = Refused::NONE;
    let mut longest_refused = None;
    while let Some((code_point, length)) = source.character(run.stop) {
        let class = tables.class(code_point);
        state = tables.next(state, class);
        if state == LexState::DEAD {
            break;
        }
        (run.stop, run.state) = (run.stop + length, state);
        for lexeme in filter.matches(tables, state, run.stop) {
            // The DFA goes on past a soft pattern with a scanner, since it cannot know whether that counts.
            let is_beaten = || {
                run.longest
                    .is_some_and(|(best, _)| patterns.scanner(best).is_some() && patterns.scanner(lexeme).is_none())
            };
            if !F::CAN_REFUSE || (filter.counts(lexeme, start) && !is_beaten()) {
                (run.longest, last_good, refused) = (Some((lexeme, run.stop)), (state, run.stop), Refused::NONE);
                break;
            }
            refused.insert(lexeme);
            if filter.can_start(lexeme, start) {
                longest_refused = longest_refused.filter(|&(_, end)| end == run.stop).or(Some((lexeme, run.stop)));
            }
        }
        if let Some(failures) = &mut failures {
            failures.step(tables, class);
            // With no match yet, even a refused one is worth finding.
            let fails_again = |theirs: &Refused| {
                !F::CAN_REFUSE
                    || theirs.all(|lexeme| {
                        !filter.can_start(lexeme, start) || (run.longest.is_some() && !filter.counts(lexeme, start))
                    })
            };
            if let Some(theirs) = failures.in_state(state).find(fails_again) {
                refused.extend(&theirs);
                break;
            }
        }
    }
    if run.longest.is_none() && filter.mode().is_none() && longest_refused.is_some() {
        // The parser will refuse it too, and can then name it.
        run.longest = longest_refused;
    } else if run.stop - last_good.1 > SHORT_OVERSHOOT {
        failed_runs.insert(last_good, refused, run.stop, tables, source);
    }
    run
}
