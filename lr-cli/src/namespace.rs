//! Distinct names for the symbols of a grammar that is written out.

use std::collections::{BTreeMap, BTreeSet};

/// Hands out each name once.
pub struct Namespace {
    taken: BTreeSet<String>,
    /// For each name with its suffix, how often it was tried.
    attempts: BTreeMap<String, usize>,
}

impl Namespace {
    pub fn new(taken: impl IntoIterator<Item = String>) -> Self {
        Self { taken: taken.into_iter().collect(), attempts: BTreeMap::new() }
    }

    /// For Rust, where `Self` is the one keyword that cannot be a raw identifier and starts with a capital.
    pub fn for_rust(taken: impl IntoIterator<Item = String>) -> Self {
        Self::new(taken.into_iter().chain(["Self".to_owned()]))
    }

    /// Takes `wanted` if it is free, or else adds `suffix`, which may be empty, and then a number from 2.
    pub fn claim(&mut self, wanted: &str, suffix: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            name = format!("{wanted}{suffix}");
            let attempts = self.attempts.entry(name.clone()).or_default();
            *attempts += 1;
            if *attempts > 1 {
                name += &attempts.to_string();
            }
        }
        name
    }
}
