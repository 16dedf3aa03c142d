//! Every command on a grammar that reads further ahead.

use serde_json::json;

use crate::run::{assert_prints, check, parsed, run};

const ARROWS: &str = include_str!("arrows.rs");
const SUMS: &str = r#"grammar! { parser Sums; rule E { #[lookahead] E "+" E, "n" } }"#;

#[test]
fn check_counts_forks_and_refuses_an_ambiguous_one() {
    assert_prints(&run(ARROWS, "check", &[]), 0, &["no conflicts, 1 fork\n"]);
    assert_eq!(parsed(&run(ARROWS, "check", &["--json"]))["forks"], 1);
    run(SUMS, "check", &[]).assert_says(1, &["the grammar is ambiguous", "`#[prefer(shift)]`"]);
    for command in ["table", "report"] {
        run(SUMS, command, &[]).assert_says(1, &["`#[lookahead]` cannot decide"]);
    }
}

#[test]
fn table_shows_every_choice_and_classify_ignores_the_mark() {
    assert_prints(&run(ARROWS, "table", &[]), 0, &["r3|r4", "no conflicts, 1 fork"]);
    for method in ["lalr", "lr1"] {
        let table = parsed(&run(ARROWS, "table", &["--json", "--method", method]));
        let cells = table["states"].as_array().unwrap().iter().flat_map(|state| state["action"].as_array().unwrap());
        let forks: Vec<_> = cells.filter(|cell| cell["fork"] == true).collect();
        assert_eq!(table["forks"], forks.len());
        assert_eq!(*forks[0], json!({ "on": ["\")\""], "actions": ["r3", "r4"], "fork": true }));
    }
    let classes = parsed(&run(ARROWS, "classify", &["--json"]));
    assert_eq!([&classes["lr1"], &classes["lr2"]], [false, true]);
}

#[test]
fn trace_follows_the_choice_that_succeeds() {
    assert_prints(
        &run(ARROWS, "trace", &["(a) => (b)"]),
        0,
        &["Param → Name (fork:", "to token 4, \"=>\"", "Expr → Name (fork:"],
    );
    assert_prints(&run(ARROWS, "trace", &["(a) b"]), 1, &["every choice fails", "read ahead to token 4, Name"]);
    assert_prints(&run(ARROWS, "trace", &["(a, b) c", "--correct"]), 1, &["insert \"=>\"", "Accepted"]);
    assert_prints(
        &run(SUMS, "trace", &["n+n+n"]),
        1,
        &["Ambiguous: two choices succeed at the fork before token 4", "other choice"],
    );
    let ranked = SUMS.replace("#[lookahead]", "#[lookahead] #[prefer(reduce)]");
    assert_prints(&run(&ranked, "trace", &["n+n+n"]), 0, &["Right parse: 2 2 1 2 1"]);
    run(SUMS, "report", &["--input", "n+n+n"]).assert_says(1, &["the input is ambiguous"]);
    run(ARROWS, "report", &["--input", "(a) => b"]).assert_says(0, &[]);
}

#[test]
fn sample_uses_every_choice_and_rewrite_keeps_reading_ahead() {
    let samples = run(ARROWS, "sample", &["--json", "--count", "30"]);
    assert_eq!((samples.status, &parsed(&samples)["uncovered"]), (0, &json!([])));
    let rewritten = run(ARROWS, "rewrite", &[]).stdout;
    assert_eq!(check("out.rs", &rewritten, &[]).stderr, "", "{rewritten}");
    assert_prints(&run(&rewritten, "trace", &["(a) => ((b, c) => d)"]), 0, &["Accepted"]);
}
