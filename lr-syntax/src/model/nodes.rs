//! The types that `struct` and `enum` rules declare.

use proc_macro2::Ident;

use super::{Attribute, ValueType};

pub struct NodeType {
    pub name: Ident,
    /// The name of its method in the visitor traits, which no other type has.
    pub visit_method: String,
    pub is_enum: bool,
    pub is_spanned: bool,
    pub attributes: Vec<Attribute>,
    /// A struct has one, unless an error is in the way.
    pub variants: Vec<Variant>,
}

impl NodeType {
    /// Those of all variants.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    pub(crate) fn fields_mut(&mut self) -> impl Iterator<Item = &mut Field> {
        self.variants.iter_mut().flat_map(|variant| &mut variant.fields)
    }
}

pub struct Variant {
    pub name: Ident,
    pub attributes: Vec<Attribute>,
    /// The number of the first alternative that names it. The variants of a type are in this order.
    pub(crate) number: usize,
    /// All named or none, and without the span.
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    pub name: Option<Ident>,
    /// With the boxes that recursion needs.
    pub ty: ValueType,
}

/// Where a field's value comes from: a symbol of the production, and the way to a part of it if it is a tuple.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldSource {
    pub position: usize,
    pub path: Vec<usize>,
}
