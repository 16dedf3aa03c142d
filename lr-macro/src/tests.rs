//! Real and damaged grammars go through the whole expansion, on `proc_macro2`'s stand-in for the compiler's tokens.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::process::Command;

use fastrand::Rng;
use lr_syntax::Severity;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

const GRAMMARS: [&str; 4] = [
    r#"#![algorithm(lalr)] #![backend(table)] pub parser P<'e, T>(env: &'e T) where T: Copy; type Error = E;
    start A, B; skip r"\s+" with f; #[label("n")] token N: Vec<u8> = "[0-9]+" => g(text!())?; left "+"; right X;
    rule A -> Sum { l:A "+" mut r:A => |a, b| a as T<U>, #[prec(X)] "-" (a, b):(N N)* %% "," ";" => { 1 } N }
    rule B { "(" A? ")" B, (), z:"z" => if a { b } else { span!(z) } }"#,
    r#"#![visit] #![derive(Debug)] pub parser Lang; token Name = "[a-z]+"; token Int: i64 = "[0-9]+"; left "+" "*";
    #[spanned] struct Program = stmts:Stmt*;
    enum Stmt { Let = "let" (name, value):(Name "=" Expr) ";", Print = "print" Expr+ % "," ";", Quit = "quit" }
    enum Expr { Binary = l:Expr op:Op r:Expr, Var = Name, Int = Int, Int = "0x" Int, _ = "(" Expr ")", _ = "!" => f() }
    #[inline] enum Op { Add = "+", Mul = "*" }"#,
    r#"parser Generic; token N: u8 = "[0-9]+"; #[allow(unused)] token Lost = "l";
    rule S -> (u8, Vec<u8>) { Pair<N, Parens<List<N>>>, "s" Sign s:S => s }
    rule Pair<A, B> -> (A, B) { A ":" B } rule Parens<X> -> X { "(" X ")" }
    rule List<X> -> Vec<X> { x:X => vec![x], mut all:List<X> "," x:X => { all.push(x); all } }
    #[inline] rule Sign -> bool { "-" => true, => false }"#,
    r#"#![algorithm(lalr)] #![conflicts(shift_reduce = 1)] #![spanned] parser Foreign;
    extern Tok<'src> { "if" = Tok::If, "else" = Tok::Else, End = Tok::End, N: i64 = Tok::Int(n) if n >= 0 => n }
    enum S { If = "if" then:S other:("else" S)?, Number = N, #[prefer(shift)] Bad = error End }"#,
];

/// Deletes, swaps or repeats tokens at one place, which may be inside brackets.
fn mutate(tokens: TokenStream, random: &mut Rng) -> TokenStream {
    let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
    if trees.is_empty() {
        return TokenStream::new();
    }
    // Brackets are picked more often, since most of a grammar is inside them.
    let candidates = [(); 3].map(|()| random.usize(..trees.len()));
    let at = candidates.into_iter().find(|&at| matches!(trees[at], TokenTree::Group(_))).unwrap_or(candidates[0]);
    let other = random.usize(..trees.len());
    match (&trees[at], random.u8(..4)) {
        (TokenTree::Group(group), _) if random.u8(..5) > 0 => {
            trees[at] = Group::new(group.delimiter(), mutate(group.stream(), random)).into();
        }
        (_, 0) => drop(trees.remove(at)),
        (_, 1) => trees.swap(at, other),
        (_, 2) => trees.insert(at, trees[at].clone()),
        _ => trees.insert(other, trees[at].clone()),
    }
    trees.into_iter().collect()
}

/// The items as text, and the errors.
fn outcome(grammar: &TokenStream) -> (String, Vec<String>) {
    let expanded = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| super::expand(grammar.clone())));
    let (items, diagnostics) = expanded.unwrap_or_else(|_| panic!("panicked on: {grammar}"));
    let errors = diagnostics.into_iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    (items.to_string(), errors.map(|error| error.message).collect())
}

#[test]
fn damaged_grammars_expand_without_panic_and_always_alike() {
    let mut random = Rng::with_seed(1);
    let (mut valid, mut invalid) = (0, 0);
    for source in GRAMMARS {
        let original: TokenStream = source.parse().unwrap();
        assert_eq!(outcome(&original).1, Vec::<String>::new(), "{source}");
        for round in 0..200 {
            let mutant = (0..random.usize(1..4)).fold(original.clone(), |tokens, _| mutate(tokens, &mut random));
            let first = outcome(&mutant);
            assert!(!first.0.is_empty() || !first.1.is_empty(), "{mutant}");
            if first.1.is_empty() || round % 8 == 0 {
                assert!(first == outcome(&mutant), "two expansions differ: {mutant}");
            }
            *(if first.1.is_empty() { &mut valid } else { &mut invalid }) += 1;
        }
    }
    assert!(valid > 25 && invalid > 400, "{valid} valid, {invalid} invalid");
}

#[test]
fn a_renamed_runtime_is_never_called_by_its_own_name() {
    for source in GRAMMARS {
        let (items, errors) = outcome(&format!("#![crate(facade::runtime)] {source}").parse().unwrap());
        assert!(errors.is_empty() && items.contains("facade :: runtime") && !items.contains("lr_runtime"), "{source}");
    }
}

#[test]
fn a_grammar_that_is_refused_for_its_size_gets_no_stubs() {
    let alternatives = "A => 1,".repeat(lr_core::internal::MAX_PRODUCTIONS + 1);
    let (items, errors) =
        outcome(&format!("parser P; token A = \"a\"; rule S -> u8 {{ {alternatives} }}").parse().unwrap());
    assert!(matches!(&errors[..], [only] if only.contains("more than 50000 productions")), "{errors:?}");
    assert_eq!(items, "");
}

/// A line with the length and hash of each example's expansion, under each back-end.
fn fingerprints() -> Vec<String> {
    let mut lines = Vec::new();
    for example in ["device", "another_lexer", "interpreter", "json", "lua", "template"] {
        let path = format!("{}/../examples/{example}/grammar.rs", env!("CARGO_MANIFEST_DIR"));
        let file: TokenStream = std::fs::read_to_string(path).unwrap().parse().unwrap();
        let mut from_the_call =
            file.into_iter().skip_while(|tree| !matches!(tree, TokenTree::Ident(name) if name == "grammar"));
        let grammar = from_the_call.find_map(|tree| match tree {
            TokenTree::Group(group) if group.to_string().contains("parser ") => Some(group.stream()),
            _ => None,
        });
        for backend in [quote!(direct), quote!(table)] {
            let (items, errors) = outcome(&quote!(#![backend(#backend)] #grammar));
            assert_eq!(errors, Vec::<String>::new(), "{example}");
            let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(&items);
            lines.push(format!("fingerprint {example} {backend} {} {hash:x}", items.len()));
        }
    }
    lines
}

/// Another process has other addresses and other seeds for its hash tables.
#[test]
fn the_examples_expand_alike_in_another_process() {
    const IS_CHILD: &str = "LR_PRINT_FINGERPRINTS";
    let own = fingerprints();
    if std::env::var_os(IS_CHILD).is_some() {
        return println!("\n{}", own.join("\n"));
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["the_examples_expand_alike_in_another_process", "--nocapture"]).env(IS_CHILD, "1");
    let printed = String::from_utf8(child.output().unwrap().stdout).unwrap();
    assert_eq!(printed.lines().filter(|line| line.starts_with("fingerprint")).collect::<Vec<_>>(), own);
}
