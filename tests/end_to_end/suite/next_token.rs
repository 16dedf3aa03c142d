//! `@next`, and `#![empty_rules(next)]`.

use std::ops::Range;

#[test]
fn next_is_the_start_of_the_token_after_it_or_the_end_of_the_last() {
    grammar! {
        parser Offsets;
        skip " +";
        rule Start -> (usize, Vec<usize>, usize, usize) { @next ("a" @next)* @next Tail @next }
        rule Tail { (), "b" }
    }
    for (text, expected) in [
        (" a  a  b ", (1, vec![4, 7], 7, 8)),
        (" a  ", (1, vec![2], 2, 2)),
        ("  b", (2, vec![], 2, 3)),
        ("  ", (0, vec![], 0, 0)),
    ] {
        assert_eq!(Offsets::start().parse(text).as_ref(), Ok(&expected), "{text:?}");
        assert_eq!(Offsets::start().recover(text).value, Some(expected), "{text:?}");
    }
    assert_eq!(Offsets::start().tree("ab").unwrap().root().children().count(), 2);
}

#[test]
fn an_empty_rule_may_lie_at_the_next_token_and_stretch_what_ends_in_it() {
    grammar! {
        #![empty_rules(next)]
        parser Late;
        skip " +";
        rule Start -> Vec<Range<usize>> { Item* }
        rule Item -> Range<usize> { "a" Options => span!().range(), "b" "1"? "2"? "3"? "4"? "5"? => span!().range() }
        rule Options { "1"? "2"? "3"? "4"? "5"? }
    }
    // An option that is absent is no rule, and after the last token there is no next one.
    let (text, expected) = ("a  a 2  b  b 1  a  ", vec![0..3, 3..6, 8..9, 11..14, 16..17]);
    assert_eq!(Late::start().parse(text).as_ref(), Ok(&expected));
    assert_eq!(Late::start().recover(text).value, Some(expected));
}

#[test]
fn another_lexers_token_of_no_width_is_still_the_next() {
    grammar! {
        #![empty_rules(next)]
        parser Foreign;
        extern char { "a" = 'a', "b" = 'b' }
        rule Start -> (usize, usize, usize) { "a" before:@next empty:Empty "b" after:@next => (before, span!(empty).end, after) }
        rule Empty { () }
    }
    let tokens = [('a', 1..2), ('b', 5..5)];
    assert_eq!(Foreign::start().parse_tokens(tokens.clone()), Ok((5, 5, 5)));
    assert_eq!(Foreign::start().recover_tokens(tokens).value, Some((5, 5, 5)));
}
