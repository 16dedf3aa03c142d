//! Symbols with their bindings and postfix operators. No symbol that it returns is deeper than [`MAX_NESTING`].

use proc_macro2::{Delimiter, Group, Ident};

use super::cursor::Cursor;
use super::depth::{self, MAX_NESTING};
use super::{Parsed, SyntaxError, flags, lalrpop, rust};
use crate::ast::{Binder, Element, Forbidden, Instance, Reference, Repeat, Restriction, Sequence, Symbol, SymbolKind};
use crate::diagnostic::{Diagnostics, Extent};
use crate::tokens;

/// Parses symbols, inside `depth` others, up to where `at_end` holds. It gets there even after an error.
pub fn sequence(
    cursor: &mut Cursor<'_>,
    depth: usize,
    at_end: &dyn Fn(&Cursor<'_>) -> bool,
    diagnostics: &mut Diagnostics,
) -> Sequence {
    let start = *cursor;
    let (mut elements, mut restrictions) = (Vec::new(), Vec::new());
    let mut is_broken = false;
    while !cursor.is_empty() && !at_end(cursor) {
        let outcome = if cursor.eat("!") {
            let at_here = |forbidden| Restriction { position: elements.len(), forbidden };
            restriction(cursor).map(|list| restrictions.extend(list.into_iter().map(at_here)))
        } else {
            element(cursor, depth, diagnostics).map(|element| elements.push(element))
        };
        if let Err(error) = outcome {
            error.report(diagnostics);
            is_broken = true;
            cursor.advance_until(at_end);
        }
    }
    Sequence { elements, restrictions, is_broken, extent: cursor.extent_since(&start) }
}

/// The name of a new rule or token.
pub fn symbol_name(cursor: &mut Cursor<'_>, what: &str, diagnostics: &mut Diagnostics) -> Parsed<Ident> {
    if let Some(word @ ("error" | "mut")) = cursor.word() {
        diagnostics.error(cursor.span(), format!("`{word}` is reserved; choose another name, or write `r#{word}`"));
    }
    cursor.name(what)
}

/// Parses what follows a `!`.
fn restriction(cursor: &mut Cursor<'_>) -> Parsed<Vec<Forbidden>> {
    let list = match cursor.eat_group(Delimiter::Parenthesis) {
        None => vec![forbidden(cursor)?],
        Some(group) => Cursor::inside(group, |inner| {
            let mut list = vec![forbidden(inner)?];
            while !inner.is_empty() {
                if !inner.eat("|") {
                    return Err(inner.expected("`|`, since `!` looks at one token only"));
                }
                list.push(forbidden(inner)?);
            }
            Ok(list)
        })?,
    };
    if ["?", "*", "+", "<", ":"].iter().any(|operator| cursor.at(operator)) || cursor.at_group(Delimiter::Bracket) {
        return Err(SyntaxError::new(cursor.span(), "`!` takes plain tokens, as in `!\"{\"` or `!(\"{\" | Name)`"));
    }
    Ok(list)
}

fn forbidden(cursor: &mut Cursor<'_>) -> Parsed<Forbidden> {
    let span = cursor.span();
    if cursor.eat_word("line_break") {
        return Ok(Forbidden::LineBreak(span));
    }
    if cursor.word() == Some("error") {
        return Err(SyntaxError::new(span, "`error` is never read from the input, so it cannot be the next token"));
    }
    let reference = cursor.reference("a literal, a token or `line_break` after `!`")?;
    Ok(Forbidden::Symbol(Symbol { kind: SymbolKind::Reference(reference), extent: span.into() }))
}

fn element(cursor: &mut Cursor<'_>, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Element> {
    if cursor.at_attribute() {
        return Err(SyntaxError::new(cursor.span(), "attributes go at the start of a rule's alternative"));
    }
    let binder = if at_binder(cursor) { Some(binder(cursor)?) } else { None };
    Ok(Element { binder, symbol: symbol(cursor, depth, diagnostics)? })
}

fn at_binder(cursor: &Cursor<'_>) -> bool {
    let mut after = *cursor;
    after.advance(1);
    cursor.word() == Some("mut") || (after.at(":") && !after.at("::"))
}

fn binder(cursor: &mut Cursor<'_>) -> Parsed<Binder> {
    let start = *cursor;
    let mut names = Vec::new();
    pattern(cursor, 0, &mut names)?;
    let pattern = tokens::to_stream(cursor.since(&start));
    cursor.expect(":")?;
    Ok(Binder { pattern, names })
}

fn pattern(cursor: &mut Cursor<'_>, depth: usize, names: &mut Vec<Ident>) -> Parsed<()> {
    if depth > MAX_NESTING {
        return Err(depth::too_deep(cursor.span()));
    }
    if let Some(fragment) = cursor.eat_group(Delimiter::None) {
        return Cursor::inside(fragment, |inner| pattern(inner, depth + 1, names).and_then(|()| inner.expect_end()));
    }
    if let Some(tuple) = cursor.eat_group(Delimiter::Parenthesis) {
        return Cursor::inside(tuple, |inner| {
            while !inner.is_empty() {
                if !inner.eat("..") {
                    pattern(inner, depth + 1, names)?;
                }
                inner.end_item()?;
            }
            Ok(())
        });
    }
    if !cursor.eat_word("_") {
        cursor.eat_word("mut");
        names.push(rust::identifier(cursor, "a name to bind")?);
    }
    Ok(())
}

fn symbol(cursor: &mut Cursor<'_>, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Symbol> {
    let start = *cursor;
    let mut symbol = atom(cursor, depth, diagnostics)?;
    loop {
        symbol = flags::settings(cursor, symbol)?;
        let kind = if cursor.eat("?") {
            SymbolKind::Optional(Box::new(symbol))
        } else if cursor.at("*") || cursor.at("+") {
            let may_be_empty = cursor.at("*");
            cursor.advance(1);
            let may_trail = cursor.eat("%%");
            let separator =
                if may_trail || cursor.eat("%") { Some(separator(cursor, depth + 1, diagnostics)?) } else { None };
            SymbolKind::Repeat(Box::new(Repeat { element: symbol, may_be_empty, separator, may_trail }))
        } else if cursor.at("%") {
            return Err(SyntaxError::new(cursor.span(), "a separator follows `*` or `+`, as in `X* % \",\"`"));
        } else {
            return Ok(symbol);
        };
        symbol = Symbol { kind, extent: cursor.extent_since(&start) };
        if depth + height(&symbol) > MAX_NESTING {
            return Err(depth::too_deep(cursor.previous_span()));
        }
    }
}

fn separator(cursor: &mut Cursor<'_>, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Symbol> {
    atom(cursor, depth, diagnostics).and_then(|atom| flags::settings(cursor, atom))
}

fn height(symbol: &Symbol) -> usize {
    let is_leaf = matches!(symbol.kind, SymbolKind::Reference(_) | SymbolKind::Error | SymbolKind::NextStart);
    usize::from(!is_leaf) + symbol.children().into_iter().map(height).max().unwrap_or(0)
}

fn atom(cursor: &mut Cursor<'_>, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Symbol> {
    let span = cursor.span();
    if let Some(brackets) = cursor.eat_group(Delimiter::Parenthesis) {
        if depth >= MAX_NESTING {
            return Err(depth::too_deep(brackets.span_open()));
        }
        return Ok(Symbol { kind: SymbolKind::Group(group(brackets, depth + 1, diagnostics)), extent: span.into() });
    }
    if let Some(hint) = lalrpop::in_symbols(cursor) {
        return Err(hint);
    }
    if cursor.at("@") && cursor.peek(1).is_some_and(|token| token.word() == Some("next")) {
        cursor.advance(2);
        return Ok(Symbol {
            kind: SymbolKind::NextStart,
            extent: Extent { first: span, last: cursor.previous_span() },
        });
    }
    if cursor.eat_word("error") {
        return Ok(Symbol { kind: SymbolKind::Error, extent: span.into() });
    }
    if cursor.at("!") {
        return Err(SyntaxError::new(
            span,
            "`!` matches nothing and has no value, so it stands on its own in an alternative",
        ));
    }
    let reference = cursor.reference("a symbol")?;
    if let (Reference::Name(name), true) = (&reference, cursor.at("<")) {
        if let Some(hint) = lalrpop::in_arguments(cursor) {
            return Err(hint);
        }
        let mut end = *cursor;
        end.advance(rust::angle_brackets(cursor).unwrap_or(0));
        let arguments = arguments(cursor, depth + 1, diagnostics).inspect_err(|_| cursor.catch_up(&end))?;
        let extent = Extent { first: span, last: cursor.previous_span() };
        return Ok(Symbol { kind: SymbolKind::Instance(Instance { name: name.clone(), arguments }), extent });
    }

    if cursor.at("::") {
        return Err(SyntaxError::new(cursor.span(), "a symbol is a plain name, not a path; a binding has one `:`"));
    }
    Ok(Symbol { kind: SymbolKind::Reference(reference), extent: span.into() })
}

fn arguments(cursor: &mut Cursor<'_>, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Vec<Symbol>> {
    if depth > MAX_NESTING {
        return Err(depth::too_deep(cursor.span()));
    }
    cursor.expect("<")?;
    let mut arguments = Vec::new();
    while !cursor.eat(">") {
        arguments.push(symbol(cursor, depth, diagnostics)?);
        if !cursor.at(">") && !cursor.eat(",") {
            return Err(cursor.expected("`,` or `>` (an argument of several symbols goes in brackets)"));
        }
    }
    Ok(arguments)
}

fn group(brackets: &Group, depth: usize, diagnostics: &mut Diagnostics) -> Vec<Sequence> {
    Cursor::inside(brackets, |cursor| {
        let mut sequences = Vec::new();
        loop {
            let at_end = |ahead: &Cursor<'_>| ahead.at("|") || ahead.at("=>") || ahead.at(",");
            let mut sequence = sequence(cursor, depth, &at_end, diagnostics);
            if cursor.at("=>") || cursor.at(",") {
                let message = if cursor.at(",") {
                    "the alternatives of a group are separated by `|`"
                } else {
                    "a group takes no action; move it into a rule of its own"
                };
                diagnostics.error(cursor.extent(), message);
                sequence.is_broken = true;
                // A `|` in an action is not the group's.
                cursor.advance_until(|_| false);
            }
            sequences.push(sequence);
            if !cursor.eat("|") {
                return sequences;
            }
        }
    })
}
