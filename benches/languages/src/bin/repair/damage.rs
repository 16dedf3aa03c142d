//! Deletes, doubles or replaces one keyword or punctuation mark.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Damage {
    Deleted,
    Doubled,
    Replaced,
}

pub struct Damaged {
    pub text: String,
    /// In the original.
    pub old: Range<usize>,
    new_length: usize,
}

impl Damage {
    /// A deleted token leaves a space, so that its neighbours stay two tokens.
    pub fn apply(self, text: &str, old: Range<usize>, other: &str) -> Damaged {
        let new = match self {
            Self::Deleted => " ".to_owned(),
            Self::Doubled => format!("{0} {0}", &text[old.clone()]),
            Self::Replaced => format!(" {other} "),
        };
        Damaged { text: [&text[..old.start], &new, &text[old.end..]].concat(), old, new_length: new.len() }
    }
}

impl Damaged {
    /// Where a range of the original is now, if the damage is not in it.
    pub fn moved(&self, range: &Range<usize>) -> Range<usize> {
        let moved = |offset: usize| offset + self.new_length - self.old.len();
        if range.start < self.old.end { range.clone() } else { moved(range.start)..moved(range.end) }
    }
}
