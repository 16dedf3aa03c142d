//! What a pattern looks at beside its own text: `^` before it, and `\b`, `$`, `(?=…)` or `(?!…)` after it.
//!
//! All that stands after a pattern comes to a set of next characters. For `\b` and `$` the set depends on the last
//! character of the match, which the automaton then keeps in its state. A driver tests the set where a state accepts.

use regex_syntax::ast::{self, AssertionKind, Ast};

use super::expr::Encoding;

/// In a set of next characters, the end of the input.
pub const END_OF_INPUT: u32 = char::MAX as u32 + 1;

/// In a set of next characters, any line break that is longer than one character and is not CRLF.
pub const LONG_LINE_BREAK: u32 = END_OF_INPUT + 1;

/// A sorted list of boundaries, which in turn open and close half-open ranges.
pub(super) type Set = Vec<u32>;

/// What may follow a match.
#[derive(Clone, Debug)]
pub(super) struct Ahead {
    /// The last characters after which the second of `next` applies.
    pub behind: Option<Set>,
    pub next: [Set; 2],
}

/// The syntax of an [`Ahead`]. Each class has the pattern's flags before it.
pub(super) enum Suffix {
    /// With the class of word characters.
    WordBoundary(Ast),
    LineEnd,
    Class {
        class: Ast,
        is_negated: bool,
    },
}

/// A pattern in its parts.
pub(super) struct Parts {
    pub is_anchored: bool,
    pub body: Ast,
    pub suffix: Option<(Suffix, ast::Span)>,
}

/// `look_ahead` is the offset of a group that stands for `(?=…)` or `(?!…)`, and whether it is the second.
pub(super) fn take_apart(pattern: Ast, look_ahead: Option<(usize, bool)>) -> Parts {
    let span = *pattern.span();
    let mut asts = if let Ast::Concat(concat) = &pattern { concat.asts.clone() } else { vec![pattern] };
    let is = |ast: &Ast, kind| matches!(ast, Ast::Assertion(assertion) if assertion.kind == kind);
    let first = asts.iter().position(|ast| !matches!(ast, Ast::Flags(_)));
    let anchor = first.filter(|&first| is(&asts[first], AssertionKind::StartLine)).map(|first| asts.remove(first));

    let with_flags = |class: Ast| {
        let flags = asts.iter().filter(|ast| matches!(ast, Ast::Flags(_))).cloned();
        Ast::concat(ast::Concat { span, asts: flags.chain([class]).collect() })
    };
    let suffix = asts.last().and_then(|last| {
        let span = *last.span();
        let word = Ast::class_perl(ast::ClassPerl { span, kind: ast::ClassPerlKind::Word, negated: false });
        let suffix = match (last, look_ahead) {
            (Ast::Group(group), Some((offset, is_negated))) if span.start.offset == offset => {
                Suffix::Class { class: with_flags((*group.ast).clone()), is_negated }
            }
            _ if is(last, AssertionKind::WordBoundary) => Suffix::WordBoundary(with_flags(word)),
            _ if is(last, AssertionKind::EndLine) => Suffix::LineEnd,
            _ => return None,
        };
        Some((suffix, span))
    });
    asts.truncate(asts.len() - usize::from(suffix.is_some()));
    Parts { is_anchored: anchor.is_some(), body: Ast::concat(ast::Concat { span, asts }), suffix }
}

impl Ahead {
    pub fn class(class: Set, is_negated: bool) -> Self {
        let next = if is_negated { complement(&class) } else { class };
        Self { behind: None, next: [next.clone(), next] }
    }

    pub fn word_boundary(word: Set) -> Self {
        Self { next: [word.clone(), complement(&word)], behind: Some(word) }
    }

    /// No line ends between the two characters of CRLF.
    pub fn line_end(other_line_breaks: &[Vec<u8>], encoding: Encoding) -> Self {
        let character = |text: &Vec<u8>| match (encoding, &text[..]) {
            (Encoding::Bytes, &[byte]) => Some(u32::from(byte)),
            (Encoding::Bytes, _) => None,
            (Encoding::Utf8, _) => str::from_utf8(text).ok()?.parse::<char>().ok().map(u32::from),
        };
        let others = || other_line_breaks.iter().map(|text| character(text).unwrap_or(LONG_LINE_BREAK));
        let [line_feed, carriage_return] = ['\n', '\r'].map(u32::from);
        let set = |own: &[u32]| set_of(others().chain(own.iter().copied()).chain([END_OF_INPUT]).collect());
        let next = [set(&[line_feed, carriage_return]), set(&[carriage_return])];
        Self { behind: Some(set_of(vec![carriage_return])), next }
    }
}

fn set_of(mut characters: Vec<u32>) -> Set {
    characters.sort_unstable();
    characters.dedup();
    characters.chunk_by(|a, b| a + 1 == *b).flat_map(|run| [run[0], run[run.len() - 1] + 1]).collect()
}

/// The other characters, and the end of the input.
fn complement(set: &[u32]) -> Set {
    let rest = set.strip_prefix(&[0]).map_or_else(|| [&[0], set].concat(), <[u32]>::to_vec);
    [rest, vec![END_OF_INPUT + 1]].concat()
}

pub(super) fn contains(set: &[u32], character: u32) -> bool {
    set.partition_point(|&boundary| boundary <= character) % 2 == 1
}

/// Whether a set has all of the characters `start..end` or none of them. `None` if it has some.
pub(super) fn has_range(set: &[u32], start: u32, end: u32) -> Option<bool> {
    let place = set.partition_point(|&boundary| boundary <= start);
    set.get(place).is_none_or(|&boundary| boundary >= end).then_some(place % 2 == 1)
}

pub(super) fn is_subset(part: &[u32], whole: &[u32]) -> bool {
    part.chunks_exact(2).all(|range| has_range(whole, range[0], range[1]) == Some(true))
}
