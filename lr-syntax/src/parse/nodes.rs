//! `struct` and `enum` rules.

use super::attributes::{self, Attributes, Target};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, boundaries, rules, rust, symbols};
use crate::ast::{Alternative, Rule, VariantName};
use crate::diagnostic::Diagnostics;

/// Parses what follows a struct's name. `attributes` has the marks of its only alternative.
pub fn struct_body(
    cursor: &mut Cursor<'_>,
    rule: &mut Rule,
    attributes: Attributes,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    refuse_parameters(cursor)?;
    if cursor.at("->") {
        let message = "only an `enum` can give its variants to another type: `enum Name -> Target { Variant = … }`";
        return Err(SyntaxError::new(cursor.extent(), message));
    }
    if !cursor.eat("=") {
        return Err(cursor.expected("`=` and the symbols, as in `struct Pair = key:Name \":\" value:Expr;`"));
    }
    let at_end = |ahead: &Cursor<'_>| {
        let at_item =
            matches!(ahead.word(), Some("rule" | "struct" | "enum" | "token")) && boundaries::at_declaration(ahead);
        at_item || ahead.at(";") || ahead.at("=>") || ahead.at("|") || ahead.at("#")
    };
    let mut sequence = symbols::sequence(cursor, 0, &at_end, diagnostics);
    let fault = if cursor.at("=>") {
        Some("a `struct` builds itself from its symbols, so it takes no action")
    } else if cursor.at("|") {
        Some("a `struct` has one alternative; use an `enum`, or a group in brackets")
    } else {
        (sequence.is_empty() && !sequence.is_broken).then_some("expected symbols; nothing is written `()`")
    };
    sequence.is_broken |= fault.is_some();
    let variant = Some(VariantName { name: rule.name.clone(), attributes: Vec::new() });
    rule.alternatives = Some(vec![Alternative { variant, ..attributes.into_alternative(sequence) }]);
    match fault {
        Some(message) => Err(SyntaxError::new(cursor.extent(), message)),
        None => boundaries::semicolon(cursor, diagnostics),
    }
}

/// Parses what follows an enum's name.
pub fn enum_body(cursor: &mut Cursor<'_>, rule: &mut Rule, diagnostics: &mut Diagnostics) -> Parsed<()> {
    refuse_parameters(cursor)?;
    rules::body(cursor, rule, variant, diagnostics)
}

/// Whether the `enum` whose name is at the cursor has a `->`.
pub fn has_target(mut cursor: Cursor<'_>) -> bool {
    cursor.advance(1);
    if cursor.at("<") {
        cursor.advance(rust::angle_brackets(&cursor).unwrap_or(0));
    }
    cursor.at("->")
}

fn refuse_parameters(cursor: &Cursor<'_>) -> Parsed<()> {
    if cursor.at("<") {
        let message = "a generated type has no parameters: it takes `'src` and the parser's generics as it needs them\n\
                       a rule with parameters can add variants to another's type: `enum Name<X> -> Target { … }`";
        return Err(SyntaxError::new(cursor.span(), message));
    }
    Ok(())
}

/// `Name = symbols`, or `_ = symbols` with an optional action.
pub fn variant(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Alternative {
    let written = attributes::take(cursor);
    let is_passed_on = cursor.eat_word("_");
    let target = if is_passed_on { Target::Alternative } else { Target::Variant };
    let mut attributes = attributes::interpret(written, target, diagnostics);
    let what = "a variant, as in `Name = symbols`, or `_ = symbols`";
    let name = if is_passed_on { Ok(None) } else { rust::identifier(cursor, what).map(Some) };
    let name = name.and_then(|name| {
        if cursor.at("=>") || !cursor.eat("=") { Err(cursor.expected("`=` and the symbols")) } else { Ok(name) }
    });
    let name = match name {
        Ok(name) => name,
        Err(error) => {
            error.report(diagnostics);
            let mut alternative = rules::alternative_after(attributes, cursor, &mut Diagnostics::default());
            alternative.sequence.elements.clear();
            alternative.sequence.restrictions.clear();
            alternative.sequence.is_broken = true;
            return Alternative { action: None, ..alternative };
        }
    };
    let passed = std::mem::take(&mut attributes.passed);
    let mut alternative = rules::alternative_after(attributes, cursor, diagnostics);
    if let Some(name) = &name
        && alternative.action.take().is_some()
    {
        let message = format!("`{name}` is built from its symbols, so it takes no action; for one, write `_ = … => …`");
        diagnostics.isolated_error(name.span(), message);
    }
    Alternative { variant: name.map(|name| VariantName { name, attributes: passed }), ..alternative }
}
