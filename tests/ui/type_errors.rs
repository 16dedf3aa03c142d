//! Type errors point at the user's own tokens.

use lr_macro::grammar;

grammar! {
    parser InAction;
    token Word = "[a-z]+";
    rule Length -> usize {
        "<" word:Word => word.len(),
        word:Word => word.to_uppercase(),
    }
}

grammar! {
    parser InDefaultValue;
    token Word = "[a-z]+";
    rule Time -> std::time::Duration {
        "(" Word ")",
    }
}

fn main() {}
