//! `#![stack(…)]` refuses what would need an allocator, and nothing else.

use lr_macro::grammar;

grammar! {
    #![stack(16)]
    parser Device;
    token Int: u8 = "[0-9]+";
    rule Command -> usize { ";"* "write" bytes:Int+ % "," => bytes.len(), "eval" Expr => 0 }
    enum Expr { Int = Int, Negated = "-" Expr }
}

fn main() {}
