//! Reads just enough yacc for the tests. Words are split at white space, but for a colon after a rule's name.
//!
//! Beyond yacc: `%start` takes several rules; `%helper` and `%inline` mark rules; `%shift` and `%reduce` give an
//! alternative a preference, and `%lookahead` that mark; `%repeat` says that a rule is one; and
//! `x?` is a helper, the same one wherever it is written. `!x` and `!line_break` are restrictions, `%effect` marks an
//! alternative, `%implied` lists implied tokens, and `%guarded` a token and its base.

use std::collections::BTreeMap;

use lr_core::{Associativity, Grammar, GrammarBuilder, Inlining, Preference, RuleId, Symbol, TerminalId};

struct Reader {
    builder: GrammarBuilder,
    symbols: BTreeMap<String, Symbol>,
}

impl Reader {
    fn symbol(&mut self, word: &str) -> Symbol {
        let name = word.trim_matches('\'');
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let symbol = match word.strip_suffix('?') {
            Some(element) => {
                let (element, rule) = (self.symbol(element), self.builder.rule(name));
                self.builder.production(rule, &[]);
                self.builder.production(rule, &[element]);
                self.builder.set_inlining(rule, Inlining::WhereNeeded);
                Symbol::Rule(rule)
            }
            None => Symbol::Terminal(self.builder.terminal(name)),
        };
        self.symbols.insert(name.to_owned(), symbol);
        symbol
    }

    fn terminal(&mut self, name: &str) -> TerminalId {
        let Symbol::Terminal(terminal) = self.symbol(name) else { panic!("{name} is not a terminal") };
        terminal
    }

    fn rule(&mut self, name: &str) -> RuleId {
        let Symbol::Rule(rule) = self.symbol(name) else { panic!("{name} is not a rule") };
        rule
    }
}

pub fn read(text: &str) -> Grammar {
    let (declarations, rules) = text.split_once("%%").unwrap_or(("", text));
    let rules: Vec<(&str, &str)> = rules.split(';').filter_map(|rule| rule.trim().split_once(':')).collect();
    let mut reader = Reader { builder: GrammarBuilder::new(), symbols: BTreeMap::new() };
    for &(name, _) in &rules {
        reader.symbols.insert(name.to_owned(), Symbol::Rule(reader.builder.rule(name)));
    }
    if !declarations.contains("%start") {
        reader.builder.start(RuleId::new(0));
    }
    let mut levels = BTreeMap::new();
    for declaration in declarations.split('%').skip(1) {
        let mut words = declaration.split_whitespace();
        let keyword = words.next().unwrap();
        let associativity = match keyword {
            "left" => Some(Associativity::Left),
            "right" => Some(Associativity::Right),
            "nonassoc" => Some(Associativity::NonAssociative),
            "precedence" => Some(Associativity::Unspecified),
            _ => None,
        };
        let level = associativity.map(|associativity| reader.builder.precedence_level(associativity));
        if keyword == "guarded" {
            let [terminal, base] = [(); 2].map(|()| reader.terminal(words.next().unwrap()));
            reader.builder.set_guarded(terminal, base);
        }
        for word in words {
            match (keyword, reader.symbol(word), level) {
                ("token", Symbol::Terminal(_), _) => {}
                ("implied", Symbol::Terminal(terminal), _) => reader.builder.set_implied(terminal, &[], true),
                ("start", Symbol::Rule(rule), _) => reader.builder.start(rule),
                ("helper", Symbol::Rule(rule), _) => reader.builder.set_inlining(rule, Inlining::WhereNeeded),
                ("repeat", Symbol::Rule(rule), _) => reader.builder.set_repeat(rule),
                ("inline", Symbol::Rule(rule), _) => reader.builder.set_inlining(rule, Inlining::Always),
                (_, Symbol::Terminal(terminal), Some(level)) => {
                    reader.builder.set_terminal_precedence(terminal, level);
                    levels.insert(word, level);
                }
                _ => panic!("cannot read %{declaration}"),
            }
        }
    }
    for (name, alternatives) in rules {
        for alternative in alternatives.split('|') {
            let words: Vec<&str> = alternative.split_whitespace().collect();
            let (body, marks) = words.split_at(words.iter().take_while(|word| !word.starts_with('%')).count());
            let (mut symbols, mut restrictions) = (Vec::new(), Vec::new());
            for word in body {
                match word.strip_prefix('!').filter(|name| !name.is_empty()) {
                    Some(name) => restrictions.push((symbols.len(), name)),
                    None => symbols.push(reader.symbol(word)),
                }
            }
            let rule = reader.rule(name);
            let production = reader.builder.production(rule, &symbols);
            for (position, name) in restrictions {
                if name == "line_break" {
                    reader.builder.forbid_line_break(production, position);
                } else {
                    let terminal = reader.terminal(name);
                    reader.builder.forbid_next(production, position, &[terminal]);
                }
            }
            for &mark in marks {
                match mark {
                    "%empty" | "%prec" => {}
                    "%lookahead" => reader.builder.set_lookahead(production),
                    "%effect" => reader.builder.set_effect(production),
                    "%shift" => reader.builder.set_preference(production, Preference::Shift),
                    "%reduce" => reader.builder.set_preference(production, Preference::Reduce),
                    name => reader.builder.set_production_precedence(production, levels[name]),
                }
            }
        }
    }
    reader.builder.build().unwrap()
}

pub fn rule(grammar: &Grammar, name: &str) -> RuleId {
    grammar.rules().find(|&rule| grammar.rule_name(rule) == name).unwrap()
}

/// The terminals with these names, where `$` is the end of input.
pub fn terminals(grammar: &Grammar, names: &str) -> Vec<TerminalId> {
    let find = |name| grammar.terminals().find(|&terminal| grammar.terminal_name(terminal) == name).unwrap();
    names.split_whitespace().map(|name| if name == "$" { TerminalId::END } else { find(name) }).collect()
}

/// The parse tree of a right parse, with brackets around each node that has several children.
pub fn bracketed(grammar: &Grammar, right_parse: &[lr_core::ProductionId]) -> String {
    let mut stack: Vec<String> = Vec::new();
    for &production in right_parse {
        let child = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => grammar.terminal_name(terminal).to_owned(),
            Symbol::Rule(_) => stack.pop().unwrap(),
        };
        let mut children: Vec<String> = grammar.symbols(production).iter().rev().map(child).collect();
        children.retain(|child| !child.is_empty());
        children.reverse();
        stack.push(if children.len() > 1 { format!("({})", children.join(" ")) } else { children.concat() });
    }
    stack.concat()
}
