//! The handle that an entry point returns.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::diagnose::{diagnose_text, diagnose_tokens};
use crate::ids::State;
use crate::semantics::{TextSemantics, TokenSemantics};
use crate::stack::{Frames, Slots};
use crate::stepper::Stepper;
use crate::tokens::{Fed, Pulled, Text};
use crate::{Error, Span};

/// No written program nests so deeply, and a tree of this depth can still be dropped on a main thread.
const DEFAULT_MAX_DEPTH: usize = 10_000;
/// The recursive operations on a tree of this height fit a thread of 2 MB in a debug build.
const DEFAULT_MAX_HEIGHT: usize = 2_000;

/// A parser that is ready to read one input, as `Calc::expr()` returns it.
///
/// `T` is the value of the entry point's rule. `G` is private to the grammar, and holds its parameters. `R` is the
/// routine given to `on_error`.
///
/// ```
/// lr_macro::grammar! {
///     parser Sum;
///     skip " +";
///     token Int: u32 = "[0-9]+";
///     rule Total -> u32 { terms:Int+ % "+" => terms.iter().sum() }
/// }
///
/// assert_eq!(Sum::total().parse("1 + 2"), Ok(3));
/// assert_eq!(Sum::total().parse("1 +").unwrap_err().to_string(), "expected Int, found end of input");
/// ```
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<G, T, R = ()> {
    pub(crate) values: G,
    pub(crate) take_result: fn(&mut G) -> T,
    pub(crate) settings: Settings,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "recovery needs an allocator"))]
    pub(crate) routine: R,
}

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) start: State,
    /// The size of `#![stack(…)]`.
    capacity: Option<usize>,
    max_depth: usize,
    max_height: usize,
    #[cfg(feature = "alloc")]
    pub(crate) may_repair: bool,
}

impl Settings {
    #[inline(always)]
    pub(crate) fn frames<S: Slots>(&self) -> Frames<S> {
        Frames::new(self.max_depth).with_max_height(self.max_height)
    }
}

/// The body of an entry point.
#[inline(always)]
pub fn entry<G, T>(values: G, start: State, capacity: Option<usize>, take_result: fn(&mut G) -> T) -> Parser<G, T> {
    let settings = Settings {
        start,
        capacity,
        max_depth: capacity.unwrap_or(DEFAULT_MAX_DEPTH),
        max_height: DEFAULT_MAX_HEIGHT,
        #[cfg(feature = "alloc")]
        may_repair: true,
    };
    Parser { values, take_result, settings, routine: () }
}

/// The bytes that the lexer reads in `text` beyond one pass of generated code. Tests show by it that lexing is linear.
pub fn lexer_steps<'src, G: TextSemantics<'src>, T>(parser: &Parser<G, T>, text: &'src G::Source) -> usize {
    let mut frames = parser.settings.frames::<G::Slots>();
    let mut recogniser = Stepper::new(&mut frames, parser.settings.start, Text::new(G::LEXER, text), ());
    _ = recogniser.finish::<()>();
    recogniser.tokens.cursor.steps()
}

impl<G, T, R> Parser<G, T, R> {
    /// Sets the greatest number of unreduced symbols, which is 10,000 by default. A list counts once.
    ///
    /// Deeper input gives [`TooDeep`](crate::ErrorKind::TooDeep). The parser never recurses, so any limit is safe for
    /// it; the limit bounds its memory, and the nesting of the values that your actions build. Under
    /// `#![stack(N)]` the default is `N`, and no limit is higher.
    #[inline(always)]
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.settings.max_depth = symbols.min(self.settings.capacity.unwrap_or(usize::MAX));
        self
    }

    /// Sets the greatest height of a tree that `struct` and `enum` rules build, which is 2,000 nodes by default.
    ///
    /// A higher tree gives [`TooDeep`](crate::ErrorKind::TooDeep). Dropping, cloning, comparing, printing and visiting a
    /// tree all recurse, and the default lets them fit a thread of 2 MB in a debug build. A tuple in a field counts as a
    /// node. Nodes that your own actions add are not counted.
    #[inline(always)]
    pub fn max_height(mut self, nodes: usize) -> Self {
        self.settings.max_height = nodes;
        self
    }
}

impl<'src, G: TextSemantics<'src>, T, R> Parser<G, T, R> {
    /// Parses the whole of `text`: a `&str`, or a `&[u8]` under `#![bytes]`.
    ///
    /// # Errors
    ///
    /// Stops at the first invalid or unexpected token, at input that is nested too deeply, or at an action that fails.
    #[inline]
    pub fn parse(mut self, text: &'src G::Source) -> Result<T, Error<G::Error>> {
        let mut input = Text::new(G::LEXER, text);
        let mut frames = self.settings.frames();
        match self.values.run(self.settings.start, &mut input, &mut frames) {
            Ok(()) => Ok((self.take_result)(&mut self.values)),
            Err(stop) => Err(diagnose_text::<G>(stop, self.settings.start, text, input.cursor.span(), &mut frames)),
        }
    }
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
        let mut input = Fed::new(None, Span::default(), Pulled::new(tokens.into_iter()));
        let mut frames = self.settings.frames();
        match self.values.run(self.settings.start, &mut input, &mut frames) {
            Ok(()) => Ok((self.take_result)(&mut self.values)),
            Err(stop) => Err(diagnose_tokens(stop, input, &mut frames)),
        }
    }
}

impl<G, T, R> fmt::Debug for Parser<G, T, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Parser")
            .field("max_depth", &self.settings.max_depth)
            .field("max_height", &self.settings.max_height)
            .finish_non_exhaustive()
    }
}
