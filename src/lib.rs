//! The package that owns the end-to-end tests and the examples.

/// Runs the README's Rust code as doc tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the Rust code of the manual as doc tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/lexing.md")]
    struct Lexing;
    #[doc = include_str!("../docs/no-std.md")]
    struct NoStd;
    #[doc = include_str!("../docs/syntax-trees.md")]
    struct SyntaxTrees;
}
