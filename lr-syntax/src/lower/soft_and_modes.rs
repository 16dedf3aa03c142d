//! Soft tokens and modes: the tokens that match only where the parser can accept them.

use std::collections::BTreeMap;

use lr_core::Symbol;

use super::Lowering;
use crate::ast::{Grammar, Item, Matcher, Reference, Token};
use crate::names::unraw;

impl Lowering<'_> {
    /// Comes after the rules, which declare the literals.
    pub(super) fn declare_soft_tokens(&mut self, grammar: &Grammar) {
        for entry in
            grammar.items.iter().flat_map(|item| if let Item::Soft(entries) = item { &entries[..] } else { &[] })
        {
            match (self.resolve_reference(entry), entry) {
                (Some(Symbol::Terminal(terminal)), _) if self.model.is_layout_token(terminal) => {
                    let message = format!("`{entry}` cannot be soft: the `layout` decides where it stands");
                    self.diagnostics.isolated_error(entry.span(), message);
                }
                (Some(Symbol::Terminal(terminal)), _) if self.model.is_implied(terminal) => {
                    let message = format!("`{entry}` cannot be soft: it is implied, and matches no text");
                    self.diagnostics.isolated_error(entry.span(), message);
                }
                (Some(Symbol::Terminal(terminal)), _) if self.model.base_of(terminal).is_some() => {
                    let message = format!(
                        "`{entry}` cannot be soft: its guard decides; make soft the token that it is made from"
                    );
                    self.diagnostics.isolated_error(entry.span(), message);
                }
                (Some(Symbol::Terminal(terminal)), _) => self.model.terminals[terminal.index()].is_soft = true,
                (Some(Symbol::Rule(_)), _) => {
                    let message = format!("`{entry}` is a rule, but only a literal or a token can be soft");
                    self.diagnostics.isolated_error(entry.span(), message);
                }
                (None, _) if grammar.used_elsewhere.contains(&entry.key()) => {}
                (None, Reference::Literal(_)) if !self.diagnostics.productions_in_doubt() => {
                    self.diagnostics
                        .warning(entry.span(), format!("`{entry}` is soft, but no rule uses it\nremove it"));
                }
                (None, _) => {}
            }
        }
    }

    pub(super) fn check_modes(&mut self, items: &[Item]) {
        let mut has_token = vec![false; self.model.modes.len()];
        for item in items {
            if let Item::Token(Token { matcher: Some(Matcher { mode: Some(mode), .. }), .. }) = item {
                has_token[mode.index()] = true;
            }
        }
        let mut seen = BTreeMap::new();
        for (name, has_token) in self.model.modes.iter().zip(has_token) {
            if let Some(first) = seen.insert(unraw(name), name.span()) {
                self.diagnostics.duplicate(name.span(), first, format!("there is already a mode named `{name}`"));
            } else if !has_token && !self.diagnostics.productions_in_doubt() {
                let message = format!("the mode `{name}` has no `token`, so the parser could never enter it");
                self.diagnostics.isolated_error(name.span(), message);
            }
        }
    }
}
