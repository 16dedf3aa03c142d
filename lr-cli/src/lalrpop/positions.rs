//! What `@L` and `@R` give.
//!
//! Each is an empty inline rule, so it stands in a gap between two tokens, and gives one of the gap's edges. LALRPOP
//! inlines one nonterminal at a time. An empty one starts at the end of the symbol before it and ends at the start of the
//! symbol after it; if it has only one neighbour, that gives both. `@R` is its own start, and `@L` its own end. The catch
//! is that a neighbour which is inlined later still counts as a symbol, even where it is empty too.

use std::ops::Range;

use super::nonterminals::Facts;
use super::problem::{Result, Steps};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    /// The end of the symbol before the gap.
    Before,
    /// The start of the token after it.
    After,
    /// One or the other, by the symbols around the rule.
    Unknown,
}

/// Where a rule starts and ends if nothing is left of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context {
    start: Edge,
    end: Edge,
}

impl Context {
    pub const LEAST: Self = Self { start: Edge::Before, end: Edge::Before };
    /// That of a rule which is not inlined.
    pub const REDUCED: Self = Self { start: Edge::After, end: Edge::After };
}

#[derive(PartialEq)]
pub enum Choice {
    Always(Edge),
    /// By whether the symbol at a place has vanished.
    Depends {
        place: usize,
        if_vanished: Box<Choice>,
        otherwise: Box<Choice>,
    },
}

impl Choice {
    /// As many answers as can be joined with "and", the choice if all are given, and the choice otherwise.
    pub fn as_condition(&self) -> (Vec<(usize, bool)>, &Self, &Self) {
        let Self::Depends { place, if_vanished, otherwise } = self else { return (Vec::new(), self, self) };
        let (mut answers, mut if_so, otherwise) = match **if_vanished {
            Self::Always(_) if !matches!(**otherwise, Self::Always(_)) => {
                (vec![(*place, false)], otherwise, if_vanished)
            }
            _ => (vec![(*place, true)], if_vanished, otherwise),
        };
        while let Self::Depends { place, if_vanished: first, otherwise: second } = &**if_so
            && (first == otherwise || second == otherwise)
        {
            answers.push((*place, second == otherwise));
            if_so = if second == otherwise { first } else { second };
        }
        (answers, if_so, otherwise)
    }
}

/// The symbols of an alternative or a group.
pub struct Run<'a> {
    pub symbols: &'a [Facts],
    pub context: Context,
    pub steps: &'a Steps,
    pub range: &'a Range<usize>,
}

/// A choice that asks about more symbols than this would be no use to a reader.
const MAX_QUESTIONS: usize = 12;

impl Run<'_> {
    /// The context of the symbol at a place.
    pub fn context_at(&self, place: usize) -> Result<Context> {
        if !self.symbols[place].reads_context {
            return Ok(Context::REDUCED);
        }
        let edge = |is_end| {
            self.choice(place, is_end)
                .map(|choice| if let Choice::Always(edge) = choice { edge } else { Edge::Unknown })
        };
        Ok(Context { start: edge(false)?, end: edge(true)? })
    }

    /// The start or end of the symbol at a place, given that it has vanished.
    pub fn choice(&self, place: usize, is_end: bool) -> Result<Choice> {
        self.decide(place, is_end, &mut vec![(place, true)])
    }

    fn decide(&self, place: usize, is_end: bool, answers: &mut Vec<(usize, bool)>) -> Result<Choice> {
        self.steps.spend(self.symbols.len(), self.range)?;
        let asked = match self.edge(place, is_end, answers) {
            Ok(edge) => return Ok(Choice::Always(edge)),
            Err(_) if answers.len() > MAX_QUESTIONS => return Ok(Choice::Always(Edge::Unknown)),
            Err(asked) => asked,
        };
        let mut given = |has_vanished| {
            answers.push((asked, has_vanished));
            let choice = self.decide(place, is_end, answers);
            answers.pop();
            choice.map(Box::new)
        };
        let (if_vanished, otherwise) = (given(true)?, given(false)?);
        Ok(if if_vanished == otherwise { *otherwise } else { Choice::Depends { place: asked, if_vanished, otherwise } })
    }

    /// The error is the place of a symbol that the answers leave open.
    fn edge(&self, mut place: usize, mut is_end: bool, answers: &[(usize, bool)]) -> std::result::Result<Edge, usize> {
        let has_vanished = |at: usize| match self.symbols[at] {
            Facts { must_vanish: true, .. } => Ok(true),
            Facts { may_vanish: false, .. } => Ok(false),
            _ => answers.iter().find(|answer| answer.0 == at).map(|answer| answer.1).ok_or(at),
        };
        while has_vanished(place)? {
            let neighbour = |is_after: bool| {
                let (mut before, mut after) = ((0..place).rev(), place + 1..self.symbols.len());
                while let Some(at) = if is_after { after.next() } else { before.next() } {
                    if self.symbols[at].rank > self.symbols[place].rank || !has_vanished(at)? {
                        return Ok(Some(at));
                    }
                }
                Ok::<_, usize>(None)
            };
            (place, is_end) = if let Some(facing) = neighbour(is_end)? {
                (facing, !is_end)
            } else if let Some(opposite) = neighbour(!is_end)? {
                (opposite, is_end)
            } else {
                return Ok(if is_end { self.context.end } else { self.context.start });
            };
        }
        Ok(if is_end { Edge::Before } else { Edge::After })
    }
}
