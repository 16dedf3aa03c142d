//! The tree of a JSON text.

use std::borrow::Cow;

/// A JSON value.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    /// The nearest `f64`, which is infinite for a number beyond its range.
    Number(f64),
    /// Borrowed from the input, unless it has escapes.
    String(Cow<'src, str>),
    Array(Vec<Value<'src>>),
    /// In the order written, repeated names included.
    Object(Vec<(Cow<'src, str>, Value<'src>)>),
}
