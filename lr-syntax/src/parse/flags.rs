//! `flag` lines, the settings `[+A, -B]` after a symbol, and the conditions of `#[when(…)]`.

use proc_macro2::Delimiter;

use super::arguments::choice;
use super::cursor::Cursor;
use super::depth::{self, MAX_NESTING};
use super::{Parsed, SyntaxError};
use crate::ast::{Condition, Flag, Setting, Symbol, SymbolKind};
use crate::diagnostic::Extent;
use crate::model::Attribute;
use crate::names::unraw;

/// Parses what follows the keyword.
pub fn declaration(cursor: &mut Cursor<'_>, docs: Vec<Attribute>, lints: Vec<Attribute>) -> Parsed<Flag> {
    let name = cursor.name("the flag's name")?;
    if !cursor.eat("=") {
        return Err(cursor.expected("`= true` or `= false`, the flag's value at the entry points"));
    }
    Ok(Flag { docs, lints, name, value: choice(cursor, &[("true", true), ("false", false)])? })
}

/// Wraps the symbol in the settings at the cursor, if there are any.
pub fn settings(cursor: &mut Cursor<'_>, symbol: Symbol) -> Parsed<Symbol> {
    let Some(brackets) = cursor.eat_group(Delimiter::Bracket) else { return Ok(symbol) };
    let mut settings: Vec<Setting> = Vec::new();
    Cursor::inside(brackets, |inner| {
        while settings.is_empty() || !inner.is_empty() {
            let value = inner.eat("+");
            if !value && !inner.eat("-") {
                let mut error = inner.expected("`+Flag` or `-Flag`");
                error.message += "\na flag that is not set keeps its value, and an optional symbol is written `X?`";
                return Err(error);
            }
            let flag = inner.name("the name of a flag")?;
            if settings.iter().any(|earlier| unraw(&earlier.flag) == unraw(&flag)) {
                return Err(SyntaxError::new(flag.span(), format!("`{flag}` is set twice")));
            }
            settings.push(Setting { flag, value });
            inner.end_item()?;
        }
        Ok(())
    })?;
    let extent = Extent { first: symbol.extent.first, last: brackets.span() };
    Ok(Symbol { kind: SymbolKind::Flagged(Box::new(symbol), settings), extent })
}

/// Parses a condition inside `depth` others.
pub fn condition(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Condition> {
    let name = cursor.name("a flag, `not(…)`, `all(…)` or `any(…)`")?;
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else { return Ok(Condition::Flag(name)) };
    if depth >= MAX_NESTING {
        return Err(depth::too_deep(name.span()));
    }
    let mut operands = Vec::new();
    Cursor::inside(group, |inner| {
        while !inner.is_empty() {
            operands.push(condition(inner, depth + 1)?);
            inner.end_item()?;
        }
        Ok(())
    })?;
    match name.to_string().as_str() {
        "all" => Ok(Condition::All(operands)),
        "any" => Ok(Condition::Any(operands)),
        "not" if operands.len() == 1 => Ok(Condition::Not(Box::new(operands.remove(0)))),
        "not" => Err(SyntaxError::new(name.span(), "`not` takes one condition")),
        _ => Err(SyntaxError::new(name.span(), format!("expected `not`, `all` or `any`, found `{name}`"))),
    }
}
