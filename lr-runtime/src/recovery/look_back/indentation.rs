//! Compares the indentation of a text with the way in which it is parsed.
//!
//! Authors indent what is inside a pair, and align a closer with its opener's line. Where a parse disagrees with that, a
//! token is probably missing nearby (de Jonge, Nilsson-Nyman, Kats and Visser, "Natural and Flexible Error Recovery for
//! Generated Parsers").

use crate::ids::State;
use crate::tables::ShapeTables;

/// Only the order of margins matters here, so this need not be the width that `layout` takes.
const TAB_COLUMNS: u32 = 8;

/// A token further than this from the start of its line has no known indentation. That keeps long lines cheap.
const MAX_LINE: usize = 256;

/// A text that has no indented line within so many bytes is not judged.
const MAX_UNINDENTED: usize = 64 << 10;

/// Only so many symbols of a stack are looked at.
const MAX_SYMBOLS: usize = 24;

/// Where the first token of a symbol stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Start {
    pub(super) offset: usize,
    /// By how many columns its line may have been indented less, before a token there was lost.
    pub(super) slack: u8,
    pub(super) is_inserted: bool,
}

impl Start {
    /// The slack of a token on a line that was lost with it.
    pub(super) const OWN_LINE: u8 = u8::MAX;

    #[inline]
    pub(super) fn written(offset: usize) -> Self {
        Self { offset, slack: 0, is_inserted: false }
    }
}

/// A symbol on the stack. An empty one has the start of the symbol above it.
pub(super) type Symbol = (State, Start);

/// The least and the most columns by which a line may be indented.
#[derive(Clone, Copy)]
pub(super) struct Margin(pub(super) u32, u32);

/// What the indentation says of a token that begins a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Judgement {
    Fits,
    /// It is level with the opener or the first sibling at this offset, so no token is missing in between.
    Aligned(usize),
    Misfits,
}

#[derive(Clone, Copy)]
pub(super) struct Indentation<'a> {
    pub(super) shapes: &'a ShapeTables,
    pub(super) text: &'a [u8],
    is_telling: bool,
    /// What finding that out has taken.
    pub(super) steps: usize,
}

impl<'a> Indentation<'a> {
    #[inline]
    pub(super) fn new(shapes: &'a ShapeTables, text: &'a [u8]) -> Self {
        let is_indented = |pair: &[u8]| is_break(&pair[0]) && is_blank(&pair[1]);
        let first = text.windows(2).take(MAX_UNINDENTED).position(is_indented);
        Self { shapes, text, is_telling: first.is_some(), steps: first.unwrap_or(text.len().min(MAX_UNINDENTED)) / 4 }
    }

    #[inline(always)]
    pub(super) fn begins_line(&self, offset: usize) -> bool {
        // Most tokens follow another, after at most one blank.
        match self.text.get(..offset) {
            Some(&[.., last]) if last > b' ' => false,
            Some(&[.., earlier, b' ']) if earlier > b' ' => false,
            _ => self.follows_only_blanks(offset),
        }
    }

    #[inline]
    fn follows_only_blanks(&self, offset: usize) -> bool {
        let mut before = self.text.get(offset.saturating_sub(MAX_LINE)..offset).unwrap_or_default();
        while let Some(rest) =
            before.strip_suffix(b"    ").or_else(|| before.strip_suffix(b" ")).or_else(|| before.strip_suffix(b"\t"))
        {
            before = rest;
        }
        before.last().map_or(offset <= MAX_LINE, is_break)
    }

    #[inline]
    pub(super) fn margin(&self, start: Start) -> Margin {
        let before = self.text.get(start.offset.saturating_sub(MAX_LINE)..start.offset).unwrap_or_default();
        let line = before.iter().rposition(is_break).map(|at| at + 1).or((start.offset <= MAX_LINE).then_some(0));
        let Some(line) = line.filter(|_| start.slack != Start::OWN_LINE) else { return Margin(0, u32::MAX) };
        let blanks = before[line..].iter().take_while(|byte| is_blank(byte));
        let columns =
            blanks.fold(0, |at, &byte| if byte == b' ' { at + 1 } else { at + TAB_COLUMNS - at % TAB_COLUMNS });
        Margin(columns.saturating_sub(start.slack.into()), columns)
    }

    /// Judges the token on top of a stack, which begins a line. `could_begin_text` tells a statement from a word such as
    /// `else`, which stands level with the opener.
    #[inline]
    pub(super) fn judge(
        &self,
        stack: impl Iterator<Item = Symbol> + Clone,
        could_begin_text: impl Fn() -> bool,
    ) -> Judgement {
        let stack = stack.take(MAX_SYMBOLS);
        let Some((state, start)) = stack.clone().next().filter(|_| self.is_telling) else { return Judgement::Fits };
        let (own, below) = (self.margin(start), stack.clone().skip(1));
        let innermost = self.shapes.open(below.clone().map(|symbol| symbol.0)).next();
        let anchors = innermost.map(|(above, pair)| {
            let symbols = below.clone().skip(above).take(pair.length).enumerate();
            let is_anchor = move |&(index, (state, _)): &(usize, Symbol)| {
                index + 1 == pair.length || self.shapes.terminal(state).is_some()
            };
            symbols.filter(is_anchor).map(|(_, (_, start))| start)
        });
        let sibling = self.sibling(stack);
        // Such as `else`, which goes on with the production of its pair after a block.
        let is_clause = || {
            let follows_rule = below.clone().next().is_some_and(|(state, _)| self.shapes.terminal(state).is_none());
            let is_word = self.text.get(start.offset).is_some_and(u8::is_ascii_alphabetic) && !start.is_inserted;
            follows_rule && is_word && sibling.is_none() && !could_begin_text()
        };
        if let (Some((0, pair)), Some(mut anchors)) = (innermost, anchors.clone())
            && (self.shapes.terminal(state) == Some(pair.closer) || is_clause())
        {
            let aligned = anchors.find(|&anchor| self.margin(anchor).meets(own));
            return aligned.map_or(Judgement::Misfits, |anchor| Judgement::Aligned(anchor.offset));
        }
        if let Some(sibling) = sibling {
            // A list that is not indented has paid for that at its first line.
            match self.margin(sibling) {
                margin if margin.meets(own) && self.begins_line(sibling.offset) => {
                    return Judgement::Aligned(sibling.offset);
                }
                Margin(_, most) if most < own.0 => return Judgement::Misfits,
                Margin(least, _) if own.1 < least && self.begins_line(sibling.offset) && could_begin_text() => {
                    return Judgement::Misfits;
                }
                _ => {}
            }
        }
        match anchors.and_then(|anchors| anchors.map(|anchor| self.margin(anchor).0).min()) {
            Some(outer) if own.1 < outer || (own.1 == outer && could_begin_text()) => Judgement::Misfits,
            _ => Judgement::Fits,
        }
    }

    /// Whether the token on top of a stack, which does not begin a line, begins an element of a list that does.
    #[inline]
    pub(super) fn is_crowded(&self, stack: impl Iterator<Item = Symbol>) -> bool {
        self.sibling(stack).is_some_and(|first| self.begins_line(first.offset))
    }

    /// The start of the list to which the token on top of a stack begins a further element, if there is no separator.
    #[inline]
    fn sibling(&self, mut stack: impl Iterator<Item = Symbol>) -> Option<Start> {
        let (state, own) = stack.next()?;
        let (empty, (below, start)) = stack.take(MAX_SYMBOLS).enumerate().find(|(_, symbol)| symbol.1 != own)?;
        (self.shapes.follows_list(below) && self.shapes.dot(state) <= empty + 2).then_some(start)
    }
}

impl Margin {
    #[inline]
    fn meets(self, other: Self) -> bool {
        self.0 <= other.1 && other.0 <= self.1
    }
}

#[inline]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline]
pub(super) fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
