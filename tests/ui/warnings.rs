//! Each kind of warning. Only the last line fails, since a snapshot needs an error.

use lr_macro::grammar;

grammar! {
    parser Unused;
    token Comment = "#.*";
    #[allow(unused)]
    token Reserved = "@[a-z]+";
    rule Start { "x" }
    rule Orphan { Parens<Start> }
    rule Parens<X> { "(" X ")" }
    rule Twice<X> { X X }
}

grammar! {
    parser SettlesNothing;
    left "+";
    left "!";
    rule Expr {
        Expr "+" Expr,
        #[prec("+")] "(" Expr ")",
        #[prefer(shift)] "!",
    }
}

fn main() {
    grammar! {
        parser NeverReduced;
        rule Item { Call ";", Declaration ";" }
        rule Call { #[prefer(reduce)] "f" "(" ")" }
        rule Declaration { "f" "(" ")", "let" "f" }
    }
    let () = NeverReduced::item().parse("f();");
}
