//! `#![error_details]`, the methods that resume, and those that give a token back.

use std::ops::Range;

use lr_runtime::{ErrorKind, Skipped};

grammar! {
    #![error_details]
    parser Text(log: &mut Vec<String>);
    type Error = &'static str;
    skip " +";
    rule Start { Statement* }
    rule Statement { "(" Inner ")" ";", lost:error ";" => log.push(describe("statement", lost, text!(lost))) }
    rule Inner { "a"+, "!" => return Err("refused"), lost:error => log.push(describe("inner", lost, text!())) }
}

fn describe(rule: &str, lost: Skipped, text: &str) -> String {
    let dropped: String = lost.tokens.iter().map(|(terminal, _)| terminal.name()).collect();
    let found = lost.found.map_or("nothing", |terminal| terminal.name());
    format!("{rule} {text:?} at {found}, dropping {dropped:?}: {}", lost.error)
}

#[test]
fn an_error_alternative_gets_the_error_and_the_dropped_tokens() {
    let mut log = Vec::new();
    assert_eq!(Text::start(&mut log).recover("(a ( ; (); (); (!);").errors.len(), 3);
    let expected = [
        "inner \"a ( ; (\" at (, dropping \"(;(\": expected `)` or `a`, found `(`",
        "inner \"\" at ), dropping \"\": expected `a` or `!`, found `)`",
        "inner \"!\" at nothing, dropping \"\": an action failed",
    ];
    assert_eq!(log, expected);
}

#[test]
fn resuming_drops_the_fewest_tokens_and_stops_at_anything_but_an_unexpected_one() {
    let mut log = Vec::new();
    assert_eq!(Text::start(&mut log).parse_resuming("(a ( ; ( );"), Ok(()));
    let expected = [
        "statement \"(a (\" at (, dropping \"(\": expected `)` or `a`, found `(`",
        "inner \" \" at ), dropping \"\": expected `a` or `!`, found `)`",
    ];
    assert_eq!(log, expected);
    let mut stop = |text| Text::start(&mut log).parse_resuming(text).map_err(|it| (it.span().range(), it.into_kind()));
    assert_eq!(stop("(!);"), Err((1..2, ErrorKind::Action("refused"))));
    assert_eq!(stop("a a # ;"), Err((4..5, ErrorKind::InvalidToken)));
    assert_eq!(stop("(a); a a"), Err((5..6, ErrorKind::UnexpectedToken)));
}

#[derive(Clone, Debug, PartialEq)]
enum Tok {
    Word(String),
    End,
    Stray,
}

/// It is not even `Debug`.
struct Fault(char);

fn items(text: &str) -> impl Iterator<Item = (Result<Tok, Fault>, Range<usize>)> {
    text.char_indices().map(|(at, character)| {
        let item = match character {
            'a'..='z' => Ok(Tok::Word(character.into())),
            ';' => Ok(Tok::End),
            '?' => Ok(Tok::Stray),
            _ => Err(Fault(character)),
        };
        (item, at..at + 1)
    })
}

#[test]
fn the_tokens_and_errors_of_another_lexer_come_back() {
    grammar! {
        #![error_details]
        parser Foreign;
        extern Tok { ";" = Tok::End, Word: String = Tok::Word(word) => word }
        rule Start -> Vec<Option<Skipped<Tok>>> { Line* }
        rule Line -> Option<Skipped<Tok>> { Word ";" => None, lost:error ";" => Some(lost) }
    }
    let word = |text: &str| Tok::Word(text.into());
    let expected =
        [(Some(word("b")), vec![(word("b"), (1..2).into()), (word("c"), (2..3).into())]), (Some(Tok::End), vec![])];
    let resumed = Foreign::start().try_parse_resuming(items("abc;;d;")).ok();
    for lines in
        [resumed, Foreign::start().recover_tokens(items("abc;;d;").map(|(it, at)| (it.ok().unwrap(), at))).value]
    {
        let lost: Vec<_> = lines.unwrap().into_iter().flatten().map(|lost| (lost.found, lost.tokens)).collect();
        assert_eq!(lost, expected);
    }

    for (text, kept, resumed) in [
        ("abc", Some(Ok(word("b"))), Some(Ok(word("b")))),
        ("ab#;", Some(Ok(word("b"))), Some(Err('#'))),
        ("a;#%", Some(Err('#')), Some(Err('#'))),
        ("a?;", Some(Ok(Tok::Stray)), Some(Ok(Tok::Stray))),
        ("a;a", None, None),
    ] {
        let refusals =
            [Foreign::start().try_parse_keeping(items(text)), Foreign::start().try_parse_resuming(items(text))];
        let found = refusals.map(|result| result.err().unwrap().item.map(|item| item.map_err(|fault| fault.0)));
        assert_eq!(found, [kept, resumed], "{text}");
    }
}

#[test]
fn resuming_goes_with_reading_ahead_and_layout() {
    grammar! {
        #![error_details]
        parser Lines;
        skip " +";
        layout { newline Newline; indent Indent; dedent Dedent; }
        rule Start -> Vec<usize> { Line* }
        rule Line -> usize {
            A "x" "1" Newline => 0,
            B "x" "2" Newline Indent inner:Line+ Dedent => inner.iter().sum(),
            lost:error Newline => lost.tokens.len(),
        }
        rule A { #[lookahead] "a" }
        rule B { "a" }
    }
    let text = "a x 1\na x x x\na x 2\n  a x 1\n  1 2 1\n";
    assert_eq!(Lines::start().parse_resuming(text), Ok(vec![0, 2, 3]));
    assert_eq!(Lines::start().recover(text).value, Some(vec![0, 2, 3]));
}
