//! The `#![…]` lines. Each that is unknown or given twice is reported and left out.

use lr_core::Algorithm;
use proc_macro2::{Delimiter, Group, Span, TokenStream};

use super::arguments::{argument, check_once, choice, flag, unknown};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, rust};
use crate::diagnostic::Diagnostics;
use crate::model::{AcceptedConflicts, Attribute, Backend, Options};
use crate::tokens;

const OPTIONS: &[&str] = &[
    "algorithm",
    "backend",
    "conflicts",
    "ignore_case",
    "bytes",
    "line_break",
    "empty_rules",
    "error_details",
    "stack",
    "allow",
    "derive",
    "spanned",
    "visit",
    "arena",
    "kinds",
    "crate",
    "cfg_attr",
];

/// The largest `#![stack(…)]`. The stacks are part of the parser's handle, which lives on the thread's own.
const MAX_STACK: usize = 65_536;

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("lr0", Algorithm::Lr0),
    ("slr", Algorithm::Slr),
    ("lalr", Algorithm::Lalr),
    ("ielr", Algorithm::Ielr),
    ("lr1", Algorithm::Lr1),
];
const PLACES: &[(&str, bool)] = &[("previous", false), ("next", true)];
const BACKENDS: &[(&str, Backend)] = &[("direct", Backend::Direct), ("table", Backend::Table)];

/// Parses the `#![…]` lines at the cursor.
pub fn options(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Options {
    let mut options = Options {
        algorithm: Algorithm::Ielr,
        backend: None,
        is_always_code: false,
        conflicts: None,
        ignores_case: None,
        reads_bytes: None,
        line_break: None,
        has_late_empty_rules: false,
        error_details: None,
        stack: None,
        derives: None,
        is_spanned: false,
        has_visitors: false,
        arena: None,
        kinds: None,
        runtime: None,
        conditional_derives: Vec::new(),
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
                "backend" => (options.backend, options.is_always_code) = argument(inner, &name, backend)?,
                "conflicts" => options.conflicts = Some(argument(inner, &name, |inner| conflicts(inner, name.span()))?),
                "ignore_case" => options.ignores_case = flag(inner)?.then_some(name.span()),
                "bytes" => options.reads_bytes = flag(inner)?.then_some(name.span()),
                "line_break" => {
                    let pattern = argument(inner, &name, |inner| inner.string("a pattern in a string"))?;
                    options.line_break = Some((pattern.value, pattern.span));
                }
                "empty_rules" => options.has_late_empty_rules = argument(inner, &name, |inner| choice(inner, PLACES))?,
                "error_details" => options.error_details = flag(inner)?.then_some(name.span()),
                "stack" => options.stack = Some(argument(inner, &name, stack_size)?),
                "derive" => options.derives = Some(argument(inner, &name, paths)?),
                "spanned" => options.is_spanned = flag(inner)?,
                "visit" => options.has_visitors = flag(inner)?,
                "arena" => options.arena = flag(inner)?.then_some(name.span()),
                "kinds" => options.kinds = flag(inner)?.then_some(name.span()),
                "crate" => options.runtime = Some(argument(inner, &name, path)?),
                "allow" | "cfg_attr" => {
                    let outer = [0, 2].map(|at| written[at].original.clone());
                    let attribute = rust::attribute(&tokens::classify(outer.into_iter().collect()))?;
                    return add_attribute(&mut options, attribute);
                }
                _ => return Err(unknown(&word, name.span(), "option", OPTIONS)),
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
    if let (Some(span), Some(_)) = (options.error_details, options.stack) {
        diagnostics.error(
            span,
            "`error_details` keeps the dropped tokens in a `Vec`, and `#![stack(…)]` promises to use no allocator",
        );
    }
    if let (Some(span), Some(_)) = (options.arena, options.stack) {
        diagnostics.error(span, "an arena takes its memory from an allocator, and `#![stack(…)]` promises to use none");
    }
    options
}

/// `direct`, or `direct, always`.
fn backend(cursor: &mut Cursor<'_>) -> Parsed<(Option<Backend>, bool)> {
    let backend = choice(cursor, BACKENDS)?;
    Ok((Some(backend), cursor.eat(",") && choice(cursor, &[("always", true)])?))
}

/// Keeps `allow`, or a `cfg_attr` of what rustc can decide on its own.
fn add_attribute(options: &mut Options, attribute: Attribute) -> Parsed<()> {
    let applied = &attribute.applied;
    let kind = if applied.first().is_some_and(|first| first.name == "derive") { "derive" } else { "allow" };
    if let Some(other) = applied.iter().find(|other| other.name != kind) {
        let message = "a macro cannot see the configuration, so `#![cfg_attr]` holds either `derive` or `allow`";
        return Err(SyntaxError::new(other.span, message));
    }
    if kind == "derive" { &mut options.conditional_derives } else { &mut options.lints }.push(attribute);
    Ok(())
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
        cursor.end_item()?;
    }
    let [shift_reduce, reduce_reduce] = counts.map(Option::unwrap_or_default);
    Ok(AcceptedConflicts { shift_reduce, reduce_reduce, span })
}

/// The brackets of the `#![…]` at the cursor.
pub fn option_at<'a>(cursor: &Cursor<'a>) -> Option<&'a Group> {
    let is_option = cursor.at("#") && cursor.peek(1)?.punct() == Some('!');
    cursor.peek(2).filter(|_| is_option)?.group(Delimiter::Bracket)
}

fn stack_size(cursor: &mut Cursor<'_>) -> Parsed<usize> {
    let span = cursor.span();
    match cursor.number()? {
        size @ 1..=MAX_STACK => Ok(size),
        _ => Err(SyntaxError::new(span, format!("the size of the stack must be from 1 to {MAX_STACK}"))),
    }
}

fn path(cursor: &mut Cursor<'_>) -> Parsed<TokenStream> {
    match cursor.advance_until(|ahead| ahead.at(",")) {
        [] => Err(cursor.expected("a path")),
        written => rust::simple_path(written),
    }
}

fn paths(cursor: &mut Cursor<'_>) -> Parsed<Vec<TokenStream>> {
    let mut paths = Vec::new();
    while !cursor.is_empty() {
        paths.push(path(cursor)?);
        cursor.eat(",");
    }
    Ok(paths)
}
