//! Global correction: the fewest insertions, deletions and replacements that make an input valid.
//!
//! `chart` finds them for the grammar's language. Precedence and settled conflicts can make a parser refuse that
//! sentence. Then a search with the parser itself takes over, from the same number of edits upwards.

mod chart;

use super::steps::{Outcome, Steps, TooLarge};
use crate::{Grammar, RuleId, TerminalId};
use chart::Chart;

/// The terminals that the search may give the parser in all. It is exponential in the number of edits.
const SEARCH_STEPS: usize = 2_000_000;
/// What starting the parser costs, in terminals.
const STEPS_PER_PARSE: usize = 10;

/// A change to the input. Positions are those of the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Before this position.
    Insert(usize, TerminalId),
    Delete(usize),
    Replace(usize, TerminalId),
}

/// Edits from left to right, and the sentence that they make.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Correction {
    pub edits: Vec<Edit>,
    /// Each terminal with its position in the original, if it was there.
    pub sentence: Vec<(TerminalId, Option<usize>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CorrectionError {
    /// With the most terminals that this grammar allows.
    InputTooLong(usize),
    /// No correction was found, and none has fewer edits than this.
    NeedsAtLeast(usize),
}

/// Corrects `input` so that `parser`, which parses `start` of `grammar`, accepts it. `avoided` is never put in.
pub fn correct(
    grammar: &Grammar,
    start: RuleId,
    input: &[TerminalId],
    avoided: Option<TerminalId>,
    parser: &dyn Fn(&[TerminalId]) -> Outcome,
) -> Result<Correction, CorrectionError> {
    let nearest = Chart::new(grammar, input, avoided)?.edits(start)?;
    let mut count = nearest.len();
    let terminals = grammar.terminals().skip(1).filter(|&terminal| Some(terminal) != avoided).collect();
    let mut search = EditSearch { input, terminals, parser, edits: nearest, steps: Steps(SEARCH_STEPS) };
    loop {
        match search.extend(count) {
            Ok(true) => return Ok(Correction { sentence: apply(input, &search.edits), edits: search.edits }),
            Ok(false) if search.edits.is_empty() => count += 1,
            Ok(false) => search.edits.clear(),
            Err(TooLarge) => return Err(CorrectionError::NeedsAtLeast(count)),
        }
    }
}

struct EditSearch<'a> {
    input: &'a [TerminalId],
    terminals: Vec<TerminalId>,
    parser: &'a dyn Fn(&[TerminalId]) -> Outcome,
    edits: Vec<Edit>,
    steps: Steps,
}

impl EditSearch<'_> {
    /// Adds edits to the right of the others, up to `count` in all, until the parser accepts.
    ///
    /// Each level of the recursion costs more steps than the one before, so the budget bounds its depth.
    fn extend(&mut self, count: usize) -> Result<bool, TooLarge> {
        let sentence = apply(self.input, &self.edits);
        self.steps.spend(STEPS_PER_PARSE + sentence.len() + self.edits.len())?;
        let terminals: Vec<TerminalId> = sentence.iter().map(|entry| entry.0).collect();
        let seen = match (self.parser)(&terminals) {
            Outcome::Accepted(_) => return Ok(true),
            Outcome::Rejected(seen) => seen,
            Outcome::Ambiguous(..) => sentence.len(),
            Outcome::TooLong => self.steps.spend(super::MAX_PARSE_STEPS).map(|()| sentence.len())?,
        };
        if self.edits.len() == count {
            return Ok(false);
        }
        let first = self.edits.last().map_or(0, |edit| match *edit {
            Edit::Insert(position, _) => position,
            Edit::Delete(position) | Edit::Replace(position, _) => position + 1,
        });
        // An edit beyond what the parser has seen would leave it failing in the same way.
        let unseen = sentence.len().saturating_sub(seen);
        for position in first..(self.input.len() + 1).saturating_sub(unseen) {
            let mut options: Vec<Edit> = self.terminals.iter().map(|&new| Edit::Insert(position, new)).collect();
            if let Some(old) = self.input.get(position) {
                options.push(Edit::Delete(position));
                options
                    .extend(self.terminals.iter().filter(|&new| new != old).map(|&new| Edit::Replace(position, new)));
            }
            for edit in options {
                self.edits.push(edit);
                if self.extend(count)? {
                    return Ok(true);
                }
                self.edits.pop();
            }
        }
        Ok(false)
    }
}

fn apply(input: &[TerminalId], edits: &[Edit]) -> Vec<(TerminalId, Option<usize>)> {
    let kept = |position: usize| (input[position], Some(position));
    let (mut sentence, mut done) = (Vec::new(), 0);
    for &edit in edits {
        let (position, removed, added) = match edit {
            Edit::Insert(position, terminal) => (position, 0, Some(terminal)),
            Edit::Delete(position) => (position, 1, None),
            Edit::Replace(position, terminal) => (position, 1, Some(terminal)),
        };
        sentence.extend((done..position).map(kept).chain(added.map(|terminal| (terminal, None))));
        done = position + removed;
    }
    sentence.extend((done..input.len()).map(kept));
    sentence
}
