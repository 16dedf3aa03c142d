//! Writes a rewritten grammar as a yacc file.

use std::collections::BTreeSet;

use lr_core::internal::workbench::Rewritten;
use lr_core::yacc::YaccFile;
use lr_core::{Algorithm, Symbol, TerminalId};

use super::names::{alternatives, rule_names};
use crate::namespace::Namespace;
use crate::text::printable;

/// The tokens that Bison declares by itself.
const PREDEFINED: [&str; 4] = ["error", "YYerror", "YYUNDEF", "YYEOF"];

pub fn write(file: &YaccFile, rewritten: &Rewritten) -> String {
    let (original, grammar) = (file.grammar(), &rewritten.grammar);
    let symbols = original.terminals().map(Symbol::Terminal).chain(original.rules().map(Symbol::Rule));
    let mut namespace = Namespace::new(symbols.map(|symbol| original.symbol_name(symbol).to_owned()));
    let join = |origin: &str, role: &str| format!("{origin}_{}", role.to_lowercase());
    let rules = rule_names(rewritten, &mut namespace, |rule| original.rule_name(rule).to_owned(), join);

    let mut text = String::new();
    let terminals = declare_terminals(file, &mut namespace, &mut text);
    match file.algorithm() {
        Algorithm::Ielr => text += "%define lr.type ielr\n",
        Algorithm::Lr1 => text += "%define lr.type canonical-lr\n",
        _ => {}
    }
    let starts: Vec<&str> = grammar.starts().iter().map(|start| rules[start.index()].as_str()).collect();
    text += &format!("%start {}\n%%\n", starts.join(" "));
    for rule in grammar.rules() {
        text += &format!("\n{}\n", rules[rule.index()]);
        for (place, words) in alternatives(rewritten, rule, &terminals, &rules).iter().enumerate() {
            let mark = if place == 0 { ':' } else { '|' };
            text += &format!("    {mark} {}\n", if words.is_empty() { "%empty" } else { words });
        }
        text += "    ;\n";
    }
    text
}

/// Writes a `%token` line for each terminal that needs one, and returns how the rules write each.
fn declare_terminals(file: &YaccFile, namespace: &mut Namespace, text: &mut String) -> Vec<String> {
    let grammar = file.grammar();
    let mut literals = BTreeSet::new();
    let mut names = vec![String::new(); grammar.terminal_count()];
    // Two terminals can have one text. A bare literal has the first claim to it, and an alias can go without.
    let mut terminals: Vec<TerminalId> = grammar.terminals().skip(1).collect();
    terminals.sort_by_key(|&terminal| file.terminal_identifier(terminal).is_some());
    for terminal in terminals {
        let quote = if grammar.terminal_name(terminal).starts_with('\'') { '\'' } else { '"' };
        let literal = file.terminal_literal(terminal).map(|value| quoted(value, quote));
        let literal = literal.filter(|literal| literals.insert(literal.clone()));
        names[terminal.index()] = match (file.terminal_identifier(terminal), literal) {
            (None, Some(literal)) => literal,
            (Some(name), _) if PREDEFINED.contains(&name) => name.to_owned(),
            (name, alias) => {
                let name = name.map_or_else(|| namespace.claim("TOKEN", ""), str::to_owned);
                *text += &format!("%token {name}{}\n", alias.map(|alias| format!(" {alias}")).unwrap_or_default());
                name
            }
        };
    }
    names
}

fn quoted(value: &str, quote: char) -> String {
    let octal = |byte: u32| format!("\\{byte:03o}");
    let escaped = value.chars().map(|character| match character {
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        _ if character == quote || character == '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        // A character literal is one byte.
        _ if quote == '\'' => octal(character.into()),
        _ if printable(&character.to_string()).starts_with(character) => character.to_string(),
        _ => character.to_string().bytes().map(|byte| octal(byte.into())).collect(),
    });
    format!("{quote}{}{quote}", escaped.collect::<String>())
}
