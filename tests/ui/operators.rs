//! All the operators that lack a precedence are one error.

use lr_macro::grammar;

grammar! {
    parser Calc;
    token Int = "[0-9]+";
    rule Expr {
        Expr "+" Expr,
        Expr "-" Expr,
        Expr "*" Expr,
        Expr "/" Expr,
        Expr "^" Expr,
        "-" Expr,
        Int,
    }
}

fn main() {}
