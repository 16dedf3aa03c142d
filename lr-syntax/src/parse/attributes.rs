//! `#[attributes]`. Each that is unknown, misplaced or given twice is reported and left out.

use lr_core::Preference;
use proc_macro2::{Delimiter, Span};

use super::arguments::{OWN_ATTRIBUTES, argument, check_once, choice, flag, unknown};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, conditions, flags, rust};
use crate::ast::{self, AttributeCode, Condition, DeclaredType, Reference};
use crate::diagnostic::Diagnostics;
use crate::model::{Attribute, Meta};
use crate::tokens::Token;

const RUST_ATTRIBUTES: &[&str] = &["doc", "allow", "warn", "deny", "forbid", "expect", "cfg", "cfg_attr"];

const PREFERENCES: &[(&str, Preference)] = &[("shift", Preference::Shift), ("reduce", Preference::Reduce)];

/// What attributes stand on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Parser,
    Token,
    /// Of a `layout`, or implied.
    TextlessToken,
    Rule,
    Struct,
    Enum,
    /// `enum Name -> Target`.
    Variants,
    Alternative,
    Variant,
    Precedence,
    Flag,
    /// `use` or `extend`.
    Import,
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
    pub recovery_value: Option<AttributeCode>,
    pub precedence: Option<Reference>,
    pub preference: Option<(Preference, Span)>,
    pub lookahead: Option<Span>,
    pub condition: Option<(Condition, Span)>,
    pub effect: Option<AttributeCode>,
}

impl Attributes {
    /// A token with these attributes, whose definition is yet to be read.
    pub fn into_token<Name, Source>(self, name: Name) -> ast::Token<Name, Source> {
        let Self { docs, label, recovery_value: insertion, lints, .. } = self;
        ast::Token { docs, label, insertion, lints, name, ty: DeclaredType::Broken, matcher: None, action: None }
    }

    /// An alternative with these attributes, and as yet no variant or action.
    pub fn into_alternative(self, sequence: ast::Sequence) -> ast::Alternative {
        let Self { lints, precedence, preference, lookahead, condition, effect, .. } = self;
        ast::Alternative {
            lints,
            precedence,
            preference,
            lookahead,
            condition,
            effect,
            variant: None,
            sequence,
            action: None,
        }
    }

    fn add_rust_attribute(&mut self, attribute: Attribute, target: Target) -> Parsed<()> {
        let is_generated = matches!(target, Target::Struct | Target::Enum | Target::Variant);
        for Meta { name, span, .. } in &attribute.applied {
            if !is_generated {
                check_target(name, *span, target)?;
            }
        }
        // A generated type fulfils an `expect` itself, and its actions could not do so again.
        let is_lint = |meta: &Meta| matches!(meta.name.as_str(), "allow" | "warn" | "deny" | "forbid");
        if attribute.applied.iter().all(|meta| meta.name == "doc") {
            self.docs.push(attribute.clone());
        } else if !is_generated || attribute.applied.iter().all(is_lint) {
            self.lints.push(attribute.clone());
        }
        self.passed.extend(is_generated.then_some(attribute));
        Ok(())
    }
}

/// Passes the attributes at the cursor. What they mean depends on what follows them.
pub fn take<'a>(cursor: &mut Cursor<'a>) -> &'a [Token] {
    let start = *cursor;
    while cursor.at_attribute() {
        cursor.advance(2);
    }
    cursor.since(&start)
}

/// Whether a `cfg` among what [`take`] has passed is false.
pub fn is_disabled(tokens: &[Token]) -> bool {
    let is_false = |inner: &mut Cursor<'_>| {
        let arguments = inner.eat_word("cfg").then(|| inner.eat_group(Delimiter::Parenthesis)).flatten();
        arguments.is_some_and(|arguments| Cursor::inside(arguments, |condition| condition.eat_word("false")))
    };
    tokens.iter().filter_map(Token::bracketed).any(|attribute| Cursor::inside(attribute, is_false))
}

/// Finds why the condition of a `cfg` or `cfg_attr` could not be decided, if it could not.
fn check_condition(mut cursor: Cursor<'_>, target: Target) -> Parsed<()> {
    let name = cursor.name("an attribute")?;
    if name == "cfg" && target == Target::Parser {
        return Err(SyntaxError::new(name.span(), "to leave out a whole grammar, put `#[cfg]` before `grammar!`"));
    }
    argument(&mut cursor, &name, |inner| {
        conditions::predicate(inner, 0)?;
        inner.end_item()?;
        inner.advance_until(|_| name == "cfg");
        Ok(())
    })
}

/// Reads what [`take`] has passed.
pub fn interpret(tokens: &[Token], target: Target, diagnostics: &mut Diagnostics) -> Attributes {
    let mut attributes = Attributes::default();
    let mut seen = Vec::new();
    for written in tokens.chunks_exact(2) {
        let Some(group) = written[1].bracketed() else { continue };
        let outcome: Parsed<()> = Cursor::inside(group, |inner| {
            if let Some(word @ ("cfg" | "cfg_attr")) = inner.word() {
                check_condition(*inner, target)?;
                if word == "cfg" {
                    return Ok(());
                }
            }
            if !inner.word().is_some_and(|word| OWN_ATTRIBUTES.contains(&word)) {
                return attributes.add_rust_attribute(rust::attribute(written)?, target);
            }
            let name = inner.name("an attribute")?;
            let word = name.to_string();
            check_target(&word, name.span(), target)?;
            match word.as_str() {
                "inline" => attributes.is_inline = flag(inner)?,
                "spanned" => attributes.is_spanned = flag(inner)?,
                "lookahead" => attributes.lookahead = flag(inner)?.then_some(name.span()),
                "label" => attributes.label = Some(argument(inner, &name, |inner| inner.string("a string"))?.value),
                "when" => {
                    attributes.condition =
                        Some((argument(inner, &name, |inner| flags::condition(inner, 0))?, name.span()))
                }
                "insert" | "recover" | "effect" => {
                    let value = argument(inner, &name, |inner| inner.code_until("an expression", |_| false))?;
                    let place = if word == "effect" { &mut attributes.effect } else { &mut attributes.recovery_value };
                    *place = Some(AttributeCode { span: name.span(), value });
                }
                "prec" => {
                    attributes.precedence =
                        Some(argument(inner, &name, |inner| inner.reference("a literal or a name"))?);
                }
                _ => {
                    attributes.preference =
                        Some((argument(inner, &name, |inner| choice(inner, PREFERENCES))?, name.span()))
                }
            }
            check_once(&mut seen, word, name.span(), diagnostics);
            Ok(())
        });
        outcome.unwrap_or_else(|error| error.report(diagnostics));
    }
    attributes
}

fn check_target(word: &str, span: Span, target: Target) -> Parsed<()> {
    let is_rule = matches!(target, Target::Rule | Target::Struct | Target::Enum | Target::Variants);
    let (fits, place) = match word {
        "doc" => return Ok(()),
        "label" => (is_rule || matches!(target, Target::Token | Target::TextlessToken), "a token or a rule"),
        "insert" if target == Target::TextlessToken => {
            (false, "a token with a value; recovery inserts this one anyway")
        }
        "insert" => (target == Target::Token, "a token"),
        "prec" | "prefer" | "lookahead" | "when" | "effect" => {
            (matches!(target, Target::Alternative | Target::Variant | Target::Struct), "an alternative")
        }
        "inline" | "recover" => (is_rule, "a rule"),
        "spanned" if target != Target::Variants => {
            (matches!(target, Target::Struct | Target::Enum), "a `struct` or an `enum`")
        }
        "allow" | "warn" | "deny" | "forbid" => {
            (target != Target::OtherItem, "the parser, a token, a precedence line, a rule or an alternative")
        }
        // On a rule it would have to be fulfilled by each action separately.
        "expect" => (matches!(target, Target::Token | Target::Alternative), "a token or an alternative"),
        _ if target == Target::Variants => (false, "the `enum` that declares the type, which this one does not"),
        _ => return Err(unknown(word, span, "attribute", &[OWN_ATTRIBUTES, RUST_ATTRIBUTES].concat())),
    };
    if fits { Ok(()) } else { Err(SyntaxError::new(span, format!("`#[{word}]` belongs on {place}"))) }
}
