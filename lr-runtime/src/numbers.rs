//! Arrays of numbers held in byte strings, which rustc checks far faster than array literals.

use core::ops::Range;

/// Little-endian numbers of one, two or four bytes. Where the array is a constant, the choice of width folds away.
#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    bytes: &'static [u8],
    width: u8,
}

impl Numbers {
    pub const EMPTY: Self = Self::new(&[], 1);

    pub const fn new(bytes: &'static [u8], width: u8) -> Self {
        Self { bytes, width }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        // Half of each width, rounded down, is its logarithm.
        self.bytes.len() >> (self.width / 2)
    }

    /// The numbers at twice `index` and after it, with one test of the bounds.
    #[inline(always)]
    pub(crate) fn pair(&self, index: usize) -> (usize, usize) {
        match self.width {
            1 => {
                self.bytes.as_chunks().0.get(index).map_or((0, 0), |&[first, second]| (first as usize, second as usize))
            }
            2 => {
                let both = self.bytes.as_chunks().0.get(index).map_or(0, |&bytes| u32::from_le_bytes(bytes));
                (both as u16 as usize, (both >> 16) as usize)
            }
            _ => (self.get(2 * index), self.get(2 * index + 1)),
        }
    }

    /// From the number at `index` up to the next one, for an array of the starts of lists that lie end to end.
    #[inline(always)]
    pub(crate) fn range(&self, index: usize) -> Range<usize> {
        self.get(index)..self.get(index + 1)
    }

    /// Zero past the end, which every table reads as "nothing here".
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes.get(index).map_or(0, |&byte| byte as usize),
            2 => self.bytes.as_chunks().0.get(index).map_or(0, |&bytes| u16::from_le_bytes(bytes) as usize),
            _ => self.bytes.as_chunks().0.get(index).map_or(0, |&bytes| u32::from_le_bytes(bytes) as usize),
        }
    }
}
