//! `#![ignore_case]`.

use lr_runtime::ErrorKind::{InvalidToken, UnexpectedToken};

use crate::support::assert_error;

grammar! {
    #![ignore_case]
    parser Words;
    start Keywords, Binding, Note;
    skip " +";
    token Lower = "[a-z]+";
    soft "Get";
    mode Text { token Letter = "[a-zA-Z ]"; }
    rule Keywords -> Vec<&'src str> { ("ask" | "é" | "+")* }
    rule Binding -> (&'src str, &'src str) { keyword:"Get" name:Lower ";" }
    rule Note -> usize { "<" letters:Letter* "end" => letters.len() }
}

#[test]
fn a_literal_has_the_text_as_typed() {
    assert_eq!(Words::keywords().parse("ask ASK aSk é +"), Ok(vec!["ask", "ASK", "aSk", "é", "+"]));
    assert_eq!(Words::binding().parse("gET get;"), Ok(("gET", "get")));
    assert_eq!(Words::note().parse("<a EnD"), Ok(2));
}

#[test]
fn only_the_ascii_letters_of_literals_have_two_cases() {
    for text in ["É", "AS\u{212a}", "A\u{17f}K"] {
        assert_eq!(Words::keywords().parse(text).unwrap_err().kind(), &InvalidToken, "{text}");
    }
    assert_error(Words::binding().parse("get X;"), InvalidToken, 4..5, &["Lower"]);
}

#[test]
fn errors_and_repairs_spell_a_literal_as_the_grammar_does() {
    assert_error(Words::binding().parse("ASK"), UnexpectedToken, 0..3, &["Get"]);
    assert_eq!(Words::binding().recover("a;").value, Some(("Get", "a")));
}

#[test]
fn two_spellings_are_one_literal() {
    grammar! {
        #![ignore_case]
        #![bytes]
        parser Twice;
        left "OR";
        soft "Or";
        rule Any -> &'src [u8] { Any op:"or" Any => op, "x" "X" => text!() }
    }
    assert_eq!(Twice::any().parse(b"XxorxXoRxx"), Ok(&b"oR"[..]));
}
