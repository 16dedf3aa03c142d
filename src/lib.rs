//! The package that owns the end-to-end tests and the examples.

/// Runs the README's Rust code as doc tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the Rust code of the manual as doc tests. That of `conflicts.md` must not compile, and is in `tests/ui`.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/how-to.md")]
    struct HowTo;
    #[doc = include_str!("../docs/lexing.md")]
    struct Lexing;
    #[doc = include_str!("../docs/no-std.md")]
    struct NoStd;
    #[doc = include_str!("../docs/parse-trees.md")]
    struct ParseTrees;
    #[doc = include_str!("../lr-macro/reference.md")]
    struct Reference;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../docs/yacc.md")]
    struct Yacc;
}
