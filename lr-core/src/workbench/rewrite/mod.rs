//! Rewrites a grammar for top-down parsing: `recursion` removes left recursion, and `factor` common prefixes.
//!
//! Every rule of the original that is left derives what it did, as a plain context-free grammar. Precedences and
//! preferences speak of alternatives that no longer exist, so the result has none.

mod factor;
mod recursion;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::grammar::MAX_PRODUCTIONS;
use crate::{Grammar, GrammarBuilder, RuleId, Symbol};

/// The most symbols that rewriting may write, with those that it later replaces. Substitution is exponential.
const MAX_SYMBOLS: usize = 10_000_000;

type Alternative = Vec<Symbol>;

/// What a rule of the result is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is the original's.
    Original,
    /// The repeated part of a left-recursive rule: the textbooks' `E'`.
    Tail,
    /// What follows a prefix that several alternatives had.
    Rest,
    /// The alternatives with which a left-recursive rule can begin.
    Head,
    /// All that a rule derives but the empty string.
    NonEmpty,
}

/// A rewritten grammar. It has the terminals of the original, and each new rule follows the one that it was made for.
#[derive(Clone, Debug)]
pub struct Rewritten {
    /// A rule has the name of its origin.
    pub grammar: Grammar,
    /// For each rule, the rule of the original that it was made for.
    pub origins: Vec<(RuleId, Role)>,
}

/// The result would be too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RewriteTooLarge;

impl fmt::Display for RewriteTooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "rewriting takes more than {},000 productions or {} million symbols; let fewer rules begin with one another",
            MAX_PRODUCTIONS / 1000,
            MAX_SYMBOLS / 1_000_000
        )
    }
}

impl std::error::Error for RewriteTooLarge {}

struct WorkingRule {
    origin: RuleId,
    role: Role,
    alternatives: Vec<Alternative>,
}

/// A grammar that is being rewritten.
pub struct Rewriting<'a> {
    original: &'a Grammar,
    /// The original's rules keep their ids.
    rules: Vec<WorkingRule>,
    symbols_written: usize,
}

impl<'a> Rewriting<'a> {
    /// Starts from `original`, less each use of the `erased` rules, which must derive only the empty string.
    pub fn new(original: &'a Grammar, erased: impl Fn(RuleId) -> bool) -> Self {
        let productive = original.productive_productions();
        let stays = |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(rule) if erased(rule));
        let working = |rule: RuleId| {
            let productions = original.productions_of(rule).iter().filter(|production| productive[production.index()]);
            let alternatives =
                productions.map(|&production| original.symbols(production).iter().copied().filter(stays).collect());
            WorkingRule { origin: rule, role: Role::Original, alternatives: distinct(alternatives.collect()) }
        };
        Self { original, rules: original.rules().map(working).collect(), symbols_written: 0 }
    }

    /// Drops the rules that rewriting left without a use or a sentence.
    ///
    /// # Errors
    ///
    /// If more productions are left than a grammar may have.
    pub fn finish(self) -> Result<Rewritten, RewriteTooLarge> {
        let mut whole = self.grammar();
        // Rules that were unused from the start are the author's to remove.
        let was_used = self.original.reachable_rules(|_| true);
        whole.starts.extend(self.original.rules().filter(|rule| !was_used[rule.index()]));
        let (has_sentence, productive) = (whole.productive_rules(), whole.productive_productions());
        let is_used = whole.reachable_rules(|production| productive[production.index()]);
        let stays = |rule: &RuleId| {
            is_used[rule.index()] && has_sentence[rule.index()] || self.original.starts().contains(rule)
        };
        let mut kept: Vec<RuleId> = whole.rules().filter(stays).collect();
        kept.sort_by_key(|rule| self.rules[rule.index()].origin);

        let mut builder = self.builder();
        let mut renamed = vec![RuleId::new(0); self.rules.len()];
        for &rule in &kept {
            renamed[rule.index()] = builder.rule(whole.rule_name(rule));
        }
        let rename = |&symbol: &Symbol| symbol.as_rule().map_or(symbol, |rule| Symbol::Rule(renamed[rule.index()]));
        for &rule in &kept {
            for &production in whole.productions_of(rule).iter().filter(|production| productive[production.index()]) {
                let symbols: Alternative = whole.symbols(production).iter().map(rename).collect();
                builder.production(renamed[rule.index()], &symbols);
            }
        }
        self.original.starts().iter().for_each(|start| builder.start(renamed[start.index()]));
        let origins = kept.iter().map(|rule| &self.rules[rule.index()]).map(|working| (working.origin, working.role));
        Ok(Rewritten { grammar: builder.build().map_err(|_| RewriteTooLarge)?, origins: origins.collect() })
    }

    fn builder(&self) -> GrammarBuilder {
        let mut builder = GrammarBuilder::new();
        for terminal in self.original.terminals().skip(1) {
            builder.terminal(self.original.terminal_name(terminal));
        }
        builder
    }

    /// The rules as they stand, for analysis. There may be more productions than a table could take.
    fn grammar(&self) -> Grammar {
        let mut builder = self.builder();
        let ids: Vec<RuleId> =
            self.rules.iter().map(|working| builder.rule(self.original.rule_name(working.origin))).collect();
        for (rule, working) in ids.into_iter().zip(&self.rules) {
            for alternative in &working.alternatives {
                builder.production(rule, alternative);
            }
        }
        self.original.starts().iter().for_each(|&start| builder.start(start));
        builder.build_unchecked()
    }

    fn add_rule(&mut self, parent: RuleId, role: Role, alternatives: Vec<Alternative>) -> RuleId {
        self.rules.push(WorkingRule { origin: self.rules[parent.index()].origin, role, alternatives });
        RuleId::new(self.rules.len() - 1)
    }

    fn take(&mut self, rule: RuleId) -> Vec<Alternative> {
        std::mem::take(&mut self.rules[rule.index()].alternatives)
    }

    fn set(&mut self, rule: RuleId, alternatives: Vec<Alternative>) {
        self.rules[rule.index()].alternatives = distinct(alternatives);
    }

    /// Every new alternative is made here, so that the work is counted.
    fn join(&mut self, front: &[Symbol], back: &[Symbol]) -> Result<Alternative, RewriteTooLarge> {
        self.spend(1 + front.len() + back.len())?;
        Ok([front, back].concat())
    }

    fn spend(&mut self, symbols: usize) -> Result<(), RewriteTooLarge> {
        self.symbols_written += symbols;
        if self.symbols_written > MAX_SYMBOLS { Err(RewriteTooLarge) } else { Ok(()) }
    }
}

fn distinct(mut alternatives: Vec<Alternative>) -> Vec<Alternative> {
    let mut seen = BTreeSet::new();
    alternatives.retain(|alternative| seen.insert(alternative.clone()));
    alternatives
}

/// Groups alternatives by a key, in order of first appearance.
fn grouped<K: Ord>(alternatives: Vec<Alternative>, key: impl Fn(&Alternative) -> K) -> Vec<Vec<Alternative>> {
    let mut places = BTreeMap::new();
    let mut groups: Vec<Vec<Alternative>> = Vec::new();
    for alternative in alternatives {
        let place = *places.entry(key(&alternative)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(alternative);
    }
    groups
}
