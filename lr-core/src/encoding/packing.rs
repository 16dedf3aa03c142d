//! Row displacement, after Tarjan and Yao, "Storing a Sparse Table" (1979): first fit, the fullest rows first.
//!
//! Equal rows get one base and other rows distinct bases, so a key that matches proves that the cell is the row's.
//! The search tries 64 bases at a time.

use std::cmp::Reverse;

use crate::bits;
use crate::interner::Interner;

/// How many words of bases one search may try, which keeps packing linear. It then skips to the end of the array.
const SEARCH_WORDS: usize = 512;

/// A column in the high half and a value in the low half.
pub(super) type Entry = u64;

const VACANT: Entry = u64::MAX;

#[inline(always)]
pub(super) fn entry(column: u32, value: u32) -> Entry {
    (column as u64) << 32 | value as u64
}

#[inline(always)]
fn column(entry: Entry) -> usize {
    (entry >> 32) as usize
}

/// Packs rows whose entries are in order of column, and returns the base of each row and the cells.
///
/// A cell is two numbers: its key, which is one more than its column or 0 if it is vacant, and its value.
pub(super) fn pack(rows: impl Iterator<Item = Vec<Entry>>) -> (Vec<u32>, Vec<u32>) {
    let mut distinct = Interner::new();
    let numbers: Vec<usize> = rows.map(|row| distinct.intern(&row)).collect();
    let mut order: Vec<usize> = (0..distinct.len()).collect();
    order.sort_by_key(|&number| Reverse(distinct.get(number).len()));

    let mut packer = Packer::default();
    let mut bases = vec![0; distinct.len()];
    for number in order {
        bases[number] = packer.place(distinct.get(number)) as u32;
    }
    let mut cells = vec![0; 2 * packer.entries.len()];
    for (place, &entry) in packer.entries.iter().enumerate().filter(|(_, entry)| **entry != VACANT) {
        (cells[2 * place], cells[2 * place + 1]) = (column(entry) as u32 + 1, entry as u32);
    }
    (numbers.into_iter().map(|number| bases[number]).collect(), cells)
}

#[derive(Default)]
struct Packer {
    entries: Vec<Entry>,
    occupied: Vec<u64>,
    used_bases: Vec<u64>,
    /// The number of entries in the row placed last, and the word of its base.
    previous: (usize, usize),
}

impl Packer {
    fn place(&mut self, row: &[Entry]) -> usize {
        // The empty row is placed last, so the end of the array is a base of its own, and finds no cell.
        let Some(&last) = row.last() else { return self.entries.len() };
        let words = (self.entries.len() + column(last)) / 64 + 3;
        if self.occupied.len() < words {
            self.occupied.resize(words, 0);
            self.used_bases.resize(words, 0);
        }
        // Rows of one size tend to be alike, so the holes that did not suit the last are not tried again.
        let from = if self.previous.0 == row.len() { self.previous.1 } else { 0 };
        let tail = self.entries.len().saturating_sub(column(last)) / 64;
        let base = self.search(row, from, from + SEARCH_WORDS).or_else(|| self.search(row, tail, usize::MAX));
        let base = base.expect("every base past the end of the array is free");
        self.previous = (row.len(), base / 64);

        self.entries.resize(self.entries.len().max(base + column(last) + 1), VACANT);
        bits::insert(&mut self.used_bases, base);
        let (entries, occupied) = (self.entries.as_mut_slice(), self.occupied.as_mut_slice());
        for &entry in row {
            entries[base + column(entry)] = entry;
            bits::insert(occupied, base + column(entry));
        }
        base
    }

    /// The first base that fits, among those of the words `word..end`.
    fn search(&self, row: &[Entry], mut word: usize, end: usize) -> Option<usize> {
        let (occupied, used_bases) = (self.occupied.as_slice(), self.used_bases.as_slice());
        while word < end {
            let mut fitting = !used_bases[word];
            let mut index = 0;
            while fitting != 0 && index < row.len() {
                let column = column(row[index]);
                let (at, shift) = (word + (column >> 6), column & 63);
                fitting &= !(occupied[at] >> shift | occupied[at + 1] << 1 << (63 - shift));
                index += 1;
            }
            if fitting != 0 {
                return Some(word * 64 + fitting.trailing_zeros() as usize);
            }
            word += 1;
        }
        None
    }
}
