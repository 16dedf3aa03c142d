//! Precedence lines and `#[prec(…)]`. A literal that only these name is no token: it is as good as a fresh name.

use std::collections::BTreeMap;

use lr_core::{PrecedenceLevel, Symbol};

use super::Lowering;
use crate::ast::{Item, Reference};
use crate::names;

/// The entries of the precedence lines, by [`Reference::key`].
pub type Precedences<'a> = BTreeMap<String, Listing<'a>>;

pub struct Listing<'a> {
    level: PrecedenceLevel,
    reference: &'a Reference,
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_precedences(&mut self, items: &'a [Item]) {
        for item in items {
            let Item::Precedence(line) = item else { continue };
            let level = self.builder.precedence_level(line.associativity);
            line.entries.iter().for_each(|reference| self.declare_precedence(reference, level));
        }
    }

    fn declare_precedence(&mut self, reference: &'a Reference, level: PrecedenceLevel) {
        if let Some(first) = self.precedences.get(&reference.key()) {
            let message = format!("`{reference}` is given a precedence twice");
            return self.diagnostics.duplicate(reference.span(), first.reference.span(), message);
        }
        if let Reference::Name(name) = reference
            && let Some(Symbol::Rule(_)) = self.look_up(name)
        {
            let message = format!("`{name}` is a rule, but precedence lines list terminals and names for `#[prec(…)]`");
            self.diagnostics.error(name.span(), message);
        }
        self.precedences.insert(reference.key(), Listing { level, reference });
    }

    /// The level that `#[prec(reference)]` means.
    pub(super) fn precedence_of(&mut self, reference: &Reference) -> Option<PrecedenceLevel> {
        let argument = if let Reference::Name(name) = reference { self.scope.argument(name) } else { None };
        let key = match argument.map(|argument| argument.symbol) {
            Some(Symbol::Terminal(terminal)) => self.model.terminals[terminal.index()].text(),
            _ => reference.key(),
        };
        if let Some(listing) = self.precedences.get(&key) {
            self.named_by_prec.insert(key);
            return Some(listing.level);
        }
        if self.unparsed_words.contains(key.as_str()) {
            return None;
        }
        let mut message = format!("no `left`, `right`, `nonassoc` or `precedence` line lists `{reference}`");
        let is_name = |key: &&String| !key.starts_with('"');
        if is_name(&&key) && self.suggestions_left > 0 {
            self.suggestions_left -= 1;
            message += &names::suggestion(&key, self.precedences.keys().filter(is_name));
        }
        self.diagnostics.error(reference.span(), message);
        None
    }

    /// Gives the terminals their levels, once the rules have declared all literals.
    pub(super) fn finish_precedences(&mut self) {
        for (key, &Listing { level, reference }) in &self.precedences {
            let error = self.model.error_terminal.filter(|_| key == "error");
            let symbol = match reference {
                Reference::Literal(text) => self.literals.get(&text.value).copied().map(Symbol::Terminal),
                Reference::Name(name) => error.map(Symbol::Terminal).or(self.look_up(name)),
            };
            match (symbol, key.as_str()) {
                (Some(Symbol::Terminal(terminal)), _) => self.builder.set_terminal_precedence(terminal, level),
                // Keywords may be names, so a line that runs on into the next would otherwise pass in silence.
                (None, "left" | "right" | "nonassoc" | "precedence" | "skip" | "start")
                    if !self.named_by_prec.contains(key) =>
                {
                    self.diagnostics.error(reference.span(), format!("expected `;` before `{key}`"));
                }
                _ => {}
            }
        }
    }
}
