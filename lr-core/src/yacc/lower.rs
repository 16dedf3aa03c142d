//! Turns a document into a grammar: first with every rule, to find the useless ones, and then without those.

use std::ops::Range;

use super::document::{Document, Element};
use super::error::Mistake;
use super::file::{Dropped, DroppedKind, PrecedenceLine, ProductionFacts, RuleFacts, YaccFile};
use super::literal;
use super::symbols::Symbols;
use super::text::{Lines, excerpt};
use crate::grammar::MAX_PRODUCTIONS;
use crate::{Algorithm, Grammar, GrammarBuilder, PrecedenceLevel, RuleId, Symbol, TerminalId};

struct Production {
    rule: RuleId,
    symbols: Vec<Symbol>,
    facts: ProductionFacts,
}

/// A grammar whose names are resolved.
struct Resolved<'s> {
    symbols: Symbols<'s>,
    rules: Vec<RuleFacts>,
    productions: Vec<Production>,
    precedence_lines: Vec<PrecedenceLine>,
    /// For each terminal.
    levels: Vec<Option<PrecedenceLevel>>,
    starts: Vec<RuleId>,
}

pub(super) fn file(mut document: Document, lines: &Lines) -> Result<YaccFile, Mistake> {
    let mut resolved = Resolved::new(&document)?;
    resolved.add_precedence(&document)?;
    resolved.add_productions(&document)?;
    resolved.remove_useless(&resolved.build(&document)?, &mut document.omissions)?;
    let grammar = resolved.build(&document)?;
    for facts in resolved.symbols.terminals.iter().skip(1).filter(|facts| facts.stands_for_end) {
        let what = format!("that `{}` is the end of input: a rule uses it, so it is an ordinary token", facts.name);
        let range = facts.range.clone().unwrap_or_default();
        document.omissions.push(Dropped { kind: DroppedKind::EndOfInput, range, line: 0, what });
    }
    document.omissions.sort_by_key(|omission| omission.range.start);
    document.omissions.iter_mut().for_each(|omission| omission.line = lines.line_of(omission.range.start));
    Ok(YaccFile {
        grammar,
        algorithm: document.algorithm.unwrap_or(Algorithm::Lalr),
        expected_shift_reduce: document.expected_shift_reduce,
        expected_reduce_reduce: document.expected_reduce_reduce,
        error_terminal: resolved.symbols.error_terminal(),
        terminals: resolved.symbols.terminals,
        rules: resolved.rules,
        productions: resolved.productions.into_iter().map(|production| production.facts).collect(),
        precedence_lines: resolved.precedence_lines,
        dropped: document.omissions,
    })
}

impl<'s> Resolved<'s> {
    fn new(document: &Document<'s>) -> Result<Self, Mistake> {
        let symbols = Symbols::new(document)?;
        let mut starts = document.starts.iter().map(|start| symbols.rule(start)).collect::<Result<Vec<_>, _>>()?;
        if starts.is_empty() {
            starts.push(symbols.rule(&document.alternatives[0].rule)?);
        }
        let rules = symbols.rules.iter().map(|rule| RuleFacts {
            name: literal::text(rule.spelling),
            range: rule.range.clone(),
            is_mid_rule_action: false,
        });
        let (rules, levels) = (rules.collect(), vec![None; symbols.terminals.len()]);
        Ok(Self { symbols, rules, productions: Vec::new(), precedence_lines: Vec::new(), levels, starts })
    }

    fn add_precedence(&mut self, document: &Document<'s>) -> Result<(), Mistake> {
        for (index, level) in document.levels.iter().enumerate() {
            let mut terminals = Vec::new();
            for token in &level.tokens {
                let terminal = self.symbols.terminal(token)?;
                if self.levels[terminal.index()].replace(PrecedenceLevel::new(index)).is_some() {
                    return Err(token.mistake("already has a precedence"));
                }
                terminals.push(terminal);
            }
            self.precedence_lines.push(PrecedenceLine { associativity: level.associativity, terminals });
        }
        Ok(())
    }

    /// The production of a mid-rule action comes before the one that holds it, which decides reduce/reduce conflicts.
    fn add_productions(&mut self, document: &Document<'s>) -> Result<(), Mistake> {
        for alternative in &document.alternatives {
            let mut symbols = Vec::with_capacity(alternative.elements.len());
            for element in &alternative.elements {
                symbols.push(match element {
                    Element::Symbol(mention) => self.symbols.get(mention)?,
                    Element::MidRuleAction(range) => Symbol::Rule(self.add_mid_rule_action(range)),
                });
            }
            let precedence = alternative.precedence.as_ref().map(|token| self.symbols.terminal(token)).transpose()?;
            let facts = ProductionFacts { range: alternative.range.clone(), precedence };
            self.productions.push(Production { rule: self.symbols.rule(&alternative.rule)?, symbols, facts });
            if self.productions.len() > MAX_PRODUCTIONS {
                let message = format!("the grammar has more than {MAX_PRODUCTIONS} productions; split it");
                return Err(Mistake::new(alternative.range.clone(), message));
            }
        }
        Ok(())
    }

    fn add_mid_rule_action(&mut self, range: &Range<usize>) -> RuleId {
        let rule = RuleId::new(self.rules.len());
        let name = format!("$@{}", self.rules.len() - self.symbols.rules.len() + 1);
        self.rules.push(RuleFacts { name, range: range.clone(), is_mid_rule_action: true });
        let facts = ProductionFacts { range: range.clone(), precedence: None };
        self.productions.push(Production { rule, symbols: Vec::new(), facts });
        rule
    }

    /// Keeps the productions that derive some sentence and that a start rule leads to through such productions.
    fn remove_useless(&mut self, whole: &Grammar, omissions: &mut Vec<Dropped>) -> Result<(), Mistake> {
        let (productive_rules, productive) = (whole.productive_rules(), whole.productive_productions());
        if let Some(start) = self.starts.iter().find(|start| !productive_rules[start.index()]) {
            return Err(self.symbols.rules[start.index()].mistake("is a start rule, but derives no sentence"));
        }
        let useful = whole.reachable_rules(|production| productive[production.index()]);
        let mut omit = |range, what| omissions.push(Dropped { kind: DroppedKind::Useless, range, line: 0, what });
        let mut renumbered = Vec::with_capacity(useful.len());
        for (index, facts) in std::mem::take(&mut self.rules).into_iter().enumerate() {
            renumbered.push(RuleId::new(self.rules.len()));
            if useful[index] {
                self.rules.push(facts);
            } else if !facts.is_mid_rule_action {
                let reason = if productive_rules[index] { "no start rule leads to" } else { "derives no sentence" };
                omit(facts.range, format!("the rule `{}`, which {reason}", excerpt(facts.name.as_bytes())));
            }
        }
        for (index, mut production) in std::mem::take(&mut self.productions).into_iter().enumerate() {
            if !useful[production.rule.index()] {
                continue;
            }
            if !productive[index] {
                let name = excerpt(whole.rule_name(production.rule).as_bytes());
                omit(production.facts.range, format!("an alternative of `{name}`, which derives no sentence"));
                continue;
            }
            production.rule = renumbered[production.rule.index()];
            for symbol in &mut production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    *rule = renumbered[rule.index()];
                }
            }
            self.productions.push(production);
        }
        self.starts.iter_mut().for_each(|start| *start = renumbered[start.index()]);
        Ok(())
    }

    fn build(&self, document: &Document) -> Result<Grammar, Mistake> {
        let mut builder = GrammarBuilder::new();
        self.symbols.terminals.iter().skip(1).for_each(|facts| _ = builder.terminal(&facts.name));
        self.rules.iter().for_each(|facts| _ = builder.rule(&facts.name));
        self.starts.iter().for_each(|&start| builder.start(start));
        for line in &self.precedence_lines {
            let level = builder.precedence_level(line.associativity);
            line.terminals.iter().for_each(|&terminal| builder.set_terminal_precedence(terminal, level));
        }
        for Production { rule, symbols, facts } in &self.productions {
            let production = builder.production(*rule, symbols);
            match facts.precedence.map(|terminal: TerminalId| self.levels[terminal.index()]) {
                Some(Some(level)) => builder.set_production_precedence(production, level),
                None if !document.no_default_precedence => {}
                _ => builder.remove_production_precedence(production),
            }
        }
        let mut grammar = builder.build().map_err(|error| Mistake::new(0..0, error.to_string()))?;
        grammar.keeps_unreachable_states = document.keeps_unreachable_states;
        Ok(grammar)
    }
}
