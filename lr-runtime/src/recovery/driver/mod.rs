//! What is done at each error, and in which order.
//!
//! Every method makes progress. The routine deletes a token, or inserts a bounded number. A repair is followed by a
//! shift. Synchronising never goes on twice from the same place in the same way.

mod editing;
mod looking_back;
mod resuming;

use alloc::vec::Vec;

use super::budget::{Budget, MAX_ERRORS};
use super::builder::Builder;
use super::edit::{Edit, Edits};
use super::look_back::Habits;
use super::repair::RepairSearch;
use super::routine::{ErrorSite, Fix, Routine};
use super::stack_tree::StackTree;
use super::synchronize::{History, RecoveryPoint, StackEnd};
use crate::error::Limit;
use crate::forks::Decisions;
use crate::ids::{Lookahead, State, TerminalId};
use crate::semantics::{Current, Semantics, Stop};
use crate::stepper::{Halt, Stepper};
use crate::tables::Insertion;
use crate::terminal::TerminalSet;
use crate::token::{Peek, Place, Progress, Token};
use crate::tokens::TokenSource;
use crate::{Error, Repair, Span};

/// How often the routine is asked at one place. That is room for closing many brackets, and ends a routine that loops.
const MAX_FIXES_AT_ONE_PLACE: usize = 16;

/// How often a repair is searched for at one place. The search leaves effects out, so a guard can undo what it has found.
const MAX_SEARCHES_AT_ONE_PLACE: usize = 2;

/// As in yacc, an error this soon after `error` is shifted belongs to the one before.
const QUIET_SHIFTS: usize = 3;

/// Why the handling of an error did not reach its end.
enum Interruption {
    /// An action failed, and took this text with it.
    ActionFailed(Span),
    /// A token that a repair counted on has proved invalid.
    TokenDropped,
    Stopped,
}

/// How recovery has ended.
pub(super) enum Ending {
    Accepted,
    /// The parser has come to a token that is awaited, and expects these.
    Waiting(TerminalSet),
    Stopped,
}

type Handled = Result<(), Interruption>;

/// An index into `Driver::errors`.
#[derive(Clone, Copy)]
struct ErrorId(usize);

/// The last time that `error` was shifted.
#[derive(Clone, Copy)]
struct ShiftedError {
    depth: usize,
    state: State,
    shift_count: usize,
}

/// Where a method was last tried, and how often.
#[derive(Default)]
struct Attempts(Place, usize);

impl Attempts {
    /// Counts one more, and returns how many there have been at this place.
    #[inline]
    fn count(&mut self, place: Place) -> usize {
        let is_same = (self.0.offset, self.0.line.dedents, self.0.line.phase)
            == (place.offset, place.line.dedents, place.line.phase);
        *self = Self(place, if is_same { self.1 + 1 } else { 1 });
        self.1
    }
}

pub(super) struct Driver<'src, 'a, G: Semantics<'src>, T: TokenSource, B: Builder<'src, G, T>> {
    stepper: Stepper<'a, G::Slots, T, B>,
    shift_count: usize,
    routine: &'a mut dyn Routine,
    may_repair: bool,
    errors: Vec<Error<B::Error>>,
    budget: Budget,
    history: History,
    asked: Attempts,
    searched: Attempts,
    completed: Attempts,
    /// The place after the last invalid token. An unexpected token there is that error's doing.
    after_invalid: Option<(Place, ErrorId)>,
    /// The runs of invalid characters so far, from left to right.
    invalid_runs: Vec<Span>,
    shifted_error: Option<ShiftedError>,
    habits: Habits,
    /// The last error for which a repair was made before the parser came to it.
    foreseen: Option<(Span, ErrorId)>,
}

impl<'src, 'a, G: Semantics<'src>, T: TokenSource + Current<'src, G>, B: Builder<'src, G, T>>
    Driver<'src, 'a, G, T, B>
{
    pub(super) fn new(stepper: Stepper<'a, G::Slots, T, B>, routine: &'a mut dyn Routine, may_repair: bool) -> Self {
        Self {
            stepper,
            shift_count: 0,
            routine,
            may_repair,
            errors: Vec::new(),
            budget: Budget::new(G::TABLES.vocabulary.0.len()),
            history: History::default(),
            asked: Attempts::default(),
            searched: Attempts::default(),
            completed: Attempts::default(),
            after_invalid: None,
            invalid_runs: Vec::new(),
            shifted_error: None,
            habits: Habits::default(),
            foreseen: None,
        }
    }

    pub(super) fn run(mut self) -> (Ending, Vec<Error<B::Error>>, B) {
        (self.recover(), self.errors, self.stepper.observer)
    }

    fn recover(&mut self) -> Ending {
        loop {
            let next = self.run_to_mistake();
            while let Some(ambiguity) = self.stepper.decisions.take_ambiguity() {
                if self.report(Error::ambiguous(ambiguity)).is_err() {
                    return Ending::Stopped;
                }
            }
            let mut outcome = match next {
                Ok((forecast, edits)) => self.repair_foreseen(forecast, edits),
                Err(Halt::Accepted) => return Ending::Accepted,
                Err(Halt::Refused(token)) if token.is_awaited() => return Ending::Waiting(self.expected(token)),
                Err(Halt::Refused(token)) if token.is_invalid => self.skip_invalid(token, true),
                Err(Halt::Refused(token)) => self.handle_unexpected(token),
                Err(Halt::Failed(stop, token)) => self.fail(stop, token),
            };
            while let Err(Interruption::ActionFailed(span)) = outcome {
                outcome = self.resume_after_failure(span);
            }
            if let Err(Interruption::Stopped) = outcome {
                return Ending::Stopped;
            }
            self.stepper.decisions.replace(&[]);
        }
    }

    fn report(&mut self, error: Error<B::Error>) -> Result<ErrorId, Interruption> {
        let span = error.span();
        if self.errors.len() + 1 == MAX_ERRORS {
            return Err(self.stop_at(span, Limit::Errors(MAX_ERRORS)));
        }
        self.errors.push(error);
        self.budget.count_error();
        if self.is_out_of_steps() {
            Err(self.stop_at(span, Limit::RecoverySteps))
        } else {
            Ok(ErrorId(self.errors.len() - 1))
        }
    }

    /// Says in a last error that the rest of the input was not read.
    fn stop_at(&mut self, span: Span, limit: Limit) -> Interruption {
        self.errors.push(Error::too_complex(span, limit));
        Interruption::Stopped
    }

    /// No method has worked at the last error. That may be for lack of steps.
    fn stop(&mut self) -> Interruption {
        match self.errors.last().map(Error::span) {
            Some(span) if self.is_out_of_steps() => self.stop_at(span, Limit::RecoverySteps),
            _ => Interruption::Stopped,
        }
    }

    fn is_out_of_steps(&mut self) -> bool {
        self.budget.update(self.stepper.tokens.progress());
        self.budget.left(Progress::default()) == 0
    }

    fn expected(&mut self, Token { follows_line_break, .. }: Token) -> TerminalSet {
        let stacks = StackTree::new(G::TABLES, self.stepper.frames, self.stepper.at.depth);
        let fits = |terminal| stacks.can_come_to(stacks.real, Lookahead { terminal, follows_line_break });
        let expected = G::TABLES.terminals_where(fits);
        self.budget.spend(stacks.steps());
        if <T::Decisions as Decisions>::ARE_NEEDED {
            self.stepper.expected(follows_line_break)
        } else {
            self.stepper.configuration().labelled(expected)
        }
    }

    /// Reports the current token, which is invalid, together with the invalid ones that touch it.
    ///
    /// A method that has peeked past them counts on their whole length, so only the parser itself `may_narrow` them.
    fn skip_invalid(&mut self, first: Token, may_narrow: bool) -> Handled {
        let expected = self.expected(first);
        let first = if may_narrow { self.stepper.narrow(first, &expected) } else { first };
        let (cause, mut span) = (self.stepper.tokens.fault(), first.span);
        self.stepper.at.place = first.after;
        while !self.is_out_of_steps() {
            let next = self.stepper.read_written();
            if !next.is_invalid || next.span.start != span.end {
                break;
            }
            let next = if may_narrow { self.stepper.narrow(next, &expected) } else { next };
            span.end = next.span.end;
            self.stepper.at.place = next.after;
        }
        self.invalid_runs.push(span);
        let mut error = Error::invalid_token(span, cause, expected);
        if !error.is_about_indentation() {
            error.add_repair(Repair::Delete { terminal: None, span });
            self.stepper.observer.pass_over(None, span);
        }
        self.after_invalid = Some((self.stepper.at.place, self.report(error)?));
        Ok(())
    }

    /// Reports a move for `token` that failed.
    fn fail(&mut self, stop: Stop<B::Error>, token: Token) -> Handled {
        let Stop::Conversion(cause) = stop else {
            let lost = if let Stop::Action(span, _) = &stop { Some(*span) } else { None };
            self.report(stop.into_error(token.span, self.stepper.frames))?;
            return Err(lost.map_or(Interruption::Stopped, Interruption::ActionFailed));
        };
        let mut error = Error::invalid_token(token.span, cause, self.expected(token));
        error.add_repair(Repair::Delete { terminal: G::TABLES.vocabulary.get(token.terminal), span: token.span });
        let error = self.report(error)?;
        if self.may_repair && G::RECOVERY_TABLES.insertion(token.terminal) == Insertion::Valued {
            return self.insert_anyhow(token.terminal, error);
        }
        self.after_invalid = Some((self.stepper.at.place, error));
        Ok(())
    }

    /// Gets past an unexpected token.
    fn handle_unexpected(&mut self, token: Token) -> Handled {
        let expected = self.expected(token);
        let fix = self.ask_routine(&token, &expected);
        let details = G::KEEPS_SKIPPED.then(|| self.stepper.unexpected(&token, expected.clone()));
        let mut error = self.stepper.unexpected(&token, expected);
        if let Some(Fix { deletes, inserts, message }) = fix {
            if let Some(message) = message {
                error.set_message(message);
            }
            let error = self.report(error)?;
            if deletes {
                self.edit(Edit::Delete, &[], error)?;
            }
            return inserts.map_or(Ok(()), |terminal| self.insert_anyhow(terminal, error));
        }

        let production = self.synchronize(StackEnd::AtToken, |synchronizer| synchronizer.error_production());
        let after_invalid = self.after_invalid.take().filter(|&(place, _)| place == self.stepper.at.place);
        let foreseen = self.foreseen.filter(|&(span, _)| span == token.span && !span.is_empty());
        let error = match after_invalid.map(|it| it.1).or(foreseen.map(|it| it.1)) {
            Some(known) => known,
            None if production.as_ref().is_some_and(|sync| self.is_quiet(&sync.point)) => {
                ErrorId(self.errors.len() - 1)
            }
            None => self.report(error)?,
        };
        if let Some(sync) = production {
            return self.resume(sync, None, details);
        }
        if let Some(edits) = self.search() {
            self.errors[error.0].set_opener(None, false);
            return edits.into_iter().try_for_each(|(edit, choices)| self.edit(edit, &choices, error));
        }
        let mut sync = self.synchronize(StackEnd::AtToken, |synchronizer| synchronizer.panic_mode(G::RECOVERY_TABLES));
        if sync.is_none() && B::NEEDS_NO_VALUES {
            if token.terminal == TerminalId::END {
                let found = self.synchronize(StackEnd::AtToken, |it| it.last_completion(G::RECOVERY_TABLES));
                let (depth, edits) =
                    found.filter(|_| self.completed.count(self.stepper.at.place) == 1).ok_or_else(|| self.stop())?;
                self.stepper.pop_to::<G>(depth);
                return edits.into_iter().try_for_each(|(edit, choices)| self.edit(edit, &choices, error));
            }
            sync = self.synchronize(StackEnd::AtToken, |synchronizer| synchronizer.last_resort(G::SHAPES));
        }
        let sync = sync.ok_or_else(|| self.stop())?;
        self.resume(sync, None, None)
    }

    fn ask_routine(&mut self, token: &Token, expected: &TerminalSet) -> Option<Fix> {
        let times = self.asked.count(self.stepper.at.place);
        let site = ErrorSite { found: token.terminal, span: token.span, expected, recovery_tables: G::RECOVERY_TABLES };
        (times <= MAX_FIXES_AT_ONE_PLACE).then(|| self.routine.ask(&site))?.filter(|fix| site.allows(fix))
    }

    /// Whether going on from the point only stretches an `error` that has just been shifted.
    fn is_quiet(&self, point: &RecoveryPoint) -> bool {
        self.shifted_error.is_some_and(|last| {
            self.shift_count - last.shift_count < QUIET_SHIFTS
                && (point.depth + 1..=self.stepper.at.depth).contains(&last.depth)
                && self.stepper.frames.state(last.depth) == last.state
        })
    }

    fn search(&mut self) -> Option<Edits> {
        if !self.may_repair
            || (G::HAS_CONTEXT && self.searched.count(self.stepper.at.place) > MAX_SEARCHES_AT_ONE_PLACE)
        {
            return None;
        }
        self.budget.update(self.stepper.tokens.progress());
        let Stepper { frames, at, tokens, .. } = &mut self.stepper;
        let (mut stacks, mut input) = (StackTree::new(G::TABLES, frames, at.depth), tokens.peeker());
        let edits =
            RepairSearch::new(&mut stacks, &mut input, G::RECOVERY_TABLES).run(at.place, self.budget.left_for_search());
        self.budget.spend_on_search(stacks.steps());
        self.budget.spend_on_peeking(input.peeked());
        edits
    }
}
