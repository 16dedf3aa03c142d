//! Entry points: the rules that `start` lists, or else the parser's own first rule, or else the first of its parts.

use std::collections::BTreeMap;

use lr_core::{RuleId, Symbol};
use proc_macro2::Ident;

use super::Lowering;
use crate::ast::{Grammar, Item};
use crate::model::{Entry, Recipe, Rule};
use crate::names::{self, unraw};

impl Lowering<'_> {
    pub(super) fn declare_entries(&mut self, grammar: &Grammar) {
        let lines =
            grammar.items.iter().filter_map(|item| if let Item::Start(names) = item { Some(names) } else { None });
        let mut listed: Vec<&Ident> = lines.flatten().collect();
        let candidates = || grammar.rules().filter(|rule| rule.parameters.is_empty() && !rule.is_only_a_type(grammar));
        let own = candidates().find(|rule| grammar.own_rules.contains(&unraw(&rule.name)));
        let first_rule = own.or_else(|| candidates().next()).map(|rule| &rule.name);
        if listed.is_empty() {
            // If a token has taken the rule's name, that is reported already.
            listed.extend(first_rule.filter(|name| matches!(self.look_up(name), Some(Symbol::Rule(_)))));
        }
        if listed.is_empty() && !self.diagnostics.productions_in_doubt() {
            self.diagnostics
                .error(self.model.header.name.span(), "a grammar needs at least one `rule` without parameters");
        }
        let mut functions = BTreeMap::new();
        for name in listed {
            self.declare_entry(name, &mut functions);
        }
    }

    fn declare_entry<'n>(&mut self, name: &'n Ident, functions: &mut BTreeMap<String, &'n Ident>) {
        let rule = match self.resolve(name) {
            Some(Symbol::Rule(rule)) => rule,
            Some(Symbol::Terminal(_)) => {
                self.diagnostics.error(name.span(), format!("`{name}` is a token, but an entry point must be a rule"));
                return;
            }
            None => return,
        };
        let mut function = names::entry_function(name);
        function.set_span(self.model.rules[rule.index()].span);
        if let Some(first) = functions.get(&unraw(&function)) {
            let message = if unraw(first) == unraw(name) {
                format!("`{name}` is listed twice as an entry point")
            } else {
                format!("the entry points `{first}` and `{name}` would both be the function `{function}`")
            };
            return self.diagnostics.duplicate(name.span(), first.span(), message);
        }
        functions.insert(unraw(&function), name);
        let rule = if self.model.rules[rule.index()].is_inline { self.wrap_inline_rule(rule) } else { rule };
        self.model.entries.push(Entry { rule, function });
    }

    /// A rule that only holds an inline one, which is written out everywhere and so cannot be started from.
    fn wrap_inline_rule(&mut self, inline: RuleId) -> RuleId {
        let rule = Rule { is_helper: true, is_inline: false, ..self.model.rules[inline.index()].clone() };
        let (span, name) = (rule.span, rule.name.clone());
        let id = self.add_rule(rule, self.facts(Symbol::Rule(inline)), name);
        self.add_production(id, vec![Symbol::Rule(inline)], Recipe::Pick(vec![0]), (span.into(), &[]));
        id
    }
}
