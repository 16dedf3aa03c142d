//! The types of values, as far as the macro can see into them.

use super::{Form, NodeTypeId, Type};

const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

/// The Rust type of a symbol's value.
#[derive(Clone)]
pub enum ValueType {
    Unit,
    /// `&'static str`: how a literal is spelt.
    Spelling,
    /// `&'src str`.
    Text,
    /// `&'src [u8]`.
    Bytes,
    Written(Type),
    /// A written type that names parameters of its rule, with the types that they stand for.
    Substituted(Type, Vec<(String, ValueType)>),
    Node(NodeTypeId),
    Option(Box<ValueType>),
    List(Box<ValueType>),
    Boxed(Box<ValueType>),
    /// `&'src T` in the arena. Only a field has this type.
    Reference(Box<ValueType>),
    /// `&'src [T]` in the arena. Only a field has this type.
    Slice(Box<ValueType>),
    /// Of two or more.
    Tuple(Vec<ValueType>),
    /// Of a field, after an error.
    Unknown,
}

impl ValueType {
    /// Equal for types that are certainly the same.
    pub fn spelling(&self) -> String {
        match self {
            Self::Unit => "()".to_owned(),
            Self::Spelling => "#spelling".to_owned(),
            Self::Text => "#text".to_owned(),
            Self::Bytes => "#bytes".to_owned(),
            Self::Written(ty) => match ty.form() {
                Form::Reference { lifetime, is_mutable: false, referent } if referent.text() == "str" => {
                    match lifetime.as_deref() {
                        None | Some("src" | "_") => Self::Text.spelling(),
                        Some("static") => Self::Spelling.spelling(),
                        Some(_) => ty.text().to_owned(),
                    }
                }
                _ => ty.text().to_owned(),
            },
            Self::Substituted(ty, arguments) => {
                let arguments = arguments.iter().map(|(name, ty)| format!("{name}={}", ty.spelling()));
                format!("#with({},{})", ty.text(), arguments.collect::<Vec<_>>().join(","))
            }
            Self::Node(id) => format!("#node({})", id.index()),
            Self::Option(inner) => format!("#option({})", inner.spelling()),
            Self::List(inner) => format!("#list({})", inner.spelling()),
            Self::Boxed(inner) => format!("#box({})", inner.spelling()),
            Self::Reference(inner) => format!("#reference({})", inner.spelling()),
            Self::Slice(inner) => format!("#slice({})", inner.spelling()),
            Self::Tuple(parts) => format!("#tuple({})", Vec::from_iter(parts.iter().map(Self::spelling)).join(",")),
            Self::Unknown => "#unknown".to_owned(),
        }
    }

    /// The types directly inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Option(inner) | Self::List(inner) | Self::Boxed(inner) => vec![inner],
            Self::Reference(inner) | Self::Slice(inner) => vec![inner],
            Self::Tuple(parts) => parts.iter().collect(),
            Self::Substituted(_, arguments) => arguments.iter().map(|(_, ty)| ty).collect(),
            _ => Vec::new(),
        }
    }

    /// How many types it is made of once it is written out. One that the user wrote counts once, besides its arguments.
    pub(crate) fn size(&self) -> usize {
        1 + match self {
            Self::Substituted(ty, arguments) => {
                let uses = |name: &str| {
                    ty.text().split(|c: char| !c.is_alphanumeric() && c != '_').filter(|&word| word == name).count()
                };
                arguments.iter().map(|(name, ty)| uses(name) * ty.size()).sum::<usize>()
            }
            _ => self.parts().into_iter().map(Self::size).sum(),
        }
    }

    pub(crate) fn is_primitive(&self) -> bool {
        matches!(self, Self::Written(_)) && PRIMITIVES.contains(&self.spelling().as_str())
    }

    /// Whether it plainly holds no generated node.
    pub fn is_flat(&self) -> bool {
        matches!(self, Self::Unit | Self::Spelling | Self::Text | Self::Bytes)
            || self.is_primitive()
            || self.spelling() == "String"
    }
}
