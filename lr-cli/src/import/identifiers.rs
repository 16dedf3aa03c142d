//! Chooses the names of the output.
//!
//! Every name is ASCII in upper camel case, so the only keyword that it could be is `Self`. Rules and named tokens
//! share one namespace, and the variants of the token enum have another.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use lr_core::yacc::YaccFile;
use lr_core::{Symbol, TerminalId};

use crate::load::yacc::token_uses;
use crate::namespace::Namespace;

pub const TOKEN_TYPE: &str = "Token";

/// The characters of [`PUNCTUATION_NAMES`], in the same order.
const PUNCTUATION: &str = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const PUNCTUATION_NAMES: &str = "Tab Newline CarriageReturn Space Bang Quote Hash Dollar Percent Ampersand Apostrophe \
    LeftParen RightParen Star Plus Comma Minus Dot Slash Colon Semicolon Less Equals Greater Question At LeftBracket \
    Backslash RightBracket Caret Underscore Backtick LeftBrace Bar RightBrace Tilde";

pub struct Identifiers {
    pub parser: String,
    /// For each rule.
    pub rules: Vec<String>,
    /// For each terminal, how the grammar writes it: a quoted literal, a name or `error`.
    pub terminals: Vec<String>,
    /// The terminals that a lexer can give, each with its variant of the enum.
    pub variants: Vec<(TerminalId, String)>,
}

impl Identifiers {
    pub fn new(file: &YaccFile, file_name: &str, notes: &mut Vec<String>) -> Self {
        let grammar = file.grammar();
        let stem = Path::new(file_name).file_stem().unwrap_or_default().to_string_lossy();
        let stem = camel_case(&stem);
        let parser = identifier(format!("{}Parser", stem.trim_end_matches("Parser")), "Grammar");
        let mut symbols = Namespace::for_rust([]);
        let rules = rule_names(file, &mut symbols, notes);

        let mut variant_names = Namespace::for_rust([]);
        // A text goes to the first terminal that has it, but a literal comes before an alias.
        let mut literals = BTreeMap::new();
        for terminal in grammar.terminals().skip(1).filter(|&terminal| Some(terminal) != file.error_terminal()) {
            let claim = (file.terminal_identifier(terminal).is_some(), terminal);
            let owner = literals.entry(file.terminal_literal(terminal)).or_insert(claim);
            *owner = claim.min(*owner);
        }
        let mut terminals = vec![String::new(); grammar.terminal_count()];
        let mut variants = Vec::new();
        let is_token = lexer_tokens(file);
        // Declared names have the first choice of variants.
        let mut by_priority: Vec<_> = grammar.terminals().collect();
        by_priority.sort_by_key(|&terminal| file.terminal_identifier(terminal).is_none());
        for terminal in by_priority {
            let original = grammar.terminal_name(terminal);
            let literal = file.terminal_literal(terminal).filter(|text| !text.is_empty());
            let wanted = match (file.terminal_identifier(terminal), literal) {
                (Some(name), _) => identifier(camel_case(name), "Token"),
                (None, Some(text)) => identifier(spell(text), "Token"),
                (None, None) => "Empty".to_owned(),
            };
            if is_token[terminal.index()] {
                let variant = variant_names.claim(&wanted, "Token");
                if variant != wanted {
                    notes.push(format!("`{original}` is `{TOKEN_TYPE}::{variant}`, since `{wanted}` would clash"));
                }
                variants.push((terminal, variant));
            }
            terminals[terminal.index()] = match literal {
                _ if Some(terminal) == file.error_terminal() => "error".to_owned(),
                _ if terminal == TerminalId::END => symbols.claim("EndOfInput", "Token"),
                Some(text) if literals[&literal].1 == terminal => format!("{text:?}"),
                _ => symbols.claim(&wanted, "Token"),
            };
        }
        variants.sort();
        Self { parser, rules, terminals, variants }
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Rule(rule) => &self.rules[rule.index()],
        }
    }
}

/// A mid-rule action is named after the rule that holds it.
fn rule_names(file: &YaccFile, symbols: &mut Namespace, notes: &mut Vec<String>) -> Vec<String> {
    let grammar = file.grammar();
    let mut names = vec![String::new(); grammar.rule_count()];
    let (actions, written): (Vec<_>, Vec<_>) = grammar.rules().partition(|&rule| file.is_mid_rule_action(rule));
    // Entry functions are in snake case, so their names must differ by more than case.
    let mut entries = BTreeSet::new();
    let starts: BTreeSet<_> = grammar.starts().iter().collect();
    for &rule in &written {
        let wanted = identifier(camel_case(grammar.rule_name(rule)), "Rule");
        let mut name = symbols.claim(&wanted, "Rule");
        while starts.contains(&rule) && !entries.insert(name.to_ascii_lowercase()) {
            name = symbols.claim(&wanted, "Rule");
        }
        if name != wanted {
            notes.push(format!("the rule `{}` is `{name}`, since `{wanted}` would clash", grammar.rule_name(rule)));
        }
        names[rule.index()] = name;
    }
    let mut wanted = vec!["Action".to_owned(); grammar.rule_count()];
    for &rule in written.iter().rev() {
        for (count, action) in file.mid_rule_actions(rule).enumerate() {
            wanted[action.index()] = format!("{}Action{}", names[rule.index()], count + 1);
        }
    }
    actions.iter().for_each(|action| names[action.index()] = symbols.claim(&wanted[action.index()], "Rule"));
    names
}

/// For each terminal, whether a lexer can give it. One that serves only `%prec` is just a name for a precedence.
fn lexer_tokens(file: &YaccFile) -> Vec<bool> {
    let mut is_token: Vec<bool> = token_uses(file).iter().map(|uses| uses.in_rule || !uses.after_prec).collect();
    file.error_terminal().into_iter().chain([TerminalId::END]).for_each(|terminal| is_token[terminal.index()] = false);
    is_token
}

/// Puts `prefix` before a name that does not start with a letter.
fn identifier(name: String, prefix: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) { name } else { format!("{prefix}{name}") }
}

/// `SelectStmt` for `select_stmt`, `SELECT_STMT` and `select.stmt`; `TOpAsgn` for `tOP_ASGN`; `XMLTable` as `XmlTable`.
fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.as_bytes().split(|byte| !byte.is_ascii_alphanumeric()) {
        for (index, byte) in word.iter().enumerate() {
            let is_lower = |index| word.get(index).is_some_and(u8::is_ascii_lowercase);
            let starts_word = index == 0 || (byte.is_ascii_uppercase() && (is_lower(index - 1) || is_lower(index + 1)));
            camel.push(char::from(if starts_word { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() }));
        }
    }
    camel
}

/// A name for a literal: its words if it starts with one, or else the name of each character.
fn spell(text: &str) -> String {
    if text.len() > 1 && text.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return camel_case(text);
    }
    let name = |character: char| {
        if let Some(name) = PUNCTUATION.find(character).and_then(|index| PUNCTUATION_NAMES.split(' ').nth(index)) {
            return name.to_owned();
        }
        match character {
            'a'..='z' if text.len() == 1 => format!("Lower{}", character.to_ascii_uppercase()),
            'A'..='Z' if text.len() == 1 => format!("Upper{character}"),
            '0'..='9' if text.len() == 1 => format!("Digit{character}"),
            _ if character.is_ascii_alphanumeric() => character.to_string(),
            _ => format!("U{:04x}", u32::from(character)),
        }
    };
    text.chars().map(name).collect()
}
