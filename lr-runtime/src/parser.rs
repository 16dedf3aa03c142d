//! The handle that an entry point returns.

use core::fmt;

use crate::Error;
use crate::engine::diagnose::diagnose;
use crate::engine::frames::Frames;
use crate::engine::semantics::TextSemantics;
use crate::engine::tables::State;
use crate::lexer::cursor::Cursor;

const DEFAULT_MAX_DEPTH: usize = 10_000;

/// A parser that is ready to read one input, as `Calc::expr()` returns it.
///
/// `T` is the value of the entry point's rule. `G` is private to the grammar, and holds its parameters.
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<G, T> {
    values: G,
    start: State,
    take_result: fn(&mut G) -> T,
    max_depth: usize,
}

/// The body of an entry point.
#[inline(always)]
pub fn entry<G, T>(values: G, start: State, take_result: fn(&mut G) -> T) -> Parser<G, T> {
    Parser { values, start, take_result, max_depth: DEFAULT_MAX_DEPTH }
}

impl<G, T> Parser<G, T> {
    /// Sets the greatest number of unreduced symbols, which is 10,000 by default. A list counts once.
    ///
    /// Deeper input gives [`TooDeep`](crate::ErrorKind::TooDeep). The parser never recurses, so any limit is safe for
    /// it; the limit bounds its memory, and the nesting of the values that your actions build.
    #[inline(always)]
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.max_depth = symbols;
        self
    }
}

impl<'src, G: TextSemantics<'src>, T> Parser<G, T> {
    /// Parses the whole of `text`, a `&str`.
    ///
    /// # Errors
    ///
    /// Stops at the first invalid or unexpected token, at input that is nested too deeply, or at an action that fails.
    #[inline]
    pub fn parse(mut self, text: &'src G::Source) -> Result<T, Error<G::Error>> {
        let mut cursor = Cursor::new(text);
        let mut frames = Frames::new(self.max_depth);
        match self.values.run(self.start, &mut cursor, &mut frames) {
            Ok(()) => Ok((self.take_result)(&mut self.values)),
            Err(stop) => Err(diagnose::<G::Lexicon, _, _>(stop, G::TABLES, self.start, &cursor, &mut frames)),
        }
    }
}

impl<G, T> fmt::Debug for Parser<G, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Parser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
