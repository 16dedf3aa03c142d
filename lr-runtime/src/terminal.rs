//! Terminals as errors name them, and sets of them.
//!
//! Generated code describes its terminals in a static [`Vocabulary`]. Every index given to this module is assumed to
//! lie within that vocabulary, index 0 being the end of input.

use core::fmt;
use core::iter::FusedIterator;

use crate::engine::tables::{Tables, TerminalId};
use crate::error::escape::Quoted;

/// The most terminals that a grammar may have, the end of input included. Only builds without `alloc` have a limit.
pub const MAX_TERMINALS: usize = if cfg!(feature = "alloc") { usize::MAX } else { INLINE_WORDS * WORD_BITS };

const WORD_BITS: usize = u64::BITS as usize;
const INLINE_WORDS: usize = if cfg!(feature = "alloc") { 4 } else { 16 };

/// What generated code records about one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TerminalInfo {
    name: &'static str,
    wording: Wording,
}

/// How a message refers to a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Wording {
    Quoted,
    Name,
    Label(&'static str),
}

impl TerminalInfo {
    /// A literal such as `"+"`.
    #[must_use]
    pub const fn literal(spelling: &'static str) -> Self {
        Self { name: spelling, wording: Wording::Quoted }
    }

    /// A token without a label.
    #[must_use]
    pub const fn named(name: &'static str) -> Self {
        Self { name, wording: Wording::Name }
    }

    /// A token with `#[label(…)]`.
    #[must_use]
    pub const fn labelled(name: &'static str, label: &'static str) -> Self {
        Self { name, wording: Wording::Label(label) }
    }

    /// The end of input.
    #[must_use]
    pub const fn end() -> Self {
        Self::named("end of input")
    }
}

/// The terminals of one grammar, in the grammar's order. Index 0 is the end of input.
#[derive(Debug)]
pub struct Vocabulary(pub &'static [TerminalInfo]);

impl Vocabulary {
    pub(crate) fn terminal(&self, index: usize) -> Terminal {
        Terminal(&self.0[index])
    }

    /// `None` for input that is no terminal.
    pub(crate) fn get(&self, index: usize) -> Option<Terminal> {
        self.0.get(index).map(Terminal)
    }
}

/// A literal, a token or the end of input.
///
/// `Display` gives the words that messages use: the token's label if it has one, a literal in backticks, or else the
/// name. Terminals are equal when they are declared alike, even in different grammars.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal(&'static TerminalInfo);

impl Terminal {
    /// The literal's spelling, the token's name, or `"end of input"`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.0.name
    }

    #[cfg(feature = "alloc")]
    pub(crate) const fn is_literal(self) -> bool {
        matches!(self.0.wording, Wording::Quoted)
    }

    pub(crate) const fn label(self) -> Option<&'static str> {
        match self.0.wording {
            Wording::Label(label) => Some(label),
            Wording::Quoted | Wording::Name => None,
        }
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.wording {
            Wording::Quoted => Quoted(self.0.name).fmt(f),
            Wording::Name => f.write_str(self.0.name),
            Wording::Label(label) => f.write_str(label),
        }
    }
}

/// Shows the terminal as a grammar spells it: `"+"` or `Number`.
impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.wording {
            Wording::Quoted => self.0.name.fmt(f),
            Wording::Name | Wording::Label(_) => f.write_str(self.0.name),
        }
    }
}

/// A set of the terminals of one vocabulary.
#[derive(Clone)]
pub(crate) struct TerminalSet {
    vocabulary: &'static Vocabulary,
    bits: Bits,
}

#[derive(Clone)]
enum Bits {
    Inline([u64; INLINE_WORDS]),
    #[cfg(feature = "alloc")]
    Heap(alloc::boxed::Box<[u64]>),
}

impl TerminalSet {
    /// An empty set. The vocabulary has at most [`MAX_TERMINALS`] entries.
    pub(crate) fn new(vocabulary: &'static Vocabulary) -> Self {
        let bits = match vocabulary.0.len().div_ceil(WORD_BITS) {
            #[cfg(feature = "alloc")]
            words if words > INLINE_WORDS => Bits::Heap(alloc::vec![0; words].into()),
            _ => Bits::Inline([0; INLINE_WORDS]),
        };
        Self { vocabulary, bits }
    }

    /// The terminals of input that pass a test.
    pub(crate) fn of(tables: &Tables, mut is_member: impl FnMut(TerminalId) -> bool) -> Self {
        let mut set = Self::new(tables.vocabulary);
        tables.terminals().filter(|&terminal| is_member(terminal)).for_each(|terminal| set.insert(terminal.index()));
        set
    }

    /// The set of an error that is not about a token.
    pub(crate) fn none() -> Self {
        Self::new(&Vocabulary(&[]))
    }

    pub(crate) fn vocabulary(&self) -> &'static Vocabulary {
        self.vocabulary
    }

    pub(crate) fn insert(&mut self, index: usize) {
        debug_assert!(index < self.vocabulary.0.len());
        // Indexing would link the panic's formatting code.
        if let Some(word) = self.words_mut().get_mut(index / WORD_BITS) {
            *word |= 1 << (index % WORD_BITS);
        }
    }

    pub(crate) fn contains(&self, index: usize) -> bool {
        self.words().get(index / WORD_BITS).is_some_and(|word| word >> (index % WORD_BITS) & 1 == 1)
    }

    pub(crate) fn iter(&self) -> Expected {
        let remaining = self.words().iter().map(|word| word.count_ones() as usize).sum();
        Expected { set: self.clone(), position: 1, remaining }
    }

    fn words_mut(&mut self) -> &mut [u64] {
        match &mut self.bits {
            Bits::Inline(words) => words,
            #[cfg(feature = "alloc")]
            Bits::Heap(words) => words,
        }
    }

    fn words(&self) -> &[u64] {
        match &self.bits {
            Bits::Inline(words) => words,
            #[cfg(feature = "alloc")]
            Bits::Heap(words) => words,
        }
    }
}

impl PartialEq for TerminalSet {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for TerminalSet {}

/// The terminals that could have come next, in the grammar's order, with the end of input last.
///
/// [`Error::expected`](crate::Error::expected) returns it.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Expected {
    set: TerminalSet,
    /// Runs from 1 to the size of the vocabulary, which wraps round to the end of input.
    position: usize,
    remaining: usize,
}

impl Iterator for Expected {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        while self.remaining > 0 {
            let index = self.position % self.set.vocabulary.0.len();
            self.position += 1;
            if self.set.contains(index) {
                self.remaining -= 1;
                return Some(self.set.vocabulary.terminal(index));
            }
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Expected {}

impl FusedIterator for Expected {}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::ToString;
    use std::vec::Vec;

    use super::*;

    static SMALL: Vocabulary = Vocabulary(&[
        TerminalInfo::end(),
        TerminalInfo::literal("+"),
        TerminalInfo::literal("\r\n"),
        TerminalInfo::named("Name"),
        TerminalInfo::labelled("Num", "a number"),
        TerminalInfo::literal("Name"),
    ]);

    #[test]
    fn terminals_have_a_name_and_a_wording() {
        let all = || (0..5).map(|index| SMALL.terminal(index));
        assert!(all().map(|terminal| terminal.name()).eq(["end of input", "+", "\r\n", "Name", "Num"]));
        assert!(all().map(|terminal| terminal.to_string()).eq(["end of input", "`+`", r"`\r\n`", "Name", "a number"]));
    }

    #[test]
    fn a_literal_differs_from_a_token_of_the_same_name() {
        assert_ne!(SMALL.terminal(3), SMALL.terminal(5));
    }

    #[test]
    fn the_end_of_input_comes_last() {
        let mut set = TerminalSet::new(&SMALL);
        for index in [4, 0, 1, 4] {
            set.insert(index);
        }
        let mut expected = set.iter();
        assert_eq!(format!("{expected:?}"), r#"["+", Num, end of input]"#);
        for remaining in (0..3).rev() {
            assert!(expected.next().is_some());
            assert_eq!(expected.len(), remaining);
        }
        assert_eq!(expected.next(), None);
        assert_eq!(TerminalSet::none().iter().next(), None);
    }

    #[test]
    fn sets_hold_vocabularies_of_every_size() {
        for size in [1, 64, 65, 256, 257, 1024, 5000].into_iter().filter(|size| (..=MAX_TERMINALS).contains(size)) {
            let infos: Vec<_> = (0..size).map(|index| TerminalInfo::named(index.to_string().leak())).collect();
            let vocabulary = std::boxed::Box::leak(Vocabulary(infos.leak()).into());
            let is_member = |index: &usize| index % 7 == 3 || *index == size - 1;
            let mut set = TerminalSet::new(vocabulary);
            (0..size).filter(is_member).for_each(|index| set.insert(index));
            assert!((0..size + 100).filter(|&index| set.contains(index)).eq((0..size).filter(is_member)));
            assert!(set.iter().map(|terminal| terminal.name().parse().ok()).eq((0..size).filter(is_member).map(Some)));
        }
    }
}
