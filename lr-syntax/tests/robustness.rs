//! Any tokens at all get an answer, on a small stack.

use lr_syntax::Compilation;

fn compile(source: &str) -> Compilation {
    lr_syntax::compile(source.parse().unwrap())
}

fn nestings(depth: usize) -> Vec<String> {
    let nest = |open: &str, core: &str, close: &str| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
    vec![
        format!("rule A {{ {} }}", nest("(\"a\" ", "\"b\"", ")")),
        format!("rule A {{ {} }}", nest("", "\"b\"", "?")),
        format!("rule A {{ {}:\"a\" => () }}", nest("(", "a", ",)")),
        format!("rule A -> {} {{ \"a\" }}", nest("Vec<", "u8", ">")),
        format!("rule A -> {} {{ \"a\" }}", nest("Map<K, ", "u8", ">")),
        format!("rule A -> {} {{ \"a\" }}", nest("&", "u8", "")),
        format!("rule A -> {} {{ \"a\" }}", nest("[", "u8", "]")),
        format!("rule A -> {} {{ \"a\" }}", nest("fn() -> ", "u8", "")),
        format!("rule A -> [u8; {}] {{ \"a\" }}", nest("-", "1", "")),
        format!("rule A {{ \"a\" => {} }}", nest("((((", "1", "))))")),
    ]
}

#[test]
fn deep_nesting_is_refused_with_one_error() {
    for depth in [70, 20_000] {
        for rule in nestings(depth) {
            let compilation = compile(&format!("parser P; {rule}"));
            let messages: Vec<_> = compilation.diagnostics.iter().map(|diagnostic| &diagnostic.message).collect();
            assert!(matches!(messages[..], [only] if only.contains("levels deep")), "{rule:.40}: {messages:?}");
            assert!(compilation.model.is_some());
        }
    }
}

#[test]
fn nesting_within_the_limit_is_read() {
    for rule in nestings(30) {
        let diagnostics = compile(&format!("parser P; {rule}")).diagnostics;
        // Stacked `?` is ambiguous.
        assert!(
            diagnostics.iter().all(|diagnostic| diagnostic.message.contains("conflict")),
            "{rule:.40}: {diagnostics:?}"
        );
    }
}

#[test]
fn mutated_grammars_never_panic() {
    let original = r#"#! [algorithm(lalr)] pub parser P < 'e , T > (env:&'e_T) where T : Copy ; type Error = E ;
        start A , B ; skip "\\s+" with f ; # [label("n")] token N : Vec < u8 > = "[0-9]+" => g ? ; left "+" X ;
        rule A -> u8 { l : A "+" mut r : A => | a , b | a as T < U > , # [prec(X)] "-" (a,b) : (N|"y") * %% "," => {1} N }
        rule B { "(" A ? ")" B , () , "z" => if a {b} else {span!()} }"#;
    let words: Vec<&str> = original.split_whitespace().collect();
    let is_brace = |word: &str| word == "{" || word == "}";
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let mut mutant = words.clone();
        for _ in 0..random.usize(1..5) {
            let (at, other) = (random.usize(..mutant.len()), words[random.usize(..words.len())]);
            match random.u8(..3) {
                _ if is_brace(mutant[at]) || is_brace(other) => {}
                0 => drop(mutant.remove(at)),
                1 => mutant.insert(at, other),
                _ => mutant[at] = other,
            }
        }
        let source = mutant.join(" ");
        let Compilation { model, automata, diagnostics, .. } = compile(&source);
        assert_eq!(automata.is_some(), diagnostics.is_empty(), "{source}");
        assert!(model.is_some() || automata.is_none(), "{source}");
    }
}
