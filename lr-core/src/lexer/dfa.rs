//! The finished automaton, and a plain driver for it.
//!
//! It is minimal, and every state but the dead one can reach an accepting state. No start accepts.

use super::subset::Automaton;
use super::{ClassId, DfaStateId, Encoding, Pattern, PatternId, StartId};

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
    starts: Vec<DfaStateId>,
    has_scanner: Vec<bool>,
    pub(super) hidden: Vec<Hidden>,
}

impl Dfa {
    pub(super) fn new(
        encoding: Encoding,
        automaton: Automaton,
        class_ranges: Vec<(u32, ClassId)>,
        patterns: &[Pattern],
    ) -> Self {
        let Automaton { class_count, transitions, accepts, accept_lists: lists, starts } = automaton;
        let accept_lists = (0..lists.len()).map(|list| lists.get(list).iter().copied().map(PatternId).collect());
        Self {
            encoding,
            class_count,
            low_classes: (0..256).map(|character| search_class(&class_ranges, character)).collect::<Vec<_>>(),
            class_ranges,
            transitions,
            accepts,
            accept_lists: accept_lists.collect::<Vec<_>>(),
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
            if let Some(&pattern) = self.accepts(state).iter().find(|&&pattern| counts(pattern))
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

    /// The patterns that match the text read so far, best first, ending at the first firm one.
    pub fn accepts(&self, state: DfaStateId) -> &[PatternId] {
        &self.accept_lists[self.accepts[state.index()]]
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
