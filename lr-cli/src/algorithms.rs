//! The names of the table constructions, and the option that picks one.

use clap::Arg;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lr_core::Algorithm;

/// With the name in options and JSON, and the name in prose.
const ALGORITHMS: [(Algorithm, &str, &str); 5] = [
    (Algorithm::Lr0, "lr0", "LR(0)"),
    (Algorithm::Slr, "slr", "SLR(1)"),
    (Algorithm::Lalr, "lalr", "LALR(1)"),
    (Algorithm::Ielr, "ielr", "IELR(1)"),
    (Algorithm::Lr1, "lr1", "canonical LR(1)"),
];

/// `--algorithm`, whose value is an [`Algorithm`].
pub fn option() -> Arg {
    let named = |name: String| ALGORITHMS.iter().find(|row| name.eq_ignore_ascii_case(row.1)).map(|row| row.0);
    let parser = PossibleValuesParser::new(ALGORITHMS.map(|row| row.1));
    Arg::new("algorithm")
        .long("algorithm")
        .value_name("A")
        .ignore_case(true)
        .value_parser(parser.try_map(move |name| named(name).ok_or("no such algorithm")))
        .help("Use this construction, not the grammar's own")
}

/// From the weakest on.
pub fn all() -> [Algorithm; 5] {
    ALGORITHMS.map(|row| row.0)
}

/// As in `--algorithm` and `#![algorithm(…)]`.
pub fn keyword(algorithm: Algorithm) -> &'static str {
    row(algorithm).1
}

/// As in a sentence.
pub fn title(algorithm: Algorithm) -> &'static str {
    row(algorithm).2
}

fn row(algorithm: Algorithm) -> (Algorithm, &'static str, &'static str) {
    ALGORITHMS.into_iter().find(|row| row.0 == algorithm).expect("every algorithm of lr-core has a row")
}
