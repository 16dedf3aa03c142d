//! `span!` and `text!`.

use std::ops::Range;

use lr_runtime::Span;

#[test]
fn a_span_runs_from_the_first_token_to_the_last() {
    grammar! {
        parser Call;
        skip " +";
        token Name = "[a-zé]+";
        rule Start -> [(Span, &'src str); 4] {
            callee:Name open:"(" arguments:Name+ %% "," ")" => {
                assert_eq!((callee, open, arguments.len()), ("é", "(", 2));
                [
                    (span!(), text!()),
                    (span!(callee), text!(callee)),
                    (span!(open), text!(open)),
                    (span!(arguments), text!(arguments)),
                ]
            }
        }
    }
    let expected = [(1..16, "é ( a , b ,  )"), (1..3, "é"), (4..5, "("), (6..13, "a , b ,")];
    assert_eq!(Call::start().parse(" é ( a , b ,  ) "), Ok(expected.map(|(range, text)| (range.into(), text))));
}

#[test]
fn a_rule_that_passes_its_value_on_still_covers_its_brackets() {
    grammar! {
        parser Brackets;
        skip " ";
        token D: u8 = "[0-9]";
        rule Start -> (u8, &'src str) { "=" value:Outer => (value, text!(value)) }
        rule Outer -> u8 { Atom }
        rule Atom -> u8 { D, "(" Outer ")" }
    }
    assert_eq!(Brackets::start().parse("= ( (1) ) "), Ok((1, "( (1) )")));
}

grammar! {
    parser Gaps;
    start Around, Nested, Whole;
    skip " +";
    rule Around -> [Range<usize>; 4] {
        "<" before:"a"? "x" between:Empty "y" after:"b"* => {
            [span!(before), span!(between), span!(after), span!()].map(Span::range)
        }
    }
    rule Nested -> [Range<usize>; 3] {
        "<" inner:Padded ">" => { let [lead, own] = inner; [lead, own, span!(inner).range()] }
    }
    rule Padded -> [Range<usize>; 2] { lead:Empties "a"? "x"? Empty => [span!(lead).range(), span!().range()] }
    rule Whole -> (Span, &'src str) { Empties "a"? => (span!(), text!()) }
    rule Empties { Empty Empty }
    rule Empty { () }
}

#[test]
fn a_symbol_that_matched_nothing_sits_at_the_end_of_the_token_before_it() {
    assert_eq!(Gaps::around().parse(" <  x  y  "), Ok([2..2, 5..5, 8..8, 1..8]));
    assert_eq!(Gaps::around().parse("< a x y b b "), Ok([2..3, 5..5, 8..11, 0..11]));
}

#[test]
fn a_symbol_that_matched_nothing_never_stretches_its_parent() {
    assert_eq!(Gaps::nested().parse("<  x  >"), Ok([1..1, 3..4, 3..4]));
    assert_eq!(Gaps::nested().parse("<  a  >"), Ok([1..1, 3..4, 3..4]));
    assert_eq!(Gaps::nested().parse("<    >"), Ok([1..1, 1..1, 1..1]));
    assert_eq!(Gaps::whole().parse("  a  "), Ok((Span::new(2, 3), "a")));
}

#[test]
fn an_absent_optional_at_the_end_leaves_out_the_spaces_after_the_last_token() {
    grammar! {
        parser Tails;
        skip " +";
        rule Both -> (&'src str, &'src str) { Few Many ";" }
        rule Few -> &'src str { "x" "a"? => text!() }
        // Too many options to write out, so each is a rule of its own that matches nothing.
        rule Many -> &'src str { "y" "a"? "b"? "c"? "d"? "e"? => text!() }
    }
    assert_eq!(Tails::both().parse("x  y  ;"), Ok(("x", "y")));
    assert_eq!(Tails::both().parse("x a  y b  ;"), Ok(("x a", "y b")));
}

#[test]
fn with_no_token_before_it_an_empty_symbol_sits_at_the_start() {
    assert_eq!(Gaps::whole().parse("   "), Ok((Span::new(0, 0), "")));
}

#[test]
fn a_left_recursive_rule_that_starts_empty_starts_at_its_first_token() {
    grammar! {
        parser Run;
        skip " ";
        rule Start -> Vec<&'src str> { "<" Items }
        rule Items -> Vec<&'src str> { => Vec::new(), mut seen:Items "x" => { seen.push(text!()); seen } }
    }
    assert_eq!(Run::start().parse("<  x x "), Ok(vec!["x", "x x"]));
}

#[test]
fn asking_for_a_span_adds_no_conflict() {
    grammar! {
        parser Prefix;
        rule Start -> usize { a:"a" "b" "c" => span!(a).end, "a" "b" "d" => 0 }
    }
    assert_eq!(Prefix::start().parse("abc"), Ok(1));
    assert_eq!(Prefix::start().parse("abd"), Ok(0));
}

#[test]
fn symbols_that_are_written_out_keep_their_spans() {
    grammar! {
        parser Labelled;
        skip " ";
        token W = "[a-z]";
        left "!" "+" "-";
        rule Start -> (Span, Span, Vec<Span>) { "." label:(W ":")? body:Expr => (span!(label), span!(body), body) }
        rule Expr -> Vec<Span> {
            W => Vec::new(),
            l:Expr op:("+" | "!" sign:"-") r:Expr => [l, vec![span!(op)], r].concat(),
        }
    }
    let span = Span::new;
    assert_eq!(Labelled::start().parse(". a : b ! - c"), Ok((span(2, 5), span(6, 13), vec![span(8, 11)])));
    assert_eq!(Labelled::start().parse(". b + c"), Ok((span(1, 1), span(2, 7), vec![span(4, 5)])));
}

#[test]
fn locations_work_inside_other_macros_and_closures_and_after_a_move() {
    grammar! {
        parser Inside;
        token Word: String = "[a-z]+";
        rule Start -> String {
            "<" word:Word => {
                drop(word);
                (0..2).map(|_| format!("{}@{:?};", text!(word), span!())).collect()
            }
        }
    }
    assert_eq!(Inside::start().parse("<ab").unwrap(), "ab@0..3;ab@0..3;");
}
