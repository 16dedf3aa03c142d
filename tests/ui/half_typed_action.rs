//! Only the unfinished action is reported: the rest still expands, so callers show no false errors.

use lr_macro::grammar;

grammar! {
    parser Words;
    token Word = "[a-z]+";
    rule Length -> usize {
        "<" word:Word => word.,
        word:Word => word.len(),
    }
}

fn main() {
    let _: usize = Words::length().parse("a").unwrap();
}
