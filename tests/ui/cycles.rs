//! A rule that derives itself is named: directly, through empty rules, or through a repeat.

use lr_macro::grammar;

grammar! {
    parser Direct;
    rule A { A, "x" }
}

grammar! {
    parser ThroughEmpty;
    rule A { Empty B, "x" }
    rule B { A Empty }
    rule Empty { () }
}

grammar! {
    parser ThroughRepeat;
    rule A { ("x"?)* }
}

fn main() {}
