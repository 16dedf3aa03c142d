//! Generic parameters and `where` clauses.

use syn::parse::Parse;

use super::check;
use super::splitting::{cut, detached, find, split};
use crate::diagnostic::Diagnostics;
use crate::model::{Bounds, GenericKind, GenericParameter, Generics};
use crate::names::unraw;
use crate::parse::Parsed;
use crate::tokens::{self, Token};

/// Reads `<…>`, and leaves out `'src`.
pub fn parameters(written: &[Token], generics: &mut Generics, diagnostics: &mut Diagnostics) -> Parsed<()> {
    check(written, |input| syn::Generics::parse(input).map(drop))?;
    for parameter in split(&written[1..written.len() - 1], ',') {
        let parameter = without_attributes(parameter);
        let (declaration, default) = parameter.split_at(find(parameter, '=').unwrap_or(parameter.len()));
        let (name, kind) = match cut(declaration, ':') {
            ([keyword, name @ ..], ty) if keyword.word() == Some("const") => (name, GenericKind::Const(detached(ty))),
            ([_, lifetime], _) if lifetime.ident().is_some_and(|name| unraw(name) == "src") => {
                let message = "`'src` is predeclared as the lifetime of the input; remove it here";
                diagnostics.isolated_error(lifetime.span(), message);
                continue;
            }
            (name, _) => {
                generics.bounds.push(bounds(declaration));
                (name, if tokens::starts_with(name, "'") { GenericKind::Lifetime } else { GenericKind::Type })
            }
        };
        generics.parameters.push(GenericParameter { name: detached(name), kind, default: detached(default) });
    }
    Ok(())
}

/// Reads `where …`.
pub fn where_clause(written: &[Token], generics: &mut Generics) -> Parsed<()> {
    check(written, |input| syn::WhereClause::parse(input).map(drop))?;
    for predicate in split(&written[1..], ',') {
        generics.bounds.push(bounds(without_attributes(predicate)));
    }
    Ok(())
}

fn without_attributes(mut tokens: &[Token]) -> &[Token] {
    while let [hash, _, rest @ ..] = tokens
        && hash.punct() == Some('#')
    {
        tokens = rest;
    }
    tokens
}

fn bounds(predicate: &[Token]) -> Bounds {
    let (subject, all) = cut(predicate, ':');
    let mut bounds = Bounds { subject: detached(subject), list: Vec::new(), may_be_unsized: false };
    for bound in split(all, '+') {
        if tokens::starts_with(bound, "?") {
            bounds.may_be_unsized = true;
        } else {
            bounds.list.push(detached(bound));
        }
    }
    bounds
}
