//! Repairs that go back before the token at which an error shows.

use std::cell::Cell;

use lr_runtime::Error;

use super::{Indented, PROGRAM, Script};

/// Deletes the word that follows a context, and asserts that one repair brings the author's value back.
#[track_caller]
fn assert_restored(program: &str, before: &str, word: &str) -> Error {
    let at = program.find(&format!("{before}{word}")).unwrap() + before.len();
    let recovered = Script::block().recover(&[&program[..at], " ", &program[at + word.len()..]].concat());
    assert_eq!(
        (&recovered.value, recovered.errors.len()),
        (&Script::block().parse(program).ok(), 1),
        "{:?}",
        recovered.errors
    );
    recovered.errors[0].clone()
}

#[test]
fn indentation_places_a_lost_closer() {
    assert_restored(PROGRAM, "nil])\n    ", "end");
    assert_restored(PROGRAM, "\"again\")\n  ", "end");
    assert_restored(PROGRAM, "+ who\n", "end");
}

#[test]
fn indentation_places_a_lost_opener() {
    assert_restored(PROGRAM, "\n\n", "function");
    assert_restored(PROGRAM, "do\n    ", "while");
}

#[test]
fn the_error_may_show_thousands_of_lines_later() {
    let error = assert_restored(&PROGRAM.repeat(500), "nil])\n    ", "end");
    assert_eq!(error.span().start, PROGRAM.len() * 500 - 3);
    assert!(error.repairs()[0].span().start < PROGRAM.len());
}

#[test]
fn the_rest_of_the_text_chooses_among_tokens_that_fit() {
    assert_restored(&PROGRAM.repeat(3), "greet(io", ".");
    assert_restored(&PROGRAM.repeat(3), "io.write(who", ",");
}

#[test]
fn text_without_indentation_is_completed_at_its_end() {
    let recovered = Script::block().recover("do\ndo\na = b\nend\nc = d\n");
    assert_eq!(recovered.value.unwrap(), "{{a=b;}c=d;}");
}

#[test]
fn a_misspelt_keyword_is_replaced() {
    let recovered = Script::block().recover(&PROGRAM.replace("function leave", "fucntion leave"));
    assert_eq!((recovered.value, recovered.errors.len()), (Script::block().parse(PROGRAM).ok(), 1));
}

#[test]
fn each_action_runs_once() {
    lr_macro::grammar! {
        parser Counting(count: &Cell<usize>);
        skip r"\s+";
        rule Block -> usize { all:Item* => all.iter().sum() }
        rule Item -> usize { "x" => { count.set(count.get() + 1); 1 }, "{" inner:Block "}" => 10 * inner }
    }
    let count = Cell::new(0);
    assert_eq!(Counting::block(&count).recover("{\n  x\n\nx\nx\n").value, Some(12));
    assert_eq!(count.get(), 3);
}

#[test]
fn a_routine_is_asked_first_and_keeps_repairs_at_the_error() {
    let mut asked = 0;
    let routine = |_: &lr_runtime::ErrorSite<'_>| {
        asked += 1;
        None
    };
    assert_eq!(Script::block().on_error(routine).recover("do\n  a = b\nc = d\n").value.unwrap(), "{a=b;c=d;}");
    assert_eq!(asked, 1);
}

#[test]
fn an_unclosed_bracket_does_not_swallow_the_lines_after_it() {
    let text = "if a:\n  b = ([c,\n  d = e\nif f:\n  g = h\n";
    for repairs in [true, false] {
        let recovered = Indented::file().repair(repairs).recover(text);
        assert!(
            recovered.value.as_ref().unwrap().ends_with("}f{g=h;}") && recovered.errors.len() <= 2,
            "{recovered:?}"
        );
    }
}

#[test]
fn the_blanks_of_a_lost_keyword_are_no_second_mistake() {
    let recovered = Indented::file().recover("a = b\n c:\n  d = e\nf = g\n");
    assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), ("a=b;c{d=e;}f=g;", 1));
}

#[test]
fn no_quote_is_inserted_that_swallows_the_rest_of_a_long_line() {
    lr_macro::grammar! {
        parser Minified;
        token Name = "[a-z]+";
        mode Quoted { token Text = "[^'$]+|[$]"; }
        rule File { (Name ("(" Name* % "," ")" | "'" Text* "'")* ";")* }
    }
    let half = ("f(a,b);g(c)(d);".repeat(40) + "h'$';").repeat(2);
    let text = format!("{half}f(a,b),{half}");
    let errors = Minified::file().recover(&text).errors;
    let repairs = Vec::from_iter(errors.iter().flat_map(|error| error.repairs()).map(ToString::to_string));
    assert_eq!(repairs, ["delete `,`", "insert `;`"]);
}

#[test]
fn odd_indentation_far_before_the_error_is_left_alone() {
    let odd = format!("f(a)\n{}", "  g(b)\n".repeat(20));
    let text = format!("{}{odd}{}x = = y\n{PROGRAM}", PROGRAM.repeat(5), PROGRAM.repeat(30));
    let errors = Script::block().recover(&text).errors;
    let repairs = Vec::from_iter(errors.iter().flat_map(|error| error.repairs()).map(ToString::to_string));
    assert_eq!(repairs, ["delete `=`"]);
}
