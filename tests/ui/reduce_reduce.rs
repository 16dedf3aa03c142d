//! A conflict among reductions only is reported like any other.

use lr_macro::grammar;

grammar! {
    parser Lang;
    token Name = "[a-z]+";
    rule Statement { Variable ";", Type ";" }
    rule Variable { Name }
    rule Type { "int", Name }
}

fn main() {}
