//! Parses and checks one pattern.
//!
//! A [`Pattern`] matches some text, never the empty one, has no assertions but those around it, and nests within the limit.

use std::fmt;

use regex_syntax::{ast, hir};

use super::around::{self, Ahead, LONG_LINE_BREAK, Set, Suffix};
use super::expr::{Encoding, Expr, Tree};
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
    /// Whether it matches only at the start of a line.
    pub(super) is_anchored: bool,
    pub(super) ahead: Option<Ahead>,
    /// The line breaks beside LF, CR and CRLF, if it looks for any.
    pub(super) line_breaks: Vec<Vec<u8>>,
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
        Ok(Pattern { is_literal: true, ..Pattern::plain(tree, encoding) })
    }

    /// Matches a regular expression in the syntax of the `regex` crate.
    ///
    /// # Errors
    ///
    /// If `source` is malformed or too large, has an assertion such as `^` or `\b`, can match the empty string, matches
    /// nothing, or can match invalid UTF-8 under [`Encoding::Utf8`].
    pub fn regex(source: &str, encoding: Encoding) -> Result<Pattern, PatternError> {
        let ast = parse(source).map_err(|error| PatternError(Fault::of_parser(&error, source)))?;
        Self::from_ast(source, &ast, encoding, Fault::Assertion).map_err(PatternError)
    }

    /// As [`regex`](Self::regex), but it may begin with `^`, and end with `\b`, `$`, `(?=…)` or `(?!…)`.
    #[doc(hidden)]
    pub fn with_look_around(
        source: &str,
        encoding: Encoding,
        other_line_breaks: &[Vec<u8>],
    ) -> Result<Pattern, PatternError> {
        Self::from_parts(source, encoding, other_line_breaks).map_err(PatternError)
    }

    /// Whether it looks at anything beside its own text.
    #[doc(hidden)]
    pub fn looks_around(&self) -> bool {
        self.is_anchored || self.ahead.is_some()
    }

    fn from_parts(source: &str, encoding: Encoding, other_line_breaks: &[Vec<u8>]) -> Result<Pattern, Fault> {
        let misplaced = |span: &ast::Span| Fault::Misplaced(Excerpt::new(source, span));
        let is_look_around = |error: &ast::Error| *error.kind() == ast::ErrorKind::UnsupportedLookAround;
        let fault = |error: Box<ast::Error>| {
            if is_look_around(&error) { misplaced(error.span()) } else { Fault::of_parser(&error, source) }
        };
        // The parser knows no look-ahead. It gets a plain group of the same length in its place.
        let (ast, look_ahead) = match parse(source) {
            Err(error) if is_look_around(&error) => {
                let (before, rest) = source.split_at(error.span().start.offset);
                let inside = rest.strip_prefix("(?=").or(rest.strip_prefix("(?!")).ok_or(misplaced(error.span()))?;
                (parse(&format!("{before}(?:{inside}")).map_err(fault)?, Some((*error.span(), rest.starts_with("(?!"))))
            }
            other => (other.map_err(fault)?, None),
        };
        let parts = around::take_apart(ast, look_ahead.map(|(span, is_negated)| (span.start.offset, is_negated)));
        if let Some((span, _)) = look_ahead.filter(|_| !matches!(parts.suffix, Some((Suffix::Class { .. }, _)))) {
            return Err(misplaced(&span));
        }
        let mut pattern = Self::from_ast(source, &parts.body, encoding, Fault::Misplaced)?;
        pattern.is_anchored = parts.is_anchored;
        let looks_for_line_breaks = parts.is_anchored || matches!(parts.suffix, Some((Suffix::LineEnd, _)));
        if let Some((suffix, span)) = parts.suffix {
            let set =
                |class| one_character(source, class, encoding)?.ok_or(Fault::NotAClass(Excerpt::new(source, &span)));
            let ahead = match &suffix {
                Suffix::WordBoundary(word) => Ahead::word_boundary(set(word)?),
                Suffix::LineEnd => Ahead::line_end(other_line_breaks, encoding),
                Suffix::Class { class, is_negated } => Ahead::class(set(class)?, *is_negated),
            };
            if ahead.next[0].is_empty() {
                return Err(Fault::MatchesNothing);
            } else if pattern.tree.has_lazy_repeat && around::contains(&ahead.next[0], LONG_LINE_BREAK) {
                return Err(Fault::LazyBeforeLongLineBreak);
            }
            pattern.ahead = Some(ahead);
        }
        if looks_for_line_breaks {
            pattern.line_breaks = other_line_breaks.to_vec();
        }
        Ok(pattern)
    }

    fn from_ast(source: &str, ast: &ast::Ast, encoding: Encoding, refuse: fn(Excerpt) -> Fault) -> Result<Self, Fault> {
        let tree = translate(source, ast, encoding, refuse)?;
        match tree.shortest_length(&tree.root) {
            None => Err(Fault::MatchesNothing),
            Some(0) => Err(Fault::MatchesEmpty),
            Some(_) => Ok(Self::plain(tree, encoding)),
        }
    }

    fn plain(tree: Tree, encoding: Encoding) -> Self {
        let line_breaks = Vec::new();
        Self { tree, encoding, is_literal: false, has_scanner: false, is_anchored: false, ahead: None, line_breaks }
    }

    /// Marks this as the opening of a token that the caller's own code continues. The whole token may be longer than
    /// any other, so this pattern beats every pattern without a scanner.
    #[must_use]
    pub fn with_scanner(self) -> Pattern {
        Pattern { has_scanner: true, ..self }
    }
}

fn parse(source: &str) -> Result<ast::Ast, Box<ast::Error>> {
    Ok(ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(source)?)
}

/// `None` unless the class matches one character.
fn one_character(source: &str, class: &ast::Ast, encoding: Encoding) -> Result<Option<Set>, Fault> {
    let tree = translate(source, class, encoding, Fault::Misplaced)?;
    let only = if let Expr::Sequence(parts) = &tree.root { &parts[..] } else { std::slice::from_ref(&tree.root) };
    Ok(if let [Expr::Set(set)] = only { Some(tree.sets.get(*set).to_vec()) } else { None })
}

/// `refuse` makes the error for an assertion.
fn translate(source: &str, ast: &ast::Ast, encoding: Encoding, refuse: fn(Excerpt) -> Fault) -> Result<Tree, Fault> {
    ast::visit(ast, AssertionFinder).map_err(|span| refuse(Excerpt::new(source, &span)))?;

    let is_text = encoding == Encoding::Utf8;
    let mut translator = hir::translate::TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
    let hir = translator.translate(source, ast).map_err(|error| match error.kind() {
        hir::ErrorKind::InvalidUtf8 => Fault::InvalidUtf8(Excerpt::new(source, error.span())),
        hir::ErrorKind::UnicodeNotAllowed => Fault::NeedsUnicode(Excerpt::new(source, error.span())),
        cause => Fault::syntax(cause, source, error.span()),
    })?;
    Tree::from_hir(&hir, encoding).ok_or(Fault::TooLarge)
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
    Misplaced(Excerpt),
    NotAClass(Excerpt),
    LazyBeforeLongLineBreak,
    InvalidUtf8(Excerpt),
    NeedsUnicode(Excerpt),
    MatchesEmpty,
    MatchesNothing,
    EmptyLiteral,
    TooDeep,
    TooLarge,
}

impl Fault {
    fn of_parser(error: &ast::Error, source: &str) -> Self {
        match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => Fault::TooDeep,
            cause => Fault::syntax(cause, source, error.span()),
        }
    }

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
            Fault::Misplaced(at) => {
                write!(f, "a pattern cannot hold this assertion here: {at}; ")?;
                f.write_str(
                    "the whole pattern may begin with `^`, and end with one of `\\b`, `$`, `(?=…)` and `(?!…)`",
                )?;
                match at.text.as_str() {
                    "^" | "$" => write!(f, "; for the character itself, write `\\{}`", at.text),
                    _ => Ok(()),
                }
            }
            Fault::NotAClass(at) => {
                write!(f, "a pattern can look only one character ahead, or one byte if the input is bytes: {at}; ")?;
                f.write_str("give one character or class, as in `(?![0-9])`")
            }
            Fault::LazyBeforeLongLineBreak => f.write_str(
                "a pattern with a lazy repeat cannot end with `$` if `line_break` names a text of several characters; \
                 repeat a class that leaves out the line break",
            ),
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
