//! The inner loops of generated lexers.

use crate::cold::cold_path;

/// For each byte, and for the end of the input, a small number or a bit for each of eight sets.
pub type ByteTable = [u8; END + 1];

/// Stands for the end of the input among bytes.
const END: usize = 256;

/// The bytes that are read at a time.
const WORD: usize = size_of::<u64>();
const ONES: u64 = u64::from_le_bytes([1; WORD]);
const HIGH_BITS: u64 = ONES * 0x80;

/// The byte at `at`, or `END`.
#[inline(always)]
pub fn peek(bytes: &[u8], at: usize) -> usize {
    match bytes.get(at) {
        Some(&byte) => byte as usize,
        None => {
            cold_path();
            END
        }
    }
}

/// The end of the run of bytes that have `bit` in `table`.
#[inline(always)]
pub fn skip_set(bytes: &[u8], mut at: usize, table: &ByteTable, bit: u8) -> usize {
    while let Some(&byte) = bytes.get(at)
        && table[byte as usize] & bit != 0
    {
        at += 1;
    }
    at
}

/// As [`skip_set`], eight bytes at a time. `stops` sets the high bit of the first byte of a word that ends the run, and
/// of no earlier one.
#[inline(always)]
pub fn skip_words(bytes: &[u8], mut at: usize, table: &ByteTable, bit: u8, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(&word) = word_at(bytes, at) {
        let found = stops(u64::from_le_bytes(word)) & HIGH_BITS;
        if found != 0 {
            return at + (found.trailing_zeros() / u8::BITS) as usize;
        }
        at += WORD;
    }
    cold_path();
    skip_set(bytes, at, table, bit)
}

/// As [`skip_set`], for white space: a byte that is followed by another is likely to be indentation, all of one kind.
#[inline(always)]
pub fn skip_blanks(bytes: &[u8], mut at: usize, table: &ByteTable, bit: u8) -> usize {
    while let Some(&byte) = bytes.get(at)
        && table[byte as usize] & bit != 0
    {
        at += 1;
        while let Some(&word) = word_at(bytes, at) {
            let others = u64::from_le_bytes(word) ^ (ONES * byte as u64);
            if others != 0 {
                at += (others.trailing_zeros() / u8::BITS) as usize;
                break;
            }
            at += WORD;
        }
    }
    at
}

/// The offset after a blank at `at`, if the byte after that has a 1 in `ends`, or else `at`.
#[inline(always)]
pub fn skip_lone_blank(bytes: &[u8], at: usize, ends: &ByteTable) -> usize {
    match bytes.get(at..).and_then(<[u8]>::first_chunk) {
        Some(&[first, second]) => at + usize::from(u8::from(first == b' ') & ends[second as usize]),
        None => at,
    }
}

/// As [`skip_set`], for short runs such as names. Their ends cannot be predicted, so this counts without a branch.
#[inline(always)]
pub fn skip_name(bytes: &[u8], mut at: usize, table: &ByteTable, bit: u8) -> usize {
    while let Some(word) = word_at(bytes, at) {
        let (mut is_in_run, mut sum) = (bit as usize, 0);
        let mut index = 0;
        while index < WORD {
            is_in_run &= table[word[index] as usize] as usize;
            sum += is_in_run;
            index += 1;
        }
        if is_in_run == 0 {
            return at + (sum >> bit.trailing_zeros());
        }
        at += WORD;
    }
    cold_path();
    skip_set(bytes, at, table, bit)
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> Option<&[u8; WORD]> {
    bytes.get(at..at.wrapping_add(WORD))?.first_chunk()
}

/// Sets the high bit of the bytes of `word` in the ASCII range `low..=high` (Warren, "Hacker's Delight", 6-1).
#[inline(always)]
pub fn within(word: u64, low: u8, high: u8) -> u64 {
    let ascii = word & !HIGH_BITS;
    (ascii + ONES * (0x80 - low as u64)) & !(ascii + ONES * (0x7f - high as u64)) & !word
}

/// Sets the high bit of the first byte of `word` that is below the ASCII `limit`, and of no earlier one.
#[inline(always)]
pub fn first_below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(ONES * limit as u64) & !word
}

/// Sets the high bit of the first byte of `word` that equals `byte`, and of no earlier one.
#[inline(always)]
pub fn first_equal(word: u64, byte: u8) -> u64 {
    first_below(word ^ (ONES * byte as u64), 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Puts each pair of bytes side by side, since a borrow or carry can only reach the next byte.
    fn agrees(stops: impl Fn(u64) -> u64, is_stop: impl Fn(u8) -> bool) {
        let table: ByteTable = core::array::from_fn(|byte| u8::from(byte < END && !is_stop(byte as u8)));
        for pair in 0..=u16::MAX {
            let [first, second] = pair.to_le_bytes();
            let bytes = [first, first, first, second, second, first, second, second, first, second];
            assert_eq!(skip_words(&bytes, 0, &table, 1, &stops), skip_set(&bytes, 0, &table, 1), "{bytes:?}");
        }
    }

    #[test]
    fn blanks_and_names_end_where_bytes_do() {
        let table: ByteTable = core::array::from_fn(|byte| if matches!(byte, 9 | 32) { 0b110 } else { 0b011 });
        for pattern in 0..3_u32.pow(11) {
            let bytes: [u8; 11] = core::array::from_fn(|at| b" \tx"[(pattern / 3_u32.pow(at as u32) % 3) as usize]);
            let end = skip_set(&bytes, 1, &table, 0b100);
            assert_eq!(
                (skip_blanks(&bytes, 1, &table, 0b100), skip_name(&bytes, 1, &table, 0b100)),
                (end, end),
                "{bytes:?}"
            );
        }
    }

    #[test]
    fn words_end_where_bytes_do() {
        agrees(|word| !within(word, b'0', b'9'), |byte| !byte.is_ascii_digit());
        agrees(|word| within(word, 0, 0x7f), |byte| byte.is_ascii());
        agrees(|word| first_below(word, 0x20) | first_equal(word, b'"'), |byte| byte < 0x20 || byte == b'"');
        agrees(|word| word | first_equal(word, 0), |byte| byte == 0 || !byte.is_ascii());
    }
}
