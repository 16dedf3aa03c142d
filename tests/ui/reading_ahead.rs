//! Only a token after the brackets tells a pattern from an expression.

use lr_macro::grammar;

grammar! {
    parser Lang;
    token Name = "[a-z]+";
    rule Expr { Name, "(" Expr ")", Pattern "=>" Expr }
    rule Pattern { Name, "(" Pattern ")" }
}

fn main() {}
