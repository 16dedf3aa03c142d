//! Every command on grammars with flags, restrictions, implied tokens and guards.

use serde_json::json;

use crate::run::{assert_prints, parsed, run};

const SCRIPT: &str = r##"grammar! {
    parser Script;
    skip r"\s+";
    skip "^#.*";
    token Name = "[a-z]+";
    implied Semi before line_break "}" end;
    flag In = true;
    rule Program { Stmt* }
    rule Stmt { "{" Stmt* "}", !"{" Expr End, "return" (!line_break Expr)? End, "for" Head }
    rule Head { !"let" Atom "of" Name End, Expr[-In] ";" }
    rule End { ";", Semi }
    rule Expr { #[when(In)] Expr "in" Atom, Atom, Atom !line_break "++" }
    rule Atom { Name, "let", "{" "}", Atom "." Name }
}"##;

const TYPES: &str = r#"grammar! {
    parser Types;
    skip " ";
    context types: Vec<&'src str> = Vec::new();
    token Name = "[a-z]+";
    token TypeName = Name if types.contains(&text!());
    rule Program { Decl* }
    rule Decl { #[effect(types.push(text!(name)))] "typedef" name:Name ";", TypeName Name ";", Name "=" Name ";" }
}"#;

#[test]
fn table_shows_restrictions_flags_copies_and_line_breaks() {
    let phrases = [r#"Stmt[+In] → • !"{" Expr[+In] End"#, "Expr[-In] →", r#"Atom#2 → • "let""#, "⏎-"];
    assert_prints(&run(SCRIPT, "table", &[]), 0, &phrases);
    let table = parsed(&run(SCRIPT, "table", &["--json", "--method", "lr1"]));
    let restriction = json!([{ "position": 0, "terminals": ["\"{\""], "line_break": false }]);
    assert!(table["productions"].as_array().unwrap().iter().any(|own| own["restrictions"] == restriction));
    let error = json!([{ "on": ["\"++\""], "actions": [] }]);
    assert!(table["states"].as_array().unwrap().iter().any(|state| state["action_after_line_break"] == error));
    assert_prints(&run(SCRIPT, "table", &["--dot"]), 0, &["Atom#2"]);
}

#[test]
fn trace_sees_line_breaks_and_supplies_implied_tokens() {
    assert_prints(&run(SCRIPT, "trace", &["# note\nreturn\na++"]), 0, &[r#""return" Semi ⏎Name "++" Semi $"#]);
    assert_prints(&run(SCRIPT, "trace", &["a\n++"]), 1, &["no line break may stand here"]);
    assert_prints(&run(SCRIPT, "trace", &["Name\n++ ;", "--tokens"]), 1, &["no line break may stand here"]);
    assert_prints(&run(SCRIPT, "trace", &["for let.a;"]), 0, &["Accepted"]);
    assert_prints(&run(SCRIPT, "trace", &["for let.a of b;"]), 1, &["Rejected"]);
    assert_prints(&run(SCRIPT, "trace", &["for let.a of b;", "--correct"]), 1, &["1 edit", "Accepted"]);
    run(SCRIPT, "report", &["--input", "a\n++"]).assert_says(1, &["rejects the input"]);
    run(SCRIPT, "report", &["--input", "return\na++"]).assert_says(0, &[]);
}

#[test]
fn sample_spells_implied_tokens_and_obeys_restrictions() {
    let samples = parsed(&run(SCRIPT, "sample", &["--json"]));
    assert_eq!(samples["uncovered"], json!([]));
    for sentence in samples["sentences"].as_array().unwrap() {
        assert_prints(&run(SCRIPT, "trace", &[sentence["text"].as_str().unwrap()]), 0, &["Accepted"]);
    }
}

#[test]
fn a_command_that_cannot_honour_a_restriction_says_so() {
    for method in ["ll1", "operator", "lr2"] {
        run(SCRIPT, "table", &["--method", method]).assert_says(2, &["cannot honour"]);
    }
    run(SCRIPT, "rewrite", &[]).assert_says(2, &["would not carry over"]);
    run(TYPES, "rewrite", &[]).assert_says(2, &["`#[effect(…)]` would not carry over"]);
    assert_prints(&run(SCRIPT, "classify", &[]), 0, &["LALR(1)              yes", "unknown  its table cannot honour"]);
}

#[test]
fn a_guard_is_taken_to_hold_where_the_parse_then_gets_further() {
    let traced = run(TYPES, "trace", &["typedef t; t a; a = b; t c;"]);
    assert_prints(&traced, 0, &["TypeName `t`", "Name `a`"]);
    traced.assert_says(0, &["`lr` cannot run"]);
    assert_eq!(run(TYPES, "trace", &["TypeName Name ;", "--tokens"]).stderr, "");
    run(TYPES, "sample", &[]).assert_says(0, &["only its guard knows the texts of `TypeName`"]);
}

#[test]
fn an_example_has_no_keyword_or_implied_token_that_it_can_do_without() {
    let grammar = r#"grammar! {
        parser P; token Name = "[a-z]+"; implied Semi before end;
        rule Stmt { "if" Expr Stmt, "if" Expr Stmt "else" Stmt, Semi, "pass", Empty }
        rule Empty { ";" } rule Expr { "this", Variable } rule Variable { Name }
    }"#;
    run(grammar, "check", &[]).assert_says(1, &[r#""if" Name "if" Name ";" • "else" ";""#]);
}

#[test]
fn of_many_conflicts_the_ambiguous_one_is_explained_first() {
    let pairs: String = (0..6).map(|n| format!(r#"rule A{n} {{ "{n}" }} rule B{n} {{ "{n}" }} "#)).collect();
    let uses: String = (0..6).map(|n| format!(r#"A{n} "x" "a", B{n} "x" "b", "#)).collect();
    let grammar = format!(r#"grammar! {{ parser P; rule S {{ {uses} C }} {pairs} rule C {{ C C, "c" }} }}"#);
    let errors = run(&grammar, "check", &[]).stderr;
    assert!(errors.lines().next().unwrap().ends_with("the grammar is ambiguous"), "{errors}");
}
