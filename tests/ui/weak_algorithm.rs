//! LR(0) and SLR(1) each refuse a grammar that only the next algorithm takes.

use lr_macro::grammar;

grammar! {
    #![algorithm(lr0)]
    parser NotLr0;
    rule List { "x", "x" List }
}

grammar! {
    #![algorithm(slr)]
    parser NotSlr;
    rule Statement { Place "=" Value, Value }
    rule Place { "*" Value, "x" }
    rule Value { Place }
}

fn main() {}
