//! Writes `grammars.rs`: random grammars that are not LR(1), and that the macro takes because of their marks.

use std::collections::HashMap;
use std::fmt::Write;

use fastrand::Rng;
use lr_core::{Algorithm, GrammarBuilder, Symbol, Table};

const RULES: &str = "SABCD";
const MARK: &str = "#[lookahead] ";
const ALGORITHMS: [&str; 4] = ["ielr", "slr", "lalr", "lr1"];

pub fn cases(seed: u64, count: usize) -> String {
    let mut random = Rng::with_seed(seed);
    let mut source = String::new();
    for index in 0..count {
        let (algorithm, terminals) = (ALGORITHMS[index % 4], ["ab", "abc", "abcd"][index % 3]);
        loop {
            let rules = random_rules(terminals, &mut random);
            let plain = Vec::from_iter(rules.iter().map(String::as_str));
            let is_used = |terminal| rules.concat().contains(terminal);
            if terminals.chars().all(is_used)
                && is_candidate(&plain)
                && let Some(written) = marked(algorithm, &rules)
            {
                let tokens = terminals.chars().map(|it| format!("\"{it}\" = '{it}', ")).collect::<String>();
                writeln!(source, "    case!({algorithm} {plain:?} {{ {tokens}}} {{\n{written}    }}),").unwrap();
                break;
            }
        }
    }
    source
}

fn random_rules(terminals: &str, random: &mut Rng) -> Vec<String> {
    let names = &RULES[..random.usize(2..=RULES.len())];
    let symbols: Vec<char> = terminals.chars().chain(terminals.chars()).chain(names.chars()).collect();
    let alternative =
        |random: &mut Rng| (0..random.usize(..5)).map(|_| symbols[random.usize(..symbols.len())]).collect::<String>();
    let rule =
        |name| format!("{name}:{}", Vec::from_iter((0..random.usize(2..4)).map(|_| alternative(random))).join("|"));
    names.chars().map(rule).collect()
}

/// A quick test, which most grammars fail: it is sound, and not LR(1).
fn is_candidate(rules: &[&str]) -> bool {
    let (mut builder, mut symbols) = (GrammarBuilder::new(), HashMap::new());
    let ids: Vec<_> = rules.iter().map(|rule| builder.rule(&rule[..1])).collect();
    symbols.extend(RULES.chars().zip(ids.iter().copied().map(Symbol::Rule)));
    symbols.extend("abcd".chars().map(|name| (name, Symbol::Terminal(builder.terminal(&name.to_string())))));
    for (rule, &id) in rules.iter().zip(&ids) {
        for alternative in rule[2..].split('|') {
            builder.production(id, &alternative.chars().map(|name| symbols[&name]).collect::<Vec<_>>());
        }
    }
    builder.start(ids[0]);
    builder.build().is_ok_and(|grammar| {
        grammar.defects().is_empty() && !Table::build(&grammar, Algorithm::Ielr).unwrap().conflicts().is_empty()
    })
}

/// The rules with no more marks than they need, if the macro then has nothing to say about them.
fn marked(algorithm: &str, rules: &[String]) -> Option<String> {
    let compile = |rules: &str| {
        lr_syntax::compile_unexplained(format!("#![algorithm({algorithm})] parser Parser; {rules}").parse().unwrap())
    };
    let mut written = write(rules);
    compile(&written).automata?;
    for at in Vec::from_iter(written.rmatch_indices(MARK).map(|(at, _)| at)) {
        let without = written[..at].to_owned() + &written[at + MARK.len()..];
        if compile(&without).automata.is_some() {
            written = without;
        }
    }
    compile(&written).diagnostics.is_empty().then_some(written)
}

fn write(rules: &[String]) -> String {
    let mut out = String::new();
    for (name, alternatives) in rules.iter().map(|rule| rule.split_at(1)) {
        writeln!(out, "        rule {name} -> String {{").unwrap();
        for alternative in alternatives[1..].split('|') {
            let (mut symbols, mut children) = (String::new(), Vec::new());
            for (index, symbol) in alternative.chars().enumerate() {
                if symbol.is_ascii_uppercase() {
                    symbols += &format!("c{index}:{symbol} ");
                    children.push(format!("c{index}"));
                } else {
                    symbols += &format!("\"{symbol}\" ");
                }
            }
            let children = children.join(", ");
            writeln!(out, "            {MARK}{symbols}=> node(\"{name}:{alternative}\", &[{children}]),").unwrap();
        }
        out += "        }\n";
    }
    out
}
