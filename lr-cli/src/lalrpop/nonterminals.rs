//! The grammar as LALRPOP sees it: one nonterminal for each rule, instance of a macro, group, repeat and position.
//!
//! The values of `@L` and `@R` depend on which of them are inlined, and in what order.

use std::collections::BTreeMap;
use std::ops::Range;

use super::ast::{Alternative, Condition, File, Rule, Spelling, Symbol, SymbolKind};
use super::code;
use super::patterns::Regex;
use super::problem::{Problem, Result, Steps};
use super::read::MAX_DEPTH;

/// The longest name of an instance. A macro that calls itself with growing arguments comes to it.
const MAX_NAME_LENGTH: usize = 4_000;

#[derive(Clone, Copy)]
struct NonterminalId(usize);

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Facts {
    /// When LALRPOP inlines it, if it does.
    pub rank: Option<usize>,
    /// Whether inlining may leave no symbol of it, and whether it must.
    pub may_vanish: bool,
    pub must_vanish: bool,
    /// Whether it can match no token.
    pub is_nullable: bool,
    /// Whether its last symbol may be an empty rule that is not inlined. LALRPOP then ends it at the next token.
    pub may_end_late: bool,
    /// Whether it holds a position that, if it vanishes, comes from the symbols around it.
    pub reads_context: bool,
    /// Whether inlining it brings an action that can fail or use a parameter.
    pub has_effect: bool,
}

struct Nonterminal {
    symbol: Symbol,
    is_inline: bool,
    /// `None` is a terminal.
    productions: Vec<Vec<Option<NonterminalId>>>,
    facts: Facts,
}

pub struct Nonterminals<'a> {
    file: &'a File,
    rules: BTreeMap<&'a str, &'a Rule>,
    by_name: BTreeMap<String, NonterminalId>,
    all: Vec<Nonterminal>,
    /// Those that some production holds, each with its first use.
    pub terminals: BTreeMap<Spelling, Range<usize>>,
    pub has_recovery: bool,
    pub steps: &'a Steps,
}

impl<'a> Nonterminals<'a> {
    pub fn new(file: &'a File, steps: &'a Steps) -> Result<Self> {
        let rules = file.rules.iter().map(|rule| (rule.name.as_str(), rule)).collect();
        let (by_name, all, terminals) = Default::default();
        let mut this = Self { file, rules, by_name, all, terminals, has_recovery: false, steps };
        for rule in file.rules.iter().filter(|rule| rule.parameters.is_empty()) {
            this.add(&rule.symbol())?;
        }
        let mut next = 0;
        while next < this.all.len() {
            this.expand(NonterminalId(next))?;
            next += 1;
        }
        this.rank()?;
        this.spread_facts()?;
        Ok(this)
    }

    pub fn rule(&self, name: &str) -> &'a Rule {
        self.rules[name]
    }

    /// The symbol must hold no parameter.
    pub fn facts(&self, symbol: &Symbol) -> Facts {
        match symbol.kind {
            SymbolKind::Terminal(_) | SymbolKind::Error => Facts::default(),
            SymbolKind::Position(position) if position.is_action => position_facts(),
            _ => self.by_name.get(&symbol.to_string()).map_or_else(Facts::default, |id| self.all[id.0].facts),
        }
    }

    /// The instances of a macro, or the rule itself.
    pub fn instances<'s>(&'s self, rule: &'s str) -> impl Iterator<Item = &'s [Symbol]> {
        self.all.iter().filter_map(move |nonterminal| match &nonterminal.symbol.kind {
            SymbolKind::Rule(name, arguments) if name == rule => Some(&arguments[..]),
            _ => None,
        })
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn has_empty_rule(&self) -> bool {
        self.all.iter().any(|nonterminal| nonterminal.facts.may_end_late)
    }

    /// The alternatives whose conditions hold.
    pub fn alternatives<'r>(&self, rule: &'r Rule, arguments: &[Symbol]) -> Result<Vec<&'r Alternative>> {
        let mut kept = Vec::new();
        for alternative in &rule.alternatives {
            match &alternative.condition {
                Some(test) if self.matches(test, &arguments[test.parameter])? == test.is_negated => {}
                _ => kept.push(alternative),
            }
        }
        Ok(kept)
    }

    /// Whether the condition holds, leaving aside that it may be negated.
    pub fn matches(&self, condition: &Condition, argument: &Symbol) -> Result<bool> {
        let SymbolKind::Terminal(Spelling::Quoted(text)) = &argument.kind else {
            return Err(Problem::new(&argument.range, "a condition tests this argument, so it must be a string"));
        };
        if !condition.is_regex {
            return Ok(*text == condition.operand);
        }
        let regex = Regex::new(&condition.operand, &condition.range)?;
        self.steps.spend(1_000 + regex.size() * (20 + text.len()), &condition.range)?;
        Ok(regex.is_found_in(text))
    }

    fn add(&mut self, symbol: &Symbol) -> Result<Option<NonterminalId>> {
        let name = symbol.to_string();
        self.steps.spend(20 + name.len(), &symbol.range)?;
        let is_inline = match &symbol.kind {
            SymbolKind::Terminal(spelling) => {
                self.terminals.entry(spelling.clone()).or_insert_with(|| symbol.range.clone());
                return Ok(None);
            }
            SymbolKind::Error | SymbolKind::Parameter(_) => {
                self.has_recovery = true;
                return Ok(None);
            }
            SymbolKind::Rule(..) if name.len() > MAX_NAME_LENGTH || symbol.height() > MAX_DEPTH => {
                let message = format!(
                    "written out, this use of a macro is over {MAX_NAME_LENGTH} bytes long or {MAX_DEPTH} levels deep\n\
                     a macro must not call itself with growing arguments"
                );
                return Err(Problem::new(&symbol.range, message));
            }
            SymbolKind::Rule(name, _) => self.rule(name).is_inline,
            SymbolKind::Repeat(_, operator) => *operator != '+',
            SymbolKind::Group(_) | SymbolKind::Position(_) => true,
        };
        let is_action = matches!(symbol.kind, SymbolKind::Position(position) if position.is_action);
        let id = *self
            .by_name
            .entry(if is_action { format!("=>{name}") } else { name })
            .or_insert(NonterminalId(self.all.len()));
        if id.0 == self.all.len() {
            let facts =
                if matches!(symbol.kind, SymbolKind::Position(_)) { position_facts() } else { Facts::default() };
            self.all.push(Nonterminal { symbol: symbol.clone(), is_inline, productions: Vec::new(), facts });
        }
        Ok(Some(id))
    }

    fn expand(&mut self, id: NonterminalId) -> Result<()> {
        let symbol = self.all[id.0].symbol.clone();
        let mut productions = Vec::new();
        match &symbol.kind {
            SymbolKind::Rule(name, arguments) => {
                for argument in arguments.iter().filter(|it| !matches!(it.kind, SymbolKind::Terminal(_))) {
                    self.add(argument)?;
                }
                for alternative in self.alternatives(self.rule(name), arguments)? {
                    let symbols = alternative.elements.iter().map(|it| it.symbol.substituted(|at| arguments.get(at)));
                    productions.push(symbols.map(|symbol| self.add(&symbol)).collect::<Result<_>>()?);
                    let Some(action) = &alternative.action else { continue };
                    self.steps.spend(action.code.len(), &action.range)?;
                    let is_parameter = |word| self.file.header.parameters.iter().any(|(name, _)| name == word);
                    let has_effect = action.is_fallible || code::words(&action.code).any(is_parameter);
                    self.all[id.0].facts.has_effect |= has_effect && self.all[id.0].is_inline;
                }
            }
            SymbolKind::Repeat(inner, '*') => {
                let list = Symbol { kind: SymbolKind::Repeat(inner.clone(), '+'), range: symbol.range.clone() };
                productions = vec![Vec::new(), vec![self.add(&list)?]];
            }
            SymbolKind::Repeat(inner, operator) => {
                let inner = self.add(inner)?;
                productions = vec![vec![inner], if *operator == '+' { vec![Some(id), inner] } else { Vec::new() }];
            }
            _ => productions.push(symbol.children().into_iter().map(|it| self.add(it)).collect::<Result<_>>()?),
        }
        self.all[id.0].productions = productions;
        Ok(())
    }

    /// LALRPOP inlines in the postorder of a search that starts at each name in turn, and takes the last symbol first.
    fn rank(&mut self) -> Result<()> {
        let (mut is_entered, mut count) = (vec![false; self.all.len()], 0);
        let mut pending: Vec<_> = self.by_name.values().rev().map(|&id| (id, false)).collect();
        while let Some((id, is_done)) = pending.pop() {
            let nonterminal = &mut self.all[id.0];
            if is_done {
                nonterminal.facts.rank = Some(count);
                count += 1;
            } else if nonterminal.is_inline && nonterminal.facts.rank.is_none() {
                if std::mem::replace(&mut is_entered[id.0], true) {
                    let message = format!("`{}` would have to be inlined into itself", nonterminal.symbol);
                    return Err(Problem::new(&nonterminal.symbol.range, message));
                }
                pending.push((id, true));
                pending.extend(nonterminal.productions.iter().flatten().flatten().map(|&inner| (inner, false)));
            }
        }
        Ok(())
    }

    fn spread_facts(&mut self) -> Result<()> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Rules mostly use those that are written later.
            for index in (0..self.all.len()).rev() {
                let Nonterminal { symbol, is_inline, productions, facts } = &self.all[index];
                let (mut new, mut must_vanish) = (*facts, *is_inline && !productions.is_empty());
                for production in productions {
                    self.steps.spend(1 + production.len(), &symbol.range)?;
                    let of = |id: &Option<NonterminalId>| id.map_or_else(Facts::default, |id| self.all[id.0].facts);
                    let parts: Vec<Facts> = production.iter().map(of).collect();
                    let may_vanish = parts.iter().all(|part| part.may_vanish);
                    must_vanish &= parts.iter().all(|part| part.must_vanish);
                    new.may_vanish |= *is_inline && may_vanish;
                    new.is_nullable |= parts.iter().all(|part| part.is_nullable);
                    new.may_end_late |= may_end_late(&parts) || (may_vanish && !is_inline);
                    new.reads_context |= *is_inline && may_vanish && parts.iter().any(|part| part.reads_context);
                    new.has_effect |= *is_inline && parts.iter().any(|part| part.has_effect);
                }
                new.must_vanish = must_vanish;
                has_changed |= std::mem::replace(&mut self.all[index].facts, new) != new;
            }
        }
        Ok(())
    }
}

fn position_facts() -> Facts {
    Facts { may_vanish: true, must_vanish: true, is_nullable: true, reads_context: true, ..Facts::default() }
}

/// As [`Facts::may_end_late`], for a run of symbols.
pub fn may_end_late(run: &[Facts]) -> bool {
    let last = run.iter().rposition(|part| !part.may_vanish).unwrap_or(0);
    run[last..].iter().any(|part| part.may_end_late)
}
