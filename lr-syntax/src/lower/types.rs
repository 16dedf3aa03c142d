//! The little that can be said about types without rustc. A name may be an alias, so in doubt two types agree.

use syn::Type;

use crate::model::ValueType;

const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

fn ungrouped(mut ty: &Type) -> &Type {
    loop {
        match ty {
            Type::Group(group) => ty = &group.elem,
            Type::Paren(parenthesised) => ty = &parenthesised.elem,
            _ => return ty,
        }
    }
}

fn plain_name(ty: &Type) -> Option<String> {
    match ungrouped(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.get_ident().map(ToString::to_string),
        _ => None,
    }
}

fn primitive(ty: &Type) -> Option<String> {
    plain_name(ty).filter(|name| PRIMITIVES.contains(&name.as_str()))
}

pub fn is_unit(ty: &Type) -> bool {
    matches!(ungrouped(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

/// Whether it is `&'src str` or `&str`.
pub fn is_source_text(ty: &Type) -> bool {
    let Type::Reference(reference) = ungrouped(ty) else { return false };
    reference.mutability.is_none()
        && reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident == "src" || lifetime.ident == "_")
        && plain_name(&reference.elem).is_some_and(|name| name == "str")
}

/// The type of no value, one value or several.
pub fn product(mut types: Vec<ValueType>) -> ValueType {
    if types.len() > 1 { ValueType::Tuple(types) } else { types.pop().unwrap_or(ValueType::Unit) }
}

/// A type that both coerce to if they agree at all; `None` if they plainly do not.
pub fn common(first: &ValueType, second: &ValueType) -> Option<ValueType> {
    use ValueType::{List, Option, Spelling, Text, Tuple, Unit, Written};
    match (first, second) {
        (Unit, Unit) | (Spelling, Spelling) => Some(first.clone()),
        (Spelling | Text, Spelling | Text) => Some(Text),
        (Option(a), Option(b)) => Some(Option(Box::new(common(a, b)?))),
        (List(a), List(b)) => Some(List(Box::new(common(a, b)?))),
        (Tuple(a), Tuple(b)) if a.len() == b.len() => {
            Some(Tuple(a.iter().zip(b).map(|(a, b)| common(a, b)).collect::<std::option::Option<_>>()?))
        }
        (Written(a), Written(b)) => match (primitive(a), primitive(b)) {
            (Some(a), Some(b)) if a != b => None,
            _ => Some(if is_source_text(b) { second } else { first }.clone()),
        },
        (Written(written), _) | (_, Written(written)) if primitive(written).is_some() => None,
        // The written type may be `&'static str`, to which the text would not coerce.
        (Written(_), Text) | (Text, Written(_)) => Some(Text),
        (Written(written), _) | (_, Written(written)) => Some(Written(written.clone())),
        _ => None,
    }
}

/// The type in a message.
pub fn describe(ty: &ValueType) -> String {
    match ty {
        ValueType::Unit => "()".to_owned(),
        ValueType::Spelling | ValueType::Text => "&str".to_owned(),
        ValueType::Written(written) => plain_name(written).unwrap_or_else(|| "_".to_owned()),
        ValueType::Option(inner) => format!("Option<{}>", describe(inner)),
        ValueType::List(inner) => format!("Vec<{}>", describe(inner)),
        ValueType::Tuple(parts) => format!("({})", parts.iter().map(describe).collect::<Vec<_>>().join(", ")),
    }
}
