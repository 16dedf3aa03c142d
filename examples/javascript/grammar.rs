//! The syntax of ECMAScript 2023 with its Annex B, and with it the types of its syntax tree.
//!
//! The parts are in the folder `grammar`. Variants are named as in ESTree where they mean the same. Names, strings and
//! numbers stay as they are written.

// With these paths, another crate can include this file by a `#[path]` of its own.
#[path = "grammar/expressions.rs"]
mod expressions;
#[path = "grammar/functions.rs"]
mod functions;
#[path = "grammar/statements.rs"]
mod statements;
#[path = "grammar/tokens.rs"]
mod tokens;

use lr_macro::grammar;

grammar! {
    #![arena]
    #![visit]
    #![line_break(r"[\u2028\u2029]")]
    /// Parses a JavaScript file into an arena. Only a script may have the comments `<!--` and `-->`, so pass `false` for a module.
    pub parser JavaScript(has_html_comments: bool);
    start Script, Module;

    // Whether `in` is an operator, which it is not in the head of a `for`.
    flag In = true;
    // Whether these words are operators, or else names.
    flag Yield = false;
    flag Await = false;
    // Whether a function is there to return from.
    flag Return = false;

    use tokens::Tokens;
    use statements::Statements;
    use functions::Functions;
    use expressions::Expressions;
}

/// The rest of the line, where such comments are allowed.
fn html_comment(_opener: &str, rest: &str, is_allowed: &bool) -> Option<usize> {
    is_allowed.then(|| rest.find(['\r', '\n', '\u{2028}', '\u{2029}']).unwrap_or(rest.len()))
}

/// No letter may touch a number, as in `3in a`. A `(?!…)` would not do: it would find the number `1` in `1.a`.
fn untouched(_number: &str, rest: &str) -> Option<usize> {
    (!rest.starts_with(|next: char| next.is_alphanumeric() || matches!(next, '$' | '_' | '\\'))).then_some(0)
}
