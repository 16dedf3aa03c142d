//! Keeps the grouping of what `macro_rules!` substitutes into expressions and patterns.
//!
//! rustc ignores invisible groups in the output of a procedural macro (rust-lang/rust#67062), so `2 * $e` with `a + b`
//! would silently mean `2 * a + b`. A fragment does not tell its kind, so it gets parentheses only where it holds an
//! operator and stands beside one. There types and patterns allow them too, and statements and items never stand.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::tokens::{self, Kind, Token};

/// An expression or a pattern, with the parentheses that its fragments need.
pub fn keep_grouping(stream: &TokenStream) -> TokenStream {
    parenthesise(stream.clone()).unwrap_or_else(|| stream.clone())
}

/// For the parentheses around a fragment. Located in the macro's own expansion, they are never linted as needless.
pub fn unlinted(span: Span) -> Span {
    span.resolved_at(Span::mixed_site())
}

/// The tokens with parentheses added, or `None` if they need none.
fn parenthesise(stream: TokenStream) -> Option<TokenStream> {
    let mut tokens = tokens::classify(stream);
    let mut is_changed = false;
    for index in 0..tokens.len() {
        let Kind::Group(group, delimiter) = &tokens[index].kind else { continue };
        let is_exposed = *delimiter == Delimiter::None
            && (ends_with_operator(&tokens[..index]) || starts_with_operator(&tokens[index + 1..]))
            && needs_parentheses(&tokens[..index], &tokens::classify(group.stream()), &tokens[index + 1..]);
        let (delimiter, span, inner) = match parenthesise(group.stream()) {
            inner if is_exposed => (Delimiter::Parenthesis, unlinted(group.span()), inner),
            None => continue,
            inner => (*delimiter, group.span(), inner),
        };
        let mut rebuilt = Group::new(delimiter, inner.unwrap_or_else(|| group.stream()));
        rebuilt.set_span(span);
        tokens[index].original = TokenTree::Group(rebuilt);
        is_changed = true;
    }
    is_changed.then(|| tokens::to_stream(&tokens))
}

/// Whether an operator outside the fragment could take just a part of it as an operand.
fn is_compound(fragment: &[Token]) -> bool {
    (0..fragment.len()).any(|index| {
        fragment[index].punct().is_some_and(is_operator)
            || tokens::starts_with(&fragment[index..], "..")
            || matches!(fragment[index].word(), Some("as" | "return" | "break"))
            || fragment[index].group(Delimiter::Brace).is_some()
    })
}

/// The `-1` of the pattern `-9..=-1 | 5` is compound, but takes none.
fn needs_parentheses(before: &[Token], fragment: &[Token], after: &[Token]) -> bool {
    let is_range_end = matches!(fragment, [sign, number] if sign.punct() == Some('-') && number.is_literal())
        && matches!(before.last().and_then(Token::punct), Some('=' | '.'))
        && tokens::starts_with(after, "|");
    is_compound(fragment) && !is_range_end
}

/// Leaves out `=` and `..`, which bind loosely enough, and beside which a statement or a bare bound may stand.
fn ends_with_operator(before: &[Token]) -> bool {
    let pair = &before[before.len().saturating_sub(2)..];
    let ends_with_any = |operators: &[&str]| operators.iter().any(|operator| tokens::starts_with(pair, operator));
    match before.last().and_then(Token::punct) {
        Some('=') => ends_with_any(&["==", "!=", "<=", ">="]),
        Some('@') => true,
        Some(character) => is_operator(character) && !ends_with_any(&["=>", "->"]),
        None => false,
    }
}

fn starts_with_operator(after: &[Token]) -> bool {
    let Some(next) = after.first() else { return false };
    match &next.kind {
        Kind::Punct('=', _) => tokens::starts_with(after, "=="),
        Kind::Punct('.', _) => !tokens::starts_with(after, ".."),
        Kind::Punct(character, _) => *character == '?' || is_operator(*character),
        Kind::Word(_, word) => word == "as",
        Kind::Group(_, delimiter) => matches!(delimiter, Delimiter::Parenthesis | Delimiter::Bracket),
        Kind::Literal(_) => false,
    }
}

fn is_operator(character: char) -> bool {
    matches!(character, '+' | '-' | '*' | '/' | '%' | '^' | '!' | '&' | '|' | '<' | '>' | '=')
}
