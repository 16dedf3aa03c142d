//! Parsers for seeded random grammars, against references that share no code with the runtime.
//!
//! The grammars must pass through the macro, so they are checked in. `cargo test --release --test random_grammars --
//! --ignored` writes them anew, from `LR_SEED` and `LR_COUNT` if those are set.

#[path = "../end_to_end/earley.rs"]
mod earley;
mod forks;
mod mixed;
mod verdict;

use std::{env, fs};

#[test]
#[ignore = "writes the files `grammars.rs`"]
fn regenerate() {
    let setting = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let (seed, count) = (setting("LR_SEED", 1985) as u64, setting("LR_COUNT", 12));
    for (folder, cases) in
        [("forks", forks::generate::cases(seed, count)), ("mixed", mixed::generate::cases(seed, count))]
    {
        let path = format!("{}/tests/random_grammars/{folder}/grammars.rs", env!("CARGO_MANIFEST_DIR"));
        fs::write(path, format!("// Written by `generate.rs` from the seed {seed}.\n[\n{cases}]\n")).unwrap();
    }
}
