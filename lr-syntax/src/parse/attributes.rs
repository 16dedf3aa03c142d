//! `#![options]` and `#[attributes]`. Each that is unknown, misplaced or given twice is reported and left out.

use lr_core::internal::{Gather, PushAll};
use lr_core::{Algorithm, Preference};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use syn::Attribute;

use super::cursor::Cursor;
use super::{Parsed, SyntaxError, rust};
use crate::ast::{Reference, StandIn};
use crate::diagnostic::Diagnostics;
use crate::model::{AcceptedConflicts, Backend, Options};
use crate::names;
use crate::tokens::Token;

const OPTIONS: &[&str] =
    &["algorithm", "backend", "conflicts", "ignore_case", "bytes", "stack", "allow", "derive", "spanned", "visit"];
const OWN_ATTRIBUTES: &[&str] = &["label", "insert", "inline", "spanned", "recover", "prec", "prefer"];
const RUST_ATTRIBUTES: &[&str] = &["doc", "allow", "warn", "deny", "forbid", "expect"];

/// The largest `#![stack(…)]`. The stacks are part of the parser's handle, which lives on the thread's own.
const MAX_STACK: usize = 65_536;

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("lr0", Algorithm::Lr0),
    ("slr", Algorithm::Slr),
    ("lalr", Algorithm::Lalr),
    ("ielr", Algorithm::Ielr),
    ("lr1", Algorithm::Lr1),
];
const BACKENDS: &[(&str, Backend)] = &[("direct", Backend::Direct), ("table", Backend::Table)];
const PREFERENCES: &[(&str, Preference)] = &[("shift", Preference::Shift), ("reduce", Preference::Reduce)];

/// What attributes stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Parser,
    Token,
    Rule,
    Struct,
    Enum,
    Alternative,
    Variant,
    Precedence,
    OtherItem,
}

#[derive(Default)]
pub struct Attributes {
    pub docs: Vec<Attribute>,
    pub lints: Vec<Attribute>,
    /// For a generated type or variant: all that are Rust's own, docs and lints included.
    pub passed: Vec<Attribute>,
    pub is_inline: bool,
    pub is_spanned: bool,
    pub label: Option<String>,
    /// The expression of `#[insert(…)]` or `#[recover(…)]`.
    pub stand_in: Option<StandIn>,
    pub precedence: Option<Reference>,
    pub preference: Option<(Preference, Span)>,
}

/// Parses the `#![…]` lines at the cursor.
pub fn options(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Options {
    let mut options = Options {
        algorithm: Algorithm::Ielr,
        backend: None,
        conflicts: None,
        ignores_case: None,
        reads_bytes: None,
        stack: None,
        derives: None,
        is_spanned: false,
        has_visitors: false,
        lints: Vec::new(),
    };
    let mut seen = Vec::new();
    while let Some(group) = option_at(cursor) {
        let written = cursor.advance(3);
        let outcome: Parsed<()> = Cursor::inside(group, |inner| {
            let name = inner.name("an option")?;
            let word = name.to_string();
            match word.as_str() {
                "algorithm" => options.algorithm = argument(inner, &name, |inner| choice(inner, ALGORITHMS))?,
                "backend" => options.backend = Some(argument(inner, &name, |inner| choice(inner, BACKENDS))?),
                "conflicts" => options.conflicts = Some(argument(inner, &name, |inner| conflicts(inner, name.span()))?),
                "ignore_case" => options.ignores_case = flag(inner)?.then_some(name.span()),
                "bytes" => options.reads_bytes = flag(inner)?.then_some(name.span()),
                "stack" => options.stack = Some(argument(inner, &name, stack_size)?),
                "derive" => options.derives = Some(argument(inner, &name, paths)?),
                "spanned" => options.is_spanned = flag(inner)?,
                "visit" => options.has_visitors = flag(inner)?,
                "allow" => {
                    let outer = crate::tokens::classify(
                        [&written[0], &written[2]].map(|token| token.original.clone()).into_iter().collect(),
                    );
                    options.lints.push_all(rust::parse_with(&outer, Attribute::parse_outer)?);
                    return Ok(());
                }
                _ => return Err(unknown(&name, "option", OPTIONS)),
            }
            check_once(&mut seen, word, name.span(), diagnostics);
            Ok(())
        });
        outcome.unwrap_or_else(|error| error.report(diagnostics));
    }
    if let Some(stated) = options.conflicts.filter(|_| options.algorithm == Algorithm::Ielr) {
        let message = "`conflicts` needs an algorithm whose counts never change, such as `#![algorithm(lalr)]`\n\
                       under `ielr`, the default, they depend on how states are split";
        diagnostics.error(stated.span, message);
    }
    options
}

/// `shift_reduce = 3, reduce_reduce = 0`, in any order. One that is left out is 0.
fn conflicts(cursor: &mut Cursor<'_>, span: Span) -> Parsed<AcceptedConflicts> {
    let mut counts = [None; 2];
    while !cursor.is_empty() {
        let key = cursor.span();
        let count = &mut counts[choice(cursor, &[("shift_reduce", 0), ("reduce_reduce", 1)])?];
        cursor.expect("=")?;
        if count.replace(cursor.number()?).is_some() {
            return Err(SyntaxError::new(key, "this count is given twice"));
        }
        if !cursor.is_empty() {
            cursor.expect(",")?;
        }
    }
    let [shift_reduce, reduce_reduce] = counts.map(Option::unwrap_or_default);
    Ok(AcceptedConflicts { shift_reduce, reduce_reduce, span })
}

/// The brackets of the `#![…]` at the cursor.
pub fn option_at<'a>(cursor: &Cursor<'a>) -> Option<&'a proc_macro2::Group> {
    let is_option = cursor.at("#") && cursor.peek(1)?.punct() == Some('!');
    cursor.peek(2).filter(|_| is_option)?.group(Delimiter::Bracket)
}

pub fn at_attribute(cursor: &Cursor<'_>) -> bool {
    cursor.at("#") && cursor.peek(1).is_some_and(|token| token.group(Delimiter::Bracket).is_some())
}

/// Passes the attributes at the cursor. What they mean depends on what follows them.
pub fn take<'a>(cursor: &mut Cursor<'a>) -> &'a [Token] {
    let start = *cursor;
    while at_attribute(cursor) {
        cursor.advance(2);
    }
    cursor.since(&start)
}

/// Reads what [`take`] has passed.
pub fn interpret(tokens: &[Token], target: Target, diagnostics: &mut Diagnostics) -> Attributes {
    let mut attributes = Attributes::default();
    let mut seen = Vec::new();
    for written in tokens.chunks_exact(2) {
        let Some(group) = written[1].bracketed() else { continue };
        let outcome: Parsed<()> = Cursor::inside(group, |inner| {
            let is_generated = matches!(target, Target::Struct | Target::Enum | Target::Variant);
            let is_ours = inner.word().is_some_and(|word| OWN_ATTRIBUTES.contains(&word));
            if is_generated && !is_ours && inner.word() != Some("cfg") {
                attributes.passed.push_all(rust::parse_with(written, Attribute::parse_outer)?);
                if !inner.word().is_some_and(|word| RUST_ATTRIBUTES.contains(&word) && word != "expect") {
                    return Ok(());
                }
            }
            let name = inner.name("an attribute")?;
            let word = name.to_string();
            check_target(&name, &word, target)?;
            match word.as_str() {
                "inline" => attributes.is_inline = flag(inner)?,
                "spanned" => attributes.is_spanned = flag(inner)?,
                "label" => attributes.label = Some(argument(inner, &name, |inner| inner.string("a string"))?.value),
                "insert" | "recover" => {
                    attributes.stand_in =
                        Some(StandIn { span: name.span(), value: argument(inner, &name, expression)? });
                }
                "prec" => {
                    attributes.precedence =
                        Some(argument(inner, &name, |inner| inner.reference("a literal or a name"))?);
                }
                "prefer" => {
                    attributes.preference =
                        Some((argument(inner, &name, |inner| choice(inner, PREFERENCES))?, name.span()))
                }
                _ => {
                    let list = if word == "doc" { &mut attributes.docs } else { &mut attributes.lints };
                    list.push_all(rust::parse_with(written, Attribute::parse_outer)?);
                    return Ok(());
                }
            }
            check_once(&mut seen, word, name.span(), diagnostics);
            Ok(())
        });
        outcome.unwrap_or_else(|error| error.report(diagnostics));
    }
    attributes
}

fn check_target(name: &Ident, word: &str, target: Target) -> Parsed<()> {
    let (fits, place) = match word {
        "doc" => return Ok(()),
        "cfg" => (false, "the whole `grammar!`, which has one automaton"),
        "label" | "insert" => (target == Target::Token, "a token"),
        "prec" | "prefer" => {
            (matches!(target, Target::Alternative | Target::Variant | Target::Struct), "an alternative")
        }
        "inline" | "recover" => (matches!(target, Target::Rule | Target::Struct | Target::Enum), "a rule"),
        "spanned" => (matches!(target, Target::Struct | Target::Enum), "a `struct` or an `enum`"),
        "allow" | "warn" | "deny" | "forbid" => {
            (target != Target::OtherItem, "the parser, a token, a precedence line, a rule or an alternative")
        }
        // On a rule it would have to be fulfilled by each action separately.
        "expect" => (matches!(target, Target::Token | Target::Alternative), "a token or an alternative"),
        _ => return Err(unknown(name, "attribute", &[OWN_ATTRIBUTES, RUST_ATTRIBUTES].concat())),
    };
    if fits { Ok(()) } else { Err(SyntaxError::new(name.span(), format!("`#[{word}]` belongs on {place}"))) }
}

fn check_once(seen: &mut Vec<(String, Span)>, word: String, span: Span, diagnostics: &mut Diagnostics) {
    match seen.iter().find(|(earlier, _)| *earlier == word) {
        Some(&(_, first)) => diagnostics.duplicate(span, first, format!("`{word}` is given twice")),
        None => seen.push((word, span)),
    }
}

fn unknown(name: &Ident, what: &str, known: &[&str]) -> SyntaxError {
    let word = name.to_string();
    SyntaxError::new(name.span(), format!("unknown {what} `{word}`{}", names::suggestion(&word, known.iter().copied())))
}

/// An option or attribute that is only a name.
fn flag(cursor: &Cursor<'_>) -> Parsed<bool> {
    cursor.expect_end().map(|()| true)
}

fn stack_size(cursor: &mut Cursor<'_>) -> Parsed<usize> {
    let span = cursor.span();
    match cursor.number()? {
        size @ 1..=MAX_STACK => Ok(size),
        _ => Err(SyntaxError::new(span, format!("the size of the stack must be from 1 to {MAX_STACK}"))),
    }
}

fn expression(cursor: &mut Cursor<'_>) -> Parsed<TokenStream> {
    match cursor.advance_until(|_| false) {
        [] => Err(cursor.expected("an expression")),
        written => Ok(crate::tokens::to_stream(written)),
    }
}

fn paths(cursor: &mut Cursor<'_>) -> Parsed<Vec<TokenStream>> {
    let mut paths = Vec::new();
    while !cursor.is_empty() {
        let written = cursor.advance_until(|ahead| ahead.at(","));
        if written.is_empty() {
            return Err(cursor.expected("a trait"));
        }
        rust::parse_with(written, syn::Path::parse_mod_style)?;
        paths.push(crate::tokens::to_stream(written));
        cursor.eat(",");
    }
    Ok(paths)
}

/// Parses `(argument)`, which must be all that is left.
fn argument<T>(cursor: &mut Cursor<'_>, name: &Ident, parse: impl FnOnce(&mut Cursor<'_>) -> Parsed<T>) -> Parsed<T> {
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
        return Err(SyntaxError::new(name.span(), format!("`{name}` needs an argument: `{name}(…)`")));
    };
    cursor.expect_end()?;
    Cursor::inside(group, |inner| {
        let value = parse(inner)?;
        inner.expect_end()?;
        Ok(value)
    })
}

fn choice<T: Copy>(cursor: &mut Cursor<'_>, choices: &[(&str, T)]) -> Parsed<T> {
    if let Some(&(_, value)) = choices.iter().find(|(word, _)| cursor.eat_word(word)) {
        return Ok(value);
    }
    let words: Vec<String> = choices.iter().map(|(word, _)| format!("`{word}`")).collect_vec();
    Err(cursor.expected(&format!("one of {}", words.join(", "))))
}
