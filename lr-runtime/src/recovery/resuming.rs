//! A parse that goes on after an error only through the grammar's `error` alternatives, and drops as few tokens as it can.
//!
//! This is the recovery of LALRPOP, down to the span that `error` gets. Each error takes time in proportion to the depth of
//! the stack and the number of terminals, and is followed by a shift or a dropped token.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::stack_tree::{StackTree, Top};
use crate::forks::Decisions;
use crate::ids::{State, TerminalId};
use crate::semantics::{Current, Moved, Semantics, Stop, TextSemantics};
use crate::skipped::Dropped;
use crate::stepper::{Actions, Halt, Stepper};
use crate::tables::Action;
use crate::token::{Place, Token};
use crate::tokens::{TokenSource, text_stream};
use crate::{Error, Parser, Span};

/// An error, with the `extern` token that was refused.
pub(super) type Failure<E, T> = (Error<E>, Option<T>);

impl<'src, G: TextSemantics<'src>, T, R> Parser<G, T, R> {
    /// As [`parse`](Self::parse), but goes on after an unexpected token wherever an `error` alternative allows that. Needs
    /// the `alloc` feature.
    ///
    /// It takes the alternative that lets it drop the fewest tokens, and of those the innermost. Such errors are not
    /// collected: the alternative's action gets each as a [`Skipped`](crate::Skipped), under `#![error_details]`.
    ///
    /// # Errors
    ///
    /// Stops at an invalid token, at an action that fails, at a limit, and where no `error` alternative helps.
    pub fn parse_resuming(mut self, text: &'src G::Source) -> Result<T, Error<G::Error>> {
        let (mut frames, tokens) = (self.settings.frames(), text_stream::<G>(text, self.values.context()));
        let outcome =
            Stepper::new(&mut frames, self.settings.start, tokens, Actions::new(&mut self.values)).parse(true);
        outcome.map(|()| self.result()).map_err(|(error, _)| error)
    }
}

impl<'src, G: Semantics<'src>, T: TokenSource + Current<'src, G>> Stepper<'_, G::Slots, T, Actions<'_, 'src, G>> {
    /// Reads all the input.
    pub(super) fn parse(&mut self, may_resume: bool) -> Result<(), Failure<G::Error, G::Token>> {
        let mut resumed_at = None;
        loop {
            match (self.run(), G::TABLES.error) {
                (Halt::Refused(token), Some(error)) if may_resume && !is_fatal::<G>(&token) => {
                    self.resume(token, error, resumed_at)?;
                    resumed_at = Some(self.at.place);
                }
                (Halt::Failed(Stop::Conversion(cause), token), _) => {
                    return Err((
                        Error::invalid_token(token.span, cause, self.expected(token.follows_line_break)),
                        None,
                    ));
                }
                (halt, _) => return self.verdict(halt, |error| error).map_err(|error| (error, self.tokens.take())),
            }
        }
    }

    fn resume(
        &mut self,
        refused: Token,
        error: TerminalId,
        last: Option<Place>,
    ) -> Result<(), Failure<G::Error, G::Token>> {
        let expected = self.expected(refused.follows_line_break);
        self.decisions.replace(&[]);
        // What is complete before the error is kept.
        let reduced = self.reduce_before(error.into(), refused.span);
        reduced.map_err(|stop| (stop.into_error(refused.span, self.frames), None))?;
        let (mut dropped, mut hopeless) = (Vec::new(), BTreeSet::new());
        loop {
            let next = self.read_written();
            if is_fatal::<G>(&next) {
                return Err((self.refusal(next), self.tokens.take()));
            }
            // A fork or a guard can still refuse a token that seemed to fit, and to try it again would loop.
            if last != Some(self.at.place)
                && hopeless.insert(next.lookahead())
                && let Some((depth, state)) = self.point_for(error, &next)
            {
                let details = self.unexpected(&refused, expected);
                let moved = self.shift_error((depth, state), details, dropped, &next);
                return moved.map_err(|stop| (stop.into_error(next.span, self.frames), None));
            }
            if next.terminal == TerminalId::END {
                return Err((self.unexpected(&refused, expected), dropped.into_iter().next().and_then(|it| it.1)));
            }
            dropped.push(self.drop_token::<G>(&next));
        }
    }

    /// The greatest depth at which `error` can be shifted and followed by the token, and the state after `error`.
    fn point_for(&self, error: TerminalId, next: &Token) -> Option<(usize, State)> {
        let mut stacks = StackTree::new(G::TABLES, self.frames, self.at.depth);
        (self.frames.floor()..=self.at.depth).rev().find_map(|depth| {
            let Action::Shift(state) = G::TABLES.first_action(self.frames.state(depth), error) else { return None };
            let top = stacks.push(Top(depth), state);
            stacks.can_come_to(top, next.lookahead()).then_some((depth, state))
        })
    }

    /// `error` covers what is popped and dropped, and if that is nothing, the gap before the next token.
    fn shift_error(
        &mut self,
        (depth, state): (usize, State),
        details: Error<&'static str>,
        dropped: Vec<Dropped<G::Token>>,
        next: &Token,
    ) -> Moved<G::Error> {
        let popped = (depth < self.at.depth).then(|| self.frames.span(self.at.depth, self.at.depth - depth));
        let start = popped.or(dropped.first().map(|it| it.2)).map_or(self.frames.span(depth, 0).end, |span| span.start);
        let gap_end = if next.terminal == TerminalId::END { start } else { next.span.start };
        let end = dropped.last().map(|it| it.2).or(popped).map_or(gap_end, |span| span.end);
        self.pop_to::<G>(depth);
        self.keep_skipped::<G>(details, dropped);
        self.push_placeholder::<G>(None, state, Some(Span { start, end }), next.span)
    }
}

/// Whether it is no token at all, or one of another lexer that fits no pattern.
fn is_fatal<'src, G: Semantics<'src>>(token: &Token) -> bool {
    token.is_invalid || token.terminal == G::TABLES.invalid()
}
