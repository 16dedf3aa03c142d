//! The order of a map's entries, which stay where they were added.

use std::cmp::Ordering;

/// A longer run is split, so that an insertion moves few indices.
const MAX_RUN: usize = 512;

/// Indices of entries, sorted by their keys.
#[derive(Clone, Default)]
pub(super) struct Order {
    /// None is empty.
    runs: Vec<Vec<usize>>,
}

/// Where a missing key belongs.
pub(super) struct Gap {
    run: usize,
    offset: usize,
}

impl Order {
    pub(super) const fn new() -> Self {
        Self { runs: Vec::new() }
    }

    /// `compare` compares the key of an entry with the one that is sought.
    pub(super) fn find(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, Gap> {
        let runs = &self.runs[..];
        let [_, later @ ..] = runs else { return Err(Gap { run: 0, offset: 0 }) };
        let run = match search(later.len(), &|at| compare(later[at][0])) {
            Ok(at) => return Ok(later[at][0]),
            Err(run) => run,
        };
        let entries = &runs[run][..];
        match search(entries.len(), &|at| compare(entries[at])) {
            Ok(at) => Ok(entries[at]),
            Err(offset) => Err(Gap { run, offset }),
        }
    }

    pub(super) fn insert(&mut self, Gap { run, offset }: Gap, entry: usize) {
        if self.runs.is_empty() {
            self.runs.push(Vec::new());
        }
        self.runs[run].insert(offset, entry);
        if self.runs[run].len() > MAX_RUN {
            let upper = self.runs[run].split_off(MAX_RUN / 2);
            self.runs.insert(run + 1, upper);
        }
    }

    pub(super) fn indices(&self) -> Vec<usize> {
        self.runs.concat()
    }
}

/// Unoptimised, this is several times faster than the binary search of slices.
fn search(mut high: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let mut low = 0;
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}
