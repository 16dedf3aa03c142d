//! Under `#![ignore_case]`, `"or"` and `"OR"` are one literal. Later phases see one spelling: the first in a rule.

use std::collections::BTreeMap;

use crate::ast::{Forbidden, Grammar, Item, Reference, Sequence, Symbol, SymbolKind};

/// From a literal in lower case to its spelling.
#[derive(Default)]
struct Spellings(BTreeMap<String, String>);

pub fn unify(grammar: &mut Grammar) {
    let mut spellings = Spellings::default();
    let mut mentions = Vec::new();
    for item in &mut grammar.items {
        match item {
            Item::Rule(rule) => {
                for alternative in rule.alternatives.iter_mut().flatten() {
                    spellings.sequence(&mut alternative.sequence);
                    mentions.extend(&mut alternative.precedence);
                }
            }
            Item::Soft(entries) => mentions.extend(entries),
            Item::Precedence(line) => mentions.extend(&mut line.entries),
            Item::Layout(layout) => mentions.extend(layout.brackets.iter_mut().flatten()),
            Item::Implied(line) => mentions.extend(&mut line.before),
            _ => {}
        }
    }
    mentions.into_iter().for_each(|mention| spellings.reference(mention));
}

impl Spellings {
    fn sequence(&mut self, sequence: &mut Sequence) {
        sequence.elements.iter_mut().for_each(|element| self.symbol(&mut element.symbol));
        for restriction in &mut sequence.restrictions {
            if let Forbidden::Symbol(symbol) = &mut restriction.forbidden {
                self.symbol(symbol);
            }
        }
    }

    fn symbol(&mut self, symbol: &mut Symbol) {
        match &mut symbol.kind {
            SymbolKind::Reference(reference) => self.reference(reference),
            SymbolKind::Error | SymbolKind::NextStart => {}
            SymbolKind::Group(sequences) => sequences.iter_mut().for_each(|sequence| self.sequence(sequence)),
            SymbolKind::Optional(inner) | SymbolKind::Flagged(inner, _) => self.symbol(inner),
            SymbolKind::Repeat(repeat) => {
                self.symbol(&mut repeat.element);
                repeat.separator.iter_mut().for_each(|separator| self.symbol(separator));
            }
            SymbolKind::Instance(instance) => instance.arguments.iter_mut().for_each(|argument| self.symbol(argument)),
        }
    }

    fn reference(&mut self, reference: &mut Reference) {
        if let Reference::Literal(text) = reference {
            text.value = self.0.entry(text.value.to_ascii_lowercase()).or_insert_with(|| text.value.clone()).clone();
        }
    }
}
