//! Goes on from a point where the stack and the input agree again.

use alloc::vec::Vec;

use super::{Driver, Handled, ShiftedError};
use crate::ids::TerminalId;
use crate::recovery::builder::Builder;
use crate::recovery::stack_tree::StackTree;
use crate::recovery::synchronize::{Filler, StackEnd, SyncPoint, Synchronizer};
use crate::semantics::{Current, Semantics};
use crate::stepper::Stepper;
use crate::token::Peek;
use crate::tokens::TokenSource;
use crate::{Error, Span};

impl<'src, G: Semantics<'src>, T: TokenSource + Current<'src, G>, B: Builder<'src, G, T>> Driver<'src, '_, G, T, B> {
    pub(super) fn resume_after_failure(&mut self, lost: Span) -> Handled {
        let found = self.synchronize(StackEnd::AtFailure, |synchronizer| {
            synchronizer.error_production().or_else(|| synchronizer.panic_mode(G::RECOVERY_TABLES))
        });
        let sync = found.ok_or_else(|| self.stop())?;
        let details =
            (G::KEEPS_SKIPPED && sync.point.filler == Filler::Error).then(|| Error::action(lost, "an action failed"));
        self.resume(sync, Some(lost).filter(|span| !span.is_empty()), details)
    }

    pub(super) fn synchronize<R>(
        &mut self,
        stack_end: StackEnd,
        method: impl FnOnce(&mut Synchronizer<'_, '_, G::Slots>) -> R,
    ) -> R {
        self.budget.update(self.stepper.tokens.progress());
        let Stepper { frames, at, tokens, .. } = &mut self.stepper;
        let (mut stacks, mut input) = (StackTree::new(G::TABLES, frames, at.depth), tokens.peeker());
        let found = method(&mut Synchronizer {
            stacks: &mut stacks,
            input: &mut input,
            history: &mut self.history,
            budget: &self.budget,
            floor: frames.floor(),
            place: at.place,
            stack_end,
        });
        self.budget.spend(stacks.steps());
        self.budget.spend_on_peeking(input.peeked());
        found
    }

    /// Puts one symbol for those above the recovery point, the invalid characters among them, and the skipped tokens.
    ///
    /// There are `details` if that symbol is `error` and has a value.
    pub(super) fn resume(
        &mut self,
        SyncPoint { point, place, skipped }: SyncPoint,
        failed: Option<Span>,
        details: Option<Error<&'static str>>,
    ) -> Handled {
        let popped = self.stepper.frames.span(self.stepper.at.depth, self.stepper.at.depth - point.depth);
        let kept_end = self.stepper.frames.span(point.depth, 0).end;
        let invalid = &self.invalid_runs[self.invalid_runs.partition_point(|run| run.start < kept_end)..];
        let parts = [
            Some(popped).filter(|span| !span.is_empty()),
            failed,
            skipped,
            invalid.first().copied(),
            invalid.last().copied(),
        ];
        let lost = parts.into_iter().flatten().reduce(|a, b| Span::new(a.start.min(b.start), a.end.max(b.end)));
        let mut dropped = Vec::new();
        while (G::KEEPS_SKIPPED || B::NEEDS_NO_VALUES || !T::IS_CONTEXT_AWARE)
            && self.stepper.at.place.offset < place.offset
        {
            match self.stepper.read_written() {
                token
                    if token.after.offset > place.offset || token.terminal == TerminalId::END || token.is_awaited() =>
                {
                    break;
                }
                // In a mode, text that was skipped outside it only seems invalid.
                token if token.is_invalid && !T::IS_CONTEXT_AWARE => self.skip_invalid(token, false)?,
                token => {
                    self.stepper.observer.pass_over((!token.is_invalid).then_some(token.terminal), token.span);
                    dropped
                        .extend((G::KEEPS_SKIPPED && !token.is_invalid).then(|| self.stepper.drop_token::<G>(&token)));
                    self.stepper.at.place = token.after;
                }
            }
        }
        let unread = skipped.map(|span| Span {
            start: self.stepper.at.place.last_end.clamp(span.start.min(span.end), span.end),
            ..span
        });
        unread.into_iter().for_each(|span| self.stepper.observer.pass_over(None, span));
        self.stepper.at.place = place;

        self.stepper.pop_to::<G>(point.depth);
        self.shifted_error = None;
        let rule = match point.filler {
            Filler::Error => None,
            Filler::Rule(rule) => Some(rule),
            Filler::Nothing => return Ok(()),
        };
        let next = self.stepper.read_written();
        let moved = self.stepper.reduce_all(&point.reductions, lost.unwrap_or(next.span));
        if let (Ok(()), Some(details)) = (&moved, details) {
            self.stepper.keep_skipped::<G>(details, dropped);
        }
        let moved = moved.and_then(|()| self.stepper.push_placeholder::<G>(rule, point.state, lost, next.span));
        let (depth, shift_count) = (self.stepper.at.depth, self.shift_count);
        self.shifted_error = rule.is_none().then_some(ShiftedError { depth, state: point.state, shift_count });
        moved.or_else(|stop| self.fail(stop, next))
    }
}
