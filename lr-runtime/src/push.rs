//! The methods for the tokens of another lexer: all at once, or one at a time.

use core::convert::Infallible;
use core::fmt;
use core::mem;
use core::ops::Range;

use crate::diagnose::diagnose_tokens;
use crate::error::Cause;
use crate::ids::{Lookahead, TerminalId};
#[cfg(feature = "alloc")]
use crate::optional::Optional;
use crate::semantics::TokenSemantics;
use crate::stack::{Configuration, Frames, Scratch, Slots, try_terminal};
use crate::stepper::{Actions, Halt, Position, Stepper, expected};
use crate::tables::Action;
use crate::terminal::TerminalSet;
use crate::token::Place;
use crate::tokens::{Contexts, Handed, Pulled, Stream};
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
pub struct Push<'src, G: TokenSemantics<'src>, T> {
    values: G,
    take_result: fn(&mut G) -> T,
    frames: Frames<G::Slots>,
    at: Position,
    /// `None` once an action has failed, and taken values that the frames still count on.
    contexts: Option<Contexts<'src, G>>,
    decisions: G::Decisions,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
    backlog: G::Backlog,
}

impl<'src, G: TokenSemantics<'src>, T, R> Parser<G, T, R> {
    /// Parses all the tokens of another lexer, each with its range in the text.
    ///
    /// # Errors
    ///
    /// Stops at the first unexpected token, at input that is nested too deeply, or at an action that fails. A token that
    /// no pattern of the `extern` block covers is an unexpected one.
    #[inline]
    pub fn parse_tokens(
        self,
        tokens: impl IntoIterator<Item = (G::Token, Range<usize>)>,
    ) -> Result<T, Error<G::Error>> {
        self.try_parse_tokens(tokens.into_iter().map(|(token, range)| (Ok::<_, Infallible>(token), range)))
    }

    /// As [`parse_tokens`](Self::parse_tokens), for a lexer that can fail, such as `spanned()` of logos.
    ///
    /// # Errors
    ///
    /// An error of the lexer is an [`InvalidToken`](crate::ErrorKind::InvalidToken) at its range. Its message holds the
    /// error as `Debug` shows it, and a string as it is: map errors with `to_string` to get their `Display`.
    #[inline]
    pub fn try_parse_tokens<X: fmt::Debug>(
        mut self,
        tokens: impl IntoIterator<Item = (Result<G::Token, X>, Range<usize>)>,
    ) -> Result<T, Error<G::Error>> {
        if G::IS_PLAIN {
            let (mut input, mut frames) = (Pulled::new(tokens.into_iter()), self.settings.frames());
            return match self.values.run(self.settings.start, &mut input, &mut frames) {
                Ok(()) => Ok(self.result()),
                Err(stop) => Err(diagnose_tokens::<G, _>(stop, input, &mut frames)),
            };
        }
        // A fast path would leave too little behind for an exact error, since these tokens cannot be read again.
        let mut parser = self.push();
        for (token, range) in tokens {
            match token {
                Ok(token) => parser.feed(token, range)?,
                Err(error) => {
                    return Err(Error::invalid_token(range.into(), Cause::external(&error), parser.expected_set()));
                }
            }
        }
        parser.finish()
    }

    /// Starts a parse to which you [`feed`](Push::feed) the tokens of another lexer as they come.
    #[inline]
    pub fn push(mut self) -> Push<'src, G, T> {
        let mut frames = self.settings.frames();
        let at = Position { depth: frames.begin(self.settings.start), place: Place::default() };
        let (contexts, (decisions, backlog)) = (Some(Contexts::new(self.values.context())), Default::default());
        Push { values: self.values, take_result: self.take_result, frames, at, contexts, decisions, backlog }
    }
}

impl<'src, G: TokenSemantics<'src>, T> Push<'src, G, T> {
    /// Takes the next token, with its range in the text. Runs the actions of all that ends before it, unless that
    /// waits for a choice of `#[lookahead]`.
    ///
    /// # Errors
    ///
    /// A token that is unexpected, or one too many for `max_depth`, is refused: no action runs, and the parser is as it
    /// was. An action that fails, or a tree that grows too high, ends the parse: nothing is expected after that.
    pub fn feed(&mut self, token: G::Token, range: Range<usize>) -> Result<(), Error<G::Error>> {
        self.take(Some((token, range.into())))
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
        self.take(None)?;
        Ok((self.take_result)(&mut self.values))
    }

    fn expected_set(&self) -> TerminalSet {
        if self.contexts.is_none() {
            return TerminalSet::new(G::TABLES.vocabulary);
        }
        let parser = Configuration { tables: G::TABLES, frames: &self.frames, depth: self.at.depth };
        expected::<_, Stream<'src, Handed<'_, G::Token>, G>>(parser, &self.decisions, self.at.place, false)
    }

    /// `None` is the end of input.
    fn take(&mut self, token: Option<(G::Token, Span)>) -> Result<(), Error<G::Error>> {
        let then = if token.is_some() { TerminalId::AWAITED } else { TerminalId::END };
        let mut token = token.map(|(token, span)| (Some(token), span));
        #[cfg(feature = "alloc")]
        if let Some(mut backlog) = self.backlog.get().map(mem::take) {
            let first = self.at.place.offset;
            backlog.extend(token);
            let outcome = self.take_all(&mut backlog, then);
            if outcome.is_err() {
                backlog.pop();
            }
            backlog.drain(..backlog.len().min(self.at.place.offset - first));
            self.backlog.get().into_iter().for_each(|slot| mem::swap(slot, &mut backlog));
            return outcome;
        }
        self.take_all(token.as_mut_slice(), then)
    }

    /// Takes the tokens from the parser's place on, as far as its choices are decided.
    fn take_all(&mut self, tokens: &mut [(Option<G::Token>, Span)], then: TerminalId) -> Result<(), Error<G::Error>> {
        let (first, is_new) = (self.at.place.offset, tokens.len() <= 1);
        // The contexts stay away if an action fails or panics.
        let Some(contexts) = self.contexts.take() else {
            let (terminal, span) = match tokens.last().filter(|_| then != TerminalId::END) {
                Some((Some(token), span)) => (G::classify(token, |_| true, |_, _| false), *span),
                _ => (TerminalId::END, Span::empty(self.at.place.last_end)),
            };
            return Err(Error::unexpected(span, terminal, self.expected_set()));
        };
        let tokens = Stream::new(Handed { tokens, first, current: first, then }, contexts);
        let mut stepper = Stepper::standing_at(&mut self.frames, self.at, tokens, Actions::new(&mut self.values));
        stepper.decisions = mem::take(&mut self.decisions);
        let outcome = loop {
            let token = stepper.read();
            if token.is_awaited() {
                break Ok(());
            }
            if is_new && would_overflow(&stepper.configuration(), token.lookahead()) {
                break Err(Error::too_deep(token.span, stepper.frames.limit()));
            }
            match stepper.take(token) {
                Ok(()) => {}
                Err(Halt::Refused(token)) if token.is_awaited() => break Ok(()),
                Err(halt @ Halt::Failed(..)) => return stepper.verdict(halt, |error| error),
                Err(halt) => break stepper.verdict(halt, |error| error),
            }
        };
        (self.at, self.contexts, self.decisions) = (stepper.at, Some(stepper.tokens.contexts), stepper.decisions);
        outcome
    }
}

/// Whether the terminal fits, but its moves would pass the limit on depth.
fn would_overflow<S: Slots>(parser: &Configuration<'_, S>, next: Lookahead) -> bool {
    let (mut depth, mut peak) = (parser.depth, parser.depth);
    let trial = try_terminal(
        parser.tables,
        (parser.frames, depth),
        next,
        &mut Scratch::<S>::new(),
        || None,
        |reduction| {
            depth = depth + 1 - parser.tables.length(reduction.production);
            peak = peak.max(depth);
        },
    );
    let peak = peak.max(depth + usize::from(trial.action != Action::Accept));
    !matches!(trial.action, Action::Error | Action::Fork(_)) && !parser.frames.has_room_at(peak)
}

impl<'src, G: TokenSemantics<'src>, T> fmt::Debug for Push<'src, G, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Push").field("expected", &self.expected()).finish_non_exhaustive()
    }
}
