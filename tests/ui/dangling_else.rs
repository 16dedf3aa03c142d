//! An `else` that two `if`s could take.

use lr_macro::grammar;

grammar! {
    parser Lang;
    token Name = "[a-z]+";
    rule Stmt {
        "if" Name "then" Stmt ("else" Stmt)?,
        "pass",
    }
}

fn main() {}
