//! The crate that `scripts/check-editor` opens in rust-analyzer. The script adds two of the examples.

#![allow(dead_code)]

mod lone;
mod plain;
mod split;

mod javascript {
    mod grammar;
}

mod lua {
    mod grammar;
    mod tokens;
}

fn main() {
    assert_eq!((plain::run(), split::run()), (Some(21), Some(5)));
    println!("ok");
}
