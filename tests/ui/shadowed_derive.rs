//! The macro writes `Debug` itself for a recursive type, so it must not take another derive of that name for it.

use serde::Serialize as Debug;

lr_macro::grammar! {
    #![derive(Debug)]
    parser P;
    enum Nest { Leaf = "x", Round = "(" Nest ")" }
}

fn main() {}
