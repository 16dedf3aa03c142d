//! `Debug` for recursive generated types. It prints what `derive` would, but in a loop.
//!
//! The builders of `core::fmt` take over a kilobyte of stack for each level of a tree in a debug build.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter, Write};

/// A generated type that can contain itself.
pub trait DebugNode {
    /// The node's variant and fields, down to the next nodes.
    fn shape(&self) -> DebugShape<'_>;
}

/// A value, as far as printing must know it.
pub enum DebugShape<'a> {
    /// One that holds no [`DebugNode`].
    Leaf(&'a dyn Debug),
    /// One that is not yet taken apart.
    Node(&'a dyn DebugNode),
    /// A variant with its name, labels and fields. One without labels has round brackets, and a tuple has no name.
    Variant(&'static str, &'static [&'static str], Vec<Self>),
    /// The elements of a `Vec`.
    List(Vec<Self>),
}

impl<'a> DebugShape<'a> {
    /// A [`Self::Variant`].
    pub fn variant<const N: usize>(name: &'static str, labels: &'static [&'static str], fields: [Self; N]) -> Self {
        Self::Variant(name, labels, fields.into())
    }

    /// A [`Self::List`].
    pub fn list<T>(elements: &'a [T], shape: fn(&'a T) -> Self) -> Self {
        Self::List(elements.iter().map(shape).collect())
    }
}

/// What is left to print.
enum Step<'a> {
    Value(DebugShape<'a>),
    Text(&'static str),
    Indent,
    Dedent,
}

/// The body of `Debug::fmt`.
#[inline]
pub fn debug_node(node: &dyn DebugNode, out: &mut Formatter<'_>) -> fmt::Result {
    let is_pretty = out.alternate();
    #[expect(deprecated, reason = "nothing else tells `{:#x?}` from `{:#?}`")]
    let has_options = out.flags().count_ones() > 1 || out.width().is_some() || out.precision().is_some();
    if is_pretty && has_options {
        // Only the builders can pass such options on to a formatter that indents.
        return node.shape().fmt(out);
    }
    let mut out = Indented { out, depth: 0, is_at_line_start: false };
    let mut steps = Vec::from([Step::Value(DebugShape::Node(node))]);
    while let Some(step) = steps.pop() {
        match step {
            Step::Text(text) => out.write_str(text)?,
            Step::Indent => out.depth += 1,
            Step::Dedent => out.depth -= 1,
            Step::Value(DebugShape::Leaf(leaf)) if is_pretty => write!(out, "{leaf:#?}")?,
            Step::Value(DebugShape::Leaf(leaf)) => leaf.fmt(out.out)?,
            Step::Value(DebugShape::Node(node)) => steps.push(Step::Value(node.shape())),
            Step::Value(DebugShape::List(parts)) if parts.is_empty() => out.write_str("[]")?,
            Step::Value(DebugShape::List(parts)) => push_parts(&mut steps, ["[", "]"], &[], parts, is_pretty),
            Step::Value(DebugShape::Variant(name, labels, parts)) => {
                out.write_str(name)?;
                let braces = if is_pretty { [" {", "}"] } else { [" { ", " }"] };
                let brackets = if labels.is_empty() { ["(", ")"] } else { braces };
                if !parts.is_empty() {
                    push_parts(&mut steps, brackets, labels, parts, is_pretty);
                }
            }
        }
    }
    Ok(())
}

#[inline]
fn push_parts<'a>(
    steps: &mut Vec<Step<'a>>,
    [open, close]: [&'static str; 2],
    labels: &[&'static str],
    parts: Vec<DebugShape<'a>>,
    is_pretty: bool,
) {
    let [first, between, last] = if is_pretty { ["\n", ",\n", ",\n"] } else { ["", ", ", ""] };
    let start = steps.len();
    steps.extend([Step::Text(open), Step::Indent]);
    for (index, part) in parts.into_iter().enumerate() {
        steps.push(Step::Text(if index == 0 { first } else { between }));
        if let Some(label) = labels.get(index) {
            steps.extend([Step::Text(label), Step::Text(": ")]);
        }
        steps.push(Step::Value(part));
    }
    steps.extend([Step::Text(last), Step::Dedent, Step::Text(close)]);
    steps[start..].reverse();
}

struct Indented<'a, 'b> {
    out: &'a mut Formatter<'b>,
    depth: usize,
    is_at_line_start: bool,
}

impl Write for Indented<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for line in text.split_inclusive('\n') {
            if core::mem::replace(&mut self.is_at_line_start, line.ends_with('\n')) {
                const BLANKS: &str = concat!("                                ", "                                ");
                let width = 4 * self.depth;
                (0..width / BLANKS.len()).try_for_each(|_| self.out.write_str(BLANKS))?;
                self.out.write_str(&BLANKS[..width % BLANKS.len()])?;
            }
            self.out.write_str(line)?;
        }
        Ok(())
    }
}

impl Debug for DebugShape<'_> {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Leaf(leaf) => leaf.fmt(out),
            Self::Node(node) => node.shape().fmt(out),
            Self::List(parts) => parts.fmt(out),
            Self::Variant(name, [], parts) => {
                parts.iter().fold(&mut out.debug_tuple(name), |tuple, part| tuple.field(part)).finish()
            }
            Self::Variant(name, labels, parts) => {
                let fields = labels.iter().zip(parts);
                fields.fold(&mut out.debug_struct(name), |record, (label, part)| record.field(label, part)).finish()
            }
        }
    }
}
