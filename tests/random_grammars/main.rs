//! Parsers for seeded random grammars, against one another and against references that share no code with the runtime.
//!
//! The grammars must pass through the macro, so a few are checked in. `cargo test --test random_grammars -- --ignored`
//! writes them anew, and `scripts/check-random-grammars` tries a larger set.

#[path = "../end_to_end/earley.rs"]
mod earley;
mod forks;
mod mixed;
mod pairs;
mod verdict;

use std::{env, fs};

/// `LR_SEED` and `LR_COUNT` may ask for other grammars than those that are checked in.
fn write(folder: &str, count: usize, cases: fn(u64, usize) -> String) {
    let setting = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let seed = setting("LR_SEED", 1985) as u64;
    let source =
        format!("// Written by `generate.rs` from the seed {seed}.\n[\n{}]\n", cases(seed, setting("LR_COUNT", count)));
    fs::write(format!("{}/tests/random_grammars/{folder}/grammars.rs", env!("CARGO_MANIFEST_DIR")), source).unwrap();
}

#[test]
#[ignore = "writes `grammars.rs`"]
fn regenerate_forks() {
    write("forks", 12, forks::generate::cases);
}

#[test]
#[ignore = "writes `grammars.rs`"]
fn regenerate_mixed() {
    write("mixed", 12, mixed::generate::cases);
}

#[test]
#[ignore = "writes `grammars.rs`"]
fn regenerate_pairs() {
    write("pairs", 7, pairs::generate::cases);
}
