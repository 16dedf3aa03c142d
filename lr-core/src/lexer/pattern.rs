//! Parses and checks one pattern.
//!
//! A [`Pattern`] matches some text, never the empty one, has no assertions, and nests within the limit.

use std::fmt;

use regex_syntax::{ast, hir};

use super::expr::{Encoding, Tree};
use super::limits::{MAX_NESTING, MAX_NFA_NODES};

/// How a pattern takes part in a start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Presence {
    /// The pattern always counts.
    Firm,
    /// The pattern counts only where the parser can accept it, so it hides no other.
    Conditional,
}

/// A checked literal or regular expression.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) tree: Tree,
    pub(super) encoding: Encoding,
    pub(super) is_literal: bool,
    pub(super) has_scanner: bool,
}

impl Pattern {
    /// Matches exactly `text`, with its ASCII letters in either case if `ignore_ascii_case` is set.
    ///
    /// # Errors
    ///
    /// If `text` is empty.
    pub fn literal(text: &str, encoding: Encoding, ignore_ascii_case: bool) -> Result<Pattern, PatternError> {
        if text.is_empty() {
            return Err(PatternError(Fault::EmptyLiteral));
        }
        let tree = Tree::from_literal(text, encoding, ignore_ascii_case);
        Ok(Pattern { tree, encoding, is_literal: true, has_scanner: false })
    }

    /// Matches a regular expression in the syntax of the `regex` crate.
    ///
    /// # Errors
    ///
    /// If `source` is malformed or too large, has an assertion such as `^` or `\b`, can match the empty string, matches
    /// nothing, or can match invalid UTF-8 under [`Encoding::Utf8`].
    pub fn regex(source: &str, encoding: Encoding) -> Result<Pattern, PatternError> {
        let hir = parse(source, encoding).map_err(PatternError)?;
        let tree = Tree::from_hir(&hir, encoding).ok_or(PatternError(Fault::TooLarge))?;
        match tree.shortest_length(&tree.root) {
            None => Err(PatternError(Fault::MatchesNothing)),
            Some(0) => Err(PatternError(Fault::MatchesEmpty)),
            Some(_) => Ok(Pattern { tree, encoding, is_literal: false, has_scanner: false }),
        }
    }

    /// Marks this as the opening of a token that the caller's own code continues. The whole token may be longer than
    /// any other, so this pattern beats every pattern without a scanner.
    #[must_use]
    pub fn with_scanner(self) -> Pattern {
        Pattern { has_scanner: true, ..self }
    }
}

fn parse(source: &str, encoding: Encoding) -> Result<hir::Hir, Fault> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast = parser.parse(source).map_err(|error| match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => Fault::TooDeep,
        cause => Fault::syntax(cause, source, error.span()),
    })?;
    ast::visit(&ast, AssertionFinder).map_err(|span| Fault::Assertion(Excerpt::new(source, &span)))?;

    let is_text = encoding == Encoding::Utf8;
    let mut translator = hir::translate::TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
    translator.translate(source, &ast).map_err(|error| match error.kind() {
        hir::ErrorKind::InvalidUtf8 => Fault::InvalidUtf8(Excerpt::new(source, error.span())),
        hir::ErrorKind::UnicodeNotAllowed => Fault::NeedsUnicode(Excerpt::new(source, error.span())),
        cause => Fault::syntax(cause, source, error.span()),
    })
}

/// Stops at the first assertion. It reads the AST because the HIR has no positions.
struct AssertionFinder;

impl ast::Visitor for AssertionFinder {
    type Output = ();
    type Err = ast::Span;

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &ast::Ast) -> Result<(), ast::Span> {
        match ast {
            ast::Ast::Assertion(assertion) => Err(assertion.span),
            _ => Ok(()),
        }
    }
}

/// Why a pattern cannot be a token. It displays as one line that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(Fault);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    Syntax { cause: String, at: Excerpt },
    Assertion(Excerpt),
    InvalidUtf8(Excerpt),
    NeedsUnicode(Excerpt),
    MatchesEmpty,
    MatchesNothing,
    EmptyLiteral,
    TooDeep,
    TooLarge,
}

impl Fault {
    fn syntax(cause: &dyn fmt::Display, source: &str, span: &ast::Span) -> Self {
        Fault::Syntax { cause: cause.to_string(), at: Excerpt::new(source, span) }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Fault::Syntax { cause, at } => write!(f, "invalid pattern: {cause}: {at}"),
            Fault::Assertion(at) => {
                write!(f, "a pattern cannot hold an assertion: {at}; ")?;
                match at.text.as_str() {
                    "^" | "$" => write!(f, "remove it, or write `\\{}` for the character itself", at.text),
                    _ => f.write_str("remove it, since a token starts where the last one ended and the longest wins"),
                }
            }
            Fault::InvalidUtf8(at) => {
                write!(f, "the pattern can match invalid UTF-8: {at}; remove `(?-u)`, or read the input as bytes")
            }
            Fault::NeedsUnicode(at) => write!(f, "invalid pattern: Unicode is off for {at}; turn it on with `(?u)`"),
            Fault::MatchesEmpty => f.write_str(
                "the pattern can match the empty string; make it take at least one character, as with `+` for `*`",
            ),
            Fault::MatchesNothing => f.write_str("the pattern matches nothing, because a class in it is empty"),
            Fault::EmptyLiteral => f.write_str("a literal cannot be empty"),
            Fault::TooDeep => {
                write!(f, "the pattern exceeds the limit of {MAX_NESTING} levels of nesting; flatten its groups")
            }
            Fault::TooLarge => {
                write!(f, "the pattern exceeds the limit of {MAX_NFA_NODES} NFA nodes; use fewer or smaller classes")
            }
        }
    }
}

impl std::error::Error for PatternError {}

/// The offending part of a pattern, cut to fit on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    text: String,
    /// In characters, from 1.
    position: usize,
}

impl Excerpt {
    const MAX_CHARACTERS: usize = 30;

    fn new(source: &str, span: &ast::Span) -> Self {
        let (before, rest) = source.split_at_checked(span.start.offset).unwrap_or((source, ""));
        // An empty span marks a point, and what follows shows best where that is.
        let part = source.get(span.start.offset..span.end.offset).filter(|part| !part.is_empty()).unwrap_or(rest);
        let mut text = String::new();
        for (count, character) in part.chars().enumerate() {
            if count == Self::MAX_CHARACTERS {
                text.push('…');
                break;
            } else if character.is_control() {
                text.extend(character.escape_debug());
            } else {
                text.push(character);
            }
        }
        Self { text, position: before.chars().count() + 1 }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.text.is_empty() {
            f.write_str("at the end of the pattern")
        } else {
            write!(f, "`{}` at character {}", self.text, self.position)
        }
    }
}
