//! Labels, openers and suggestions.

use super::Script;

fn message(text: &str) -> String {
    Script::block().parse(text).unwrap_err().to_string()
}

fn opener(text: &str) -> Option<(usize, &str)> {
    let error = Script::block().parse(text).unwrap_err();
    assert_eq!(Script::block().tree(text).unwrap_err(), error);
    error.opened_at().map(|span| (span.start, &text[span.range()]))
}

#[test]
fn a_label_stands_for_the_first_tokens_of_its_rule() {
    assert_eq!(message("a = )"), "expected an expression, found `)`");
    assert_eq!(message("a = [+"), "expected an expression or `]`, found `+`");
    assert_eq!(message("do a() ]"), "expected a statement or `end`, found `]`");
    assert_eq!(message("function +"), "expected a name, found `+`");
    assert_eq!(Script::block().parse("a = )").unwrap_err().expected().len(), 4);
}

#[test]
fn an_error_knows_the_opener_that_it_leaves_unclosed() {
    assert_eq!(opener("f([a], b"), Some((1, "(")));
    assert_eq!(opener("f([a, b)"), Some((2, "[")));
    assert_eq!(opener("f(a while"), Some((1, "(")));
    assert_eq!(opener("while a do f() do end"), Some((0, "while")));
    assert_eq!(opener("a = b function f() g()"), Some((6, "function")));
    assert_eq!([opener("f(a + + b)"), opener("f(a + )"), opener("do f() ] end"), opener("f() =")], [None; 4]);
}

#[test]
fn the_picture_shows_the_opener_and_an_earlier_repair() {
    let text = "do\n  while a do\n    b()\n\n  c()\nend\n";
    let picture = "\
error: expected a statement or `end`, found end of input
 --> 6:4
  |
6 | end
  |    ^
help: insert `end` here
 --> 3:8
  |
3 |     b()
  |        ^
note: this `while` is never closed
 --> 2:3
  |
2 |   while a do
  |   ^^^^^";
    assert_eq!(Script::block().recover(text).errors[0].render(text).to_string(), picture);
}

#[test]
fn a_word_near_a_keyword_gets_a_suggestion() {
    assert!(message("whlie a do end").ends_with("found a name; did you mean `while`?"));
    assert!(message("while a od end").ends_with("found a name; did you mean `do`?"));
    assert!(!message("white = )").contains("did you mean") && !message("wheel a do end").contains("did you mean"));
}
