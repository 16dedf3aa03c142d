//! What all methods must agree on.

use lr_runtime::tree::{Node, NodeKind};
use lr_runtime::{Error, ErrorKind, Recovered};

pub type Parse = fn(&str) -> Result<String, Error>;

/// The offset of an error, and the sorted names of what it expects.
pub type Rejection = (usize, Vec<String>);

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Tree(String),
    Ambiguous,
    Rejected(Rejection),
}

impl Verdict {
    pub fn of(result: Result<String, Error>) -> Self {
        match result {
            Ok(tree) => Self::Tree(tree),
            Err(error) if *error.kind() == ErrorKind::Ambiguous => Self::Ambiguous,
            Err(error) => {
                let mut expected: Vec<String> = error.expected().map(|terminal| terminal.name().to_owned()).collect();
                expected.sort_unstable();
                Self::Rejected((error.span().start, expected))
            }
        }
    }
}

/// The value, or else the error that `parse` would give.
pub fn first_of(Recovered { value, errors, .. }: Recovered<String>) -> Result<String, Error> {
    let syntax_error = errors.iter().find(|error| *error.kind() != ErrorKind::Ambiguous);
    syntax_error.or(errors.first()).cloned().map_or_else(|| Ok(value.unwrap()), Err)
}

/// How actions and references spell a node: `(S:aB (B:b ))`.
pub fn node(production: &str, children: &[String]) -> String {
    format!("({production} {})", children.concat())
}

/// A lossless tree in that spelling.
pub fn spell(rule: Node<'_, '_>) -> String {
    let children: Vec<String> = rule.children().filter(|child| child.kind() == NodeKind::Rule).map(spell).collect();
    let symbols = rule.children().filter(|child| child.kind() != NodeKind::Skipped).map(Node::name);
    node(&format!("{}:{}", rule.name(), symbols.collect::<String>()), &children)
}

/// Each character but for blanks, as the token of another lexer.
pub fn characters(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
    text.char_indices()
        .filter(|(_, character)| !character.is_whitespace())
        .map(|(at, character)| (character, at..at + 1))
}
