//! The little that can be said about types without rustc. A name may be an alias, so in doubt two types agree.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use crate::model::{Form, Model, NodeTypeId, Type, ValueType};
use crate::names::unraw;

fn plain_name(ty: &Type) -> Option<&str> {
    match ty.form() {
        Form::Path { segments, arguments } if segments.len() == 1 && arguments.is_empty() => Some(&segments[0]),
        _ => None,
    }
}

pub fn is_unit(ty: &Type) -> bool {
    matches!(ty.form(), Form::Tuple(parts) if parts.is_empty())
}

/// Whether it is `&'src str` or `&str`.
pub fn is_source_text(ty: &Type) -> bool {
    borrowed_from_source(ty).and_then(plain_name) == Some("str")
}

fn is_static_text(ty: &Type) -> bool {
    matches!(ty.form(), Form::Reference { lifetime: Some(lifetime), is_mutable: false, referent }
        if lifetime == "static" && plain_name(referent) == Some("str"))
}

/// Whether it is `&'src [u8]` or `&[u8]`.
pub fn is_source_bytes(ty: &Type) -> bool {
    matches!(borrowed_from_source(ty).map(Type::form), Some(Form::Slice(item)) if plain_name(item) == Some("u8"))
}

fn borrowed_from_source(ty: &Type) -> Option<&Type> {
    let Form::Reference { lifetime, is_mutable: false, referent } = ty.form() else { return None };
    matches!(lifetime.as_deref(), None | Some("src" | "_")).then_some(referent)
}

/// The type of no value, one value or several.
pub fn product(mut types: Vec<ValueType>) -> ValueType {
    if types.len() > 1 { ValueType::Tuple(types) } else { types.pop().unwrap_or(ValueType::Unit) }
}

/// A type that both coerce to if they agree at all; `None` if they plainly do not.
pub fn common(first: &ValueType, second: &ValueType) -> Option<ValueType> {
    use ValueType::{Bytes, Node, Spelling, Substituted, Text, Unit, Written};
    match (first, second) {
        (Unit, Unit) | (Spelling, Spelling) => Some(first.clone()),
        (Spelling | Text, Spelling | Text) => Some(Text),
        (Spelling | Bytes, Spelling | Bytes) => Some(Bytes),
        (Written(_), Written(_)) if first.is_primitive() && second.is_primitive() => same(first, second),
        (Written(_), Written(b)) => Some(if is_source_text(b) { second } else { first }.clone()),
        _ if first.is_primitive() || second.is_primitive() => None,
        (Node(a), Node(b)) => (a == b).then(|| first.clone()),
        (Node(_), Written(_)) | (Substituted(..), _) => Some(first.clone()),
        (Written(_), Node(_)) | (_, Substituted(..)) => Some(second.clone()),

        // The written type may be `&'static str`, to which the text would not coerce.
        (Written(_), text @ (Text | Bytes)) | (text @ (Text | Bytes), Written(_)) => Some(text.clone()),
        (Written(written), _) | (_, Written(written)) => Some(Written(written.clone())),
        _ => by_parts(first, second, common),
    }
}

/// The one type that both are, where a literal's spelling counts as text.
pub fn same(first: &ValueType, second: &ValueType) -> Option<ValueType> {
    use ValueType::{Bytes, Spelling, Text, Unknown, Written};
    let is_text =
        |ty: &ValueType| matches!(ty, Spelling | Text) || matches!(ty, Written(written) if is_source_text(written));
    match (first, second) {
        _ if first.spelling() == second.spelling() => Some(first.clone()),
        (Unknown, known) | (known, Unknown) => Some(known.clone()),
        _ if is_text(first) && is_text(second) => Some(Text),
        (Spelling, Written(ty)) | (Written(ty), Spelling) if is_static_text(ty) => Some(Spelling),
        (Spelling, Bytes) | (Bytes, Spelling) => Some(Bytes),
        (Written(_), Written(_)) => None,
        (Written(written), other) | (other, Written(written)) => same(&open(written, &mut opaque)?, other),
        _ => by_parts(first, second, same),
    }
}

/// Joins two containers of one kind, part by part.
fn by_parts(a: &ValueType, b: &ValueType, join: fn(&ValueType, &ValueType) -> Option<ValueType>) -> Option<ValueType> {
    use ValueType::{Boxed, List, Tuple};
    match (a, b) {
        (ValueType::Option(a), ValueType::Option(b)) => join(a, b).map(Box::new).map(ValueType::Option),
        (List(a), List(b)) => join(a, b).map(Box::new).map(List),
        (Boxed(a), Boxed(b)) => join(a, b).map(Box::new).map(Boxed),
        (Tuple(a), Tuple(b)) if a.len() == b.len() => {
            a.iter().zip(b).map(|(a, b)| join(a, b)).collect::<Option<_>>().map(Tuple)
        }
        _ => None,
    }
}

fn opaque(ty: &Type) -> ValueType {
    if is_source_bytes(ty) { ValueType::Bytes } else { ValueType::Written(ty.clone()) }
}

/// The type with its outermost layer made plain, if that is certain. `Written` is then a primitive, and text is `Text`.
pub fn outermost(ty: &ValueType) -> Option<ValueType> {
    match ty {
        ValueType::Spelling => Some(ValueType::Text),
        ValueType::Written(written) if is_unit(written) => Some(ValueType::Unit),
        ValueType::Written(written) if is_source_text(written) => Some(ValueType::Text),
        ValueType::Written(written) if !ty.is_primitive() => open(written, &mut opaque),
        ValueType::Substituted(..) | ValueType::Unknown => None,
        _ => Some(ty.clone()),
    }
}

/// The type with a slice for each list, as a field has it under `#![arena]`.
pub fn with_slices(ty: &ValueType) -> ValueType {
    match ty {
        ValueType::List(inner) => ValueType::Slice(Box::new(with_slices(inner))),
        ValueType::Option(inner) => ValueType::Option(Box::new(with_slices(inner))),
        ValueType::Tuple(parts) => ValueType::Tuple(parts.iter().map(with_slices).collect()),
        ValueType::Written(written) => open(written, &mut opaque).as_ref().map_or_else(|| ty.clone(), with_slices),
        _ => ty.clone(),
    }
}

/// The parts of a tuple.
pub fn components(ty: &ValueType) -> Option<Vec<ValueType>> {
    match ty {
        ValueType::Tuple(parts) => Some(parts.clone()),
        ValueType::Written(written) => components(&open(written, &mut opaque)?),
        _ => None,
    }
}

/// The outermost layer of a tuple, `Option`, `Vec` or `Box`, with `inner` applied to its parts.
fn open(ty: &Type, inner: &mut dyn FnMut(&Type) -> ValueType) -> Option<ValueType> {
    let (segments, only) = match ty.form() {
        Form::Tuple(parts) if parts.len() > 1 => {
            return Some(ValueType::Tuple(parts.iter().map(inner).collect()));
        }
        Form::Path { segments, arguments } if arguments.len() == 1 => (segments, &arguments[0]),
        _ => return None,
    };
    let root = &segments[usize::from(segments[0].is_empty())];
    if segments.len() > 1 && !matches!(root.as_str(), "std" | "core" | "alloc") {
        return None;
    }
    let wrap = match segments.last()?.as_str() {
        "Option" => ValueType::Option,
        "Vec" => ValueType::List,
        "Box" => ValueType::Boxed,
        _ => return None,
    };
    Some(wrap(Box::new(inner(only))))
}

/// A rule's type, opened as far as it names generated types or the rule's parameters.
pub fn resolve(ty: &Type, nodes: &BTreeMap<String, NodeTypeId>, arguments: &[(String, ValueType)]) -> ValueType {
    let name = plain_name(ty).map(|name| name.trim_start_matches("r#"));
    if let Some((_, argument)) = arguments.iter().find(|(parameter, _)| Some(parameter.as_str()) == name) {
        return argument.clone();
    }
    if let Some(&id) = node_name(ty).and_then(|name| nodes.get(name)) {
        return ValueType::Node(id);
    }
    let mut is_worth_opening = false;
    let opened = open(ty, &mut |part| {
        let resolved = resolve(part, nodes, arguments);
        is_worth_opening |= resolved.spelling() != opaque(part).spelling();
        resolved
    });
    let named: Vec<_> = arguments.iter().filter(|(name, _)| mentions(ty.to_token_stream(), name)).cloned().collect();
    match opened.filter(|_| is_worth_opening) {
        Some(opened) => opened,
        None if named.is_empty() => opaque(ty),
        None => ValueType::Substituted(ty.clone(), named),
    }
}

/// The name in `Expr` or `Expr<'src, T>`. `Expr<'static>` is another type than the rule `Expr` gives.
pub fn node_name(ty: &Type) -> Option<&str> {
    ty.bare_name().filter(|_| !mentions(ty.to_token_stream(), "static"))
}

/// Whether the word stands anywhere in the tokens.
pub fn mentions(tokens: TokenStream, word: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => unraw(&ident) == word,
        TokenTree::Group(group) => mentions(group.stream(), word),
        _ => false,
    })
}

/// The type in a message.
pub fn describe(model: &Model, ty: &ValueType) -> String {
    match ty {
        ValueType::Unit => "()".to_owned(),
        ValueType::Spelling | ValueType::Text => "&str".to_owned(),
        ValueType::Bytes => "&[u8]".to_owned(),
        ValueType::Written(written) | ValueType::Substituted(written, _) => written.text().to_owned(),
        ValueType::Node(id) => model.node_types[id.index()].name.to_string(),
        ValueType::Option(inner) => format!("Option<{}>", describe(model, inner)),
        ValueType::List(inner) => format!("Vec<{}>", describe(model, inner)),
        ValueType::Boxed(inner) => format!("Box<{}>", describe(model, inner)),
        ValueType::Reference(inner) => format!("&{}", describe(model, inner)),
        ValueType::Slice(inner) => format!("&[{}]", describe(model, inner)),
        ValueType::Tuple(parts) => {
            format!("({})", parts.iter().map(|part| describe(model, part)).collect::<Vec<_>>().join(", "))
        }
        ValueType::Unknown => "_".to_owned(),
    }
}
