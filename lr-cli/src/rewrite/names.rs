//! Names the rules of a rewritten grammar.

use lr_core::internal::workbench::{Rewritten, Role};
use lr_core::{RuleId, Symbol};

use crate::namespace::Namespace;

/// For each rule: the name of its origin, which must be taken, joined to a word for its role if it is new.
pub fn rule_names(
    rewritten: &Rewritten,
    namespace: &mut Namespace,
    origin_name: impl Fn(RuleId) -> String,
    join: fn(&str, &str) -> String,
) -> Vec<String> {
    let name = |&(origin, role): &(RuleId, Role)| {
        let word = match role {
            Role::Original => return origin_name(origin),
            Role::Tail => "Tail",
            Role::Rest => "Rest",
            Role::Head => "Head",
            Role::NonEmpty => "Nonempty",
        };
        namespace.claim(&join(&origin_name(origin), word), "")
    };
    rewritten.origins.iter().map(name).collect()
}

/// The alternatives of a rule, each with spaces between its symbols.
pub fn alternatives(rewritten: &Rewritten, rule: RuleId, terminals: &[String], rules: &[String]) -> Vec<String> {
    let grammar = &rewritten.grammar;
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => terminals[terminal.index()].as_str(),
        Symbol::Rule(rule) => rules[rule.index()].as_str(),
    };
    let words = |&production| grammar.symbols(production).iter().map(name).collect::<Vec<_>>().join(" ");
    grammar.productions_of(rule).iter().map(words).collect()
}
