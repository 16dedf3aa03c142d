//! What a repair must be, worked out by trying every sequence of edits on Earley's recogniser.

use std::collections::HashMap;

use crate::earley::{Prefix, Recogniser};

/// Parsing goes on if it shifts this many tokens in a row, or accepts.
const SHIFTS_TO_GO_ON: usize = 3;

/// The token that has no `#[insert(…)]`.
const NOT_INSERTED: char = 'x';

pub struct Oracle<'r> {
    prefixes: HashMap<String, Prefix<'r>>,
}

impl<'r> Oracle<'r> {
    pub fn new(recogniser: &'r Recogniser) -> Self {
        Self { prefixes: HashMap::from([(String::new(), recogniser.empty_prefix())]) }
    }

    /// `text` must start some sentence.
    pub fn prefix(&mut self, text: &str) -> &Prefix<'r> {
        if !self.prefixes.contains_key(text) {
            let (before, last) = text.split_at(text.len() - 1);
            let mut prefix = self.prefix(before).clone();
            prefix.push(last.parse().unwrap());
            self.prefixes.insert(text.to_owned(), prefix);
        }
        &self.prefixes[text]
    }

    /// How much of `rest` can follow `read`.
    pub fn fitting(&mut self, read: &str, rest: &str) -> usize {
        let fits =
            |&(at, next): &(usize, char)| self.prefix(&[read, &rest[..at]].concat()).continuations().contains(&next);
        rest.char_indices().take_while(fits).count()
    }

    pub fn goes_on(&mut self, read: &str, rest: &str) -> bool {
        let fitting = self.fitting(read, &rest[..rest.len().min(SHIFTS_TO_GO_ON)]);
        fitting == SHIFTS_TO_GO_ON || fitting == rest.len() && self.prefix(&[read, rest].concat()).is_sentence()
    }

    /// Whether parsing goes on after at most `edits` insertions and deletions, with any shifts between them.
    pub fn can_repair(&mut self, read: &str, rest: &str, edits: usize) -> bool {
        if self.goes_on(read, rest) {
            return true;
        }
        let Some(edits) = edits.checked_sub(1) else { return false };
        (0..=self.fitting(read, rest)).any(|shifts| {
            let (read, rest) = ([read, &rest[..shifts]].concat(), &rest[shifts..]);
            let mut insertions = self.prefix(&read).continuations().into_iter().filter(|&next| next != NOT_INSERTED);
            !rest.is_empty() && self.can_repair(&read, &rest[1..], edits)
                || insertions.any(|next| self.can_repair(&format!("{read}{next}"), rest, edits))
        })
    }
}
