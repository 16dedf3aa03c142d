//! Rewrites a grammar so that no rule derives itself, keeping its language. Bison takes cycles; `grammar!` does not.
//!
//! Rules that derive one another have the same language, so the first takes the alternatives of all and the others
//! refer to it. An alternative that can shrink to one of them is replaced by variants in which something else must
//! match. Those use new rules, each of which derives what a nullable rule does but for the empty string. So
//! `list: list item`, with a nullable `item`, becomes `list: list nonempty_item`.

use super::file::{RuleFacts, YaccFile};
use crate::grammar::{self, Production, Rule, unit_derivations};
use crate::graph::{Components, mark_reachable};
use crate::{Grammar, ProductionId, RuleId, Symbol};

/// The most symbols and productions that the rewriting may add. Their number can grow as the cube of a length.
const MAX_ADDED: usize = 1_000_000;

/// An alternative, with the production of the source that it comes from.
#[derive(Clone)]
struct Variant {
    origin: ProductionId,
    symbols: Vec<Symbol>,
}

struct Rewriter<'g> {
    source: &'g Grammar,
    nullable: Vec<bool>,
    /// For each rule of the source, whether it derives more than the empty string.
    can_match: Vec<bool>,
    /// For each rule of the source, the new rule that derives its strings but the empty one.
    nonempty: Vec<Option<RuleId>>,
    /// For each new rule, the rule of the source that it comes from.
    added: Vec<RuleId>,
    budget: usize,
}

impl YaccFile {
    /// The file with a grammar of the same language that has no cycle, or `None` if that would be too large.
    #[doc(hidden)]
    pub fn without_cycles(&self) -> Option<YaccFile> {
        let mut rewriter = Rewriter::new(&self.grammar);
        let mut rules = rewriter.break_cycles()?;
        while let Some(&original) = rewriter.added.get(rules.len() - self.rules.len()) {
            let variants = rewriter.nonempty_variants(&rules[original.index()])?;
            rules.push(variants);
        }
        let mut file = self.clone();
        for original in rewriter.added {
            let original = &self.rules[original.index()];
            let name = format!("nonempty_{}", original.name);
            file.grammar.rules.push(Rule::new(name.clone()));
            file.rules.push(RuleFacts { name, ..original.clone() });
        }
        file.grammar.rules.iter_mut().for_each(|rule| rule.productions.clear());
        (file.grammar.productions, file.productions) = (Vec::new(), Vec::new());
        let rules = rules.into_iter().enumerate().map(|(index, variants)| (RuleId::new(index), variants));
        let mut all: Vec<_> =
            rules.flat_map(|(rule, variants)| variants.into_iter().map(move |it| (rule, it))).collect();
        all.sort_by_key(|(_, variant)| variant.origin);
        for (rule, Variant { origin, symbols }) in all {
            file.grammar.rules[rule.index()].productions.push(ProductionId::new(file.productions.len()));
            let original = &self.grammar.productions[origin.index()];
            file.grammar.productions.push(Production { rule, symbols, ..original.clone() });
            file.productions.push(self.productions[origin.index()].clone());
        }
        (file.productions.len() <= grammar::MAX_PRODUCTIONS).then_some(file)
    }
}

impl<'g> Rewriter<'g> {
    fn new(source: &'g Grammar) -> Self {
        let (mut users, mut with_terminals) = (vec![Vec::new(); source.rule_count()], Vec::new());
        for production in &source.productions {
            for symbol in &production.symbols {
                symbol
                    .as_rule()
                    .map_or(&mut with_terminals, |used| &mut users[used.index()])
                    .push(production.rule.index());
            }
        }
        let mut can_match = vec![false; source.rule_count()];
        mark_reachable(&users, with_terminals, &mut can_match);
        let nonempty = vec![None; source.rule_count()];
        Self { source, nullable: source.nullable_rules(), can_match, nonempty, added: Vec::new(), budget: MAX_ADDED }
    }

    /// The alternatives of each rule of the source.
    fn break_cycles(&mut self) -> Option<Vec<Vec<Variant>>> {
        let source = self.source;
        let edges = source.productions.iter().flat_map(|Production { rule, symbols, .. }| {
            unit_derivations(symbols, &self.nullable).map(|(_, remnant)| (rule.index(), remnant.index()))
        });
        let component = Components::of_edges(source.rule_count(), edges).of_node;
        let mut leaders = vec![None; source.rule_count()];
        let mut rules = vec![Vec::new(); source.rule_count()];
        for rule in source.rules() {
            let home = component[rule.index()];
            let leader = *leaders[home as usize].get_or_insert(rule);
            if rule != leader {
                let origin = source.productions_of(rule)[0];
                rules[rule.index()].push(Variant { origin, symbols: vec![Symbol::Rule(leader)] });
            }
            for &origin in source.productions_of(rule) {
                let symbols = source.symbols(origin);
                let remnants = unit_derivations(symbols, &self.nullable);
                let cyclic: Vec<_> = remnants.filter(|(_, it)| component[it.index()] == home).map(|it| it.0).collect();
                let variants = match cyclic[..] {
                    [] => vec![symbols.to_vec()],
                    [position] => self.with_another_matching(symbols, position)?,
                    _ => self.with_two_matching(symbols, &cyclic)?,
                };
                rules[leader.index()].extend(variants.into_iter().map(|symbols| Variant { origin, symbols }));
            }
        }
        Some(rules)
    }

    /// The variants in which a symbol other than the one at `cyclic` matches something.
    fn with_another_matching(&mut self, symbols: &[Symbol], cyclic: usize) -> Option<Vec<Vec<Symbol>>> {
        let mut variants = Vec::new();
        for first in (0..symbols.len()).filter(|&first| first != cyclic) {
            let before = if first > cyclic { &symbols[cyclic..=cyclic] } else { &[] };
            self.add_variant(&mut variants, before, &symbols[first..])?;
        }
        Some(variants)
    }

    /// The variants of nullable symbols in which two match something, or only one that is not among `cyclic`.
    fn with_two_matching(&mut self, symbols: &[Symbol], cyclic: &[usize]) -> Option<Vec<Vec<Symbol>>> {
        let mut variants = Vec::new();
        for (first, &symbol) in symbols.iter().enumerate() {
            let Some(matching) = self.nonempty(symbol) else { continue };
            if cyclic.binary_search(&first).is_err() {
                variants.push(vec![matching]);
            }
            for second in first + 1..symbols.len() {
                self.add_variant(&mut variants, &[matching], &symbols[second..])?;
            }
        }
        Some(variants)
    }

    fn nonempty_variants(&mut self, alternatives: &[Variant]) -> Option<Vec<Variant>> {
        let mut all = Vec::new();
        for Variant { origin, symbols } in alternatives {
            let mut variants = Vec::new();
            if symbols.iter().all(|&symbol| symbol.is_among(&self.nullable)) {
                (0..symbols.len()).try_for_each(|first| self.add_variant(&mut variants, &[], &symbols[first..]))?;
            } else {
                variants.push(symbols.clone());
            }
            all.extend(variants.into_iter().map(|symbols| Variant { origin: *origin, symbols }));
        }
        Some(all)
    }

    /// Adds `before` and then `rest`, whose first symbol must match something, if it can.
    fn add_variant(&mut self, variants: &mut Vec<Vec<Symbol>>, before: &[Symbol], rest: &[Symbol]) -> Option<()> {
        self.budget = self.budget.checked_sub(1 + rest.len())?;
        variants.extend(self.nonempty(rest[0]).map(|first| [before, &[first], &rest[1..]].concat()));
        Some(())
    }

    /// A symbol for the strings of this one but the empty string, if there are any.
    fn nonempty(&mut self, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Rule(rule) if symbol.is_among(&self.nullable) => self.can_match[rule.index()].then(|| {
                Symbol::Rule(*self.nonempty[rule.index()].get_or_insert_with(|| {
                    self.added.push(rule);
                    RuleId::new(self.nullable.len() + self.added.len() - 1)
                }))
            }),
            _ => Some(symbol),
        }
    }
}
