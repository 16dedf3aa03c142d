//! The operator-precedence parser.
//!
//! The relations find each handle. Textbooks then forget which rule it was, and so accept more than the language. Here
//! a phrase remembers every rule that derives it, which makes the parser exact and yields a full tree.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::{OperatorTable, Relation};
use crate::ids::define_id;
use crate::workbench::{MAX_PARSE_STEPS, Outcome, ParseTree};
use crate::{ProductionId, RuleId, Symbol, TerminalId};

define_id! {
    /// A phrase of one parse, in order of reduction.
    PhraseId
}

/// An entry of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stacked {
    /// With the relation in which the terminal below stands to it.
    Terminal(Relation, TerminalId),
    /// A reduced phrase, with the first rule that fits it.
    Phrase(RuleId, PhraseId),
}

/// A configuration of the parser, and what it does there.
#[derive(Clone, Copy, Debug)]
pub struct OperatorStep<'a> {
    pub stack: &'a [Stacked],
    pub position: usize,
    /// Of the topmost terminal to the next.
    pub relation: Option<Relation>,
    pub action: OperatorAction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperatorAction {
    Shift,
    /// The handle is this many entries, and this is the first production that fits it.
    Reduce(usize, ProductionId),
    Accept,
    /// An error: the terminals have no relation.
    Unrelated,
    /// An error: no production fits the handle of this many entries.
    NoProduction(usize),
    /// An error: the input has ended, and the start rule does not derive it.
    NotASentence,
}

struct Phrase {
    /// For each rule that derives it, the production at the root. Following unit productions here always ends.
    roots: BTreeMap<RuleId, ProductionId>,
    /// The phrases in its handle.
    parts: Vec<PhraseId>,
}

impl OperatorTable<'_> {
    /// Parses `input`, and shows each step to `observe` before it is taken. In a conflict it shifts.
    pub fn parse(&self, start: RuleId, input: &[TerminalId], observe: &mut dyn FnMut(OperatorStep)) -> Outcome {
        let (mut stack, mut phrases): (Vec<Stacked>, Vec<Phrase>) = (Vec::new(), Vec::new());
        let mut position = 0;
        for _ in 0..MAX_PARSE_STEPS {
            let top = stack.iter().rev().find_map(|entry| match *entry {
                Stacked::Terminal(_, terminal) => Some(terminal),
                Stacked::Phrase(..) => None,
            });
            let next = input.get(position).copied().unwrap_or(TerminalId::END);
            let relation = self.relations(top.unwrap_or(TerminalId::END), next).first().copied();
            let mut tell = |action: OperatorAction| observe(OperatorStep { stack: &stack, position, relation, action });
            match relation {
                Some(Relation::Takes) => {
                    let handle = handle(&stack);
                    let Some((production, phrase)) = self.reduce(handle, &phrases) else {
                        tell(OperatorAction::NoProduction(handle.len()));
                        return Outcome::Rejected(position);
                    };
                    tell(OperatorAction::Reduce(handle.len(), production));
                    stack.truncate(stack.len() - handle.len());
                    stack.push(Stacked::Phrase(self.grammar.rule_of(production), PhraseId::new(phrases.len())));
                    phrases.push(phrase);
                }
                Some(relation) => {
                    tell(OperatorAction::Shift);
                    stack.push(Stacked::Terminal(relation, next));
                    position += 1;
                }
                None if top.is_some() || next != TerminalId::END => {
                    tell(OperatorAction::Unrelated);
                    return Outcome::Rejected(position);
                }
                None if phrases.last().is_some_and(|whole| whole.roots.contains_key(&start)) => {
                    tell(OperatorAction::Accept);
                    return Outcome::Accepted(self.tree(start, &phrases));
                }
                None => {
                    tell(OperatorAction::NotASentence);
                    return Outcome::Rejected(position);
                }
            }
        }
        Outcome::TooLong
    }

    /// The first production that fits the handle, and the phrase that it makes.
    fn reduce(&self, handle: &[Stacked], phrases: &[Phrase]) -> Option<(ProductionId, Phrase)> {
        let fits = |(symbol, entry): (&Symbol, &Stacked)| match (*symbol, *entry) {
            (Symbol::Terminal(wanted), Stacked::Terminal(_, terminal)) => wanted == terminal,
            (Symbol::Rule(rule), Stacked::Phrase(_, phrase)) => phrases[phrase.index()].roots.contains_key(&rule),
            _ => false,
        };
        let with_symbols = || self.productions.iter().map(|&production| (production, self.grammar.symbols(production)));
        let fitting = with_symbols().filter(|(_, all)| all.len() == handle.len() && all.iter().zip(handle).all(fits));
        let mut found: Vec<ProductionId> = fitting.map(|(production, _)| production).collect();
        let first = *found.first()?;
        let mut roots = BTreeMap::new();
        let mut done = 0;
        while let Some(&production) = found.get(done) {
            done += 1;
            let rule = self.grammar.rule_of(production);
            if let Entry::Vacant(root) = roots.entry(rule) {
                root.insert(production);
                found.extend(&self.units[rule.index()]);
            }
        }
        let parts = handle.iter().filter_map(|entry| match *entry {
            Stacked::Phrase(_, phrase) => Some(phrase),
            Stacked::Terminal(..) => None,
        });
        Some((first, Phrase { roots, parts: parts.collect() }))
    }

    fn tree(&self, start: RuleId, phrases: &[Phrase]) -> ParseTree {
        let (mut left_parse, mut pending) = (Vec::new(), vec![(start, PhraseId::new(phrases.len() - 1))]);
        while let Some((rule, phrase)) = pending.pop() {
            let production = phrases[phrase.index()].roots[&rule];
            left_parse.push(production);
            match self.grammar.symbols(production) {
                &[Symbol::Rule(only)] => pending.push((only, phrase)),
                symbols => {
                    let rules = symbols.iter().rev().filter_map(Symbol::as_rule);
                    pending.extend(rules.zip(phrases[phrase.index()].parts.iter().rev().copied()));
                }
            }
        }
        ParseTree(left_parse)
    }
}

/// From the topmost ⋖ to the top, with the phrase below it if there is one.
fn handle(stack: &[Stacked]) -> &[Stacked] {
    let opening = stack.iter().rposition(|entry| matches!(entry, Stacked::Terminal(Relation::Yields, _))).unwrap_or(0);
    &stack[opening - usize::from(matches!(stack[..opening].last(), Some(Stacked::Phrase(..))))..]
}
