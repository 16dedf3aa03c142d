//! Each bad pattern is reported where it stands.

use lr_macro::grammar;

grammar! {
    parser Empty;
    token X = r"a*";
    rule Start { X }
}

grammar! {
    parser Assertions;
    token Anchored = r"a^";
    token Bounded = r"b(?!cd)";
    rule Start { Anchored Bounded }
}

grammar! {
    parser Hidden;
    token Word = r"[a-z]+";
    token Abc = r"[abc]+";
    rule Start { Word Abc }
}

fn main() {}
