//! Each algorithm refuses a grammar that only the next one takes.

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

grammar! {
    #![algorithm(lalr)]
    parser NotLalr;
    rule Start { "a" A "d", "b" B "d", "a" B "e", "b" A "e" }
    rule A { "c" }
    rule B { "c" }
}

fn main() {}
