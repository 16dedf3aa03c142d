//! A rule must end before the token that shows whether it was there.

use lr_macro::grammar;

grammar! {
    parser Lang;
    token Name = "[a-z]+";
    rule Item {
        Visibility Name "(" ")",
        Name "=" Name,
    }
    rule Visibility { "pub", () }
}

fn main() {}
