//! The lexer is in one mode at a time, and a mode is entered through its tokens.

use lr_macro::grammar;

grammar! {
    parser Clash;
    mode Text { token Letters = "[a-z]+"; }
    mode Code { token Digits = "[0-9]+"; }
    rule Quoted { "\"" Letters? Digits "\"" }
}

grammar! {
    parser Empty;
    mode Comment { skip "[^#]+"; }
    soft Line;
    rule Line { "#" }
}

fn main() {}
