//! How the author writes, learnt from the text around a mistake. Of the repairs that parse, the likeliest is that which
//! makes the text most like the rest of itself.
//!
//! This is a language model of trigrams with Dirichlet smoothing, as a cache model (Tu, Su and Devanbu, "On the Localness
//! of Software"). It predicts the terminal of each token, and it knows which terminals stand next to each word.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::indentation::is_break;
use crate::Span;
use crate::ids::TerminalId;

/// In sixteenths of a bit. Less is likelier.
pub(super) type Cost = i32;

pub(super) const BIT: Cost = 16;

/// The bytes that are read on each side of a place: some thousand tokens.
const RADIUS: usize = 12 << 10;

/// The size of the hash table. A stretch of code fills about a third of it.
const CELLS: usize = 1 << 15;
/// An event that finds no cell within so many is not counted.
const MAX_PROBES: usize = 8;

/// So few tokens show no habits.
const FEW_WORDS: usize = 40;

/// With fewer tokens than this, what has not been seen may still be common.
const TELLING_WORDS: usize = 1_000;

/// How many sightings the guess from a shorter context counts for.
const SMOOTHING: f32 = 3.0;

/// A token.
#[derive(Clone, Copy, Default)]
pub(super) struct Word {
    /// Twice the terminal, plus one if it begins a line.
    class: u32,
    /// A hash, which is 0 for a token that is not in the text.
    spelling: u32,
}

impl Word {
    /// What stands before and after the text.
    const EDGE: Self = Self { class: 1, spelling: 0 };

    #[inline]
    fn beginning_line(self, begins_line: bool) -> Self {
        Self { class: self.class & !1 | u32::from(begins_line), ..self }
    }
}

/// An edit at one token.
#[derive(Clone, Copy)]
pub(super) struct Change {
    /// A terminal that comes before the token, and whether it begins a line.
    pub(super) inserted: Option<(TerminalId, bool)>,
    pub(super) is_deleted: bool,
    /// Whether the next token that is left begins a line, if that changes.
    pub(super) begins_line: Option<bool>,
}

/// Calls its second argument for each token in a range of the text. Returns the steps that it took.
pub(super) type Sampler<'a> = &'a dyn Fn(Range<usize>, &mut dyn FnMut(TerminalId, Span)) -> usize;

/// What is counted. The last field of each is what it predicts, and `ANY` there gives the total.
#[derive(Clone, Copy)]
enum Event {
    Alone(u32),
    After(u32, u32),
    AfterTwo(u32, u32, u32),
    AfterSpelling(u32, u32),
    BeforeSpelling(u32, u32),
    Before(u32, u32),
}

const ANY: u32 = u32::MAX - 1;

/// The model of one stretch of the text.
#[derive(Default)]
pub(crate) struct Habits {
    /// The offsets for which the stretch is good.
    served: Range<usize>,
    /// Each with its start. Two edges stand before them, and one after.
    words: Vec<(usize, Word)>,
    /// Each with a tag, which is further bits of its event's hash.
    counts: Vec<(u16, u16)>,
}

impl Habits {
    /// Makes sure that the text around an offset has been read. Returns the steps that this took.
    #[inline]
    pub(super) fn learn(&mut self, offset: usize, text: &[u8], sample: Sampler<'_>) -> usize {
        if self.served.contains(&offset) {
            return 0;
        }
        let start = offset.min(text.len().saturating_sub(RADIUS)).saturating_sub(RADIUS);
        let end = text.len().min(start + 2 * RADIUS);
        let served_end = if end == text.len() { usize::MAX } else { end - RADIUS / 4 };
        self.served = if start == 0 { 0 } else { start + RADIUS / 4 }..served_end;
        let line = text[start..offset].iter().take(RADIUS / 8).position(is_break).filter(|_| start > 0);
        let (mut words, mut last_end) = (vec![(0, Word::EDGE); 2], start + line.unwrap_or(0));
        let steps = sample(last_end..end, &mut |terminal, span| {
            let begins_line = words.len() == 2 || text[last_end..span.start].iter().any(is_break);
            let spelling = text[span.range()].iter().take(32).fold(1, |hash, &byte| mix(hash, byte.into())) | 1;
            words.push((span.start, Word { class: 2 * terminal.0, spelling }.beginning_line(begins_line)));
            last_end = span.end;
        });
        words.push((usize::MAX, Word::EDGE));
        self.counts = vec![(0, 0); CELLS.min(32 * words.len()).next_power_of_two()];
        for three in words.windows(3) {
            for event in events(three[0].1, three[1].1, three[2].1) {
                self.count(event);
                self.count(event.total());
            }
        }
        self.words = words;
        steps + 8 * self.words.len()
    }

    /// How much less likely the text becomes by a change at the first token from an offset on.
    #[inline]
    pub(super) fn change(&self, offset: usize, Change { inserted, is_deleted, begins_line }: Change) -> Cost {
        let at = self.words.partition_point(|word| word.0 < offset).max(2);
        let word = |index: usize| self.words.get(index).map_or(Word::EDGE, |word| word.1);
        let (next, inserted) = (
            at + usize::from(is_deleted),
            inserted.map(|(it, begins)| Word { class: 2 * it.0, spelling: 0 }.beginning_line(begins)),
        );
        let after = [
            begins_line.map_or(word(next), |begins| word(next).beginning_line(begins)),
            word(next + 1),
            word(next + 2),
        ];
        let (old, edited) =
            ((at - 2..next + 3).map(word), [word(at - 2), word(at - 1)].into_iter().chain(inserted).chain(after));
        // The text itself is no evidence that it is right here.
        self.weighed(self.cost(edited, 0.0) - self.cost(old, 1.0))
    }

    /// The tokens before and after an offset.
    #[inline]
    pub(super) fn around(&self, offset: usize) -> [Word; 2] {
        let at = self.words.partition_point(|word| word.0 < offset).max(1);
        [at - 1, at].map(|index| self.words.get(index).map_or(Word::EDGE, |word| word.1))
    }

    /// Whether the terminal has been seen beside such tokens, or there is too little text to say.
    #[inline]
    pub(super) fn is_plausible(&self, [before, next]: [Word; 2], terminal: TerminalId) -> bool {
        let is_seen = |event| self.cell(event).is_none_or(|(cell, _)| self.counts[cell].1 > 0);
        let fits = |own: u32| {
            let precedes =
                |word: Word| is_seen(Event::After(own, word.class)) || is_seen(Event::After(own, word.class & !1));
            is_seen(Event::Alone(own)) && (is_seen(Event::After(before.class, own)) || precedes(next))
        };
        self.words.len() < TELLING_WORDS || fits(2 * terminal.0) || fits(2 * terminal.0 + 1)
    }

    /// How unlikely it is that a token typed by mistake is of this terminal.
    #[inline]
    pub(super) fn rarity(&self, terminal: TerminalId) -> Cost {
        self.weighed(surprisal(self.smoothed(Event::Alone(2 * terminal.0), 0.0, 1.0 / 64.0)))
    }

    /// A share of a cost, which grows from nothing with the amount of text.
    #[inline]
    pub(super) fn weighed(&self, cost: Cost) -> Cost {
        cost * self.words.len().saturating_sub(FEW_WORDS) as Cost / self.words.len().max(1) as Cost
    }

    #[inline]
    pub(super) fn says_nothing(&self) -> bool {
        self.words.len() <= FEW_WORDS
    }

    /// Of all the words but the first two. `own` is how often they have been counted themselves.
    #[inline]
    fn cost(&self, mut words: impl Iterator<Item = Word>, own: f32) -> Cost {
        let (Some(mut first), Some(mut second)) = (words.next(), words.next()) else { return 0 };
        let mut cost = 0;
        for third in words {
            let [alone, after, after_two, after_spelling, before_spelling, before] = events(first, second, third);
            let shorter =
                [alone, after, after_two].into_iter().fold(1.0 / 64.0, |guess, it| self.smoothed(it, own, guess));
            let mut chance = if second.spelling == 0 { shorter } else { self.smoothed(after_spelling, own, shorter) };
            if third.spelling != 0 {
                // By Bayes's rule, this is how the terminal before it changes the chance of its spelling.
                let usual = self.smoothed(before, own, self.smoothed(Event::Alone(second.class), own, 1.0 / 64.0));
                chance *= self.smoothed(before_spelling, own, usual) / usual;
            }
            cost += surprisal(chance);
            (first, second) = (second, third);
        }
        cost
    }

    #[inline]
    fn smoothed(&self, event: Event, own: f32, guess: f32) -> f32 {
        let count = |event| (self.cell(event).map_or(0.0, |(cell, _)| f32::from(self.counts[cell].1)) - own).max(0.0);
        let total = count(event.total());
        (count(event).min(total) + SMOOTHING * guess) / (total + SMOOTHING)
    }

    #[inline(always)]
    fn count(&mut self, event: Event) {
        if let Some((cell, tag)) = self.cell(event) {
            self.counts[cell] = (tag, self.counts[cell].1.saturating_add(1));
        }
    }

    /// The cell that has the event or is free for it, and its tag.
    #[inline(always)]
    fn cell(&self, event: Event) -> Option<(usize, u16)> {
        let numbers = match event {
            Event::Alone(a) => [1, a, 0, 0],
            Event::After(a, b) => [2, a, b, 0],
            Event::AfterTwo(a, b, c) => [3, a, b, c],
            Event::AfterSpelling(a, b) => [4, a, b, 0],
            Event::BeforeSpelling(a, b) => [5, a, b, 0],
            Event::Before(a, b) => [6, a, b, 0],
        };
        let hash = numbers.into_iter().fold(0, mix);
        let (first, tag) = ((hash >> 17) as usize, (hash >> 1) as u16);
        let mut cells = (first..first + MAX_PROBES).map(|cell| cell & (self.counts.len() - 1));
        cells.find(|&cell| self.counts[cell].0 == tag || self.counts[cell].1 == 0).map(|cell| (cell, tag))
    }
}

impl Event {
    #[inline]
    fn total(self) -> Self {
        match self {
            Self::Alone(_) => Self::Alone(ANY),
            Self::After(a, _) => Self::After(a, ANY),
            Self::AfterTwo(a, b, _) => Self::AfterTwo(a, b, ANY),
            Self::AfterSpelling(a, _) => Self::AfterSpelling(a, ANY),
            Self::BeforeSpelling(a, _) => Self::BeforeSpelling(a, ANY),
            Self::Before(a, _) => Self::Before(a, ANY),
        }
    }
}

#[inline]
fn events(first: Word, second: Word, third: Word) -> [Event; 6] {
    [
        Event::Alone(third.class),
        Event::After(second.class, third.class),
        Event::AfterTwo(first.class, second.class, third.class),
        Event::AfterSpelling(second.spelling, third.class),
        Event::BeforeSpelling(third.spelling, second.class),
        Event::Before(third.class, second.class),
    ]
}

/// A step of a multiplicative hash, whose high bits are the good ones.
#[inline]
pub(super) fn mix(hash: u32, number: u32) -> u32 {
    (hash.rotate_left(15) ^ number).wrapping_mul(0x9e37_79b1)
}

/// The bits of a float are nearly its logarithm, which `core` lacks, and they are the same on every machine.
#[inline]
fn surprisal(chance: f32) -> Cost {
    (1f32.to_bits() as Cost - chance.to_bits() as Cost) / ((1 << (f32::MANTISSA_DIGITS - 1)) / BIT)
}
