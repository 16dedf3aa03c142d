//! Writes `grammars.rs`: random grammars without conflicts, each for the macro and for the recogniser.

use std::collections::HashMap;
use std::fmt::Write;

use fastrand::Rng;
use lr_core::{Algorithm, GrammarBuilder, Symbol, Table};

const SEED: u64 = 2020;
const COUNT: usize = 20;
const RULES: &str = "SABC";
const ALGORITHMS: [(&str, Algorithm); 4] =
    [("ielr", Algorithm::Ielr), ("slr", Algorithm::Slr), ("lalr", Algorithm::Lalr), ("lr1", Algorithm::Lr1)];

/// Each rule with its alternatives, in the notation of the recogniser.
type Rules = Vec<(char, Vec<String>)>;

pub fn source() -> String {
    let mut random = Rng::with_seed(SEED);
    let mut source = String::from("// Written by `generate.rs`.\n[\n");
    for index in 0..COUNT {
        let (name, algorithm) = ALGORITHMS[index % ALGORITHMS.len()];
        let terminals = ["abc", "abcd", "abv", "abcv", "abvx"][index % 5];
        let mut candidates = std::iter::repeat_with(|| random_rules(terminals, &mut random));
        let rules = candidates.find(|rules| is_fit(rules, terminals, algorithm)).unwrap();
        write_case(&mut source, name, terminals, &rules).unwrap();
    }
    source + "]\n"
}

fn random_rules(terminals: &str, random: &mut Rng) -> Rules {
    let names = &RULES[..random.usize(2..=RULES.len())];
    let symbols: Vec<char> = terminals.chars().chain(terminals.chars()).chain(names.chars()).collect();
    let alternative =
        |random: &mut Rng| (0..random.usize(..5)).map(|_| symbols[random.usize(..symbols.len())]).collect();
    names.chars().map(|name| (name, (0..random.usize(2..4)).map(|_| alternative(random)).collect())).collect()
}

/// Whether the macro takes the grammar without a warning, and something in it nests.
fn is_fit(rules: &Rules, terminals: &str, algorithm: Algorithm) -> bool {
    let nests = |(name, alternatives): &(char, Vec<String>)| {
        alternatives.iter().any(|symbols| symbols.trim_matches(*name).contains(*name))
    };
    let is_used = |terminal: char| rules.iter().flat_map(|rule| &rule.1).any(|symbols| symbols.contains(terminal));
    if !rules.iter().any(nests) || !terminals.chars().all(is_used) {
        return false;
    }
    let mut builder = GrammarBuilder::new();
    let mut symbols: HashMap<char, Symbol> =
        terminals.chars().map(|name| (name, Symbol::Terminal(builder.terminal(&name.to_string())))).collect();
    let ids: Vec<_> = rules.iter().map(|(name, _)| builder.rule(&name.to_string())).collect();
    symbols.extend(rules.iter().zip(&ids).map(|((name, _), &id)| (*name, Symbol::Rule(id))));
    for ((_, alternatives), &id) in rules.iter().zip(&ids) {
        for alternative in alternatives {
            builder.production(id, &alternative.chars().map(|name| symbols[&name]).collect::<Vec<_>>());
        }
    }
    builder.start(ids[0]);
    builder.build().is_ok_and(|grammar| {
        grammar.defects().is_empty() && Table::build(&grammar, algorithm).unwrap().conflicts().is_empty()
    })
}

fn write_case(out: &mut String, algorithm: &str, terminals: &str, rules: &Rules) -> std::fmt::Result {
    let plain: Vec<String> = rules.iter().map(|(name, all)| format!("{name}:{}", all.join("|"))).collect();
    writeln!(out, "    case!({algorithm} {plain:?} {{")?;
    for (terminal, declaration) in [('v', r#"#[insert("v")] token V = "v";"#), ('x', r#"token X = "x";"#)] {
        if terminals.contains(terminal) {
            writeln!(out, "        {declaration}")?;
        }
    }
    for (name, alternatives) in rules {
        writeln!(out, "        rule {name} -> String {{")?;
        for alternative in alternatives {
            let (mut symbols, mut children) = (String::new(), Vec::new());
            for (index, symbol) in alternative.chars().enumerate() {
                match symbol {
                    'v' | 'x' => write!(symbols, "{} ", symbol.to_ascii_uppercase())?,
                    'a'..='z' => write!(symbols, "\"{symbol}\" ")?,
                    _ => {
                        write!(symbols, "c{index}:{symbol} ")?;
                        children.push(format!("c{index}"));
                    }
                }
            }
            writeln!(out, "            {symbols}=> node(\"{name}:{alternative}\", &[{}]),", children.join(", "))?;
        }
        writeln!(out, "        }}")?;
    }
    writeln!(out, "    }}),")
}
