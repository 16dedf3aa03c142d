//! Names the rules of a rewritten grammar.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::internal::workbench::{Rewritten, Role};
use lr_core::{RuleId, Symbol};

/// Hands out each name once.
pub struct Namespace {
    taken: BTreeSet<String>,
    /// For each name that was wanted again, the last number put after it.
    numbers: BTreeMap<String, usize>,
}

impl Namespace {
    pub fn new(taken: impl IntoIterator<Item = String>) -> Self {
        Self { taken: taken.into_iter().collect(), numbers: BTreeMap::new() }
    }

    /// `wanted`, with a number after it if it is taken.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let number = self.numbers.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    /// For each rule: the name of its origin, which must be taken, joined to a word for its role if it is new.
    pub fn rules(
        &mut self,
        rewritten: &Rewritten,
        origin_name: impl Fn(RuleId) -> String,
        join: fn(&str, &str) -> String,
    ) -> Vec<String> {
        let mut name = |&(origin, role): &(RuleId, Role)| {
            let word = match role {
                Role::Original => return origin_name(origin),
                Role::Tail => "Tail",
                Role::Rest => "Rest",
                Role::Head => "Head",
                Role::NonEmpty => "Nonempty",
            };
            self.claim(&join(&origin_name(origin), word))
        };
        rewritten.origins.iter().map(&mut name).collect()
    }
}

/// The alternatives of a rule, each with spaces between its symbols.
pub fn alternatives(rewritten: &Rewritten, rule: RuleId, terminals: &[String], rules: &[String]) -> Vec<String> {
    let grammar = &rewritten.grammar;
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => terminals[terminal.index()].as_str(),
        Symbol::Rule(rule) => rules[rule.index()].as_str(),
    };
    let words = |&production| grammar.symbols(production).iter().map(name).collect::<Vec<_>>().join(" ");
    grammar.productions_of(rule).iter().map(words).collect()
}
