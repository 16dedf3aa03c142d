//! Tests for sets of bytes, each in the cheapest form that fits the set.

use std::ops::RangeInclusive;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::emit::literals::{number, numbered};

/// One entry for each byte, and one for the end of the input.
pub const BYTE_TABLE_LENGTH: usize = 257;

/// A set of bytes, as ascending ranges that do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ByteSet(Vec<(u8, u8)>);

impl ByteSet {
    /// The run is above all bytes so far.
    pub fn push(&mut self, run: &RangeInclusive<u8>) {
        match self.0.last_mut() {
            Some((_, high)) if *high + 1 == *run.start() => *high = *run.end(),
            _ => self.0.push((*run.start(), *run.end())),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &(low, high) in &self.0 {
            bytes.extend(low..=high);
        }
        bytes
    }

    fn len(&self) -> usize {
        self.0.iter().map(|&(low, high)| usize::from(high - low) + 1).sum()
    }

    fn complement(&self) -> Self {
        let mut rest = Vec::new();
        let mut next = Some(0);
        for &(low, high) in &self.0 {
            rest.extend(next.filter(|&start| start < low).map(|start| (start, low - 1)));
            next = high.checked_add(1);
        }
        rest.extend(next.map(|start| (start, u8::MAX)));
        Self(rest)
    }

    /// An expression in `__word` that marks the first byte outside the set, where that takes few operations and the runs
    /// are likely to be long: digits, and the insides of strings and comments.
    fn word_stops(&self) -> Option<TokenStream> {
        if let [(low, high @ ..0x80)] = self.0[..]
            && low < high
        {
            return Some(quote!(!__lr::within(__word, #low, #high)));
        }
        let stops = self.complement();
        let is_cheap = (1..=4).contains(&stops.0.len()) && stops.bytes().into_iter().filter(u8::is_ascii).count() < 48;
        let tests = stops.0.iter().map(|&range| match range {
            (low, high) if low == high => Some(quote!(__lr::first_equal(__word, #low))),
            (0, high @ ..0x80) => Some(quote!(__lr::first_below(__word, #high + 1))),
            (low, high @ ..0x80) => Some(quote!(__lr::within(__word, #low, #high))),
            (0x80, 0xff) => Some(quote!(__word)),
            _ => None,
        });
        let tests = tests.collect::<Option<Vec<_>>>().filter(|_| is_cheap)?;
        Some(quote!(#(#tests)|*))
    }
}

/// The lookup tables of one lexer.
#[derive(Default)]
pub struct ByteTables {
    /// Eight share a table, with a bit for each.
    sets: Vec<ByteSet>,
    switches: Vec<Vec<u8>>,
}

impl ByteTables {
    /// A statement that moves `__at` past the bytes of `set`.
    pub fn skip(&mut self, set: &ByteSet) -> TokenStream {
        let (table, bit) = self.bit(set);
        match set.word_stops() {
            Some(stops) => quote!(__at = __lr::skip_words(__bytes, __at, &#table, #bit, |__word| #stops);),
            None if set.0.iter().all(|&(_, high)| high <= b' ') => {
                quote!(__at = __lr::skip_blanks(__bytes, __at, &#table, #bit);)
            }
            None if set.len() >= 26 => quote!(__at = __lr::skip_name(__bytes, __at, &#table, #bit);),
            None => quote!(__at = __lr::skip_set(__bytes, __at, &#table, #bit);),
        }
    }

    /// A `match` on the byte at `__at`. The sets are disjoint.
    pub fn switch(&mut self, mut arms: Vec<(ByteSet, TokenStream)>, otherwise: &TokenStream) -> TokenStream {
        let byte = quote!(__lr::peek(__bytes, __at));
        let is_wide = |set: &ByteSet| set.len() > 3;
        if arms.is_empty() {
            return otherwise.clone();
        }
        // rustc makes one jump table of single values, but a chain of comparisons of ranges.
        if (5..256).contains(&arms.len()) && arms.iter().any(|(set, _)| is_wide(set)) {
            let mut switch = vec![0; BYTE_TABLE_LENGTH];
            for (index, (set, _)) in arms.iter().enumerate() {
                set.bytes().into_iter().for_each(|byte| switch[usize::from(byte)] = index as u8 + 1);
            }
            let table = numbered("SWITCH", self.switches.len());
            self.switches.push(switch);
            let (keys, codes) = ((1..=arms.len()).map(number), arms.iter().map(|(_, code)| code));
            return quote!(match #table[#byte] { #(#keys => { #codes })* _ => { #otherwise } });
        }
        arms.sort_by_key(|(set, _)| is_wide(set));
        let arms = arms.iter().map(|(set, code)| {
            let pattern = match set.0[..] {
                _ if !is_wide(set) => {
                    let bytes = set.bytes().into_iter().map(Literal::u8_unsuffixed);
                    quote!(#(#bytes)|*)
                }
                [(low, high)] => {
                    let (low, high) = (Literal::u8_unsuffixed(low), Literal::u8_unsuffixed(high));
                    quote!(#low..=#high)
                }
                _ => {
                    let (table, bit) = self.bit(set);
                    quote!(__byte if #table[__byte] & #bit != 0)
                }
            };
            quote!(#pattern => { #code })
        });
        quote!(match #byte { #(#arms)* _ => { #otherwise } })
    }

    pub fn declarations(&self) -> TokenStream {
        let bit_tables = self.sets.chunks(8).enumerate().map(|(index, sets)| {
            let mut table = vec![0; BYTE_TABLE_LENGTH];
            for (bit, set) in sets.iter().enumerate() {
                set.bytes().into_iter().for_each(|byte| table[usize::from(byte)] |= 1 << bit);
            }
            (numbered("SETS", index), table)
        });
        let switches =
            self.switches.iter().enumerate().map(|(index, table)| (numbered("SWITCH", index), table.clone()));
        let declarations = bit_tables.chain(switches).map(|(name, table)| {
            let bytes = Literal::byte_string(&table);
            quote!(static #name: __lr::ByteTable = *#bytes;)
        });
        declarations.collect()
    }

    fn bit(&mut self, set: &ByteSet) -> (Ident, u8) {
        let index = self.sets.iter().position(|known| known == set).unwrap_or_else(|| {
            self.sets.push(set.clone());
            self.sets.len() - 1
        });
        (numbered("SETS", index / 8), 1 << (index % 8))
    }
}
