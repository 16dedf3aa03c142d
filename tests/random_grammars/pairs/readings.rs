//! What each method makes of a text, in forms that can be compared.

use std::fmt::{self, Debug};

use lr_runtime::tree::{self, NodeKind};
use lr_runtime::{Bump, Error, Recovered, Span};

/// The value of a rule with actions. It prints as a spanned variant does, and is `Copy` for the sake of `#![arena]`.
#[derive(Clone, Copy, PartialEq)]
pub struct Node(&'static str);

impl Debug for Node {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0)
    }
}

pub fn node(name: &str, children: &[&dyn Debug], span: impl Debug) -> Node {
    Node(arena().alloc_str(&format!("{name} {children:?} {span:?}")))
}

/// One arena for all parsers, which is never freed.
pub fn arena() -> &'static Bump {
    thread_local!(static ARENA: &'static Bump = Box::leak(Box::default()));
    ARENA.with(|arena| *arena)
}

pub fn printed(result: Result<impl Debug, Error>) -> Result<String, Error> {
    result.map(|value| format!("{value:?}"))
}

/// The value, if there is one, and the errors.
pub type Recovery = (Option<String>, Vec<Error>);

pub fn recovery(Recovered { value, errors, .. }: Recovered<impl Debug>) -> Recovery {
    (value.map(|value| format!("{value:?}")), errors)
}

/// The number of the alternative and the span of each node that has a span, children first.
pub fn outline(printed: &str) -> Vec<(usize, Span)> {
    let (mut open, mut outline) = (Vec::new(), Vec::new());
    for word in printed.split(|it: char| !it.is_alphanumeric() && it != '.') {
        if let Some(Ok(number)) = word.strip_prefix('N').map(str::parse) {
            open.push(number);
        } else if let Some((start, end)) = word.split_once("..") {
            outline.push((open.pop().unwrap(), Span::new(start.parse().unwrap(), end.parse().unwrap())));
        }
    }
    outline
}

/// The numbers of the alternatives that made the nodes, sorted.
pub fn alternatives(printed: &str) -> Vec<usize> {
    let words = printed.split(|it: char| !it.is_alphanumeric());
    let mut numbers = Vec::from_iter(words.filter_map(|word| word.strip_prefix('N')?.parse::<usize>().ok()));
    numbers.sort_unstable();
    numbers
}

/// Children first.
pub fn rule_spans<S: ?Sized>(node: tree::Node<'_, '_, S>) -> Vec<Span> {
    let rules = node.children().filter(|child| child.kind() == NodeKind::Rule);
    rules.flat_map(rule_spans).chain([node.span()]).collect()
}

/// An error without its hints and repairs, and without its end, since recovery joins invalid characters into one run.
pub fn gist(error: &Error) -> String {
    let mut expected = Vec::from_iter(error.expected().map(|terminal| terminal.name()));
    expected.sort_unstable();
    format!("{:?} at {}, expecting {expected:?}", error.kind(), error.span().start)
}
