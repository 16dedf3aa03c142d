//! Unknown options, attributes and names are errors, as is a binding that nothing can read.

use lr_macro::grammar;

grammar! {
    #![optimise]
    parser Option;
    rule Start { "x" }
}

grammar! {
    parser Attribute;
    rule Start { #[greedy] "x" }
}

grammar! {
    parser Name;
    rule Start { Strat "x", "y" }
}

grammar! {
    parser Discarded;
    rule Start -> u8 { "x" (sign:"+" "y") => 1 }
}

fn main() {}
