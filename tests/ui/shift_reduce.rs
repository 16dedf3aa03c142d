//! A conflict is reported at the alternative that causes it, and callers show no false errors.

use lr_macro::grammar;

grammar! {
    parser Calc;
    token Int: i32 = "[0-9]+";
    rule Expr -> i32 {
        "(" Expr ")",
        l:Expr "-" r:Expr => l - r,
        Int,
    }
}

fn main() {
    let _: i32 = Calc::expr().parse("1").unwrap();
}
