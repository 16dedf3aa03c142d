//! Spells a class of code points as bytes, for a lexer that reads bytes.
//!
//! The result is a trie, so a class adds no nondeterminism and only a few dozen threads to any DFA state.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::expr::{Expr, Lowering, push_range};

/// Matches the UTF-8 encoding of any character of `class`, which must not be empty.
pub(super) fn lower(class: &ClassUnicode, lowering: &mut Lowering) -> Expr {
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
