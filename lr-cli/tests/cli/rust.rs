//! `lr check` on Rust files.

use crate::run::{Folder, check};

const SUM: &str = r#"parser Sum; rule E { E "+" "n", "n" }"#;
const AMBIGUOUS: &str = r#"parser Loose; rule E { E "+" E, "n" }"#;
const SUM_SUMMARY: &str = "Sum: 5 states under LALR(1), no conflicts\n";
const LALR: [&str; 2] = ["--algorithm", "lalr"];

#[test]
fn grammars_are_found_wherever_they_stand() {
    for frame in [
        "grammar! { @ }",
        "::lr_macro::grammar!(@);",
        "mod a { impl B { fn c() { let _ = || { lr::grammar ! [@]; }; } } }",
        "\u{feff}#!/usr/bin/env -S cargo 'script\r\ngrammar! {\r\n@\r\n}\r\n",
        "#![allow(\nunused)]\ngrammar! { @ }",
        "// grammar! {\nconst A: &str = \"grammar! {\n%%\n\"; grammar! { @ }",
        "macro_rules! m { ($n:ident) => { grammar! { parser $n; } } } grammar! { @ }",
    ] {
        for name in ["p.rs", "p"] {
            let run = check(name, frame.replace('@', SUM), &LALR);
            assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, SUM_SUMMARY, ""), "{frame}");
        }
    }
}

#[test]
fn a_conflict_has_an_excerpt_and_still_gives_json() {
    let source = format!("// é\ngrammar! {{\n\t/* ü */ {AMBIGUOUS}\n}}\n");
    let run = check("p.rs", &source, &["--json"]);
    run.assert_says(1, &["error: shift/reduce conflict on `\"+\"`", "--> p.rs:3:33", AMBIGUOUS, " ^^^^^^^\n"]);
    assert_eq!(run.figures(), [5, 1, 0]);
    assert_eq!(check("p.rs", format!("\u{feff}{}", source.replace('\n', "\r\n")), &["--json"]), run);
}

#[test]
fn the_option_overrides_the_grammars_algorithm() {
    let source =
        r#"grammar! { #![algorithm(slr)] parser P; rule S { L "=" R, R } rule L { "*" R, "n" } rule R { L } }"#;
    let own = check("p.rs", source, &["--json"]);
    assert_eq!((own.status, own.figures()), (1, [10, 1, 0]));
    let canonical = check("p.rs", source, &["--json", "--algorithm", "LR1"]);
    assert_eq!((canonical.status, canonical.figures()), (0, [14, 0, 0]));
}

#[test]
fn declared_conflicts_must_be_exact() {
    let declaring = |count: usize, grammar: &str| {
        let options = format!("#![algorithm(lalr)] #![conflicts(shift_reduce = {count}, reduce_reduce = 0)]");
        check("p.rs", format!("grammar! {{ {options} {grammar} }}"), &[]).status
    };
    assert_eq!([declaring(1, AMBIGUOUS), declaring(2, AMBIGUOUS), declaring(1, SUM)], [0, 1, 1]);
    assert_eq!(declaring(1, &format!(r#"{AMBIGUOUS} skip r"(";"#)), 2);
    assert_eq!(declaring(0, &format!(r#"{AMBIGUOUS} skip r"(";"#)), 2);
}

#[test]
fn a_warning_is_no_failure() {
    let run = check("p.rs", format!(r#"grammar! {{ {SUM} rule Lost {{ "l" }} }}"#), &[]);
    run.assert_says(0, &["warning: the rule `Lost` is never used", " ^^^^\n", "#[allow(unused)]"]);
}

#[test]
fn several_grammars_are_all_checked_unless_one_is_picked() {
    let source = format!("grammar! {{ {AMBIGUOUS} }}\ngrammar! {{ {SUM} }}");
    let all = check("p.rs", &source, &LALR);
    assert_eq!(
        (all.status, all.stdout),
        (1, format!("Loose: 5 states under LALR(1), 1 shift/reduce conflict\n{SUM_SUMMARY}"))
    );
    let one = check("p.rs", &source, &["--parser", "Sum", "--json"]);
    assert_eq!((one.status, one.figures()), (0, [5, 0, 0]));
    check("p.rs", &source, &["--json"]).assert_says(2, &["`--parser`: Loose, Sum"]);
    check("p.rs", &source, &["--parser", "Other"]).assert_says(2, &["no parser `Other`", "Loose, Sum"]);
}

#[test]
fn namesakes_are_told_apart_by_line() {
    let source = format!("mod a {{ grammar! {{ {SUM} }} }}\nmod b {{ grammar! {{ parser Sum; rule E {{ \"n\" }} }} }}");
    check("p.rs", &source, &["--json", "--parser", "Sum"]).assert_says(2, &["Sum:1, Sum:2"]);
    assert_eq!(check("p.rs", &source, &["--json", "--parser", "Sum:2"]).figures(), [3, 0, 0]);
}

#[test]
fn mistakes_are_placed_and_give_no_json() {
    for (source, phrases) in [
        (&b"grammar! { parser P; rule S { Missing } }"[..], ["Missing", "p.rs:1:31"]),
        (b"\n\n  grammar! {}", ["parser", "p.rs:3:3"]),
        (b"grammar! { parser P; rule S { \"a\" }", ["`{` is never closed", "p.rs:1:10"]),
        (b"grammar! { rule S { \"a } }", ["string is never closed", "p.rs:1:21"]),
        (b"// caf\xe9\ngrammar! {}", ["not UTF-8", "p.rs:1:7"]),
        (b"grammar! { \x1b[2J }", ["U+001B", "␛[2J"]),
        (b"fn main() {}", ["no `grammar!`", "p.rs"]),
        (b"macro_rules! m { () => { grammar! {} } }", ["only inside `macro_rules!`", "cargo check"]),
    ] {
        let run = check("p.rs", source, &["--json"]);
        run.assert_says(2, &phrases);
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn absurd_nesting_is_refused_briefly() {
    let nest = "(".repeat(100_000) + &")".repeat(100_000);
    for source in [format!("const A: () = {nest};"), format!("grammar! {{ parser P; rule S {{ {nest} }} }}")] {
        let run = check("p.rs", source, &[]);
        run.assert_says(2, &["nested more than 1024 levels"]);
        assert!(run.stderr.len() < 1000, "{}", run.stderr);
    }
}

#[test]
fn the_examples_have_no_conflicts() {
    for example in [
        "calc.rs",
        "json/grammar.rs",
        "lua/grammar.rs",
        "sql/grammar.rs",
        "sql/grammar/postgres.rs",
        "template/grammar.rs",
    ] {
        let path = format!("{}/../examples/{example}", env!("CARGO_MANIFEST_DIR"));
        let run = Folder::with_file("unread", "").run(&["check", &path]);
        assert!(run.status == 0 && run.stdout.ends_with("no conflicts\n") && run.stderr.is_empty(), "{run:?}");
    }
}
