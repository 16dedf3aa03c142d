//! The files of `tests/textbook`.

use lr_core::Grammar;

use super::reader::read;

pub fn source(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/textbook/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The grammar of `{name}.y`.
pub fn load(name: &str) -> Grammar {
    read(&source(&format!("{name}.y")))
}
