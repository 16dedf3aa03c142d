//! What Python's parser refuses although the rules of `grammar.rs` take it.

use super::grammar::{Expr, Parameter};

pub type Mistake = &'static str;

/// The left side of `=`, or what follows `for` or `as`.
pub fn assignable(target: Expr<'_>) -> Result<Expr<'_>, Mistake> {
    let mistake = "only names, attributes, subscripts, and tuples or lists of those can be assigned to";
    if is_target(&target, true) { Ok(target) } else { Err(mistake) }
}

pub fn deletable(target: Expr<'_>) -> Result<Expr<'_>, Mistake> {
    let mistake = "only names, attributes, subscripts, and tuples or lists of those can be deleted";
    if is_target(&target, false) { Ok(target) } else { Err(mistake) }
}

/// The left side of `+=` and the like, or of an annotation.
pub fn single(target: Expr<'_>) -> Result<Expr<'_>, Mistake> {
    let mistake = "an annotation or an operator such as `+=` needs one name, attribute or subscript before it";
    if is_single(&target) { Ok(target) } else { Err(mistake) }
}

fn is_single(target: &Expr<'_>) -> bool {
    matches!(target, Expr::Name(..) | Expr::Attribute { .. } | Expr::Subscript { .. })
}

fn is_target(target: &Expr<'_>, may_be_starred: bool) -> bool {
    match target {
        Expr::Tuple(items, _) | Expr::List(items, _) => items.iter().all(|item| is_target(item, may_be_starred)),
        Expr::Starred(inner, _) => may_be_starred && is_target(inner, true),
        _ => is_single(target),
    }
}

/// The name after `as` or `**` in a pattern.
pub fn capturable(name: &str) -> Result<&str, Mistake> {
    if name == "_" { Err("`_` captures nothing, so it cannot stand here") } else { Ok(name) }
}

/// The parameters of a function or a lambda.
pub fn ordered(parameters: Vec<Parameter<'_>>) -> Result<Vec<Parameter<'_>>, Mistake> {
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    for (index, parameter) in parameters.iter().enumerate() {
        let next = parameters.get(index + 1);
        match parameter {
            Parameter::Named { default: None, .. } if after_default && !after_star => {
                return Err("a parameter without a default follows one with a default");
            }
            Parameter::Named { default, .. } => after_default |= default.is_some(),
            Parameter::Slash if index == 0 || after_slash || after_star => {
                return Err("`/` may come once, after a parameter and before any `*`");
            }
            Parameter::Slash => after_slash = true,
            Parameter::Star | Parameter::Rest { .. } if after_star => return Err("`*` may come only once"),
            Parameter::Star if !matches!(next, Some(Parameter::Named { .. })) => {
                return Err("a named parameter must follow a bare `*`");
            }
            Parameter::Star | Parameter::Rest { .. } => after_star = true,
            Parameter::Keywords { .. } if next.is_some() => return Err("the parameter with `**` must be the last"),
            Parameter::Keywords { .. } => {}
        }
    }
    Ok(parameters)
}
