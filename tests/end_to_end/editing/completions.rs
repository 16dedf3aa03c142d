//! `expected_at`.

use super::{Indented, PROGRAM, Script};

/// At the `|` in the text.
fn names(marked: &str) -> Vec<&'static str> {
    Script::block().expected_at(&marked.replace('|', ""), marked.find('|').unwrap()).map(|it| it.name()).collect()
}

#[test]
fn between_tokens_it_gives_what_an_error_there_would_expect() {
    for token in Script::block().tree(PROGRAM).unwrap().leaves().filter(|leaf| leaf.name() != "skipped text") {
        let text = format!("{} ?", &PROGRAM[..token.span().start]);
        let error = Script::block().parse(&text).unwrap_err();
        assert!(Script::block().expected_at(&text, text.len() - 1).eq(error.expected()), "{text}");
    }
}

#[test]
fn in_a_word_it_gives_what_may_stand_in_its_place() {
    let start = names("a = |");
    assert_eq!([names("a = ni|"), names("a = n|il"), names("a = |nil + ]")], [(); 3].map(|()| start.clone()));
    assert!(start.contains(&"nil") && names("a = nil |").contains(&"+"));
}

#[test]
fn earlier_mistakes_are_recovered_from() {
    assert_eq!(names("a = ) ? b\nwhile do f(]\nfunction g|"), ["Name"]);
    assert_eq!(names("do a = b + end function g |"), ["("]);
}

#[test]
fn any_offset_will_do() {
    assert!(Script::block().expected_at("é", 1).eq(Script::block().expected_at("", usize::MAX)));
}

#[test]
fn layout_counts_the_blanks_before_the_offset() {
    let at_end = |text: &str| Vec::from_iter(Indented::file().expected_at(text, text.len()).map(|it| it.name()));
    assert_eq!(at_end("if a:\n  "), ["Name", "if"]);
    assert_eq!(at_end("if a:\n  b = c\n"), ["Name", "if", "end of input"]);
}

#[test]
fn every_choice_that_is_open_counts() {
    lr_macro::grammar! {
        parser Forked;
        rule Start { Left "," "," "<", Right "," "," ">" }
        rule Left { #[lookahead] "#" }
        rule Right { "#" }
    }
    assert!(Forked::start().expected_at("#,,<", 3).map(|it| it.name()).eq(["<", ">"]));
}
