//! `lr sample`, judged by the parsers that the macro generates.

use std::collections::BTreeSet;

use crate::run::{Folder, Run};

const THIS_FILE: &str = include_str!("sample.rs");

lr_macro::grammar! {
    parser Script;
    start Program, Expr;

    skip r"[ \n]+";
    token Name = r"[a-z]{1,2}";
    token Byte: u8 = r"[0-9]+";
    token Text = r#""[^"]*""#;

    nonassoc "<";
    left "+";
    precedence NOT;

    rule Program -> Vec<usize> { parts:Statement* => parts.concat() }
    rule Statement -> Vec<usize> {
        "a" Name "=" e:Expr ";" => [vec![0], e].concat(),
        #[prefer(shift)] "if" e:Expr "do" s:Statement => [vec![1], e, s].concat(),
        "if" e:Expr "do" s:Statement "else" t:Statement => [vec![2], e, s, t].concat(),
    }
    rule Expr -> Vec<usize> {
        l:Expr "<" r:Expr => [vec![3], l, r].concat(),
        l:Expr "+" r:Expr => [vec![4], l, r].concat(),
        #[prec(NOT)] "!" e:Expr => [vec![5], e].concat(),
        "[" parts:Expr* %% "," "]" => [vec![6], parts.concat()].concat(),
        Name => vec![7],
        n:Byte => vec![8; 1 + usize::from(n == 0)],
        Text => vec![9],
    }
}

lr_macro::grammar! {
    parser Tight;
    token Word = r"[a-z]+";
    rule Line { Word+ % "," "\n", "(" Word Word ")" }
}

lr_macro::grammar! {
    #![ignore_case]
    parser Modal;
    skip " +";
    token Name = "[a-z]+";
    soft "get" ">>";
    mode Quoted { token Characters = r#"[^"$]+"#; }
    rule Value { Name, "get" "<" Value ">", "(" Value ">>" Name ")", "\"" (Characters | "${" Value "}")* "\"" }
}

fn sample(name: &str, content: &str, options: &[&str]) -> Run {
    Folder::with_file(name, content).run(&[&["sample", name], options].concat())
}

#[test]
fn the_generated_parser_accepts_every_sample_and_runs_every_action() {
    for seed in ["0", "1", "2", "3", "18446744073709551615"] {
        let run = sample("s.rs", THIS_FILE, &["--parser", "Script", "--seed", seed]);
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
        let parse = |line| Script::program().parse(line).unwrap_or_else(|error| panic!("{line}: {error}"));
        assert_eq!(run.stdout.lines().flat_map(parse).collect::<BTreeSet<_>>(), (0..10).collect());
    }
}

#[test]
fn a_count_and_a_start_are_obeyed() {
    let options = ["--parser", "Script", "--start", "Expr", "--count", "200", "--length", "40"];
    let run = sample("s.rs", THIS_FILE, &options);
    run.assert_says(0, &["not part of any `Expr`"]);
    assert_eq!(run.stdout.lines().filter(|line| Script::expr().parse(line).is_ok()).count(), 200);
    assert_eq!(sample("s.rs", THIS_FILE, &options), run);
}

#[test]
fn texts_follow_modes_and_soft_tokens() {
    let run = sample("s.rs", THIS_FILE, &["--parser", "Modal", "--count", "100"]);
    assert_eq!((run.status, run.stderr.as_str(), run.stdout.lines().count()), (0, "", 100));
    for line in run.stdout.lines() {
        Modal::value().parse(line).unwrap_or_else(|error| panic!("{line}: {error}"));
    }
}

#[test]
fn tokens_that_would_run_together_are_left_out() {
    let run = sample("s.rs", THIS_FILE, &["--parser", "Tight", "--json"]);
    run.assert_says(0, &["left out 1 alternative"]);
    let json: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(json["uncovered"], serde_json::json!([r#"Line → "(" Word Word ")""#]));
    for sentence in json["sentences"].as_array().unwrap() {
        Tight::line().parse(sentence["text"].as_str().unwrap()).unwrap();
    }
    let named = sample("s.rs", THIS_FILE, &["--parser", "Tight", "--tokens"]);
    assert!(named.stderr.is_empty() && named.stdout.contains("\"(\" Word Word \")\"\n"), "{named:?}");
}

#[test]
fn alternatives_that_no_input_reaches_are_named() {
    let run = sample("s.y", "%%\ns: a | b | error 'x';\na: 'x';\nb: 'x';", &[]);
    assert_eq!(run.stdout, "'x'\n");
    run.assert_says(0, &["2 alternatives (`s → b`, `b → 'x'`): precedence or a settled", "no input holds `error`"]);
    sample("s.y", "%%\ns: error;", &[]).assert_says(2, &["found no sentence of `s`"]);
    let scanned = r#"grammar! { parser P; token Long = "<" with scan; rule S { Long, "a" } }"#;
    sample("s.rs", scanned, &[]).assert_says(0, &["only its scanner knows the texts of `Long`"]);
}
