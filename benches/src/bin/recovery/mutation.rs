//! Deletes, doubles or replaces one token.

use std::ops::Range;

use fastrand::Rng;
use lr_benches::Fallible;
use lr_benches::workload::File;
use lr_runtime::tree::NodeKind;

use crate::grammar::Lua;
use crate::tokens::without_shebang;

/// A valid file.
pub struct Original<'a> {
    name: &'a str,
    pub text: &'a [u8],
    tokens: Vec<Range<usize>>,
}

pub struct Mutant {
    pub text: Vec<u8>,
    /// Enough to make it again by hand.
    pub change: String,
}

impl<'a> Original<'a> {
    pub fn new(file: &'a File) -> Fallible<Self> {
        let text = without_shebang(file.text.as_bytes());
        let tree = Lua::block().tree(text).map_err(|error| format!("{}: {error}", file.name))?;
        let tokens =
            tree.leaves().filter(|leaf| leaf.kind() != NodeKind::Skipped).map(|leaf| leaf.span().range()).collect();
        Ok(Self { name: &file.name, text, tokens })
    }

    pub fn has_tokens(&self) -> bool {
        !self.tokens.is_empty()
    }

    /// A replacement is another of the file's tokens, so common ones are common.
    pub fn mutate(&self, random: &mut Rng) -> Mutant {
        let [place, other] = [(); 2].map(|()| self.tokens[random.usize(..self.tokens.len())].clone());
        let old = &self.text[place.clone()];
        let new = match random.usize(..3) {
            0 => Vec::new(),
            1 => [old, b" ", old].concat(),
            _ => self.text[other].to_vec(),
        };
        // The spaces keep neighbours from joining into one token.
        let text = [&self.text[..place.start], b" ", &new, b" ", &self.text[place.end..]].concat();
        Mutant { text, change: format!("{} with `{}` at {place:?}", self.name, new.escape_ascii()) }
    }
}
