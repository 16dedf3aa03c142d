//! Trees as text: a line for each node, indented by its depth.

use core::fmt::{self, Debug, Display, Formatter, Write};

use super::{Node, NodeKind, Tree};
use crate::source::Source;

/// The spaces for each level.
const INDENT: usize = 2;

/// Deeper nodes state their depth instead, or a long chain would print in quadratic space.
const MAX_INDENTED_DEPTH: usize = 32;

impl<S: Source + ?Sized> Display for Node<'_, '_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.with_depths() {
            if depth > 0 {
                f.write_char('\n')?;
                f.write_str(&SPACES[..INDENT * depth.min(MAX_INDENTED_DEPTH)])?;
            }
            if depth > MAX_INDENTED_DEPTH {
                write!(f, "[{depth}] ")?;
            }
            Debug::fmt(&node, f)?;
        }
        Ok(())
    }
}

const SPACES: &str = match str::from_utf8(&[b' '; INDENT * MAX_INDENTED_DEPTH]) {
    Ok(spaces) => spaces,
    Err(_) => unreachable!(),
};

/// Shows the node's own line, without its children.
impl<S: Source + ?Sized> Debug for Node<'_, '_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, span, text) = (self.name(), self.span(), self.text().bytes());
        match self.kind() {
            NodeKind::Missing => write!(f, "missing {name:?} {span:?}"),
            NodeKind::Rule | NodeKind::Error => write!(f, "{name} {span:?}"),
            NodeKind::Literal if name.as_bytes() == text => write!(f, "{name:?} {span:?}"),
            NodeKind::Literal => write!(f, "{name:?} {span:?} {}", Text(text)),
            NodeKind::Token => write!(f, "{name} {span:?} {}", Text(text)),
            NodeKind::Skipped => write!(f, "skip {span:?} {}", Text(text)),
        }
    }
}

/// Input in quotes, with Rust's escapes.
struct Text<'a>(&'a [u8]);

impl Display for Text<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "\"{}\"", self.0.escape_ascii()),
        }
    }
}

impl<S: Source + ?Sized> Display for Tree<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.root(), f)
    }
}

impl<S: Source + ?Sized> Debug for Tree<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
