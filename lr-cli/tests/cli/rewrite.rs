//! `lr rewrite`, and `lr` reading what it prints.

use crate::run::{Folder, Run, check};

fn rewrite(name: &str, content: &str, options: &[&str]) -> Run {
    let run = Folder::with_file(name, content).run(&[&["rewrite", name], options].concat());
    assert_eq!(run.status, 0, "{}", run.stderr);
    run
}

fn is_ll1(grammar: &str) -> bool {
    let run = Folder::with_file("out.y", grammar).run(&["classify", "out.y", "--json"]);
    serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()["ll1"].as_bool().unwrap()
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn expr_becomes_the_predictive_grammar() {
    let run = rewrite("expr.y", include_str!("../../../lr-core/tests/textbook/expr.y"), &[]);
    let expected = "%token id %start E %% E : T E_tail ; E_tail : '+' T E_tail | %empty ; \
        T : F T_tail ; T_tail : '*' F T_tail | %empty ; F : '(' E ')' | id ;";
    assert_eq!((words(&run.stdout).as_str(), run.stderr.as_str()), (expected, ""));
    assert_eq!(check("out.y", &run.stdout, &["--json"]).figures(), [16, 0, 0]);
    assert!(is_ll1(&run.stdout));
}

#[test]
fn the_factored_dangling_else_is_still_not_ll1() {
    let run = rewrite("if.y", include_str!("../../../lr-core/tests/textbook/common-prefix.y"), &[]);
    assert!(words(&run.stdout).contains("S : 'i' E 't' S S_rest | 'a' ; S_rest : 'e' S | %empty ;"), "{}", run.stdout);
    assert!(!is_ll1(&run.stdout));
}

#[test]
fn each_flag_picks_one_rewrite() {
    let rules =
        |options| words(rewrite("s.y", "%%\ns: s 'a' | 'b' 'c' | 'b';", options).stdout.split("%%").nth(1).unwrap());
    let factored = "s : s 'a' | 'b' s_rest ; s_rest : 'c' | %empty ;";
    assert_eq!(rules(&["--left-factor"]), factored);
    assert_eq!(rules(&["--left-recursion"]), "s : 'b' 'c' s_tail | 'b' s_tail ; s_tail : 'a' s_tail | %empty ;");
    assert_eq!(rules(&["--left-recursion", "--left-factor"]), rules(&[]));
}

#[test]
fn awkward_yacc_names_are_read_again() {
    let grammar = r#"%token s_tail LE "<=" LONG "é\t\"\\"
        %left '+'
        %start s t
        %%
        s: s '+' { a(); } t | s '+' { b(); } "<=" | s_tail | error '\n' | '\'' '\351' "\033" LONG;
        t: "a literal that is much too long for any message to quote in full, as it goes on and on" | "\141" "a";"#;
    let run = rewrite("in.y", grammar, &[]);
    run.assert_says(0, &["precedence does not carry over"]);
    for part in ["s_tail2 : '+' s_rest", r#"%token LONG "é\t\"\\""#, r#"'\'' '\351' "\033""#, "on and on", "%start s t"]
    {
        assert!(words(&run.stdout).contains(part), "no {part} in:\n{}", run.stdout);
    }
    check("out.y", &run.stdout, &[]).assert_says(0, &[]);
    assert_eq!(rewrite("out.y", &run.stdout, &[]).stdout.split("%%").nth(1), run.stdout.split("%%").nth(1));
}

#[test]
fn a_macro_keeps_its_tokens_and_gets_rules_for_its_helpers() {
    let grammar = r#"grammar! {
        #![algorithm(lalr)]
        #![visit]
        /// Documented.
        pub parser Calls<T>(depth: usize) where T: Copy;
        skip r"\s+";
        #[label("a number")] token r#type: u8 = "[0-9]+" => { text!().len() as u8 };
        rule r#error -> Wide<{ 1 }> { r#error ";" Call => todo(), Call => todo() }
        struct Call = "f" args:Parens<r#type* %% ","> ("</script>" | error)?;
        #[inline] rule Parens<X> -> X { "(" X ")" }
    }"#;
    let run = rewrite("in.rs", grammar, &[]);
    let kept = ["#![algorithm(lalr)]", "/// Documented.", "{ text!().len() as u8 };", "start r#error;"];
    for part in kept.into_iter().chain(["rule errorTail { \";\" Call errorTail, => () }", "rule TypeList {"]) {
        assert!(run.stdout.contains(part), "no {part} in:\n{}", run.stdout);
    }
    assert!(!run.stdout.contains("visit") && !run.stdout.contains("todo"), "{}", run.stdout);
    let checked = check("out.rs", &run.stdout, &["--json"]);
    assert!(checked.status <= 1 && checked.figures()[0] > 0, "{}", checked.stderr);
}

#[test]
fn the_examples_are_read_again() {
    let examples = [
        include_str!("../../../examples/json/grammar.rs"),
        include_str!("../../../examples/template/grammar.rs"),
        include_str!("imports/awkward.rs"),
    ];
    for example in examples {
        let once = rewrite("in.rs", example, &[]).stdout;
        assert_eq!(words(&rewrite("out.rs", &once, &[]).stdout), words(&once));
    }
}

#[test]
fn a_generated_type_that_a_token_still_names_is_noted() {
    let grammar = r#"grammar! { parser P; token K: Kind = "k" => Kind::A; struct S = K Kind; enum Kind { A = "a" } }"#;
    let run = Folder::with_file("g.rs", grammar).run(&["rewrite", "g.rs"]);
    run.assert_says(0, &["`Kind` is now a plain rule"]);
    assert_eq!(run.stderr.lines().count(), 1);
}
