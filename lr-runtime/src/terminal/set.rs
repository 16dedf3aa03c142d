//! Sets of terminals, as bits.

use core::fmt;
use core::iter::FusedIterator;

use super::labels::{LabelId, LabelTables};
use super::{Terminal, Vocabulary};
use crate::ids::TerminalId;

/// The most terminals that a grammar may have, the end of input included. Only builds without `alloc` have a limit.
pub(crate) const MAX_TERMINALS: usize = if cfg!(feature = "alloc") { usize::MAX } else { INLINE_WORDS * WORD_BITS };

/// More labels than this would make no message shorter.
const MAX_LABELS: usize = 4;

const WORD_BITS: usize = u64::BITS as usize;
const INLINE_WORDS: usize = if cfg!(feature = "alloc") { 4 } else { 16 };

/// A set of the terminals of one vocabulary.
#[derive(Clone)]
pub struct TerminalSet {
    vocabulary: &'static Vocabulary,
    bits: Bits,
    /// What a message says in place of some members.
    labels: Option<(&'static LabelTables, [Option<LabelId>; MAX_LABELS])>,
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
        Self { vocabulary, bits, labels: None }
    }

    /// The set of an error that is not about a token.
    pub(crate) fn none() -> Self {
        Self::new(&Vocabulary(&[]))
    }

    pub(crate) fn vocabulary(&self) -> &'static Vocabulary {
        self.vocabulary
    }

    pub(crate) fn insert(&mut self, terminal: TerminalId) {
        let index = terminal.index();
        debug_assert!(index < self.vocabulary.0.len());
        // Indexing would link the panic's formatting code.
        if let Some(word) = self.words_mut().get_mut(index / WORD_BITS) {
            *word |= 1 << (index % WORD_BITS);
        }
    }

    pub(crate) fn contains(&self, terminal: TerminalId) -> bool {
        let index = terminal.index();
        matches!(self.words().get(index / WORD_BITS), Some(word) if word >> (index % WORD_BITS) & 1 == 1)
    }

    #[inline]
    pub(crate) fn add_label(&mut self, tables: &'static LabelTables, label: LabelId) {
        let (_, labels) = self.labels.get_or_insert((tables, [None; MAX_LABELS]));
        labels.iter_mut().filter(|slot| slot.is_none()).take(1).for_each(|slot| *slot = Some(label));
    }

    pub(crate) fn is_labelled(&self, terminal: TerminalId) -> bool {
        self.labels.is_some_and(|(tables, labels)| labels.iter().flatten().any(|&it| tables.begins_with(it, terminal)))
    }

    pub(crate) fn label(&self, index: usize) -> Option<&'static str> {
        self.labels.and_then(|(tables, labels)| Some(tables.text((*labels.get(index)?)?)))
    }

    /// The members for which no label stands.
    pub(crate) fn unlabelled(&self) -> Self {
        let mut rest = Self::new(self.vocabulary);
        for terminal in (0..self.vocabulary.0.len() as u32).map(TerminalId) {
            if self.contains(terminal) && !self.is_labelled(terminal) {
                rest.insert(terminal);
            }
        }
        rest
    }

    pub(crate) fn iter(&self) -> Expected {
        let mut remaining = 0;
        for word in self.words() {
            remaining += word.count_ones() as usize;
        }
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
    #[inline]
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
            let terminal = TerminalId((self.position % self.set.vocabulary.0.len()) as u32);
            self.position += 1;
            if self.set.contains(terminal) {
                self.remaining -= 1;
                return Some(self.set.vocabulary.terminal(terminal));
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
    #[inline]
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
    use crate::terminal::TerminalInfo;
    use crate::terminal::tests::SMALL;

    #[test]
    fn the_end_of_input_comes_last() {
        let mut set = TerminalSet::new(&SMALL);
        for index in [4, 0, 1, 4] {
            set.insert(TerminalId(index));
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
            (0..size).filter(is_member).for_each(|index| set.insert(TerminalId(index as u32)));
            assert!(
                (0..size + 100).filter(|&index| set.contains(TerminalId(index as u32))).eq((0..size).filter(is_member))
            );
            assert!(set.iter().map(|terminal| terminal.name().parse().ok()).eq((0..size).filter(is_member).map(Some)));
        }
    }
}
