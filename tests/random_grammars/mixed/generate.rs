//! Writes `grammars.rs`: random grammars with guards, effects, implied tokens, restrictions, flags and forks.

use std::fmt::Write;

use fastrand::Rng;
use lr_core::internal::{Expansion, encoding};

use super::reference::Reference;
use super::sample;
use crate::verdict::Verdict;

const RULES: &str = "ABC";
const MARK: &str = "#[lookahead] ";

pub fn cases(seed: u64, count: usize) -> String {
    let (mut random, mut source) = (Rng::with_seed(seed), String::new());
    for index in 0..count {
        let (has_context, has_implied, has_forks) = (index % 4 != 3, index % 2 == 1, index % 3 == 2);
        let has_line_breaks = index % 6 >= 3;
        let items = std::iter::repeat_with(|| random_items(has_context, has_implied, has_line_breaks, &mut random));
        let items = items
            .filter(|items| has_all(items))
            .filter_map(|items| fitted(items, has_forks))
            .find(|items| is_lively(items))
            .unwrap();
        writeln!(source, "    case!({} {{\n{items}    }}),", if has_line_breaks { "text" } else { "both" }).unwrap();
    }
    source
}

/// `X` is the letter `x`, `Y` is made of it by a guard, and `I` is implied.
fn random_items(has_context: bool, has_implied: bool, has_line_breaks: bool, random: &mut Rng) -> String {
    let (mut items, mut terminals) = (String::from("        flag F = true;\n"), String::from("abX"));
    if has_context {
        items += "        context state: u32 = 0;\n        token Y = X if state % 2 == 1;\n";
        terminals += "Y";
    }
    if has_implied {
        let line_break = if has_line_breaks { "line_break " } else { "" };
        writeln!(
            items,
            "        implied I before {line_break}{};",
            [r#""c" end"#, r#""b" "c""#, "end"][random.usize(..3)]
        )
        .unwrap();
        terminals += "I";
    }
    // A list on top lets effects pile up, and keeps its elements from conflicts with one another.
    items += "        rule S -> String { c:A => node(\"S:A\", &[c]), c:S \"c\" d:A => node(\"S:ScA\", &[c, d]) }\n";
    let names = &RULES[..random.usize(2..=RULES.len())];
    let symbols: Vec<char> = terminals.chars().chain(names.chars()).chain(names.chars().skip(1)).collect();
    for name in names.chars() {
        writeln!(items, "        rule {name} -> String {{").unwrap();
        for _ in 0..random.usize(2..4) {
            let alternative: String = (0..random.usize(..4)).map(|_| symbols[random.usize(..symbols.len())]).collect();
            let (mut written, mut children) = (String::from(MARK), Vec::new());
            written += ["#[when(F)] ", "#[when(not(F))] "].get(random.usize(..12)).unwrap_or(&"");
            if has_context && random.bool() {
                written += "#[effect(*state = mix(*state, span!()))] ";
            }
            for (index, symbol) in alternative.chars().enumerate() {
                match symbol {
                    'a' | 'b' => write!(written, "\"{symbol}\" ").unwrap(),
                    'X' | 'Y' | 'I' => write!(written, "{symbol} ").unwrap(),
                    _ => {
                        let flag = ["[+F]", "[-F]"].get(random.usize(..5)).unwrap_or(&"");
                        write!(written, "c{index}:{symbol}{flag} ").unwrap();
                        children.push(format!("c{index}"));
                    }
                }
                let restrictions = [r#"!"a" "#, if has_line_breaks { "!line_break " } else { "" }];
                written += restrictions.get(random.usize(..14)).unwrap_or(&"");
            }
            writeln!(items, "            {written}=> node(\"{name}:{alternative}\", &[{}]),", children.join(", "))
                .unwrap();
        }
        items += "        }\n";
    }
    items
}

pub fn compile(items: &str) -> lr_syntax::Compilation {
    let source = format!(r#"parser Parser; skip "[ \n]+"; token X = "x"; {items}"#);
    lr_syntax::compile_unexplained(source.parse().unwrap())
}

/// The items with no more marks than they need, if the macro then has nothing to say about them.
fn fitted(mut items: String, has_forks: bool) -> Option<String> {
    if has_forks {
        compile(&items).automata?;
    }
    for at in Vec::from_iter(items.rmatch_indices(MARK).map(|(at, _)| at)) {
        let without = items[..at].to_owned() + &items[at + MARK.len()..];
        if !has_forks || compile(&without).automata.is_some() {
            items = without;
        }
    }
    let compiled = compile(&items);
    let is_fit = compiled.diagnostics.is_empty()
        && !could_imply_for_ever(&compiled.automata?.expansion)
        && items.contains(MARK) == has_forks;
    is_fit.then_some(items)
}

fn could_imply_for_ever(expansion: &Expansion) -> bool {
    let (grammar, table) = (expansion.grammar(), expansion.table());
    !encoding::implied_tables(grammar, table, &encoding::Numbering::new(grammar, table))
        .numbers
        .contains(&("only_once", 0))
}

/// Whether random texts are often sentences, and have the guarded and the implied token where there are such.
fn is_lively(items: &str) -> bool {
    let (reference, mut random) = (Reference::new(compile(items)), Rng::with_seed(0));
    let verdicts = (0..20).map(|_| reference.verdict(&sample(&reference, &mut random)));
    let trees = Vec::from_iter(verdicts.filter_map(|it| if let Verdict::Tree(tree) = it { Some(tree) } else { None }));
    let is_seen = |token| !items.contains(&format!("{token} ")) || trees.iter().any(|tree| tree.contains(token));
    trees.len() > 2 && is_seen('Y') && is_seen('I')
}

/// Whether the rules use each token that is declared.
fn has_all(items: &str) -> bool {
    let (declarations, rules) = items.split_once("rule A").unwrap();
    let declared = [" Y ", " I "].into_iter().filter(|token| declarations.contains(token));
    declared.chain([r#" "a" "#, r#" "b" "#, " X "]).all(|token| rules.contains(token))
}
