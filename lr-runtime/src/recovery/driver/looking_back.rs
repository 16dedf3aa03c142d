//! Finds the next error before the parser comes to it, and stops the parser at each site where the mistake may lie.

use alloc::vec::Vec;

use super::{Driver, Handled};
use crate::recovery::builder::Builder;
use crate::recovery::checkpoint::Checkpoint;
use crate::recovery::edit::Edits;
use crate::recovery::look_back::{Finding, Forecast, Search, scout};
use crate::recovery::stack_tree::StackTree;
use crate::semantics::{Current, Semantics};
use crate::source::Source;
use crate::stack::Frames;
use crate::stepper::{Halt, Stepper};
use crate::tokens::TokenSource;

/// The bytes between checkpoints are at least so many, and this share of those that were read. So a parser makes few copies of
/// a large context, and reads little twice.
const CHECKPOINT_BYTES: usize = 4 << 10;
const CHECKPOINT_SHARE: usize = 8;

/// An error that the parser has not come to, and its repair.
type Foreseen<E> = (Forecast<E>, Edits);

impl<'src, G: Semantics<'src>, T: TokenSource + Current<'src, G>, B: Builder<'src, G, T>> Driver<'src, '_, G, T, B> {
    /// Runs the parser up to a place where one edit mends the next error, or else until it halts.
    pub(super) fn run_to_mistake(&mut self) -> Result<Foreseen<B::Error>, Halt<B::Error>> {
        if let Some(mut forecast) = self.forecast()? {
            let (allowed, found) = (self.budget.left_for_looking_back(), forecast.found);
            let mut left = allowed;
            while let Some(site) = forecast.sites.last() {
                self.stepper.run_until(*site.start(), &mut self.shift_count)?;
                let Stepper { frames, at, tokens, first_tokens, .. } = &mut self.stepper;
                let (text, mut stacks) = (tokens.source().bytes(), StackTree::new(G::TABLES, frames, at.depth));
                let mut input = tokens.peeker();
                let search = Search::new(
                    (&mut stacks, first_tokens),
                    (&mut input, text, &mut self.habits),
                    (G::RECOVERY_TABLES, G::SHAPES),
                    found,
                );
                // The sites that come later keep a share, and that of the error itself never goes short.
                let limit = if forecast.sites.len() > 1 { left - left / 4 } else { left.max(allowed / 2) };
                let finding = search.run(at.place, &mut forecast.sites, limit);
                left = left.saturating_sub(stacks.steps());
                self.budget.spend_on_looking_back(stacks.steps(), 0);
                match finding {
                    Finding::Repair(edits) => return Ok((forecast, edits)),
                    Finding::NotYet => {}
                    Finding::Nothing => break,
                }
            }
        }
        loop {
            self.stepper.run_until(usize::MAX, &mut self.shift_count)?;
        }
    }

    /// The next error, if a repair may go back before it. A routine must be asked first, and only once the actions before the
    /// error have run.
    fn forecast(&mut self) -> Result<Option<Forecast<B::Error>>, Halt<B::Error>> {
        if !self.may_repair || self.routine.is_given() || self.budget.left_for_looking_back() == 0 {
            return Ok(None);
        }
        let Some(start) = Checkpoint::new::<G, _, _>(&self.stepper, self.shift_count) else { return Ok(None) };
        if B::NEEDS_NO_VALUES { self.scout_in_person(start) } else { Ok(self.send_scout(start)) }
    }

    /// Actions cannot be undone, so a second parser without any reads ahead.
    fn send_scout(&mut self, start: Checkpoint<T, B::Mark>) -> Option<Forecast<B::Error>> {
        let (steps, mut frames) = (start.steps, Frames::<G::Slots>::new(self.stepper.frames.limit()));
        let report = scout(&mut start.into_recogniser(&mut frames), self.stepper.tokens.source().bytes(), |_| {});
        self.budget.spend_on_looking_back(steps + report.steps, report.reach);
        report.forecast.filter(|forecast| self.is_new(forecast))
    }

    /// The parser itself reads ahead, and comes back only if there is an error, so most text is read once.
    fn scout_in_person(&mut self, start: Checkpoint<T, B::Mark>) -> Result<Option<Forecast<B::Error>>, Halt<B::Error>> {
        let (first, shift_count) = (start.last_end(), &mut self.shift_count);
        let (mut checkpoints, mut due) = (Vec::from([start]), first.saturating_add(CHECKPOINT_BYTES));
        let text = self.stepper.tokens.source().bytes();
        let report = scout(&mut self.stepper, text, |stepper| {
            *shift_count += 1;
            let offset = stepper.at.place.last_end;
            if offset >= due && stepper.is_between_choices() {
                checkpoints.extend(Checkpoint::new::<G, _, _>(stepper, *shift_count));
                due = offset.saturating_add(CHECKPOINT_BYTES.max((offset - first) / CHECKPOINT_SHARE));
            }
        });
        let steps = checkpoints.iter().fold(report.steps, |steps, checkpoint| steps + checkpoint.steps);
        self.budget.spend_on_looking_back(steps, report.reach);
        let Some(forecast) = report.forecast.filter(|forecast| self.is_new(forecast)) else {
            // To describe a refused token may have changed it, so it is read again.
            return if let Halt::Refused(_) = report.halt { Ok(None) } else { Err(report.halt) };
        };
        let first_site = forecast.sites.last().map_or(0, |site| *site.start()).min(forecast.last_end);
        let before = checkpoints.iter().rposition(|checkpoint| checkpoint.last_end() < first_site).unwrap_or(0);
        self.shift_count = checkpoints.swap_remove(before).restore::<G, _>(&mut self.stepper);
        Ok(Some(forecast))
    }

    /// Whether the error is neither one that a repair was made for, nor the doing of an invalid token.
    fn is_new(&self, Forecast { found, last_end, .. }: &Forecast<B::Error>) -> bool {
        self.foreseen.is_none_or(|(known, _)| known.end < found.span.end)
            && self.after_invalid.is_none_or(|(place, _)| place.last_end != *last_end)
    }

    pub(super) fn repair_foreseen(
        &mut self,
        Forecast { mut error, found, last_end, .. }: Forecast<B::Error>,
        edits: Edits,
    ) -> Handled {
        error.set_opener(None, false);
        let error = self.report(error)?;
        self.foreseen = Some((found.span, error));
        edits.into_iter().try_for_each(|(edit, choices)| self.edit(edit, &choices, error))?;
        if self.errors[error.0].repairs().first().is_some_and(|repair| repair.span().start < last_end) {
            self.errors[error.0].set_repaired_earlier();
        }
        Ok(())
    }
}
