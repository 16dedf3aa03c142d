//! The crate that `scripts/check-editor` opens in rust-analyzer. The script adds some of the examples.

#![allow(dead_code)]

mod foreign;
mod lone;
mod plain;
mod split;

mod c {
    mod grammar;
    mod scopes;
}

mod javascript {
    mod grammar;
}

mod lua {
    mod grammar;
    mod tokens;
}

mod python {
    mod checks;
    mod grammar;
    mod literals;
}

mod sql {
    mod grammar;
}

fn main() {
    assert_eq!((plain::run(), split::run()), (Some(21), Some(5)));
    println!("ok");
}
