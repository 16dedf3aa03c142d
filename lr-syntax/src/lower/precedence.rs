//! Precedence lines and `#[prec(…)]`. A literal that only these name is no token: it is as good as a fresh name.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{PrecedenceLevel, Symbol};
use proc_macro2::Span;

use super::Lowering;
use crate::ast::{Item, Reference};
use crate::names::{self, unraw};

#[derive(Default)]
pub struct Precedences {
    entries: BTreeMap<Key, Listing>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Literal(String),
    Name(String),
}

struct Listing {
    level: PrecedenceLevel,
    span: Span,
    is_named_by_prec: bool,
}

impl Precedences {
    /// The entries that some `#[prec(…)]` names, as [`Reference::key`] spells them.
    pub fn named_by_prec(&self) -> BTreeSet<String> {
        let named = self.entries.iter().filter(|(_, listing)| listing.is_named_by_prec);
        let spelt = named.map(|(key, _)| match key {
            Key::Literal(text) => format!("{text:?}"),
            Key::Name(name) => name.clone(),
        });
        spelt.collect()
    }
}

impl Key {
    fn new(reference: &Reference) -> Self {
        match reference {
            Reference::Literal(text) => Self::Literal(text.value.clone()),
            Reference::Name(name) => Self::Name(unraw(name)),
        }
    }

    fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

impl Lowering<'_> {
    pub(super) fn declare_precedences(&mut self, items: &[Item]) {
        for item in items {
            let Item::Precedence(line) = item else { continue };
            let level = self.builder.precedence_level(line.associativity);
            for reference in &line.entries {
                self.declare_precedence(reference, level);
            }
        }
    }

    fn declare_precedence(&mut self, reference: &Reference, level: PrecedenceLevel) {
        let (key, span) = (Key::new(reference), reference.span());
        if let Some(first) = self.precedences.entries.get(&key) {
            return self.diagnostics.duplicate(span, first.span, format!("`{reference}` is given a precedence twice"));
        }
        if let Reference::Name(name) = reference
            && let Some(Symbol::Rule(_)) = self.look_up(name)
        {
            let message = format!("`{name}` is a rule, but precedence lines list terminals and names for `#[prec(…)]`");
            self.diagnostics.error(span, message);
        }
        self.precedences.entries.insert(key, Listing { level, span, is_named_by_prec: false });
    }

    /// The level that `#[prec(reference)]` means.
    pub(super) fn precedence_of(&mut self, reference: &Reference) -> Option<PrecedenceLevel> {
        let argument = if let Reference::Name(name) = reference { self.scope.argument(name) } else { None };
        let key = match argument.map(|argument| argument.symbol) {
            Some(Symbol::Terminal(terminal)) => {
                let terminal = &self.model.terminals[terminal.index()];
                (if terminal.is_literal { Key::Literal } else { Key::Name })(terminal.name.clone())
            }
            _ => Key::new(reference),
        };
        if let Some(listing) = self.precedences.entries.get_mut(&key) {
            listing.is_named_by_prec = true;
            return Some(listing.level);
        }
        if key.name().is_some_and(|name| self.unparsed_words.contains(name)) {
            return None;
        }
        let mut message = format!("no `left`, `right`, `nonassoc` or `precedence` line lists `{reference}`");
        if let Some(name) = key.name()
            && self.suggestions_left > 0
        {
            self.suggestions_left -= 1;
            message += &names::suggestion(name, self.precedences.entries.keys().filter_map(Key::name));
        }
        self.diagnostics.error(reference.span(), message);
        None
    }

    /// Gives the terminals their levels, once the rules have declared all literals.
    pub(super) fn finish_precedences(&mut self) {
        for (key, listing) in &self.precedences.entries {
            let symbol = match key {
                Key::Literal(text) => self.literals.get(text).copied().map(Symbol::Terminal),
                Key::Name(name) if name == "error" && self.model.error_terminal.is_some() => {
                    self.model.error_terminal.map(Symbol::Terminal)
                }
                Key::Name(name) => self.names.get(name).map(|&(symbol, _)| symbol),
            };
            match (symbol, key.name()) {
                (Some(Symbol::Terminal(terminal)), _) => self.builder.set_terminal_precedence(terminal, listing.level),
                // Keywords may be names, so a line that runs on into the next would otherwise pass in silence.
                (None, Some(word @ ("left" | "right" | "nonassoc" | "precedence" | "skip" | "start")))
                    if !listing.is_named_by_prec =>
                {
                    self.diagnostics.error(listing.span, format!("expected `;` before `{word}`"));
                }
                _ => {}
            }
        }
    }
}
