//! What an error can say beyond its expected set: which opener it leaves unclosed, and which keyword was meant.

use crate::ids::{Lookahead, TerminalId};
use crate::stack::{Configuration, Extended, FirstTokens, Frames, ParserView, Slots};
use crate::tables::{Pair, ShapeTables, Tables};
use crate::terminal::TerminalSet;
use crate::token::Token;
use crate::{Error, Span};

/// An error says nothing of pairs that are further down the stack than this.
const MAX_DEPTH: usize = 256;

/// No longer word is compared with the keywords.
const MAX_WORD: usize = 32;

/// A parser that has refused a token.
pub(crate) struct Hints<'a, S: Slots> {
    pub(crate) parser: Configuration<'a, S>,
    pub(crate) shapes: &'a ShapeTables,
    pub(crate) first_tokens: &'a FirstTokens,
    pub(crate) text: &'a [u8],
}

impl<S: Slots> Hints<'_, S> {
    #[inline(always)]
    pub(crate) fn add_to<E>(&self, error: &mut Error<E>, found: &Token) {
        if let Some((opener, is_certain)) = self.unclosed(found, error.expected_set()) {
            error.set_opener(Some(opener), is_certain);
        }
        let keyword = self.keyword_for_found(found, error.expected_set());
        if let Some(keyword) = keyword.or_else(|| self.keyword_for_last(found)) {
            error.suggest(self.parser.tables.vocabulary.terminal(keyword));
        }
    }

    /// The opener that this closer would match, if that is the innermost.
    pub(crate) fn opener_of(&self, closer: TerminalId) -> Option<Span> {
        self.open_pairs()
            .next()
            .filter(|(_, pair)| pair.closer == closer)
            .and_then(|(depth, pair)| self.opener(depth, pair))
    }

    /// Each with the depth of its last symbol, from the innermost on.
    fn open_pairs(&self) -> impl Iterator<Item = (usize, Pair)> {
        let Configuration { frames, depth, .. } = self.parser;
        let states = (frames.floor() + 1..=depth).rev().take(MAX_DEPTH).map(|depth| frames.state(depth));
        self.shapes.open(states).map(move |(above, pair)| (depth - above, pair))
    }

    fn opener(&self, depth: usize, pair: Pair) -> Option<Span> {
        let Configuration { tables, frames, .. } = self.parser;
        let is_keyword = |&depth: &usize| {
            let terminal = self.shapes.terminal(frames.state(depth));
            terminal.is_some_and(|terminal| tables.vocabulary.terminal(terminal).is_literal())
        };
        let before = || (frames.floor() + 1..=depth - pair.length).rev().take(MAX_DEPTH).find(is_keyword);
        let depth = pair.above_opener.map(|above| depth - above).or_else(before)?;
        Some(self.first_tokens.get(depth)).filter(|span| !span.is_empty())
    }

    /// The innermost opener if the error leaves it open, and whether its closer is sure not to come.
    #[inline(always)]
    fn unclosed(&self, found: &Token, expected: &TerminalSet) -> Option<(Span, bool)> {
        let (depth, pair) = self.open_pairs().next()?;
        let closes_outer =
            found.terminal != pair.closer && self.open_pairs().any(|(_, it)| it.closer == found.terminal);
        let is_certain = found.terminal == TerminalId::END || closes_outer;
        let is_left =
            is_certain || (expected.contains(pair.closer) && fits_after(self.parser, pair.closer, found.lookahead()));
        Some((self.opener(depth, pair).filter(|_| is_left)?, is_certain))
    }

    fn keyword_for_found(&self, found: &Token, expected: &TerminalSet) -> Option<TerminalId> {
        self.near_keywords(found.terminal, found.span).find(|&keyword| expected.contains(keyword))
    }

    /// A misspelt keyword is often taken for a name, so that the error shows at the token after it.
    #[inline(always)]
    fn keyword_for_last(&self, found: &Token) -> Option<TerminalId> {
        let Configuration { frames, depth, .. } = self.parser;
        let last = self.shapes.terminal(frames.state(depth)).filter(|_| depth > frames.floor())?;
        let before = Configuration { depth: depth - 1, ..self.parser };
        let mut keywords = self.near_keywords(last, self.first_tokens.get(depth));
        keywords.find(|&keyword| before.can_accept(keyword.into()) && fits_after(before, keyword, found.lookahead()))
    }

    fn near_keywords(&self, terminal: TerminalId, span: Span) -> impl Iterator<Item = TerminalId> {
        let tables = self.parser.tables;
        let is_name = tables.vocabulary.get(terminal).is_some_and(|terminal| !terminal.is_literal());
        let word = self.text.get(span.range()).filter(|_| is_name).unwrap_or_default();
        tables.terminals().filter(move |&keyword| {
            let keyword = tables.vocabulary.terminal(keyword);
            keyword.is_literal() && is_misspelling(word, keyword.name().as_bytes())
        })
    }
}

/// Whether the parser could take `next` after a terminal that fits. It says yes where a fork makes that hard to tell.
#[inline(always)]
fn fits_after<S: Slots>(parser: Configuration<'_, S>, terminal: TerminalId, next: Lookahead) -> bool {
    frames_fit_after(parser.tables, (parser.frames, parser.depth), terminal, next)
}

/// The tables are an argument of their own, so that the optimiser can see that they are constant.
fn frames_fit_after<S: Slots>(
    tables: &Tables,
    (frames, depth): (&Frames<S>, usize),
    terminal: TerminalId,
    next: Lookahead,
) -> bool {
    let mut extended = Extended::new(Configuration { tables, frames, depth });
    extended.shift(terminal, Span::default(), |context, _, _| context).is_none() || extended.can_come_to(next)
}

/// Whether a word differs from a keyword only in case, or by one slip of Damerau's ("A Technique for Computer Detection and
/// Correction of Spelling Errors"). Of a keyword of two letters only the swap counts, since most short names are near one.
#[inline]
pub(crate) fn is_misspelling(word: &[u8], keyword: &[u8]) -> bool {
    if word.len() < 2 || word.len() > MAX_WORD || word == keyword || !keyword.iter().all(u8::is_ascii_alphabetic) {
        return false;
    }
    let same = word.iter().zip(keyword).take_while(|(one, other)| one.eq_ignore_ascii_case(other)).count();
    let (typed, meant, is_long) = (&word[same..], &keyword[same..], keyword.len() > 2 && word.len() > 2);
    let go_on_alike = |after_typed: usize, after_meant: usize| {
        typed
            .get(after_typed..)
            .zip(meant.get(after_meant..))
            .is_some_and(|(one, other)| one.eq_ignore_ascii_case(other))
    };
    let is_swap = matches!((typed, meant), ([a, b, ..], [c, d, ..]) if (a, b) == (d, c)) && go_on_alike(2, 2);
    go_on_alike(0, 0) || is_swap || (is_long && (go_on_alike(1, 1) || go_on_alike(1, 0) || go_on_alike(0, 1)))
}

#[test]
fn a_misspelling_is_one_slip_away() {
    let is_near = |word: &str, keyword: &str| is_misspelling(word.as_bytes(), keyword.as_bytes());
    assert!(["whlie", "whle", "whille", "whole", "While", "hwile", "whil"].iter().all(|word| is_near(word, "while")));
    assert!(!["while", "wile_", "white_", "whlei", ""].iter().any(|word| is_near(word, "while")));
    assert!(is_near("fi", "if") && !is_near("id", "if") && !is_near("i", "if") && !is_near("=>", ">="));
}
