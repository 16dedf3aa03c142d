//! `!X` where one state awaits a rule both with the restriction and without it, so that the table has copies of rules.

use lr_runtime::ErrorKind::UnexpectedToken;

use crate::support::assert_error;

grammar! {
    parser Heads;
    skip r"\s";
    token Name = "[a-z]+";

    rule All -> Vec<String> { (Head ";")* }
    rule Head -> String {
        !"let" place:Place "of" => format!("of {place}"),
        !"let" place:Place !line_break "++" => format!("step {place}"),
        place:Place "=" => format!("set {place}"),
    }
    #[recover(String::from("?"))]
    rule Place -> String { words:Word+ % "." => words.join("/") }
    rule Word -> &'src str { Name, "let" }
}

#[test]
fn the_first_token_of_a_phrase_decides_what_may_follow_it() {
    let heads = Heads::all().parse("let.a =; a.let of; a.b =; a ++;").unwrap();
    assert_eq!(heads, ["set let/a", "of a/let", "set a/b", "step a"]);
    assert_error(Heads::all().parse("let.a of;"), UnexpectedToken, 6..8, &[".", "="]);
    assert_error(Heads::all().parse("b.a ;"), UnexpectedToken, 4..5, &[".", "=", "++", "of"]);
    assert_error(Heads::all().parse("b.a\n++;"), UnexpectedToken, 4..6, &[".", "=", "of"]);
}

#[test]
fn a_copy_has_the_tree_of_its_rule() {
    let names = |text| Vec::from_iter(Heads::all().tree(text).unwrap().root().descendants().map(|node| node.name()));
    let with_name: Vec<_> =
        names("let.a =;").into_iter().map(|name| if name == "let" { "Name" } else { name }).collect();
    assert_eq!(with_name, names("abc.a =;"));
}

#[test]
fn a_repair_obeys_the_restriction() {
    let recovered = Heads::all().recover("let.a ; b of;");
    assert_eq!(
        (recovered.value.unwrap(), recovered.errors.len()),
        (vec!["set let/a".to_owned(), "of b".to_owned()], 1)
    );
}

#[test]
fn a_line_break_is_blamed_where_nothing_may_follow_it() {
    grammar! { parser Pairs; skip r"\s"; rule Pair { "a" !line_break "b" "c" } }
    let message = |text| Pairs::pair().parse(text).unwrap_err().to_string();
    assert_eq!(message("a\nc"), "a line break may not stand before `c` here");
    assert_eq!(message("a c"), "expected `b`, found `c`");
}
