//! Removes left recursion by Paull's algorithm (Aho, Lam, Sethi and Ullman, "Compilers", 2006, algorithm 4.19).
//!
//! It departs from the book in three ways:
//!
//! - It substitutes only within a *recursive set*, a set of rules that can begin with one another. Other rules stay as
//!   written.
//! - The book forbids empty alternatives and cycles. Here a recursive set in which they do harm is first restated in
//!   terms of rules that cannot be empty.
//! - Substitution can take exponential room, so a rule that grows large is factored first, as Moore advises in
//!   "Removing left recursion from context-free grammars" (2000).

use std::collections::BTreeMap;

use super::{Alternative, RewriteTooLarge, Rewriting, Role, grouped};
use crate::analysis::left_corners;
use crate::graph::Components;
use crate::{Defect, RuleId, Symbol};

/// A rule with more alternatives than this is factored before it takes part in a substitution.
const MAX_COPIED: usize = 16;
/// Looking through this many rules counts as writing one symbol.
const SCANNED_PER_SYMBOL: usize = 16;

struct RecursiveSet {
    /// In the order of the grammar.
    members: Vec<RuleId>,
    /// Whether a member can derive itself alone, or begin with a member that stands behind a nullable symbol.
    has_empty_corners: bool,
}

/// The place of each member in its recursive set.
type Ranks = BTreeMap<RuleId, usize>;

struct Removal<'r, 'a> {
    grammar: &'r mut Rewriting<'a>,
    nullable: Vec<bool>,
    /// For a nullable rule, the rule that derives the same without the empty string.
    non_empty: BTreeMap<RuleId, RuleId>,
    /// The keys of `non_empty` whose values have no alternatives yet. They are written last, from rules that are no
    /// longer left-recursive, so that they are not either.
    unwritten: Vec<RuleId>,
}

impl Rewriting<'_> {
    /// Afterwards no rule derives a string that starts with that rule.
    ///
    /// # Errors
    ///
    /// If that takes too many symbols.
    pub fn remove_left_recursion(&mut self) -> Result<(), RewriteTooLarge> {
        let nullable = self.grammar().nullable_rules();
        let mut removal = Removal { grammar: self, nullable, non_empty: BTreeMap::new(), unwritten: Vec::new() };
        for set in removal.recursive_sets() {
            let members = if set.has_empty_corners { removal.remove_empty_corners(&set.members)? } else { set.members };
            removal.order_members(&members)?;
        }
        while let Some(rule) = removal.unwritten.pop() {
            removal.write_non_empty(rule)?;
        }
        Ok(())
    }
}

impl Removal<'_, '_> {
    fn recursive_sets(&self) -> Vec<RecursiveSet> {
        let rules = &self.grammar.rules;
        let mut corners: Vec<(usize, usize, bool)> = Vec::new();
        for (owner, working) in rules.iter().enumerate() {
            for alternative in &working.alternatives {
                for (place, &symbol) in left_corners(alternative, &self.nullable).iter().enumerate() {
                    if let Symbol::Rule(corner) = symbol {
                        corners.push((owner, corner.index(), place > 0));
                    }
                }
            }
        }
        let component = Components::of_edges(rules.len(), corners.iter().map(|edge| (edge.0, edge.1))).of_node;

        let mut recursive_sets: BTreeMap<u32, RecursiveSet> = BTreeMap::new();
        for (owner, corner, is_hidden) in corners {
            if component[owner] == component[corner] {
                let set = recursive_sets
                    .entry(component[owner])
                    .or_insert(RecursiveSet { members: Vec::new(), has_empty_corners: false });
                set.members.push(RuleId::new(owner));
                set.has_empty_corners |= is_hidden;
            }
        }
        let whole = self.grammar.grammar();
        for defect in whole.defects() {
            if let Defect::Cycle(steps) = defect {
                recursive_sets
                    .entry(component[whole.rule_of(steps[0]).index()])
                    .and_modify(|set| set.has_empty_corners = true);
            }
        }
        recursive_sets.values_mut().for_each(|set| set.members.dedup());
        recursive_sets.into_values().collect()
    }

    /// Returns members that are not nullable, and whose alternatives all start with a symbol that is not.
    fn remove_empty_corners(&mut self, members: &[RuleId]) -> Result<Vec<RuleId>, RewriteTooLarge> {
        let mut solid = Vec::new();
        for &member in members {
            if self.nullable[member.index()] {
                let core = self.non_empty_rule(member);
                self.grammar.spend(self.unwritten.len() / SCANNED_PER_SYMBOL)?;
                self.unwritten.retain(|&rule| rule != member);
                self.write_non_empty(member)?;
                self.grammar.set(member, vec![vec![Symbol::Rule(core)], Vec::new()]);
                solid.push(core);
            } else {
                let alternatives = self.grammar.take(member);
                let alternatives = self.non_empty_alternatives(&alternatives)?;
                self.grammar.set(member, alternatives);
                solid.push(member);
            }
        }
        Ok(solid)
    }

    fn non_empty_rule(&mut self, rule: RuleId) -> RuleId {
        *self.non_empty.entry(rule).or_insert_with(|| {
            self.unwritten.push(rule);
            self.nullable.push(false);
            self.grammar.add_rule(rule, Role::NonEmpty, Vec::new())
        })
    }

    fn write_non_empty(&mut self, rule: RuleId) -> Result<(), RewriteTooLarge> {
        let alternatives = self.grammar.rules[rule.index()].alternatives.clone();
        let alternatives = self.non_empty_alternatives(&alternatives)?;
        self.grammar.set(self.non_empty[&rule], alternatives);
        Ok(())
    }

    /// One alternative for each symbol that can be the first to derive a terminal.
    fn non_empty_alternatives(&mut self, alternatives: &[Alternative]) -> Result<Vec<Alternative>, RewriteTooLarge> {
        let mut result = Vec::new();
        for alternative in alternatives {
            for place in 0..left_corners(alternative, &self.nullable).len() {
                let first = match alternative[place] {
                    Symbol::Rule(rule) if self.nullable[rule.index()] => Symbol::Rule(self.non_empty_rule(rule)),
                    symbol => symbol,
                };
                result.push(self.grammar.join(&[first], &alternative[place + 1..])?);
            }
        }
        Ok(result)
    }

    /// Makes each member start only with later ones.
    fn order_members(&mut self, members: &[RuleId]) -> Result<(), RewriteTooLarge> {
        let ranks: Ranks = members.iter().copied().zip(0..).collect();
        for (rank, &member) in members.iter().enumerate() {
            loop {
                let alternatives = &self.grammar.rules[member.index()].alternatives;
                let earliest = alternatives.iter().filter_map(|alternative| leading_rank(alternative, &ranks)).min();
                let Some(earlier) = earliest.filter(|&earliest| earliest < rank) else { break };
                self.compact(member, &ranks)?;
                self.compact(members[earlier], &ranks)?;
                self.substitute(member, members[earlier])?;
            }
            self.remove_direct(member)?;
        }
        Ok(())
    }

    /// Leaves a large rule one alternative for each member that it starts with, and one for all else.
    fn compact(&mut self, rule: RuleId, ranks: &Ranks) -> Result<(), RewriteTooLarge> {
        if self.grammar.rules[rule.index()].alternatives.len() <= MAX_COPIED {
            return Ok(());
        }
        let mut compacted = Vec::new();
        for group in grouped(self.grammar.take(rule), |alternative| leading_rank(alternative, ranks)) {
            compacted.push(self.grammar.factor(rule, group)?);
            if let Some(added) = self.grammar.rules.get(self.nullable.len()) {
                let is_nullable = added.alternatives.iter().any(|alternative| self.can_vanish(alternative));
                self.nullable.push(is_nullable);
            }
        }
        self.grammar.set(rule, compacted);
        Ok(())
    }

    fn can_vanish(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| symbol.is_among(&self.nullable))
    }

    fn substitute(&mut self, rule: RuleId, leader: RuleId) -> Result<(), RewriteTooLarge> {
        let fronts = self.grammar.rules[leader.index()].alternatives.clone();
        let mut result = Vec::new();
        for alternative in self.grammar.take(rule) {
            if alternative.first() == Some(&Symbol::Rule(leader)) {
                for front in &fronts {
                    result.push(self.grammar.join(front, &alternative[1..])?);
                }
            } else {
                self.grammar.spend(1 + alternative.len())?;
                result.push(alternative);
            }
        }
        self.grammar.set(rule, result);
        Ok(())
    }

    /// `A: A x | y` becomes `A: y Tail` and `Tail: x Tail | ε`.
    fn remove_direct(&mut self, rule: RuleId) -> Result<(), RewriteTooLarge> {
        let (mut repeated, mut heads) = (Vec::new(), Vec::new());
        for alternative in self.grammar.take(rule) {
            match alternative.split_first() {
                Some((&first, rest)) if first == Symbol::Rule(rule) && self.can_vanish(rest) => {
                    repeated.extend(self.non_empty_alternatives(&[rest.to_vec()])?);
                }
                Some((&first, rest)) if first == Symbol::Rule(rule) => repeated.push(rest.to_vec()),
                _ => heads.push(alternative),
            }
        }
        if !repeated.is_empty() {
            let tail = self.grammar.add_rule(rule, Role::Tail, Vec::new());
            self.nullable.push(true);
            for alternative in repeated.iter_mut().chain(&mut heads) {
                alternative.push(Symbol::Rule(tail));
            }
            repeated.push(Vec::new());
            self.grammar.set(tail, repeated);
        }
        self.grammar.set(rule, heads);
        Ok(())
    }
}

fn leading_rank(alternative: &[Symbol], ranks: &Ranks) -> Option<usize> {
    ranks.get(&alternative.first()?.as_rule()?).copied()
}
