//! `#[attributes]`. Each that is unknown, misplaced or given twice is reported and left out.

use lr_core::Preference;
use proc_macro2::{Ident, Span};

use super::arguments::{argument, check_once, choice, flag, unknown};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, rust};
use crate::ast::{RecoveryValue, Reference};
use crate::diagnostic::Diagnostics;
use crate::model::Attribute;
use crate::tokens::Token;

const OWN_ATTRIBUTES: &[&str] = &["label", "insert", "inline", "spanned", "recover", "prec", "prefer"];
const RUST_ATTRIBUTES: &[&str] = &["doc", "allow", "warn", "deny", "forbid", "expect"];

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
    pub recovery_value: Option<RecoveryValue>,
    pub precedence: Option<Reference>,
    pub preference: Option<(Preference, Span)>,
}

/// Passes the attributes at the cursor. What they mean depends on what follows them.
pub fn take<'a>(cursor: &mut Cursor<'a>) -> &'a [Token] {
    let start = *cursor;
    while cursor.at_attribute() {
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
                attributes.passed.push(rust::attribute(written)?);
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
                    let value = argument(inner, &name, |inner| inner.code_until("an expression", |_| false))?;
                    attributes.recovery_value = Some(RecoveryValue { span: name.span(), value });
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
                    list.push(rust::attribute(written)?);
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
