//! A parser that is handed its tokens one at a time.

use core::fmt;
use core::ops::Range;

use crate::engine::driver::reduce_frames;
use crate::engine::frames::Frames;
use crate::engine::input::{Foreign, classify};
use crate::engine::recogniser::{Configuration, try_terminal};
use crate::engine::semantics::{Semantics, Stop, TokenSemantics};
use crate::engine::tables::{Action, TerminalId};
use crate::terminal::TerminalSet;
use crate::{Error, Expected, Parser, Span};

/// A parse of `extern` tokens that waits for the next one. [`Parser::push`] starts it.
///
/// The grammar declares a name for this type beside its parser: `SumTotalPush` for the entry point `Sum::total()`. That
/// takes `'src` if a type in the grammar borrows from the input, then a lifetime for each that the parser's parameters
/// leave out, then the parser's generics.
///
/// ```
/// enum Tok { Int(u32), Plus }
///
/// lr_macro::grammar! {
///     parser Sum;
///     extern Tok { "+" = Tok::Plus, Int: u32 = Tok::Int(n) => n }
///     rule Total -> u32 { Int, total:Total "+" n:Int => total + n }
/// }
///
/// let mut parser: SumTotalPush = Sum::total().push();
/// parser.feed(Tok::Int(1), 0..1)?;
/// assert!(parser.feed(Tok::Int(7), 2..3).is_err());
/// assert!(parser.expected().map(|terminal| terminal.name()).eq(["+", "end of input"]));
/// parser.feed(Tok::Plus, 4..5)?;
/// parser.feed(Tok::Int(2), 6..7)?;
/// assert_eq!(parser.finish()?, 3);
/// # Ok::<(), lr_runtime::Error>(())
/// ```
#[must_use = "a push parser gives its value only at `finish`"]
pub struct Push<'src, G: Semantics<'src>, T> {
    values: G,
    take_result: fn(&mut G) -> T,
    frames: Frames<G::Slots>,
    depth: usize,
    /// Of the last token that was taken.
    last_end: usize,
    /// A failed action has taken values that the frames still count on.
    has_failed: bool,
}

impl<'src, G: TokenSemantics<'src>, T, R> Parser<G, T, R> {
    /// Starts a parse to which you [`feed`](Push::feed) the tokens of another lexer as they come.
    #[inline]
    pub fn push(self) -> Push<'src, G, T> {
        let mut frames = self.settings.frames();
        let depth = frames.begin(self.settings.start);
        Push { values: self.values, take_result: self.take_result, frames, depth, last_end: 0, has_failed: false }
    }
}

impl<'src, G: TokenSemantics<'src>, T> Push<'src, G, T> {
    /// Takes the next token, with its range in the text. Runs the actions of all that ends before it.
    ///
    /// # Errors
    ///
    /// A token that is unexpected, or one too many for `max_depth`, is refused: no action runs, and the parser is as it
    /// was. An action that fails, or a tree that grows too high, ends the parse: nothing is expected after that.
    pub fn feed(&mut self, token: G::Token, range: Range<usize>) -> Result<(), Error<G::Error>> {
        let (terminal, span) = (classify::<G>(&token, &self.configuration()), Span::from(range));
        self.take(terminal, Foreign::new(Some(token), span))?;
        self.last_end = span.end;
        Ok(())
    }

    /// Exactly the terminals that can come next. The end of input is among them if [`finish`](Self::finish) may be called.
    pub fn expected(&self) -> Expected {
        self.expected_set().iter()
    }

    /// Ends the input, and gives its value.
    ///
    /// # Errors
    ///
    /// If more tokens are needed, or an action fails.
    pub fn finish(mut self) -> Result<T, Error<G::Error>> {
        self.take(TerminalId::END, Foreign::new(None, Span::empty(self.last_end)))?;
        Ok((self.take_result)(&mut self.values))
    }

    fn configuration(&self) -> Configuration<'_, G::Slots> {
        Configuration { tables: G::TABLES, frames: &self.frames, depth: self.depth }
    }

    fn expected_set(&self) -> TerminalSet {
        if self.has_failed { TerminalSet::new(G::TABLES.vocabulary) } else { self.configuration().expected() }
    }

    fn take(&mut self, terminal: TerminalId, mut token: Foreign<G::Token>) -> Result<(), Error<G::Error>> {
        let span = token.span;
        let Some(peak) = self.peak_depth(terminal) else {
            return Err(Error::unexpected(span, terminal, self.expected_set()));
        };
        if peak - self.frames.floor() > self.frames.limit() {
            return Err(Error::too_deep(span, self.frames.limit()));
        }
        // Stays set if an action panics.
        self.has_failed = true;
        self.make_moves(terminal, &mut token).map_err(|stop| stop.into_error(span, &self.frames))?;
        self.has_failed = false;
        Ok(())
    }

    /// How deep the stack gets until `terminal` is taken, if it can be.
    fn peak_depth(&self, terminal: TerminalId) -> Option<usize> {
        if self.has_failed {
            return None;
        }
        let (mut depth, mut peak) = (self.depth, self.depth);
        let trial =
            try_terminal(G::TABLES, (&self.frames, depth), terminal, &mut None::<Frames<G::Slots>>, |production, _| {
                depth = depth + 1 - G::TABLES.length(production);
                peak = peak.max(depth);
            });
        (trial.action != Action::Error).then(|| peak.max(depth + usize::from(trial.action != Action::Accept)))
    }

    fn make_moves(&mut self, terminal: TerminalId, token: &mut Foreign<G::Token>) -> Result<(), Stop<G::Error>> {
        loop {
            match G::TABLES.action(self.frames.state(self.depth), terminal) {
                Action::Reduce(production) => {
                    self.values.reduce(production, terminal, &mut self.frames, self.depth, "")?;
                    reduce_frames(G::TABLES, &mut self.frames, &mut self.depth, production, token.span)?;
                }
                Action::Shift(next) => {
                    self.values.shift(terminal, token)?;
                    self.depth += 1;
                    return Ok(self.frames.push(self.depth, next, token.span)?);
                }
                Action::Accept | Action::Error => return Ok(()),
            }
        }
    }
}

impl<'src, G: TokenSemantics<'src>, T> fmt::Debug for Push<'src, G, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Push").field("expected", &self.expected()).finish_non_exhaustive()
    }
}
