//! Ten times the input takes ten times the lexer's steps, even where each token starts a match that fails far away.
//!
//! The steps include what generated code reads before it gives a token up to the tables.

use lr_macro::grammar;
use lr_runtime::__private::lexer_steps;

grammar! {
    #![backend(direct, always)]
    parser Script;
    skip " +";
    skip r"(?s)/\*.*?\*/";
    skip r"\n([a\n]*;)?";
    token Name = "[a-z]+";
    token Tag = "<[^!]*!";
    token Regex = "%[^;]*;";
    // Each is a prefix of the next, so one run refuses them all.
    token One = "#[^1]*1";
    token Two = "#[^1]*12";
    token Three = "#[^1]*123";
    token Four = "#[^1]*1234";
    token Five = "#[^1]*12345";
    token Label = "^@[^:]*:";
    token Call = r"&[a& ]*(?=\()";
    soft Tag Regex One Two Three Four Five;
    mode Text { token Letter = "[a-z{]"; token Field = r"\{[^}]*\}"; }

    rule Items { Item* }
    rule Item { Name, "/", "*", "<", "!", "%", "#", "@", ":", "&", Label, Call, "12345", "=" Special, "'" (Letter | Field)* "'" }
    rule Special { Tag, Regex, One, Two, Three, Four, Five, "%" }
}

#[track_caller]
fn assert_linear(head: &str, unit: &str, tail: &str) {
    let steps = |bytes: usize| {
        let text = format!("{head}{}{tail}", unit.repeat(bytes / unit.len()));
        assert_eq!(Script::items().parse(&text), Ok(()));
        lexer_steps(&Script::items(), &text)
    };
    let (small, large) = (steps(2_000), steps(20_000));
    assert!(small >= 2_000 && large <= 11 * small, "{small} steps, then {large}");
}

#[test]
fn comment_openers_that_never_close() {
    assert_linear("", "/* ", "");
}

#[test]
fn a_skip_that_might_go_on() {
    assert_linear("", "\na", "");
}

#[test]
fn a_soft_token_that_never_ends() {
    assert_linear("", "a < ", "");
    assert_linear("", "= % ", "");
}

#[test]
fn a_soft_token_that_ends_but_does_not_fit() {
    assert_linear("", "a < ", "!");
}

#[test]
fn many_soft_tokens_that_end_but_do_not_fit() {
    assert_linear("", "a # ", "12345");
}

#[test]
fn false_starts_of_several_tokens_in_turn() {
    assert_linear("", "/* < = % # ", "!");
}

#[test]
fn patterns_that_match_but_for_their_surroundings() {
    assert_linear("", " @", ":");
    assert_linear("", "& a ", "");
}

#[test]
fn false_starts_in_a_mode() {
    assert_linear("'", "{a", "'");
}

#[test]
fn a_soft_token_that_was_refused_matches_later_where_it_fits() {
    let text = format!("{}= < {} !", "a < ".repeat(50), "a < ".repeat(50));
    let tree = Script::items().tree(&text).unwrap();
    assert_eq!(tree.leaves().next_back().map(|leaf| (leaf.name(), leaf.span().start)), Some(("Tag", 202)));
}
