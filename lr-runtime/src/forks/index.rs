//! Numbers distinct keys. There are mostly few, and then a scan is quicker than a map.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The keys beyond this many are in the map.
const SCANNED: usize = 48;

#[derive(Default)]
pub(super) struct Index {
    first: Vec<u64>,
    others: BTreeMap<u64, usize>,
}

impl Index {
    pub(super) fn clear(&mut self) {
        self.first.clear();
        if !self.others.is_empty() {
            self.others.clear();
        }
    }

    /// The number of a pair that is known. A new one gets the next number.
    pub(super) fn find_or_insert(&mut self, high: u32, low: u32) -> Option<usize> {
        let key = u64::from(high) << u32::BITS | u64::from(low);
        let found = self.first.iter().position(|&known| known == key);
        if found.is_some() {
            return found;
        }
        if self.first.len() < SCANNED {
            self.first.push(key);
            return None;
        }
        let next = SCANNED + self.others.len();
        Some(*self.others.entry(key).or_insert(next)).filter(|&number| number != next)
    }
}
