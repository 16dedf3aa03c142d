//! Reads text ahead of the current token.

use alloc::vec::Vec;

use super::{Peek, Peekable, Place, Progress, Text, Token, TokenSource};
use crate::lexer::Lexer;
use crate::stack::ParserView;

/// A copy of the lexer runs ahead, so that the current one keeps what it knows of failed matches.
pub(crate) struct Ahead<'src, L: Lexer> {
    text: Text<'src, L>,
    /// The tokens that it has read one after another, each with the place before it.
    known: Vec<(Place, Token)>,
}

struct Peeker<'a, 'src, L: Lexer> {
    current: &'a Text<'src, L>,
    ahead: &'a mut Ahead<'src, L>,
    progress: Progress,
}

impl<'src, L: Lexer> Peekable for Text<'src, L> {
    const IS_CONTEXT_AWARE: bool = L::IS_CONTEXT_AWARE;
    type Memory = Option<Ahead<'src, L>>;

    fn peeker<'a>(&'a mut self, memory: &'a mut Self::Memory) -> impl Peek {
        let ahead = memory
            .get_or_insert_with(|| Ahead { text: Text::new(self.lexer, self.cursor.source()), known: Vec::new() });
        Peeker { current: self, ahead, progress: Progress::default() }
    }

    fn progress(&self) -> Progress {
        Progress { reach: self.cursor.span().end, steps: self.cursor.steps() }
    }
}

impl<L: Lexer> Peek for Peeker<'_, '_, L> {
    fn peek(&mut self, place: Place, parser: &dyn ParserView) -> Token {
        let Ahead { text, known } = self.ahead;
        if let Ok(index) = known.binary_search_by_key(&place, |&(before, _)| before) {
            return known[index].1;
        }
        if text.cursor.span().end != place.0 {
            text.cursor.clone_from(&self.current.cursor);
            known.clear();
        }
        let steps_before = text.cursor.steps();
        let token = text.read(place, &parser);
        let steps = (text.cursor.steps() - steps_before).max(token.after.0 - place.0);
        self.progress.reach = self.progress.reach.max(token.after.0);
        self.progress.steps = self.progress.steps.saturating_add(steps);
        if !L::IS_CONTEXT_AWARE {
            known.push((place, token));
        }
        token
    }

    fn peeked(&self) -> Progress {
        self.progress
    }
}
