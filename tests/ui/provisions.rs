//! `#[insert]` is for tokens and `#[recover]` for rules, and each gives a value of the right type.

use lr_macro::grammar;

grammar! {
    parser Swapped;
    #[recover(0)]
    token Int: u8 = "[0-9]+";
    #[insert(0)]
    rule Value -> u8 { Int }
}

grammar! {
    parser Mistyped;
    #[insert("zero")]
    token Int: u8 = "[0-9]+";
    #[recover(None)]
    rule Value -> u8 { Int }
}

fn main() {}
