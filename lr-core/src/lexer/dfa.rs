//! The finished automaton, and a plain driver for it.
//!
//! It is minimal, and every state but the dead one can reach an accepting state. No start accepts.

use std::ops::Range;

use super::around::{self, END_OF_INPUT, LONG_LINE_BREAK};
use super::subset::Automaton;
use super::{ClassId, DfaStateId, Encoding, Pattern, PatternId, StartId};
use crate::interner::Interner;

/// A minimal deterministic automaton that finds the next token. [`DfaBuilder`](super::DfaBuilder) makes one.
#[derive(Clone, Debug)]
pub struct Dfa {
    encoding: Encoding,
    class_count: usize,
    class_ranges: Vec<(u32, ClassId)>,
    /// The classes of the characters below 256, which need no search.
    low_classes: Vec<ClassId>,
    transitions: Vec<DfaStateId>,
    /// For each state, an index into `accept_lists`.
    accepts: Vec<usize>,
    accept_lists: Vec<Vec<PatternId>>,
    /// Beside each of `accept_lists`: for each pattern that looks ahead, an index into `aheads`.
    ahead_lists: Vec<Vec<Option<usize>>>,
    aheads: Interner<u32>,
    /// The line breaks beside LF, CR and CRLF.
    line_breaks: Vec<Vec<u8>>,
    starts: Vec<DfaStateId>,
    has_scanner: Vec<bool>,
    is_anchored: Vec<bool>,
    pub(super) hidden: Vec<Hidden>,
}

impl Dfa {
    pub(super) fn new(
        encoding: Encoding,
        automaton: Automaton,
        class_ranges: Vec<(u32, ClassId)>,
        patterns: &[Pattern],
        aheads: Interner<u32>,
    ) -> Self {
        let Automaton { class_count, transitions, accepts, accept_lists: lists, starts } = automaton;
        let lists = || (0..lists.len()).map(|list| lists.get(list).chunks_exact(2));
        let accept_lists = lists().map(|list| list.map(|pair| PatternId(pair[0])).collect());
        let ahead_lists = lists().map(|list| list.map(|pair| (pair[1] as usize).checked_sub(1)).collect());
        Self {
            encoding,
            class_count,
            low_classes: (0..256).map(|character| search_class(&class_ranges, character)).collect::<Vec<_>>(),
            class_ranges,
            transitions,
            accepts,
            accept_lists: accept_lists.collect::<Vec<_>>(),
            ahead_lists: ahead_lists.collect(),
            aheads,
            line_breaks: patterns.iter().map(|pattern| &pattern.line_breaks).max().cloned().unwrap_or_default(),
            is_anchored: patterns.iter().map(|pattern| pattern.is_anchored).collect(),
            starts,
            has_scanner: patterns.iter().map(|pattern| pattern.has_scanner).collect::<Vec<_>>(),
            hidden: Vec::new(),
        }
    }

    /// The pattern of `start` that [wins](super#which-pattern-wins) at the beginning of `input`, and the length of its
    /// match in bytes. Every conditional pattern counts. Under [`Encoding::Utf8`], invalid UTF-8 ends the input.
    ///
    /// # Panics
    ///
    /// If the builder did not return `start`.
    pub fn longest_match(&self, start: StartId, input: &[u8]) -> Option<(PatternId, usize)> {
        self.longest_match_where(start, input, |_| true)
    }

    /// Like [`longest_match`](Self::longest_match), but a conditional pattern counts only if `counts` is true of it.
    /// `counts` must be true of every pattern that is firm in `start`.
    ///
    /// # Panics
    ///
    /// If the builder did not return `start`.
    pub fn longest_match_where(
        &self,
        start: StartId,
        input: &[u8],
        mut counts: impl FnMut(PatternId) -> bool,
    ) -> Option<(PatternId, usize)> {
        let mut state = self.start(start);
        let mut best: Option<(PatternId, usize)> = None;
        let mut length = 0;
        while state != DfaStateId::DEAD
            && let Some((character, width)) = self.first_character(&input[length..])
        {
            state = self.next(state, self.class_of(character));
            length += width;
            // The automaton goes on past a conditional scanner pattern, since it cannot know whether that counts.
            let is_in_place = |ahead: Option<usize>| ahead.is_none_or(|ahead| self.allows(ahead, &input[length..]));
            if let Some((pattern, _)) = self.matches(state).find(|&(own, ahead)| is_in_place(ahead) && counts(own))
                && (self.has_scanner[pattern.index()] || best.is_none_or(|(best, _)| !self.has_scanner[best.index()]))
            {
                best = Some((pattern, length));
            }
        }
        best
    }

    /// The patterns that some start lists but that can win in none, in order.
    pub fn hidden(&self) -> Vec<Hidden> {
        self.hidden.clone()
    }

    /// The number of states, with the dead one.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn starts(&self) -> &[DfaStateId] {
        &self.starts
    }

    /// Whether a set of next characters allows `rest` to follow.
    fn allows(&self, ahead: usize, rest: &[u8]) -> bool {
        let set = self.aheads.get(ahead);
        around::contains(set, self.first_character(rest).map_or(END_OF_INPUT, |(character, _)| character))
            || (around::contains(set, LONG_LINE_BREAK) && self.line_breaks.iter().any(|text| rest.starts_with(text)))
    }

    /// The state after all of a text.
    pub(super) fn state_after(&self, start: StartId, mut text: &[u8]) -> DfaStateId {
        let mut state = self.start(start);
        while let Some((character, width)) = self.first_character(text) {
            (state, text) = (self.next(state, self.class_of(character)), &text[width..]);
        }
        state
    }

    fn first_character(&self, input: &[u8]) -> Option<(u32, usize)> {
        let byte = *input.first()?;
        if byte.is_ascii() || self.encoding == Encoding::Bytes {
            return Some((u32::from(byte), 1));
        }
        let width = byte.leading_ones() as usize;
        let character = str::from_utf8(input.get(..width)?).ok()?.chars().next()?;
        Some((u32::from(character), width))
    }
}

/// The tables, for code generation. They are outside the compatibility promise.
#[doc(hidden)]
impl Dfa {
    /// The number of classes of characters.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The first state of a start. It is the dead state if the start has no patterns.
    pub fn start(&self, start: StartId) -> DfaStateId {
        self.starts[start.index()]
    }

    /// The class of a code point, or of a byte under [`Encoding::Bytes`].
    pub fn class_of(&self, code_point: u32) -> ClassId {
        match self.low_classes.get(code_point as usize) {
            Some(&class) => class,
            None => search_class(&self.class_ranges, code_point),
        }
    }

    /// Sorted first characters, from 0, with their classes. Each range runs up to the next, which has another class.
    /// None begins at a surrogate or past the last character.
    pub fn class_ranges(&self) -> &[(u32, ClassId)] {
        &self.class_ranges
    }

    /// The state after a character of `class`.
    pub fn next(&self, state: DfaStateId, class: ClassId) -> DfaStateId {
        assert!(class.index() < self.class_count, "the class belongs to another automaton");
        self.transitions[state.index() * self.class_count + class.index()]
    }

    /// The patterns that match the text read so far, best first, ending at the first firm one that does not look around.
    pub fn accepts(&self, state: DfaStateId) -> &[PatternId] {
        &self.accept_lists[self.accepts[state.index()]]
    }

    /// Those patterns, each with its place among the [`aheads`](Self::aheads) if it looks ahead.
    pub fn matches(&self, state: DfaStateId) -> impl Iterator<Item = (PatternId, Option<usize>)> {
        self.accepts(state).iter().copied().zip(self.ahead_lists[self.accepts[state.index()]].iter().copied())
    }

    /// The sets of next characters that patterns ask for, as boundaries which in turn open and close half-open ranges.
    pub fn aheads(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.aheads.len()).map(|ahead| self.aheads.get(ahead))
    }

    /// Whether a pattern matches only at the start of a line.
    pub fn is_anchored(&self, pattern: PatternId) -> bool {
        self.is_anchored[pattern.index()]
    }

    /// Whether any pattern looks at more than its own text.
    pub fn looks_around(&self) -> bool {
        self.aheads.len() > 0 || self.is_anchored.contains(&true)
    }

    /// Whether `^` or `$` looks for other line breaks than LF, CR and CRLF.
    pub fn looks_for_line_breaks(&self) -> bool {
        !self.line_breaks.is_empty()
    }

    /// The best pattern that matches in a state before any of the characters `next`, if nothing else has a say in that.
    pub fn winner_before(&self, state: DfaStateId, next: Range<u32>) -> Option<PatternId> {
        for (pattern, ahead) in self.matches(state) {
            let set = ahead.map(|ahead| self.aheads.get(ahead));
            if set.map_or(Some(true), |set| around::has_range(set, next.start, next.end))? {
                return Some(pattern).filter(|&pattern| !self.is_anchored(pattern));
            } else if set.is_some_and(|set| around::contains(set, LONG_LINE_BREAK)) {
                return None;
            }
        }
        None
    }
}

fn search_class(ranges: &[(u32, ClassId)], character: u32) -> ClassId {
    ranges[ranges.partition_point(|&(first, _)| first <= character) - 1].1
}

/// A pattern that can never win.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hidden {
    pub(super) pattern: PatternId,
    pub(super) by: PatternId,
    pub(super) example: String,
}

impl Hidden {
    /// The pattern that never wins.
    pub fn pattern(&self) -> PatternId {
        self.pattern
    }

    /// The firm pattern that wins on the example, in the first start that lists the hidden one. Other patterns may win
    /// on other texts.
    pub fn by(&self) -> PatternId {
        self.by
    }

    /// A shortest text that the hidden pattern matches. Bytes that are not UTF-8 are written as `\xFF`.
    pub fn example(&self) -> &str {
        &self.example
    }
}
