//! Numbers sequences of words densely, in order of first sight.
//!
//! Unoptimised, a key of four words takes 380 instructions here and 3,700 in a `HashMap` (by callgrind).

const VACANT: u32 = u32::MAX;

/// What the sequences are made of. Unlike `Into`, it costs no call when unoptimised.
pub(crate) trait Word: Copy + PartialEq {
    fn widen(self) -> u64;
}

impl Word for u32 {
    #[inline(always)]
    fn widen(self) -> u64 {
        self as u64
    }
}

impl Word for u64 {
    #[inline(always)]
    fn widen(self) -> u64 {
        self
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Interner<W = u64> {
    words: Vec<W>,
    entries: Vec<Entry>,
    /// An open-addressed table of indices into `entries`, never more than half full.
    slots: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: u32,
    start: usize,
    end: usize,
}

impl<W: Word> Interner<W> {
    pub fn new() -> Self {
        Self { words: Vec::new(), entries: Vec::new(), slots: vec![VACANT; 16] }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, number: usize) -> &[W] {
        let Entry { start, end, .. } = self.entries.as_slice()[number];
        &self.words.as_slice()[start..end]
    }

    /// The number of `key`, which is the former `len()` if it is new.
    pub fn intern(&mut self, key: &[W]) -> usize {
        let hash = hash(key);
        let (slots, entries) = (self.slots.as_mut_slice(), self.entries.as_slice());
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != VACANT {
            let entry = entries[slots[slot] as usize];
            if entry.hash == hash && self.words.as_slice()[entry.start..entry.end] == *key {
                return slots[slot] as usize;
            }
            slot = (slot + 1) & mask;
        }
        let number = entries.len();
        slots[slot] = number as u32;
        let start = self.words.len();
        self.words.extend_from_slice(key);
        self.entries.push(Entry { hash, start, end: start + key.len() });
        if number * 2 > mask {
            self.grow();
        }
        number
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 4];
        let slots = self.slots.as_mut_slice();
        let mask = slots.len() - 1;
        for (number, entry) in self.entries.iter().enumerate() {
            let mut slot = entry.hash as usize & mask;
            while slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            slots[slot] = number as u32;
        }
    }
}

fn hash(key: &[impl Word]) -> u32 {
    let mut index = key.len();
    let mut hash = index as u64;
    while index > 0 {
        index -= 1;
        hash = (hash ^ key[index].widen()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash ^= hash >> 32;
    }
    hash as u32
}
