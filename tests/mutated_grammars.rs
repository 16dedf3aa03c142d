//! Whatever grammar the macro accepts, rustc accepts the parser, and no lint objects to it.
//!
//! The grammars are seeded mutations of a few whose Rust code fits any symbols, so no error can be the user's.

#[path = "support/rustc.rs"]
mod rustc;

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use fastrand::Rng;

/// So many of each seed take rustc a few seconds. `LR_MUTANTS` may ask for more.
const MUTANTS: usize = 20;

const LEXER: &str = r#"skip " +"; token Name = "[a-z]+"; #[insert(0)] token Int: i64 = "[0-9]+";"#;
const EXTERN: &str = r#"extern Option<(&'src str, i64)> {
    "(" = Some(("(", _)), ")" = Some((")", _)), "," = Some((",", _)), "+" = Some(("+", _)), "let" = Some(("let", _)),
    "!" = None, Int: i64 = Some(("", n)) => n, Name: &'src str = Some((name, n)) if n > 0 => name
}"#;

const OPTIONS: [&str; 7] = [
    "#![backend(table)]",
    "#![algorithm(lalr)]",
    "#![spanned]",
    "#![visit]",
    "#![ignore_case]",
    "#![bytes]",
    "#![stack(8)]",
];

/// Only the words between `«` and `»` are mutated.
const SEEDS: [&str; 4] = [
    r#"left "+"; struct Top = « all:Stmt* »; #[inline] enum Op { Add = « "+" » }
    enum Stmt { Let = « "let" name:Name value:Expr? "," », Lost = « error "!" » }
    enum Expr { Sum = « l:Expr op:Op r:Expr », Int = « Int », Call = « "(" Name Expr* %% "," ")" » }"#,
    r#"soft "let"; struct Top = « Pair<Int,List<Name>> "let" Pair<Name,Top?> "!" »;
    rule Pair<A, B> -> (A, B) { a:A « "," » b:B => (a, b) } rule List<X> -> Vec<X> { all:X* « "!" "+" » => all }"#,
    r#"type Error = u8; rule Top -> usize { « "let" Item+ "!" » => span!().end, « "(" Top ")" » => return Err(1) }
    #[recover(0)] rule Item -> i64 { n:Int « "," » => n + i64::from(base), « Name ("+"|"(")? » => Err(2)? }"#,
    r#"flag F = true; context end: usize = base.into(); token Late = Name if span!().start > *end; implied Stop before ")" end;
    enum Top { All = « Item+ Stop », #[when(F)] Inner = « "(" Top[-F] » !"," « ")" », #[when(not(F))] Late = « "," Late » }
    rule Item -> u8 { #[effect(*end = span!(n).end)] n:Int « "+" » => base, #[when(F)] « "let" Item[-F] » => 1 }"#,
];

const SYMBOLS: [&str; 10] =
    ["Name", "Int", "Top", "error", "\"!\"", "\"(\"", "\"let\"", "()", "(Name Int)", "(\"+\" Int | \"!\" Int)"];

fn mutate(seed: &str, random: &mut Rng) -> String {
    let mutate_word = |word: &str, random: &mut Rng| match random.u8(..24) {
        0 => String::new(),
        1 => format!("{word} {}", SYMBOLS[random.usize(..SYMBOLS.len())]),
        2 => SYMBOLS[random.usize(..SYMBOLS.len())].to_owned(),
        3 => format!("{word}{}", ["?", "*", "+", "+ % \",\"", "* %% \"+\""][random.usize(..5)]),
        _ => word.to_owned(),
    };
    let parts = seed.split(['«', '»']).enumerate().map(|(index, part)| match index % 2 {
        0 => part.to_owned(),
        _ => part.split(' ').filter(|word| !word.is_empty()).map(|word| mutate_word(word, random) + " ").collect(),
    });
    let rules: String = parts.collect();
    let options: String = OPTIONS.into_iter().filter(|_| random.u8(..3) == 0).collect();
    let tokens = if random.u8(..3) == 0 { EXTERN } else { LEXER };
    format!("{options} pub parser P(base: u8); {tokens} {rules}")
}

#[test]
fn accepted_mutants_compile() {
    let wanted = std::env::var("LR_MUTANTS").map_or(MUTANTS, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(1);
    // The macro's own warnings, as for an unused token, are uses of something deprecated.
    let mut program = String::from("#![deny(warnings)]\n#![allow(deprecated)]\n");
    for (number, seed) in SEEDS.into_iter().enumerate() {
        let mut seen = BTreeSet::new();
        let mutants = (0..100 * wanted).map(|_| mutate(seed, &mut random)).filter(|text| seen.insert(text.clone()));
        let is_accepted = |text: &String| lr_syntax::compile_unexplained(text.parse().unwrap()).automata.is_some();
        let accepted: Vec<String> = mutants.filter(is_accepted).take(wanted).collect();
        assert_eq!(accepted.len(), wanted, "{seed}");
        for (index, grammar) in accepted.iter().enumerate() {
            writeln!(program, "pub mod mutant_{number}_{index} {{ lr_macro::grammar! {{ {grammar} }} }}").unwrap();
        }
    }
    // The file stays in the target folder, for a look after a failure.
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mutants.rs");
    fs::write(&file, program).unwrap();
    if let Err(messages) = rustc::Rustc::new().check(&file, &["--crate-type=lib"]) {
        panic!("{messages}");
    }
}
