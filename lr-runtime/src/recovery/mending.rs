//! What is done at each error, and in which order.
//!
//! Every method makes progress. The routine deletes a token, or inserts a bounded number. A repair is followed by a
//! shift. Unwinding never goes on twice from the same place in the same way.

use alloc::vec::Vec;

use super::budget::{Budget, MAX_ERRORS};
use super::machine::{Halt, Machine};
use super::routine::{ErrorSite, Fix, Routine};
use super::search::{Edit, Search};
use super::stacks::Stacks;
use super::stream::{Place, Stream, Token};
use super::unwinding::{Experience, Foothold, Landing, StackEnd, Unwinding};
use crate::engine::frames::Frames;
use crate::engine::provisions::Insertion;
use crate::engine::semantics::{Semantics, Stop};
use crate::engine::tables::{State, TerminalId};
use crate::lexer::context::Outlook;
use crate::terminal::TerminalSet;
use crate::{Error, Repair, Span};

/// How often the routine is asked at one place.
const MAX_FIXES_AT_ONE_PLACE: usize = 16;

/// As in yacc, an error this soon after `error` is shifted belongs to the one before.
const QUIET_SHIFTS: usize = 3;

/// Why mending did not reach its end.
enum Setback {
    /// An action failed, and took this text with it.
    Lost(Span),
    /// A token that a repair counted on has proved invalid.
    Thwarted,
    GaveUp,
}

type Mended = Result<(), Setback>;

/// An index into `Mender::errors`.
#[derive(Clone, Copy)]
struct ErrorId(usize);

/// The last time that `error` was shifted.
#[derive(Clone, Copy)]
struct ShiftedError {
    depth: usize,
    state: State,
    shift_count: usize,
}

pub(super) struct Mender<'src, 'a, G: Semantics<'src>, S> {
    machine: Machine<'src, 'a, G, S>,
    routine: &'a mut dyn Routine,
    may_repair: bool,
    errors: Vec<Error<G::Error>>,
    budget: Budget,
    experience: Experience,
    /// Where the routine was last asked, and how often.
    asked: (Place, usize),
    /// The place after the last invalid token. An unexpected token there is that error's doing.
    after_invalid: Option<(Place, ErrorId)>,
    shifted_error: Option<ShiftedError>,
}

impl<'src, 'a, G: Semantics<'src>, S: Stream<'src, G>> Mender<'src, 'a, G, S> {
    pub(super) fn new(machine: Machine<'src, 'a, G, S>, routine: &'a mut dyn Routine, may_repair: bool) -> Self {
        Self {
            machine,
            routine,
            may_repair,
            errors: Vec::new(),
            budget: Budget::new(G::TABLES.vocabulary.0.len()),
            experience: Experience::default(),
            asked: (Place(0), 0),
            after_invalid: None,
            shifted_error: None,
        }
    }

    /// Returns whether the parser came to accept.
    pub(super) fn run(mut self) -> (bool, Vec<Error<G::Error>>) {
        loop {
            let mut outcome = match self.machine.parse(usize::MAX) {
                None => Ok(()),
                Some(Halt::Accepted) => return (true, self.errors),
                Some(Halt::Refused(token)) if token.is_invalid => self.skip_invalid(token),
                Some(Halt::Refused(token)) => self.mend(token),
                Some(Halt::Failed(stop, token)) => self.fail(stop, token),
            };
            while let Err(Setback::Lost(span)) = outcome {
                outcome = self.unwind_after_failure(span);
            }
            if let Err(Setback::GaveUp) = outcome {
                return (false, self.errors);
            }
        }
    }

    fn report(&mut self, error: Error<G::Error>) -> Result<ErrorId, Setback> {
        self.errors.push(error);
        self.budget.count_error();
        if self.errors.len() == MAX_ERRORS {
            return Err(Setback::GaveUp);
        }
        self.check_budget().map(|()| ErrorId(self.errors.len() - 1))
    }

    fn check_budget(&self) -> Mended {
        if self.budget.left(self.machine.stream.progress()) == 0 { Err(Setback::GaveUp) } else { Ok(()) }
    }

    fn expected(&mut self) -> TerminalSet {
        let stacks = Stacks::new(G::TABLES, &self.machine.frames, self.machine.depth);
        let expected = TerminalSet::of(G::TABLES, |terminal| stacks.at(stacks.real).can_accept(terminal));
        self.budget.spend(stacks.steps());
        expected
    }

    /// Reports the current token, which is invalid, together with the invalid ones that touch it.
    fn skip_invalid(&mut self, first: Token) -> Mended {
        let (cause, mut span) = (self.machine.stream.fault(), first.span);
        self.machine.pass(&first);
        while self.check_budget().is_ok() {
            let next = self.machine.read();
            if !next.is_invalid || next.span.start != span.end {
                break;
            }
            span.end = next.span.end;
            self.machine.pass(&next);
        }
        let mut error = Error::invalid_token(span, cause, self.expected());
        error.add_repair(Repair::Delete { terminal: None, span });
        self.after_invalid = Some((self.machine.place, self.report(error)?));
        Ok(())
    }

    /// Reports a move for `token` that failed.
    fn fail(&mut self, stop: Stop<G::Error>, token: Token) -> Mended {
        let Stop::Conversion(cause) = stop else {
            let lost = if let Stop::Action(span, _) = &stop { Some(*span) } else { None };
            self.report(stop.into_error(token.span, &self.machine.frames))?;
            return Err(lost.map_or(Setback::GaveUp, Setback::Lost));
        };
        let mut error = Error::invalid_token(token.span, cause, self.expected());
        error.add_repair(Repair::Delete { terminal: G::TABLES.vocabulary.get(token.terminal), span: token.span });
        let error = self.report(error)?;
        if self.may_repair && G::PROVISIONS.insertion(token.terminal) == Insertion::Valued {
            return self.edit(Edit::Insert(token.terminal), error);
        }
        self.after_invalid = Some((self.machine.place, error));
        Ok(())
    }

    /// Gets past an unexpected token.
    fn mend(&mut self, token: Token) -> Mended {
        let expected = self.expected();
        let fix = self.ask_routine(&token, &expected);
        let mut error = Error::unexpected(token.span, token.terminal, expected);
        if let Some(Fix { deletes, inserts, message }) = fix {
            if let Some(message) = message {
                error.set_message(message);
            }
            let error = self.report(error)?;
            let mut edits = deletes.then_some(Edit::Delete).into_iter().chain(inserts.map(Edit::Insert));
            return edits.try_for_each(|edit| self.edit(edit, error));
        }

        let production = self.unwind(StackEnd::AtToken, |unwinding| unwinding.error_production());
        let error = match self.after_invalid.take().filter(|&(place, _)| place == self.machine.place) {
            Some((_, invalid)) => invalid,
            None if production.as_ref().is_some_and(|landing| self.is_quiet(&landing.foothold)) => {
                ErrorId(self.errors.len() - 1)
            }
            None => self.report(error)?,
        };
        if let Some(landing) = production {
            return self.land(landing, None);
        }
        if let Some(edits) = self.search() {
            return edits.into_iter().try_for_each(|edit| self.edit(edit, error));
        }
        let landing =
            self.unwind(StackEnd::AtToken, |unwinding| unwinding.panic_mode(G::PROVISIONS)).ok_or(Setback::GaveUp)?;
        self.land(landing, None)
    }

    fn ask_routine(&mut self, token: &Token, expected: &TerminalSet) -> Option<Fix> {
        let times = if self.asked.0 == self.machine.place { self.asked.1 } else { 0 };
        self.asked = (self.machine.place, times + 1);
        let site = ErrorSite { found: token.terminal, span: token.span, expected, provisions: G::PROVISIONS };
        (times < MAX_FIXES_AT_ONE_PLACE).then(|| self.routine.ask(&site))?.filter(|fix| site.allows(fix))
    }

    /// Whether going on from the foothold only stretches an `error` that has just been shifted.
    fn is_quiet(&self, foothold: &Foothold) -> bool {
        self.shifted_error.is_some_and(|last| {
            self.machine.shift_count - last.shift_count < QUIET_SHIFTS
                && (foothold.depth + 1..=self.machine.depth).contains(&last.depth)
                && self.machine.frames.state(last.depth) == last.state
        })
    }

    fn search(&mut self) -> Option<Vec<Edit>> {
        if !self.may_repair {
            return None;
        }
        let Machine { frames, depth, stream, place, .. } = &mut self.machine;
        let (mut stacks, limit) =
            (Stacks::new(G::TABLES, frames, *depth), self.budget.left_for_search(stream.progress()));
        let edits = Search::new(&mut stacks, stream, G::PROVISIONS).run(*place, limit);
        self.budget.spend_on_search(stacks.steps());
        edits
    }

    /// Makes one edit, and notes it in the error.
    fn edit(&mut self, edit: Edit, error: ErrorId) -> Mended {
        let mut token = self.machine.read();
        while token.is_invalid && !matches!(edit, Edit::Insert(_)) {
            self.skip_invalid(token)?;
            token = self.machine.read();
        }
        let vocabulary = G::TABLES.vocabulary;
        match edit {
            Edit::Insert(terminal) => {
                let is_first = self.machine.last_end == 0 && token.terminal != TerminalId::END;
                let at = if is_first { token.span.start } else { self.machine.last_end };
                self.errors[error.0].add_repair(Repair::Insert { terminal: vocabulary.terminal(terminal), at });
                self.machine.insert(terminal, at, token.span).or_else(|stop| self.fail(stop, token))
            }
            Edit::Delete => {
                let terminal = vocabulary.get(token.terminal);
                self.errors[error.0].add_repair(Repair::Delete { terminal, span: token.span });
                self.machine.pass(&token);
                Ok(())
            }
            Edit::Keep => match self.machine.parse(1) {
                Some(Halt::Failed(stop, token)) => {
                    self.fail(stop, token)?;
                    let is_dropped = self.after_invalid.is_some_and(|(place, _)| place == token.after);
                    if is_dropped { Err(Setback::Thwarted) } else { Ok(()) }
                }
                _ => Ok(()),
            },
        }
    }

    fn unwind_after_failure(&mut self, lost: Span) -> Mended {
        let found = self.unwind(StackEnd::AtFailure, |unwinding| {
            unwinding.error_production().or_else(|| unwinding.panic_mode(G::PROVISIONS))
        });
        self.land(found.ok_or(Setback::GaveUp)?, Some(lost).filter(|span| !span.is_empty()))
    }

    fn unwind<T>(
        &mut self,
        stack_end: StackEnd,
        method: impl FnOnce(&mut Unwinding<'_, '_, Frames<G::Slots>>) -> T,
    ) -> T {
        let Machine { frames, depth, stream, place, .. } = &mut self.machine;
        let mut stacks = Stacks::new(G::TABLES, frames, *depth);
        let (experience, budget, floor) = (&mut self.experience, &self.budget, frames.floor());
        let found = method(&mut Unwinding {
            stacks: &mut stacks,
            input: stream,
            experience,
            budget,
            floor,
            place: *place,
            stack_end,
        });
        self.budget.spend(stacks.steps());
        found
    }

    /// Drops the symbols above the foothold and the tokens that are skipped, and puts one symbol for them all.
    fn land(&mut self, Landing { foothold, place, skipped }: Landing, failed: Option<Span>) -> Mended {
        let popped = self.machine.frames.span(self.machine.depth, self.machine.depth - foothold.depth);
        let parts = [Some(popped).filter(|span| !span.is_empty()), failed, skipped];
        let lost = parts.into_iter().flatten().reduce(|first, last| Span { start: first.start, end: last.end });
        // In a mode, text that was skipped outside it only seems invalid.
        while !S::IS_CONTEXTUAL && self.machine.place < place {
            let token = self.machine.read();
            if token.is_invalid { self.skip_invalid(token)? } else { self.machine.pass(&token) }
        }
        self.machine.place = place;
        self.machine.last_end = skipped.map_or(self.machine.last_end, |span| span.end);

        self.machine.pop_to(foothold.depth);
        let next = self.machine.read();
        let moved = self.machine.reduce(&foothold.reductions, lost.unwrap_or(next.span));
        let moved = moved.and_then(|()| self.machine.stand_in(foothold.rule, foothold.state, lost, next.span));
        let (depth, shift_count) = (self.machine.depth, self.machine.shift_count);
        self.shifted_error =
            foothold.rule.is_none().then_some(ShiftedError { depth, state: foothold.state, shift_count });
        moved.or_else(|stop| self.fail(stop, next))
    }
}
