//! Random sentences that together make a parser reduce every production that it can.
//!
//! `derive` proposes sentences, and the table judges them: one counts only if it is accepted, and covers what the parser
//! really reduces. For the productions that chance misses, a search of the table finds a sentence or shows that there
//! is none. `texts` spells sentences for a lexer.

mod derive;
mod random;
mod texts;

use std::collections::BTreeSet;

pub use texts::{Speller, TextStyle};

use super::inputs::{Inputs, ShortestInput};
use super::{ClassicTable, Input, Outcome, parse_lr};
use crate::expansion::Expansion;
use crate::{Algorithm, Grammar, Interpreter, ProductionId, RuleId, Table, TerminalId};
use derive::Deriver;
use random::Random;

/// How often a sentence is derived for one purpose. Every second attempt halves what is added at random.
const ATTEMPTS: usize = 12;

/// The nodes of all derivations, after which no further one starts. Each is visited a few times, so this is seconds.
const MAX_STEPS: usize = 100_000_000;

/// What to sample.
#[derive(Clone, Copy)]
pub struct Sampling<'a> {
    /// The grammar of the table.
    pub grammar: &'a Grammar,
    /// What accepts every sentence.
    pub table: &'a Table,
    /// One of the grammar's start rules.
    pub start: RuleId,
    /// For each terminal, whether a sentence may hold it.
    pub usable: &'a [bool],
    /// The same seed gives the same sentences.
    pub seed: u64,
    /// The most terminals that a sentence has beyond those that its purpose takes.
    pub slack: usize,
    /// How many sentences are wanted, or `None` for as many as it takes to cover the productions.
    pub count: Option<usize>,
}

/// Whether the sentences reduce a production, or why not. The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coverage {
    /// One of them does.
    Covered,
    /// The count or a limit was reached first, or the sentences that were found could not be spelt.
    Missed,
    /// Settled conflicts or restrictions keep the parser from reducing it in any sentence of usable terminals.
    Overruled,
    /// No derivation of usable terminals from the start rule has it.
    Unusable,
}

/// Sentences, each with its spelling.
pub struct Samples<T> {
    /// Fewer than the count only if none could be found, or the steps ran out.
    pub sentences: Vec<(Vec<TerminalId>, T)>,
    /// For each production.
    pub coverage: Vec<Coverage>,
}

impl<T> Samples<T> {
    /// For each production of `written`, whose expansion was sampled: the best coverage of those that it is part of.
    pub fn written_coverage(&self, written: &Grammar, expansion: &Expansion) -> Vec<Coverage> {
        let mut best = vec![Coverage::Unusable; written.production_count()];
        for (expanded, &reached) in expansion.grammar().productions().zip(&self.coverage) {
            for production in expansion.origin(expanded).productions() {
                best[production.index()] = best[production.index()].min(reached);
            }
        }
        best
    }
}

impl Sampling<'_> {
    /// Makes the sentences. One for which `spell` has no result is not used.
    pub fn run<T: Clone>(self, mut spell: impl FnMut(&[TerminalId]) -> Option<T>) -> Samples<T> {
        let deriver = Deriver::new(self.grammar, self.start, self.usable);
        let wanted: Vec<bool> = self.grammar.productions().map(|production| deriver.can_use(production)).collect();
        let coverage = wanted.iter().map(|&can| if can { Coverage::Missed } else { Coverage::Unusable }).collect();
        let samples = Samples { sentences: Vec::new(), coverage };
        let random = Random::new(self.seed);
        let mut run = Run { sampling: self, deriver, random, wanted, spell: &mut spell, samples };
        run.cover_by_chance();
        run.cover_by_search();
        run.fill_count();
        run.samples
    }
}

struct Run<'a, T> {
    sampling: Sampling<'a>,
    deriver: Deriver<'a>,
    random: Random,
    /// For each production, whether a sentence is still sought for it.
    wanted: Vec<bool>,
    spell: &'a mut dyn FnMut(&[TerminalId]) -> Option<T>,
    samples: Samples<T>,
}

impl<T: Clone> Run<'_, T> {
    fn is_full(&self) -> bool {
        self.sampling.count.is_some_and(|count| self.samples.sentences.len() >= count)
    }

    fn cover_by_chance(&mut self) {
        let mut targets: Vec<ProductionId> = self.sampling.grammar.productions().collect();
        self.random.shuffle(&mut targets);
        for target in targets {
            for attempt in 0..ATTEMPTS {
                if !self.wanted[target.index()] || self.is_full() {
                    break;
                }
                if let Some((sentence, reduced)) = self.attempt(target, attempt)
                    && reduced.iter().any(|production| self.wanted[production.index()])
                {
                    self.keep(sentence, &reduced);
                }
            }
        }
    }

    fn cover_by_search(&mut self) {
        let Sampling { grammar, table, start, usable, .. } = self.sampling;
        let mut inputs = None;
        while self.wanted.contains(&true) && !self.is_full() {
            match inputs.get_or_insert_with(|| Inputs::new(grammar, table)).sentence(start, usable, &self.wanted) {
                ShortestInput::Found(sentence) => {
                    let Some(reduced) = self.parse(&sentence) else { return };
                    reduced.iter().for_each(|production| self.wanted[production.index()] = false);
                    self.keep(sentence, &reduced);
                }
                ShortestInput::Impossible => {
                    for production in grammar.productions().filter(|production| self.wanted[production.index()]) {
                        self.samples.coverage[production.index()] = Coverage::Overruled;
                    }
                    return;
                }
                ShortestInput::Unknown => return,
            }
        }
    }

    /// Repeats a sentence only if chance gives no new one.
    fn fill_count(&mut self) {
        let Sampling { grammar, count: Some(count), .. } = self.sampling else { return };
        let is_covered = |production: &ProductionId| self.samples.coverage[production.index()] == Coverage::Covered;
        let targets: Vec<ProductionId> = grammar.productions().filter(is_covered).collect();
        let mut seen: BTreeSet<_> = self.samples.sentences.iter().map(|(sentence, _)| sentence.clone()).collect();
        while self.samples.sentences.len() < count && self.deriver.steps <= MAX_STEPS {
            let Some(target) = self.random.pick(&targets) else { return };
            let is_new = (0..ATTEMPTS).any(|attempt| {
                self.attempt(target, attempt / 2)
                    .is_some_and(|(sentence, reduced)| seen.insert(sentence.clone()) && self.keep(sentence, &reduced))
            });
            if !is_new {
                let sentences = &mut self.samples.sentences;
                let (sentence, spelling) = sentences[self.random.up_to(sentences.len() - 1)].clone();
                let spelling = (self.spell)(&sentence).unwrap_or(spelling);
                sentences.push((sentence, spelling));
            }
        }
    }

    /// A sentence that the parser accepts, with what it reduces.
    fn attempt(&mut self, target: ProductionId, attempt: usize) -> Option<(Vec<TerminalId>, Vec<ProductionId>)> {
        if self.deriver.steps > MAX_STEPS {
            return None;
        }
        let slack = self.random.up_to(self.sampling.slack >> (attempt / 2));
        let sentence = self.deriver.sentence(target, slack, &self.wanted, &mut self.random)?;
        self.parse(&sentence).map(|reduced| (sentence, reduced))
    }

    fn parse(&self, sentence: &[TerminalId]) -> Option<Vec<ProductionId>> {
        let Sampling { grammar, table, start, .. } = self.sampling;
        if table.forks().is_empty() {
            return Interpreter::new(grammar, table).parse(start, sentence).ok();
        }
        // Only the item sets depend on the algorithm.
        match parse_lr(
            &ClassicTable { grammar, table, algorithm: Algorithm::Ielr },
            start,
            Input::on_one_line(sentence),
            &mut |_| {},
        ) {
            Outcome::Accepted(tree) => Some(tree.right_parse(grammar)),
            _ => None,
        }
    }

    /// Whether the sentence could be spelt.
    fn keep(&mut self, sentence: Vec<TerminalId>, reduced: &[ProductionId]) -> bool {
        let Some(spelling) = (self.spell)(&sentence) else { return false };
        for production in reduced {
            self.wanted[production.index()] = false;
            self.samples.coverage[production.index()] = Coverage::Covered;
        }
        self.samples.sentences.push((sentence, spelling));
        true
    }
}
