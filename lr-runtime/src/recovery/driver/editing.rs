//! Makes the edits that a search or a routine has chosen.

use super::{Driver, ErrorId, Handled, Interruption};
use crate::Repair;
use crate::forks::Decisions;
use crate::ids::{Choice, Lookahead, TerminalId};
use crate::recovery::builder::Builder;
use crate::recovery::edit::Edit;
use crate::recovery::stack_tree::{Outcome, StackTree};
use crate::semantics::{Current, Semantics};
use crate::stepper::{Halt, Stepper};
use crate::token::{Peek, Token};
use crate::tokens::TokenSource;

impl<'src, G: Semantics<'src>, T: TokenSource + Current<'src, G>, B: Builder<'src, G, T>> Driver<'src, '_, G, T, B> {
    /// Inserts a terminal for which no search has found the way: after the implied tokens that it needs, and at a fork by a
    /// choice that can take the next token too, if there is one.
    pub(super) fn insert_anyhow(&mut self, terminal: TerminalId, error: ErrorId) -> Handled {
        let (listed, mut supplied) = (G::TABLES.implied_before(terminal.into()), Default::default());
        if G::IS_PLAIN {
            return self.edit(Edit::Insert(terminal), &[], error);
        }
        loop {
            let next = self.stepper.read_written().lookahead();
            let mut stacks = StackTree::new(G::TABLES, self.stepper.frames, self.stepper.at.depth);
            let state = self.stepper.frames.state(self.stepper.at.depth);
            let implied = G::TABLES.implied.into_iter().flat_map(|implied| implied.candidates(listed, supplied, state));
            let found = [(supplied, terminal)].into_iter().chain(implied).find_map(|(supplied, candidate)| {
                let is_stuck = |stacks: &StackTree<'_, _>, way| matches!(way, Outcome::Shifted(top) if !stacks.can_come_to(top, next));
                let (_, way) = stacks.feed(stacks.real, candidate.into()).min_by_key(|way| is_stuck(&stacks, way.0))?;
                Some((supplied, candidate, stacks.choices(way)))
            });
            let Some((supplied_then, inserted, choices)) = found else { return Ok(()) };
            self.edit(Edit::Insert(inserted), &choices, error)?;
            if inserted == terminal {
                return Ok(());
            }
            supplied = supplied_then;
        }
    }

    /// Makes one edit with these choices at forks, and notes it in the error.
    pub(super) fn edit(&mut self, edit: Edit, choices: &[Choice], error: ErrorId) -> Handled {
        if let Edit::Outdent(columns) = edit {
            self.stepper.at.place.line.slack = columns;
            return Ok(());
        }
        let read = |stepper: &mut Stepper<'_, _, _, _>| {
            if edit == Edit::Keep { stepper.read_any() } else { stepper.read_written() }
        };
        let mut token = read(&mut self.stepper);
        while token.is_invalid && !matches!(edit, Edit::Insert(_) | Edit::Lead(_)) {
            self.skip_invalid(token, false)?;
            token = read(&mut self.stepper);
        }
        self.stepper.decisions.replace(choices);
        let (vocabulary, place) = (G::TABLES.vocabulary, self.stepper.at.place);
        match edit {
            // At the end of input, layout gives what a completion would insert.
            Edit::Insert(terminal) if G::HAS_LAYOUT && token.terminal == terminal && token.span.is_empty() => {
                self.keep(token)
            }
            Edit::Insert(terminal) | Edit::Lead(terminal) => {
                let leads = matches!(edit, Edit::Lead(_));
                let is_first = place.last_end == 0 && token.terminal != TerminalId::END;
                let at = if is_first || leads { token.span.start } else { place.last_end };
                let error = &mut self.errors[error.0];
                if !G::TABLES.implied.is_some_and(|implied| implied.contains(terminal)) {
                    error.add_repair(Repair::Insert { terminal: vocabulary.terminal(terminal), at });
                }
                if T::IS_TEXT && error.opened_at().is_none() {
                    error.set_opener(self.stepper.hints().opener_of(terminal), true);
                }
                let place = self.stepper.tokens.peeker().after_insertion(place, terminal).unwrap_or(place);
                self.stepper.at.place = if leads { place.up_to(&token) } else { place };
                let terminal = Lookahead { terminal, follows_line_break: leads };
                self.stepper.insert::<G>(terminal, at, token.span).or_else(|stop| self.fail(stop, token))
            }
            Edit::Delete => {
                let terminal = vocabulary.get(token.terminal);
                self.stepper.observer.pass_over(terminal.map(|_| token.terminal), token.span);
                self.errors[error.0].add_repair(Repair::Delete { terminal, span: token.span });
                self.stepper.at.place =
                    self.stepper.tokens.peeker().after_deletion(place, &token).unwrap_or(token.after);
                Ok(())
            }
            Edit::Outdent(_) | Edit::Keep => self.keep(token),
        }
    }

    fn keep(&mut self, token: Token) -> Handled {
        match self.stepper.take(token) {
            Ok(()) => {
                self.shift_count += 1;
                Ok(())
            }
            Err(Halt::Failed(stop, token)) => {
                self.fail(stop, token)?;
                let is_dropped = self.after_invalid.is_some_and(|(place, _)| place == token.after);
                if is_dropped { Err(Interruption::TokenDropped) } else { Ok(()) }
            }
            Err(Halt::Accepted | Halt::Refused(_)) => Ok(()),
        }
    }
}
