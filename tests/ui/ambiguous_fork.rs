//! Reading ahead cannot choose where both choices succeed.

use lr_macro::grammar;

grammar! {
    parser Lang;
    token Name = "[a-z]+";
    rule Statement { Declaration ";", Call ";" }
    rule Declaration { Type "(" Name ")", Type Name }
    rule Call { Function "(" Name* % "," ")" }
    rule Type { #[lookahead] Name }
    rule Function { Name }
}

fn main() {}
