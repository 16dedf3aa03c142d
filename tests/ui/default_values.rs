//! Default values that cannot fit, a warning beside them, and an action that is still checked.

use lr_macro::grammar;

grammar! {
    parser Values;
    token Word = "[a-z]+";
    token Int: i64 = "[0-9]+";
    token Lost = "#";
    enum Stmt {
        Print = "print" Number,
        _ = "do" Block,
    }
    struct Block = "{" Stmt* "}";
    rule Number -> i64 {
        "(" ")",
        Int "+" Int,
        "<" Word ">",
        "-" n:Int => n > 0,
    }
}

fn main() {
    let _: Stmt = Values::stmt().parse("").unwrap();
}
