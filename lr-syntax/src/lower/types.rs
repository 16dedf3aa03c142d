//! The little that can be said about types without rustc. A name may be an alias, so in doubt two types agree.

use lr_core::internal::{Gather, SortedMap};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use crate::model::{Model, NodeTypeId, ValueType};
use crate::names::unraw;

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

pub fn is_unit(ty: &Type) -> bool {
    matches!(ungrouped(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

/// Whether it is `&'src str` or `&str`.
pub fn is_source_text(ty: &Type) -> bool {
    borrowed_from_source(ty).and_then(plain_name).is_some_and(|name| name == "str")
}

/// Whether it is `&'src [u8]` or `&[u8]`.
pub fn is_source_bytes(ty: &Type) -> bool {
    matches!(borrowed_from_source(ty), Some(Type::Slice(slice)) if plain_name(&slice.elem).is_some_and(|name| name == "u8"))
}

fn borrowed_from_source(ty: &Type) -> Option<&Type> {
    let Type::Reference(reference) = ungrouped(ty) else { return None };
    let is_source = reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident == "src" || lifetime.ident == "_");
    (is_source && reference.mutability.is_none()).then(|| ungrouped(&reference.elem))
}

/// The type of no value, one value or several.
pub fn product(mut types: Vec<ValueType>) -> ValueType {
    if types.len() > 1 { ValueType::Tuple(types) } else { types.pop().unwrap_or(ValueType::Unit) }
}

/// A type that both coerce to if they agree at all; `None` if they plainly do not.
pub fn common(first: &ValueType, second: &ValueType) -> Option<ValueType> {
    use ValueType::{Boxed, Bytes, List, Node, Option, Spelling, Substituted, Text, Tuple, Unit, Written};
    match (first, second) {
        (Unit, Unit) | (Spelling, Spelling) => Some(first.clone()),
        (Spelling | Text, Spelling | Text) => Some(Text),
        (Spelling | Bytes, Spelling | Bytes) => Some(Bytes),
        (Option(a), Option(b)) => Some(Option(Box::new(common(a, b)?))),
        (List(a), List(b)) => Some(List(Box::new(common(a, b)?))),
        (Tuple(a), Tuple(b)) if a.len() == b.len() => {
            Some(Tuple(a.iter().zip(b).map(|(a, b)| common(a, b)).collect_all()?))
        }
        (Written(_), Written(_)) if first.is_primitive() && second.is_primitive() => same(first, second),
        (Written(_), Written(b)) => Some(if is_source_text(b) { second } else { first }.clone()),
        _ if first.is_primitive() || second.is_primitive() => None,
        (Node(a), Node(b)) => (a == b).then(|| first.clone()),
        (Boxed(a), Boxed(b)) => Some(Boxed(Box::new(common(a, b)?))),
        (Node(_), Written(_)) | (Substituted(..), _) => Some(first.clone()),
        (Written(_), Node(_)) | (_, Substituted(..)) => Some(second.clone()),

        // The written type may be `&'static str`, to which the text would not coerce.
        (Written(_), text @ (Text | Bytes)) | (text @ (Text | Bytes), Written(_)) => Some(text.clone()),
        (Written(written), _) | (_, Written(written)) => Some(Written(written.clone())),
        _ => None,
    }
}

/// The one type that both are, where a literal's spelling counts as text.
pub fn same(first: &ValueType, second: &ValueType) -> Option<ValueType> {
    use ValueType::{Boxed, Bytes, List, Option, Spelling, Text, Tuple, Unknown, Written};
    let is_text =
        |ty: &ValueType| matches!(ty, Spelling | Text) || matches!(ty, Written(written) if is_source_text(written));
    match (first, second) {
        _ if first.spelling() == second.spelling() => Some(first.clone()),
        (Unknown, known) | (known, Unknown) => Some(known.clone()),
        _ if is_text(first) && is_text(second) => Some(Text),
        (Spelling, Bytes) | (Bytes, Spelling) => Some(Bytes),
        (Option(a), Option(b)) => Some(Option(Box::new(same(a, b)?))),
        (List(a), List(b)) => Some(List(Box::new(same(a, b)?))),
        (Boxed(a), Boxed(b)) => Some(Boxed(Box::new(same(a, b)?))),
        (Tuple(a), Tuple(b)) if a.len() == b.len() => {
            Some(Tuple(a.iter().zip(b).map(|(a, b)| same(a, b)).collect_all()?))
        }
        (Written(_), Written(_)) => None,
        (Written(written), other) | (other, Written(written)) => same(&open(written, &mut opaque)?, other),
        _ => None,
    }
}

fn opaque(ty: &Type) -> ValueType {
    if is_source_bytes(ty) { ValueType::Bytes } else { ValueType::Written(Box::new(ty.clone())) }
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
    let path = match ungrouped(ty) {
        Type::Tuple(tuple) if tuple.elems.len() > 1 => {
            return Some(ValueType::Tuple(tuple.elems.iter().map(inner).collect_vec()));
        }
        Type::Path(path) if path.qself.is_none() => &path.path,
        _ => return None,
    };
    let (first, last) = (path.segments.first()?, path.segments.last()?);
    let is_standard = path.segments.len() == 1 || ["std", "core", "alloc"].iter().any(|root| first.ident == root);
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let (Some(GenericArgument::Type(only)), 1, true) = (arguments.args.first(), arguments.args.len(), is_standard)
    else {
        return None;
    };
    let wrap = match last.ident.to_string().as_str() {
        "Option" => ValueType::Option,
        "Vec" => ValueType::List,
        "Box" => ValueType::Boxed,
        _ => return None,
    };
    Some(wrap(Box::new(inner(only))))
}

/// A rule's type, opened as far as it names generated types or the rule's parameters.
pub fn resolve(ty: &Type, nodes: &SortedMap<String, NodeTypeId>, arguments: &[(String, ValueType)]) -> ValueType {
    let name = plain_name(ty).map(|name| name.trim_start_matches("r#").to_owned());
    if let Some((_, argument)) = arguments.iter().find(|(parameter, _)| Some(parameter) == name.as_ref()) {
        return argument.clone();
    }
    if let Some(&id) = node_name(ty).and_then(|name| nodes.get(&name)) {
        return ValueType::Node(id);
    }
    let mut is_worth_opening = false;
    let opened = open(ty, &mut |part| {
        let resolved = resolve(part, nodes, arguments);
        is_worth_opening |= resolved.spelling() != opaque(part).spelling();
        resolved
    });
    let named = arguments.iter().filter(|(name, _)| mentions(ty.to_token_stream(), name)).cloned().collect_vec();
    match opened.filter(|_| is_worth_opening) {
        Some(opened) => opened,
        None if named.is_empty() => opaque(ty),
        None => ValueType::Substituted(Box::new(ty.clone()), named),
    }
}

/// The name in `Expr` or `Expr<'src, T>`. `Expr<'static>` is another type than the rule `Expr` gives.
fn node_name(ty: &Type) -> Option<String> {
    let Type::Path(path) = ungrouped(ty) else { return None };
    let only = path
        .path
        .segments
        .first()
        .filter(|_| path.qself.is_none() && path.path.leading_colon.is_none() && path.path.segments.len() == 1)?;
    (!mentions(only.arguments.to_token_stream(), "static")).then(|| unraw(&only.ident))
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
        ValueType::Written(written) | ValueType::Substituted(written, _) => {
            let mut text = written.to_token_stream().to_string();
            for (loose, tight) in
                [(" <", "<"), ("< ", "<"), (" >", ">"), (" ::", "::"), (":: ", "::"), ("& ", "&"), (" ,", ",")]
            {
                text = text.replace(loose, tight);
            }
            text
        }
        ValueType::Node(id) => model.node_types[id.index()].name.to_string(),
        ValueType::Option(inner) => format!("Option<{}>", describe(model, inner)),
        ValueType::List(inner) => format!("Vec<{}>", describe(model, inner)),
        ValueType::Boxed(inner) => format!("Box<{}>", describe(model, inner)),
        ValueType::Tuple(parts) => {
            format!("({})", parts.iter().map(|part| describe(model, part)).collect_vec().join(", "))
        }
        ValueType::Unknown => "_".to_owned(),
    }
}
