//! `lr classify`, `lr table` and `lr trace`.

use std::io;

use serde_json::{Value, json};

use crate::run::{Folder, Run};

const EXPR: &str = "%token id\n%%\nE: E '+' T | T ;\nT: T '*' F | F ;\nF: '(' E ')' | id ;";
const LIST: &str = "%token id\n%%\nL: '(' I ')' ;\nI: id I | %empty ;";
const SUM: &str = "%token id\n%%\nE: E '+' E | id ;";
const CALC: &str = r#"grammar! {
    parser Calc;
    skip r"\s+";
    skip r"/\*" with nested;
    token Num = "[0-9]+";
    left "+" "-";
    start Expr, Sign;
    rule Expr { Expr "+" Expr, Expr "-" Expr, "-" Num, Num }
    rule Sign { "+"? "-" }
}"#;
const METHODS: [&str; 11] = ["lr0", "slr", "lalr", "ielr", "lr1", "lr2", "lr3", "lr4", "ll1", "descent", "operator"];

fn lr(command: &str, grammar: &str, options: &[&str]) -> Run {
    Folder::with_file("g", grammar).run(&[&[command, "g"], options].concat())
}

fn json_of(run: &Run) -> Value {
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"))
}

/// Runs of white space count as one space.
#[track_caller]
fn assert_shows(run: &Run, status: i32, phrases: &[&str]) {
    assert_eq!(run.status, status, "{run:?}");
    let text = run.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in:\n{}", run.stdout);
    }
}

#[test]
fn classify_gives_sizes_and_reasons() {
    let phrases = ["LL(1) no `E` is left-recursive: `E → E '+' T`", "SLR(1) yes 12 states", "LR(1) yes 22 states"];
    assert_shows(&lr("classify", EXPR, &[]), 0, &phrases);
    let found = json_of(&lr("classify", EXPR, &["--json"]));
    let keys = ["ll1", "operator_precedence", "lr0", "slr", "lalr", "lr1", "lr2"];
    assert_eq!(keys.map(|key| found[key].as_bool()), [false, true, false, true, true, true, true].map(Some));
    assert_eq!((&found["sizes"]["lalr"], &found["ambiguity"]), (&json!(12), &Value::Null));
}

#[test]
fn classify_ignores_precedence_and_sees_through_options() {
    let found = json_of(&lr("classify", &format!("%left '+'\n{SUM}"), &["--json"]));
    assert_eq!(
        (&found["lr2"], &found["ambiguity"]["sentence"]),
        (&json!(false), &json!(["id", "'+'", "id", "'+'", "id"]))
    );
    assert_shows(&lr("classify", CALC, &[]), 0, &["LALR(1) no", "Ambiguous: Num"]);
    let options = r#"grammar! { parser P; rule S { "a"? "b" "c", "b" "d" } }"#;
    assert_shows(&lr("classify", options, &[]), 0, &["LR(0) yes"]);
}

#[test]
fn lr_tables_in_each_format() {
    let phrases = ["E no id '(' '+' ')' $", "+ E → • T '+' $", "│ E T F 0 s1 s2 │ 3 4 5", "12 states, no conflicts"];
    assert_shows(&lr("table", EXPR, &[]), 0, &phrases);
    assert_shows(&lr("table", EXPR, &["--method", "lr0"]), 1, &["s8/r2", "2 shift/reduce conflicts"]);
    assert_shows(&lr("table", EXPR, &["--method", "lr2"]), 0, &["'+' id / '+' '('"]);
    assert_shows(&lr("table", EXPR, &["--dot"]), 0, &["digraph {", "0 -> 3 [label=\"E\"];"]);
    assert_eq!(lr("table", &format!("%expect 1\n{SUM}"), &[]).status, 0);

    let table = json_of(&lr("table", EXPR, &["--method", "lr1", "--json"]));
    assert_eq!(table["states"].as_array().unwrap().len(), 22);
    assert_eq!(table["states"][0]["closure"][0], json!({ "productions": [1, 2], "lookaheads": [["'+'"], ["$"]] }));
    assert_eq!(table["states"][3]["action"][0], json!({ "on": ["$"], "actions": ["acc"] }));
}

#[test]
fn wide_tables_are_lists() {
    let names: Vec<String> = (0..40).map(|number| format!("t{number}")).collect();
    let grammar = format!("%token {}\n%%\nS: {} ;", names.join(" "), names.join(" | "));
    assert_shows(&lr("table", &grammar, &[]), 0, &["shift 1 on t0", "goto 41 on S", "reduce 40 on $"]);
    assert_shows(&lr("table", &grammar, &["--method", "ll1"]), 0, &["S → t39 on t39 S: synch on $"]);
    assert_shows(&lr("table", &grammar, &["--method", "operator"]), 0, &["t39 ⋗ $ $ ⋖ t0 t1"]);
}

#[test]
fn predictive_and_operator_tables() {
    assert_shows(&lr("table", LIST, &["--method", "ll1"]), 0, &["L L → '(' I ')' synch I I → id I I → ε"]);
    let table = json_of(&lr("table", LIST, &["--method", "ll1", "--json"]));
    assert_eq!(table["cells"][0], json!({ "rule": "L", "on": "$", "productions": [], "synch": true }));
    assert_shows(&lr("table", EXPR, &["--method", "ll1"]), 1, &["4 conflicts; `E` is left-recursive"]);

    assert_shows(&lr("table", EXPR, &["--method", "operator"]), 0, &["F id '(' id ')'", "f g id 4 5 '+' 2 1"]);
    assert_shows(&lr("table", SUM, &["--method", "operator"]), 1, &["⋖⋗", "g('+') > f('+') > g('+')"]);
    let table = json_of(&lr("table", SUM, &["--method", "operator", "--json"]));
    assert_eq!((&table["functions"], &table["cycle"]), (&Value::Null, &json!(["g('+')", "f('+')"])));
    lr("table", LIST, &["--method", "operator"]).assert_says(1, &["`I → ε` is empty"]);
}

#[test]
fn literals_stay_text_in_every_method_and_format() {
    let grammar = r#"grammar! { parser P; rule S { "\"];" "\\N" "&lt;" "\x1b" } }"#;
    for method in METHODS {
        let graph = lr("table", grammar, &["--method", method, "--dot"]);
        assert_shows(&graph, 0, &[r#"\"\\\"];\""#, r#"\"\\\\N\""#, "&amp;lt;"]);
        assert_eq!(json_of(&lr("table", grammar, &["--method", method, "--json"]))["terminals"][2], "\"&lt;\"");
        assert_shows(&lr("trace", grammar, &["\"];\\N&lt;\x1b", "--method", method]), 0, &["Right parse: 1"]);
    }
}

#[test]
fn traces_show_handles_trees_and_derivations() {
    let phrases = ["7 0 4 8 11 [T '*' F] '+' id $ reduce 3", "14 0 3 E $ accept", "⇒ T '+' T", "⇒ E '+' F"];
    assert_shows(&lr("trace", EXPR, &["id * id '+' id"]), 0, &phrases);
    assert_shows(&lr("trace", EXPR, &["id +"]), 1, &["error: the state has actions only on id, '('", "Rejected"]);
    assert_shows(&lr("trace", EXPR, &["id + id", "--method", "operator"]), 0, &["$ [F ⋖ '+' F] ⋗ $ reduce 1"]);
    assert_shows(&lr("trace", LIST, &["id ( id", "--method", "ll1"]), 1, &["error 1: skip id", "end, after 2 errors"]);
    let calls = lr("trace", LIST, &["( )", "--method", "descent"]).stdout;
    assert!(calls.contains("\n    match '('\n    I() takes 3: I → ε\n    I() returns\n    match ')'\n  L() returns"));
    lr("trace", EXPR, &["id", "--method", "descent"]).assert_says(1, &["left-recursive"]);

    let ambiguous = lr("trace", SUM, &["id + id + id"]);
    ambiguous.assert_says(0, &["1 shift/reduce conflict"]);
    assert_shows(&ambiguous, 0, &["The input is ambiguous"]);
}

#[test]
fn input_is_text_where_there_are_patterns() {
    assert_shows(&lr("trace", CALC, &["-1+23"]), 0, &["Num `23`"]);
    assert_shows(&lr("trace", CALC, &["Num + Num", "--tokens"]), 0, &["Accepted"]);
    assert_shows(&lr("trace", CALC, &["+ -", "--start", "Sign", "--method", "lr2"]), 0, &["Accepted"]);
    lr("trace", CALC, &["1 +\n ?"]).assert_says(1, &["no token matches the input at 2:2"]);
    lr("trace", CALC, &["1 /* */"]).assert_says(2, &["scanner `nested`", "--tokens"]);
    lr("trace", CALC, &["1", "--start", "Num"]).assert_says(2, &["Expr, Sign"]);
    lr("trace", EXPR, &["id+id"]).assert_says(2, &["no token `id+id`", "id '+'"]);
    lr("trace", "grammar! { parser P; rule S { T } }", &[""]).assert_says(2, &["`T`"]);
}

#[test]
fn text_follows_soft_tokens_modes_and_case() {
    let grammar = r##"grammar! {
        #![ignore_case]
        parser P;
        skip " +";
        token Name = "[a-z]+";
        soft "get" ">>";
        mode Text { token Chars = r#"[^"$]+"#; }
        rule S { "get" Name ">>" Type, "\"" (Chars | "${" S "}")* "\"" }
        rule Type { Name, "<" Type ">" }
    }"##;
    let trace = |input: &str| lr("trace", grammar, &[input]);
    assert_shows(&trace("GET get >> <<a>>"), 0, &[r#"⇒ "get" Name ">>" "<" "<" Name ">" ">" Left"#]);
    assert_shows(&trace(r#"" get ${ get a >> b }>>""#), 0, &["Chars ` get `", "Name `b`", "Chars `>>`"]);
    trace(r#""$a""#).assert_says(1, &["no token matches the input at 1:2"]);
    let corrected = lr("trace", grammar, &[r#""${ get a >> } b c d""#, "--correct"]);
    assert_shows(&corrected, 1, &["Correction: 1 edit", "Chars ` b c d`"]);
}

#[test]
fn correction_comes_before_the_trace() {
    assert_shows(&lr("trace", CALC, &["1 2", "--correct"]), 1, &["Correction: 1 edit", "Accepted", "Num `2`"]);
    assert_shows(&lr("trace", LIST, &["", "--correct"]), 1, &["insert '(' before the end insert ')' before the end"]);
    assert_shows(&lr("trace", EXPR, &["id", "--correct"]), 0, &["Correction: 0 edits"]);
    lr("trace", EXPR, &[&"id ".repeat(101), "--correct"]).assert_says(2, &["at most 100 tokens"]);
}

#[test]
fn long_output_stays_linear_and_survives_a_closed_pipe() {
    let input = format!("{}id{}", "( ".repeat(500), " )".repeat(500));
    assert!(lr("trace", EXPR, &[&input]).stdout.lines().all(|line| line.len() < 250 || line.contains(" parse: ")));
    let folder = Folder::with_file("g", EXPR);
    for call in [&["trace", "g", &input][..], &["table", "g", "--method", "lr3", "--json"], &["classify", "g"]] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        assert_eq!(folder.command(call).stdout(writer).status().unwrap().code(), Some(0));
    }
    for command in ["classify", "table", "trace"] {
        assert_shows(&folder.run(&[command, "--help"]), 0, &["Examples:", "Exit status"]);
    }
}

#[test]
fn a_token_with_an_alias_goes_by_its_name_or_its_alias() {
    let grammar = "%token NUM \"a number\"\n%%\ne: NUM NUM NUM ;";
    assert_shows(&lr("trace", grammar, &[r#"NUM "a number" a number"#]), 0, &["Accepted"]);
}

#[test]
fn a_mistyped_option_is_not_taken_for_the_input() {
    lr("trace", SUM, &["--corect", "id"]).assert_says(2, &["'--corect'", "'--correct'"]);
    lr("trace", CALC, &["-1", "2"]).assert_says(2, &["unexpected argument '2'"]);
}
