//! LALR(1) refuses a grammar that IELR(1) takes.

use lr_macro::grammar;

grammar! {
    #![algorithm(lalr)]
    parser Lang;
    token Name = "[a-z]+";
    rule Item { "let" Variable "=", "let" Type ";", "use" Variable ";", "use" Type "=" }
    rule Variable { Name }
    rule Type { Name }
}

fn main() {}
