//! A pattern as a tree over sets of characters, where a character is a code point or a byte.
//!
//! Assumes a HIR without assertions and within the nesting limit. The tree keeps the order of alternatives and the
//! shape of repeats, on which the matches of a lazy pattern depend.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::limits::MAX_NFA_NODES;
use crate::interner::Interner;

/// What the input is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8 text. A character is a code point, and no match ends inside one.
    Utf8,
    /// Any bytes. A character is a byte, and patterns default to `(?-u)`. Classes under `(?u)` and non-ASCII literals
    /// match their UTF-8 encodings.
    Bytes,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Expr {
    /// One character from the set with this index in [`Tree::sets`].
    Set(usize),
    /// Without parts, this matches the empty string.
    Sequence(Vec<Expr>),
    /// In order of preference, and never without alternatives.
    Choice(Vec<Expr>),
    Repeat(Box<Repeat>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Repeat {
    pub body: Expr,
    pub min: u32,
    pub max: Option<u32>,
    pub is_lazy: bool,
    /// The body is known never to match the empty string.
    pub always_advances: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Tree {
    pub root: Expr,
    /// Each set is a sorted list of boundaries, which in turn open and close half-open ranges.
    pub sets: Interner<u32>,
    pub has_lazy_repeat: bool,
}

impl Tree {
    pub fn from_literal(text: &str, encoding: Encoding, ignore_ascii_case: bool) -> Tree {
        let mut lowering = Lowering::new(encoding);
        let root = lowering.literal(text.as_bytes(), ignore_ascii_case);
        lowering.finish(root)
    }

    /// Gives `None` if the tree is too large for any NFA.
    pub fn from_hir(hir: &Hir, encoding: Encoding) -> Option<Tree> {
        let mut lowering = Lowering::new(encoding);
        let root = lowering.hir(hir)?;
        Some(lowering.finish(root))
    }

    /// The length of the shortest text that `expr` matches, if it matches any.
    pub fn shortest_length(&self, expr: &Expr) -> Option<usize> {
        match expr {
            Expr::Set(set) => (!self.sets.get(*set).is_empty()).then_some(1),
            Expr::Sequence(parts) => {
                parts.iter().try_fold(0usize, |sum, part| Some(sum.saturating_add(self.shortest_length(part)?)))
            }
            Expr::Choice(alternatives) => alternatives.iter().filter_map(|expr| self.shortest_length(expr)).min(),
            Expr::Repeat(repeat) if repeat.min == 0 => Some(0),
            Expr::Repeat(repeat) => Some(self.shortest_length(&repeat.body)?.saturating_mul(repeat.min as usize)),
        }
    }
}

/// Appends the range `start..end` to a list of boundaries that ends at or before `start`.
fn push_range(boundaries: &mut Vec<u32>, start: u32, end: u32) {
    match &mut boundaries[..] {
        [.., last] if *last == start => *last = end,
        _ => boundaries.extend_from_slice(&[start, end]),
    }
}

/// The boundary after a character. Surrogates go with the character before them, so they never form a class, which
/// would give the automaton transitions that no text takes.
fn boundary_after(character: u32) -> u32 {
    if character == 0xD7FF { 0xE000 } else { character + 1 }
}

pub(super) struct Lowering {
    encoding: Encoding,
    sets: Interner<u32>,
    leaf_count: usize,
    has_lazy_repeat: bool,
}

impl Lowering {
    fn new(encoding: Encoding) -> Self {
        Self { encoding, sets: Interner::new(), leaf_count: 0, has_lazy_repeat: false }
    }

    fn finish(self, root: Expr) -> Tree {
        Tree { root, sets: self.sets, has_lazy_repeat: self.has_lazy_repeat }
    }

    pub fn set(&mut self, boundaries: &[u32]) -> Expr {
        self.leaf_count += 1;
        Expr::Set(self.sets.intern(boundaries))
    }

    fn hir(&mut self, hir: &Hir) -> Option<Expr> {
        let expr = match hir.kind() {
            HirKind::Empty => Expr::Sequence(Vec::new()),
            HirKind::Look(_) => unreachable!("assertions are refused before translation"),
            HirKind::Literal(literal) => self.literal(&literal.0, false),
            HirKind::Class(Class::Unicode(class)) => self.unicode_class(class),
            HirKind::Class(Class::Bytes(class)) => {
                let mut boundaries = Vec::new();
                for range in class.ranges() {
                    push_range(&mut boundaries, range.start() as u32, range.end() as u32 + 1);
                }
                self.set(&boundaries)
            }
            HirKind::Capture(capture) => self.hir(&capture.sub)?,
            HirKind::Concat(parts) => {
                let mut parts = self.each(parts)?;
                // Empty parts would cost time in each copy of a repeat without counting towards the NFA's limit.
                parts.retain(|part| !matches!(part, Expr::Sequence(inner) if inner.is_empty()));
                Expr::Sequence(parts)
            }
            HirKind::Alternation(alternatives) => Expr::Choice(self.each(alternatives)?),
            HirKind::Repetition(repetition) => {
                self.has_lazy_repeat |= !repetition.greedy;
                Expr::Repeat(Box::new(Repeat {
                    body: self.hir(&repetition.sub)?,
                    min: repetition.min,
                    max: repetition.max,
                    is_lazy: !repetition.greedy,
                    always_advances: repetition.sub.properties().minimum_len().is_some_and(|length| length > 0),
                }))
            }
        };
        (self.leaf_count <= MAX_NFA_NODES).then_some(expr)
    }

    fn each(&mut self, hirs: &[Hir]) -> Option<Vec<Expr>> {
        hirs.iter().map(|hir| self.hir(hir)).collect()
    }

    fn literal(&mut self, bytes: &[u8], ignore_ascii_case: bool) -> Expr {
        let characters: Vec<u32> = match self.encoding {
            Encoding::Utf8 => String::from_utf8_lossy(bytes).chars().map(u32::from).collect::<Vec<_>>(),
            Encoding::Bytes => bytes.iter().map(|&byte| u32::from(byte)).collect::<Vec<_>>(),
        };
        let mut parts = Vec::with_capacity(characters.len());
        for character in characters {
            parts.push(match u8::try_from(character) {
                Ok(letter) if ignore_ascii_case && letter.is_ascii_alphabetic() => {
                    let (upper, lower) = (letter.to_ascii_uppercase() as u32, letter.to_ascii_lowercase() as u32);
                    self.set(&[upper, upper + 1, lower, lower + 1])
                }
                _ => self.set(&[character, boundary_after(character)]),
            });
        }
        Expr::Sequence(parts)
    }

    fn unicode_class(&mut self, class: &ClassUnicode) -> Expr {
        if self.encoding == Encoding::Bytes && !class.is_ascii() {
            return lower_to_utf8(class, self);
        }
        let mut boundaries = Vec::with_capacity(class.ranges().len() * 2);
        for range in class.ranges() {
            push_range(&mut boundaries, range.start() as u32, boundary_after(range.end() as u32));
        }
        self.set(&boundaries)
    }
}

/// Matches the UTF-8 encoding of any character of `class`, which must not be empty.
///
/// The result is a trie, so a class adds no nondeterminism and only a few dozen threads to any DFA state.
fn lower_to_utf8(class: &ClassUnicode, lowering: &mut Lowering) -> Expr {
    let sequences: Vec<Utf8Sequence> =
        class.ranges().iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    let sequences: Vec<&[Utf8Range]> = sequences.iter().map(Utf8Sequence::as_slice).collect();
    trie(&sequences, 0, lowering)
}

/// Matches the rest of `sequences`, which are sorted and agree on their first `depth` bytes.
fn trie(sequences: &[&[Utf8Range]], depth: usize, lowering: &mut Lowering) -> Expr {
    // Bytes with the same continuation share a branch.
    let mut branches: Vec<(Vec<u32>, Option<Expr>)> = Vec::new();
    for run in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        let continuation = (depth + 1 < run[0].len()).then(|| trie(run, depth + 1, lowering));
        let branch = branches.iter().position(|(_, other)| *other == continuation).unwrap_or(branches.len());
        if branch == branches.len() {
            branches.push((Vec::new(), continuation));
        }
        let bytes = run[0][depth];
        push_range(&mut branches[branch].0, bytes.start as u32, bytes.end as u32 + 1);
    }
    let alternatives = branches.into_iter().map(|(bytes, continuation)| match continuation {
        Some(continuation) => Expr::Sequence(vec![lowering.set(&bytes), continuation]),
        None => lowering.set(&bytes),
    });
    Expr::Choice(alternatives.collect::<Vec<_>>())
}
