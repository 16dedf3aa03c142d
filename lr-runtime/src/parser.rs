//! The handle that an entry point returns.

use core::fmt;

use crate::Error;
use crate::diagnose::diagnose_text;
use crate::ids::{State, TerminalId};
use crate::semantics::{Current, Stop, TextSemantics};
use crate::stack::{Frames, Slots};
use crate::stepper::{Actions, Halt, Stepper};
use crate::tokens::{Reader, Text, text_stream};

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
pub fn lexer_steps<'src, G: TextSemantics<'src, Context = ()>, T>(
    parser: &Parser<G, T>,
    text: &'src G::Source,
) -> usize {
    let mut frames = parser.settings.frames::<G::Slots>();
    let tokens = text_stream::<G>(text, ());
    let mut recogniser = Stepper::new(&mut frames, parser.settings.start, tokens, ());
    _ = recogniser.finish::<()>();
    recogniser.tokens.lexing.cursor.steps()
}

impl<G, T, R> Parser<G, T, R> {
    /// The value of a parse that has accepted.
    #[inline(always)]
    pub(crate) fn result(&mut self) -> T {
        (self.take_result)(&mut self.values)
    }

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
        let (start, context) = (self.settings.start, self.values.context());
        let mut frames = self.settings.frames();
        let (stop, stopped) = if G::IS_PLAIN {
            let mut input = Text::new(G::LEXER, text);
            let Err(stop) = self.values.run(start, &mut input, &mut frames) else { return Ok(self.result()) };
            (stop, input.cursor.span())
        } else {
            let mut input = Reader::<G>::new(text_stream::<G>(text, G::copy_context(&context)));
            let Err(stop) = self.values.run(start, &mut input, &mut frames) else { return Ok(self.result()) };
            (stop, input.span())
        };
        Err(diagnose_text::<G>(stop, (start, text, context), stopped, &mut frames))
    }

    /// Parses the start of `text`, for a language inside another. Gives the value, and the offset after its last token.
    ///
    /// It reads until the next token cannot go on, or no token starts. It does not go back to a shorter sentence.
    ///
    /// ```
    /// lr_macro::grammar! {
    ///     parser Sum;
    ///     skip " +";
    ///     token Int: u32 = "[0-9]+";
    ///     rule Total -> u32 { terms:Int+ % "+" => terms.iter().sum() }
    /// }
    ///
    /// assert_eq!(Sum::total().parse_prefix("1 + 2 }} and more"), Ok((3, 5)));
    /// assert_eq!(Sum::total().parse_prefix("1 + }}").unwrap_err().span().start, 4);
    /// ```
    ///
    /// # Errors
    ///
    /// If what it has read is no sentence, the error of [`parse`](Self::parse) at the token where it stopped.
    pub fn parse_prefix(mut self, text: &'src G::Source) -> Result<(T, usize), Error<G::Error>> {
        let (start, context) = (self.settings.start, self.values.context());
        // The end must be known first, since it decides forks, implied tokens and the blocks that layout closes.
        let mut first_frames = self.settings.frames::<G::Slots>();
        let mut first = Stepper::new(&mut first_frames, start, text_stream::<G>(text, G::copy_context(&context)), ());
        let first_halt = first.run();
        let end = first.at.place.last_end;

        let (mut frames, mut tokens) = (self.settings.frames(), text_stream::<G>(text, context));
        tokens.end = matches!(first_halt, Halt::Refused(_)).then_some((end, TerminalId::END));
        let mut stepper = Stepper::new(&mut frames, start, tokens, Actions::new(&mut self.values));
        match (stepper.run(), first_halt) {
            (Halt::Refused(_), Halt::Refused(token)) => return Err(first.refusal(token)),
            (Halt::Failed(Stop::Conversion(cause), token), _) => {
                return Err(Error::invalid_token(token.span, cause, stepper.expected(token.follows_line_break)));
            }
            (halt, _) => stepper.verdict(halt, |error| error)?,
        }
        drop(stepper);
        Ok((self.result(), end))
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
