//! Bit sets. The loops are written out over slices because this crate mostly runs unoptimised. There a union of nine
//! words takes 290 instructions, and 810 with `zip` (by callgrind). The hot loops of `automaton` and `table` do likewise.

use std::fmt;

use crate::TerminalId;

/// Adds the bits of `source` to `target`, which is at least as long.
pub(crate) fn union(target: &mut [u64], source: &[u64]) {
    let mut word = source.len();
    while word > 0 {
        word -= 1;
        target[word] |= source[word];
    }
}

/// Adds the bits of `source` that are also in `mask`. All three are as long.
pub(crate) fn union_within(target: &mut [u64], source: &[u64], mask: &[u64]) {
    let mut word = source.len();
    while word > 0 {
        word -= 1;
        target[word] |= source[word] & mask[word];
    }
}

/// Keeps the bits of `target` that `other`, which is as long, has too.
pub(crate) fn intersect(target: &mut [u64], other: &[u64]) {
    let mut word = other.len();
    while word > 0 {
        word -= 1;
        target[word] &= other[word];
    }
}

pub(crate) fn intersection(one: &[u64], other: &[u64]) -> Vec<u64> {
    let mut both = one.to_vec();
    intersect(&mut both, other);
    both
}

/// Splits each of the disjoint `classes` that is partly in `set`. The part outside it keeps the class's place.
pub(crate) fn refine(classes: &mut Vec<Vec<u64>>, set: &[u64]) {
    for class in 0..classes.len() {
        if intersects(&classes[class], set) && !is_subset(&classes[class], set) {
            classes.push(intersection(&classes[class], set));
            subtract(&mut classes[class], set);
        }
    }
}

/// Removes the bits of `other` from `target`, which is as long.
pub(crate) fn subtract(target: &mut [u64], other: &[u64]) {
    let mut word = other.len();
    while word > 0 {
        word -= 1;
        target[word] &= !other[word];
    }
}

pub(crate) fn is_subset(part: &[u64], whole: &[u64]) -> bool {
    let mut word = 0;
    while word < part.len() && part[word] & !whole[word] == 0 {
        word += 1;
    }
    word == part.len()
}

pub(crate) fn intersects(one: &[u64], other: &[u64]) -> bool {
    let mut word = 0;
    while word < one.len() && one[word] & other[word] == 0 {
        word += 1;
    }
    word < one.len()
}

/// The bits that are in more than one of `first` and the `others`.
pub(crate) fn repeated(first: &[u64], others: &[&[u64]]) -> Vec<u64> {
    let mut result = vec![0; first.len()];
    let (several, mut word) = (result.as_mut_slice(), 0);
    while word < first.len() {
        let (mut taken, mut set) = (first[word], 0);
        while set < others.len() {
            several[word] |= taken & others[set][word];
            taken |= others[set][word];
            set += 1;
        }
        word += 1;
    }
    result
}

#[inline(always)]
pub(crate) fn insert(words: &mut [u64], bit: usize) {
    words[bit >> 6] |= 1 << (bit & 63);
}

#[inline(always)]
pub(crate) fn contains(words: &[u64], bit: usize) -> bool {
    bit >> 6 < words.len() && words[bit >> 6] >> (bit & 63) & 1 == 1
}

/// The positions of the bits that are set, in ascending order.
pub(crate) struct Ones<'a> {
    words: &'a [u64],
    next_word: usize,
    rest: u64,
}

pub(crate) fn ones(words: &[u64]) -> Ones<'_> {
    Ones { words, next_word: 0, rest: 0 }
}

impl Iterator for Ones<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.rest = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

/// Bit sets of one size, side by side in one allocation.
#[derive(Clone)]
pub(crate) struct BitMatrix {
    words: Vec<u64>,
    width: usize,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64);
        Self { words: vec![0; rows * width], width }
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words.as_slice()[row * self.width..(row + 1) * self.width]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words.as_mut_slice()[row * self.width..(row + 1) * self.width]
    }

    pub fn row_count(&self) -> usize {
        self.words.len() / self.width
    }

    /// One row to change, and the row after it to read.
    pub fn row_and_next(&mut self, row: usize) -> (&mut [u64], &[u64]) {
        let (own, next) = self.words[row * self.width..(row + 2) * self.width].split_at_mut(self.width);
        (own, next)
    }

    pub fn push_copy(&mut self, row: usize) {
        self.words.extend_from_within(row * self.width..(row + 1) * self.width);
    }

    /// Takes the `columns` of each row from `other`, which has as many rows.
    pub fn copy_columns(&mut self, other: &Self, columns: &[u64]) {
        let (words, others, mut word) = (self.words.as_mut_slice(), other.words.as_slice(), 0);
        while word < words.len() {
            words[word] ^= (words[word] ^ others[word]) & columns[word % self.width];
            word += 1;
        }
    }

    pub fn push_row(&mut self, row: &[u64]) {
        debug_assert_eq!(row.len(), self.width);
        self.words.extend_from_slice(row);
    }

    /// Adds the row `source` to the row `target`.
    pub fn union_rows(&mut self, target: usize, source: usize) {
        let words = self.words.as_mut_slice();
        let (mut target, mut source) = (target * self.width, source * self.width);
        let end = source + self.width;
        while source < end {
            words[target] |= words[source];
            target += 1;
            source += 1;
        }
    }
}

/// A set of the terminals of one grammar.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    pub(crate) words: Box<[u64]>,
}

impl TerminalSet {
    pub(crate) fn empty(terminal_count: usize) -> Self {
        Self { words: vec![0; terminal_count.div_ceil(64)].into() }
    }

    pub(crate) fn from_words(words: &[u64]) -> Self {
        Self { words: words.into() }
    }

    pub(crate) fn insert(&mut self, terminal: TerminalId) {
        insert(&mut self.words, terminal.index());
    }

    pub(crate) fn remove(&mut self, terminal: TerminalId) {
        self.words[terminal.index() >> 6] &= !(1 << (terminal.0 & 63));
    }

    /// Whether the terminal is in the set.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        contains(&self.words, terminal.index())
    }

    /// The number of terminals in the set.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the set has no terminal.
    pub fn is_empty(&self) -> bool {
        ones(&self.words).next().is_none()
    }

    /// The terminals in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        ones(&self.words).map(TerminalId::new)
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
