//! Numbers distinct slices densely, in order of first appearance.
//!
//! A `HashMap<Vec<u32>, u32>` does the same job many times slower in an unoptimised build.

const VACANT: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Interner {
    words: Vec<u32>,
    /// Slice `i` is `words[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing with linear probing. A power of two long, and at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![VACANT; 32] }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.words[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The index of `slice`, which is the previous `len()` if the slice is new.
    pub fn intern(&mut self, slice: &[u32]) -> usize {
        let hash = hash(slice);
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let occupant = self.slots[slot];
            if occupant == VACANT {
                break;
            }
            if self.hashes[occupant as usize] == hash && self.get(occupant as usize) == slice {
                return occupant as usize;
            }
            slot = (slot + 1) & mask;
        }
        let index = self.len();
        self.slots[slot] = index as u32;
        self.words.extend_from_slice(slice);
        self.bounds.push(self.words.len());
        self.hashes.push(hash);
        if index * 2 > mask {
            self.grow();
        }
        index
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 4];
        let (slots, hashes) = (&mut self.slots[..], &self.hashes[..]);
        let mask = slots.len() - 1;
        let mut index = 0;
        while index < hashes.len() {
            let mut slot = hashes[index] as usize & mask;
            while slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            slots[slot] = index as u32;
            index += 1;
        }
    }
}

fn hash(mut slice: &[u32]) -> u32 {
    let mut hash = 1u64;
    while let [word, rest @ ..] = slice {
        hash = (hash ^ (hash >> 29) ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        slice = rest;
    }
    (hash >> 32) as u32
}
