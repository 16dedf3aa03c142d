//! The names of the table constructions, and the option that picks one.

use clap::Arg;
use lr_core::Algorithm;

use crate::options;

struct Naming {
    algorithm: Algorithm,
    keyword: &'static str,
    title: &'static str,
}

/// From the weakest on.
const NAMINGS: [Naming; 5] = [
    Naming { algorithm: Algorithm::Lr0, keyword: "lr0", title: "LR(0)" },
    Naming { algorithm: Algorithm::Slr, keyword: "slr", title: "SLR(1)" },
    Naming { algorithm: Algorithm::Lalr, keyword: "lalr", title: "LALR(1)" },
    Naming { algorithm: Algorithm::Ielr, keyword: "ielr", title: "IELR(1)" },
    Naming { algorithm: Algorithm::Lr1, keyword: "lr1", title: "canonical LR(1)" },
];

/// `--algorithm`, whose value is an [`Algorithm`].
pub fn option() -> Arg {
    options::choice("algorithm", all().collect()).value_name("A").help("Use this construction, not the grammar's own")
}

/// Each after its keyword.
pub fn all() -> impl Iterator<Item = (&'static str, Algorithm)> {
    NAMINGS.iter().map(|naming| (naming.keyword, naming.algorithm))
}

/// As in `--algorithm` and `#![algorithm(…)]`.
pub fn keyword(algorithm: Algorithm) -> &'static str {
    naming(algorithm).keyword
}

/// As in a sentence.
pub fn title(algorithm: Algorithm) -> &'static str {
    naming(algorithm).title
}

fn naming(algorithm: Algorithm) -> &'static Naming {
    NAMINGS.iter().find(|naming| naming.algorithm == algorithm).expect("every algorithm of lr-core is named")
}
