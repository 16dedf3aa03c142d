//! Where a parser gets its tokens: from `text`, or from an `external` lexer, perhaps `buffered` so that it can look ahead.

#[cfg(feature = "alloc")]
mod buffered;
mod external;
mod text;
#[cfg(feature = "alloc")]
mod text_ahead;

#[cfg(feature = "alloc")]
pub(crate) use self::buffered::Buffered;
pub(crate) use self::external::{Fed, Pulled};
pub use self::text::Text;
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::stack::ParserView;
use crate::tables::Tables;

/// A point between tokens: an offset in text, or a count of another lexer's tokens.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place(pub(crate) usize);

#[derive(Clone, Copy)]
pub struct Token {
    pub terminal: TerminalId,
    /// Whether it is an error of the lexer.
    pub is_invalid: bool,
    pub span: Span,
    pub after: Place,
}

/// The tokens of the stepper. Which token stands at a place may depend on the parser.
pub trait TokenSource {
    fn tables(&self) -> &'static Tables;

    /// Before the first token.
    fn start(&self) -> Place {
        Place::default()
    }

    /// Makes the token at `place` the current one. No earlier place is asked for again.
    fn read(&mut self, place: Place, parser: &impl ParserView) -> Token;

    /// Why the current token is invalid.
    fn fault(&self) -> Cause;

    /// The part of the current token, which is invalid, that the parser has to blame.
    fn narrow(&mut self, token: Token, _parser: &impl ParserView) -> Token {
        token
    }
}

/// How far a lexer has come, and how many bytes that took beyond reading each once.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    pub(crate) reach: usize,
    pub(crate) steps: usize,
}

/// A source that can show the tokens after its current one.
#[cfg(feature = "alloc")]
pub(crate) trait Peekable: TokenSource {
    /// Whether the parser has a say in where tokens begin and end.
    const IS_CONTEXT_AWARE: bool;

    /// What one peeker leaves for the next, so that it need not read the same tokens again.
    type Memory: Default;

    fn peeker<'a>(&'a mut self, memory: &'a mut Self::Memory) -> impl Peek;

    fn progress(&self) -> Progress;
}

/// Reads any token from the current one on, and leaves that one current.
#[cfg(feature = "alloc")]
pub(crate) trait Peek {
    fn peek(&mut self, place: Place, parser: &dyn ParserView) -> Token;

    /// The steps are those of peeking alone.
    fn peeked(&self) -> Progress;
}
