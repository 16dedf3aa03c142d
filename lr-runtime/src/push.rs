//! A parser that is handed its tokens one at a time.

use core::fmt;
use core::ops::Range;

use crate::ids::TerminalId;
use crate::semantics::{Semantics, TokenSemantics};
use crate::stack::{Configuration, Frames, Scratch, Slots, try_terminal};
use crate::stepper::{Actions, Halt, Position, Stepper};
use crate::tables::Action;
use crate::terminal::TerminalSet;
use crate::tokens::{Fed, Place};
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
    at: Position,
    /// A failed action has taken values that the frames still count on.
    has_failed: bool,
}

impl<'src, G: TokenSemantics<'src>, T, R> Parser<G, T, R> {
    /// Starts a parse to which you [`feed`](Push::feed) the tokens of another lexer as they come.
    #[inline]
    pub fn push(self) -> Push<'src, G, T> {
        let mut frames = self.settings.frames();
        let at = Position { depth: frames.begin(self.settings.start), place: Place::default(), last_end: 0 };
        Push { values: self.values, take_result: self.take_result, frames, at, has_failed: false }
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
        self.take(Some(token), range.into())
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
        self.take(None, Span::default())?;
        Ok((self.take_result)(&mut self.values))
    }

    fn expected_set(&self) -> TerminalSet {
        let parser = Configuration { tables: G::TABLES, frames: &self.frames, depth: self.at.depth };
        if self.has_failed { TerminalSet::new(G::TABLES.vocabulary) } else { parser.expected() }
    }

    fn take(&mut self, token: Option<G::Token>, span: Span) -> Result<(), Error<G::Error>> {
        let (tokens, observer) = (Fed::<G>::new(token, span, ()), Actions::new(&mut self.values));
        let mut stepper = Stepper { frames: &mut self.frames, at: self.at, tokens, observer };
        let token = stepper.read();
        if self.has_failed {
            return Err(Error::unexpected(token.span, token.terminal, TerminalSet::new(G::TABLES.vocabulary)));
        }
        if would_overflow(&stepper.configuration(), token.terminal) {
            return Err(Error::too_deep(token.span, self.frames.limit()));
        }
        // This stays set if an action fails or panics.
        self.has_failed = true;
        let outcome = match stepper.take(token) {
            Ok(()) | Err(Halt::Accepted) => Ok(()),
            Err(Halt::Refused(token)) => Err(stepper.refusal(token)),
            Err(Halt::Failed(stop, token)) => return Err(stop.into_error(token.span, stepper.frames)),
        };
        (self.at, self.has_failed) = (stepper.at, false);
        outcome
    }
}

/// Whether the terminal fits, but its moves would pass the limit on depth.
fn would_overflow<S: Slots>(parser: &Configuration<'_, S>, terminal: TerminalId) -> bool {
    let (mut depth, mut peak) = (parser.depth, parser.depth);
    let trial = try_terminal(parser.tables, (parser.frames, depth), terminal, &mut Scratch::<S>::new(), |reduction| {
        depth = depth + 1 - parser.tables.length(reduction.production);
        peak = peak.max(depth);
    });
    let peak = peak.max(depth + usize::from(trial.action != Action::Accept));
    trial.action != Action::Error && !parser.frames.has_room_at(peak)
}

impl<'src, G: TokenSemantics<'src>, T> fmt::Debug for Push<'src, G, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Push").field("expected", &self.expected()).finish_non_exhaustive()
    }
}
