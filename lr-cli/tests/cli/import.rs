//! `lr import`. The file `imports/awkward.rs` is its output for `imports/awkward.y`, and is compiled here.

use fastrand::Rng;

use crate::run::{Folder, Run, check};

mod awkward {
    include!("imports/awkward.rs");
}

fn import(name: &str, content: &str) -> Run {
    Folder::with_file(name, content).run(&["import", name])
}

/// Imports a file, and has `lr check` accept the result. Returns the import and the result's figures.
fn checked_import(content: &str) -> (Run, [u64; 3]) {
    let run = import("a.y", content);
    let checked = check("a.rs", &run.stdout, &["--json"]);
    assert_eq!((run.status, checked.status, checked.stderr.as_str()), (0, 0, ""), "{content}\n{}", run.stdout);
    (run, checked.figures())
}

#[test]
fn the_compiled_sample_is_up_to_date() {
    let run = import("awkward.y", include_str!("imports/awkward.y"));
    assert_eq!(run.stdout, include_str!("imports/awkward.rs"));
    run.assert_says(0, &["note: dropped 2 actions", "line 22: dropped the rule `lost`", "rewrote `list`"]);
}

#[test]
fn an_imported_parser_parses() {
    use awkward::Token::{LeftParen, LowerX, Minus, Mut, Plus, RightParen};
    let parse = |tokens: &[awkward::Token]| {
        let spanned = tokens.iter().enumerate().map(|(index, &token)| (token, index..index + 1));
        awkward::AwkwardParser::r#type().parse_tokens(spanned).map_err(|error| error.span().start)
    };
    assert_eq!(parse(&[Mut]), Ok(()));
    assert_eq!(
        parse(&[Mut, LeftParen, Minus, LowerX, Plus, LowerX, RightParen, LeftParen, LowerX, RightParen]),
        Ok(())
    );
    assert_eq!(parse(&[Mut, LeftParen, Plus]), Err(2));
}

#[test]
fn a_file_name_stays_text() {
    let run = import("9 lives\n\u{202e}.y", "%%\ns: ;");
    assert!(run.stdout.starts_with("// Imported from 9 lives\\n\\u{202e}.y by"), "{}", run.stdout);
    assert!(run.stdout.contains("pub parser Grammar9LivesParser;"));
}

#[test]
fn refuses_what_is_not_a_yacc_grammar() {
    let run = import("a.y", "%%\ns: t;");
    run.assert_says(2, &["`t` is not declared", "a.y:2:4"]);
    assert_eq!(run.stdout, "");
    import("a.rs", "grammar! { parser P; rule S { () } }").assert_says(2, &["this is a Rust file"]);
}

#[test]
fn ielr_stays_unless_it_has_conflicts() {
    let split = "'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c'; x: 'e'; y: 'e';";
    for (rules, algorithm) in [(split, "ielr"), ("s s | 'a';", "lalr"), (&format!("s s | {split}"), "lr1")] {
        let (run, figures) = checked_import(&format!("%define lr.type ielr\n%%\ns: {rules}"));
        assert!(run.stdout.contains(&format!("\n    #![algorithm({algorithm})]\n")), "{}", run.stdout);
        assert_eq!((run.stderr.contains("changed `ielr`"), figures[2]), (algorithm != "ielr", 0));
    }
}

#[test]
fn an_alternative_without_precedence_still_loses_to_the_shift() {
    let (run, _) = checked_import("%left '+'\n%expect 1\n%%\ns: s '+' s %prec NONE | 'a';");
    assert!(run.stdout.contains("#[prefer(shift)] S \"+\" S,"));
    run.assert_says(0, &["dropped `%prec NONE`", "shift/reduce conflicts from 1 to 0", "replaced `%expect 1`"]);
}

#[test]
fn the_winner_of_a_conflict_stays_first() {
    let (run, _) = checked_import("%%\ns: x | y; x: 'b'; y: 'a'; x: 'a';");
    assert!(run.stdout.find("rule Y").unwrap() < run.stdout.find("rule X").unwrap());
    let (run, _) = checked_import("%%\ns: x | y; x: 'b'; y: 'a' | 'b'; x: 'a';");
    run.assert_says(0, &["`y` now wins a reduce/reduce conflict with `x`"]);
}

#[test]
fn random_grammars_keep_their_figures_or_say_why_not() {
    const SYMBOLS: [&str; 10] = ["A", "'a'", "\"a\"", "error", "{}", "s", "a", "a", "a.", "a."];
    let mut rng = Rng::with_seed(3);
    let mut unchanged = 0;
    for _ in 0..120 {
        let mut content = "%token A\n".to_owned();
        for token in ["A", "'a'", "error", "P"] {
            let directive = ["%token", "%left", "%right", "%nonassoc", "%precedence"][rng.usize(..5)];
            content += &format!("{directive} {token}\n");
        }
        content += "%%\n";
        for (index, rule) in ["s", "a", "a."].repeat(3).into_iter().enumerate() {
            let choices = if index < 3 { 5 } else { SYMBOLS.len() };
            let symbols: Vec<_> = (0..rng.usize(..=3)).map(|_| SYMBOLS[rng.usize(..choices)]).collect();
            content += &format!("{rule}: {} {};\n", symbols.join(" "), if rng.u8(..5) == 0 { "%prec P" } else { "" });
        }
        let (run, figures) = checked_import(&content);
        if !run.stderr.contains("rewrote") && !run.stderr.contains("these changes") {
            assert_eq!(check("a.y", &content, &["--json"]).figures(), figures, "{content}");
            unchanged += 1;
        }
    }
    assert!(unchanged > 50, "{unchanged}");
}

#[test]
fn the_figures_before_and_after_a_cycle_are_noted() {
    let run = import("cycle.y", "%%\nlist: list item | %empty;\nitem: 'x' | %empty;");
    run.assert_says(0, &["rewrote `list`", "the shift/reduce conflicts from 2 to 0"]);
}
