//! The macro called directly, with no option set.

#[test]
fn the_default_algorithm_takes_a_grammar_that_is_not_lalr() {
    lr_macro::grammar! {
        parser Contexts;
        rule Start -> char { "a" A "d", "b" B "d", "a" B "e", "b" A "e" }
        rule A -> char { "c" => 'A' }
        rule B -> char { "c" => 'B' }
    }
    let readings = ["acd", "bcd", "ace", "bce"].map(|text| Contexts::start().parse(text));
    assert_eq!(readings, ['A', 'B', 'B', 'A'].map(Ok));
}
