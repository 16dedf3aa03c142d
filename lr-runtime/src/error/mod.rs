//! The error of a parse: what it holds (here and in `cause`), its wording (`message`), and its picture (`render`).
//!
//! An error borrows nothing from the input. Nothing is formatted until the error is shown, but for the message of a
//! failed conversion, whose type the error cannot name.

mod cause;
#[cfg(any(test, not(feature = "alloc")))]
mod inline_text;
mod line;
mod message;
pub(crate) mod position;
mod render;
mod repair;
#[cfg(test)]
mod tests;

use core::convert::Infallible;
use core::fmt;

pub use cause::Cause;
pub use render::Rendered;
pub use repair::Repair;

use crate::ids::TerminalId;
use crate::span::Span;
use crate::terminal::{Expected, Terminal, TerminalSet};

/// Why and where a parse failed. `E` is the grammar's `type Error`, which fallible actions return.
///
/// `Display` gives the message alone, such as ``expected `)` or `,`, found `;` ``. [`render`](Self::render) adds the
/// position and the source line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible>(Stored<Details<E>>);

/// Boxed where that is possible, so that a `Result` is no larger than its value needs.
#[cfg(feature = "alloc")]
type Stored<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type Stored<T> = T;

#[derive(Clone, PartialEq, Eq)]
struct Details<E> {
    span: Span,
    kind: ErrorKind<E>,
    expected: TerminalSet,
    subject: Subject,
    #[cfg(feature = "alloc")]
    repairs: alloc::vec::Vec<Repair>,
    #[cfg(feature = "alloc")]
    position: position::Known,
    #[cfg(feature = "alloc")]
    opener: Option<Opener>,
    /// Whether a written token stands between the repairs and the error.
    #[cfg(feature = "alloc")]
    is_repaired_earlier: bool,
    /// The keyword for which a word may be a slip.
    #[cfg(feature = "alloc")]
    suggestion: Option<Terminal>,
}

/// The token that opened what an error leaves unclosed.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Opener {
    span: Span,
    /// Otherwise its closer may yet come.
    is_never_closed: bool,
}

/// What the message needs beyond the kind.
#[derive(Clone, PartialEq, Eq)]
enum Subject {
    /// `None` for a token of another lexer that no pattern covers.
    Found(Option<Terminal>),
    /// It would fit if no line break stood before it.
    FoundOnNewLine(Terminal),
    Invalid(Cause),
    Limit(Limit),
    #[cfg(feature = "alloc")]
    Readings([Reading; 2]),
    /// The message of the user's routine, and the terminal that was found.
    #[cfg(feature = "alloc")]
    Worded(alloc::string::String, Option<Terminal>),
    /// The action's own error says everything.
    Action,
}

/// A limit that the input has passed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Limit {
    Depth(usize),
    Height(usize),
    #[cfg(feature = "alloc")]
    Errors(usize),
    #[cfg(feature = "alloc")]
    RecoverySteps,
    #[cfg(feature = "alloc")]
    LookaheadSteps,
}

/// Two readings of the input, which part at a token.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
pub struct Ambiguity {
    pub(crate) token: Span,
    pub(crate) readings: [Reading; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Reading {
    /// Empty for the end of the whole input.
    pub(crate) alternative: &'static str,
    /// Whether the alternative ends before the token, or takes it.
    pub(crate) ends: bool,
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// No token matches here, a scanner refused the text, a token's `FromStr` conversion failed, or another lexer gave
    /// an error.
    InvalidToken,
    /// A token stands where the grammar does not allow it.
    UnexpectedToken,
    /// The input ended too early.
    UnexpectedEnd,
    /// The input is nested more deeply, or its generated tree is higher, than the parser's limits allow.
    TooDeep,
    /// An action failed with this error.
    Action(E),
    /// Reading ahead or recovery has reached a limit on its work, and the rest of the input has not been read.
    TooComplex,
    /// The input has two readings, which part at a conflict that `#[lookahead]` keeps. The message names both.
    Ambiguous,
}

impl<E> Error<E> {
    /// The terminal `found` stands where only those of `expected` may.
    #[cold]
    pub(crate) fn unexpected(span: Span, found: TerminalId, expected: TerminalSet) -> Self {
        let kind = if found == TerminalId::END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
        let subject = Subject::Found(expected.vocabulary().get(found));
        Self::new(span, kind, expected, subject)
    }

    /// Says that the terminal which was found would fit on the line before, or that nothing may follow a line break.
    #[cold]
    pub(crate) fn blame_line_break(&mut self) {
        if let Subject::Found(Some(found)) = self.0.subject {
            self.0.subject = Subject::FoundOnNewLine(found);
        }
    }

    /// A terminal that `cause` names is looked up in the vocabulary of `expected`.
    #[cold]
    pub(crate) fn invalid_token(span: Span, cause: Cause, expected: TerminalSet) -> Self {
        Self::new(span, ErrorKind::InvalidToken, expected, Subject::Invalid(cause))
    }

    #[cold]
    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        Self::new(span, ErrorKind::TooDeep, TerminalSet::none(), Subject::Limit(Limit::Depth(limit)))
    }

    #[cold]
    pub(crate) fn too_high(span: Span, limit: usize) -> Self {
        Self::new(span, ErrorKind::TooDeep, TerminalSet::none(), Subject::Limit(Limit::Height(limit)))
    }

    #[cold]
    pub(crate) fn action(span: Span, error: E) -> Self {
        Self::new(span, ErrorKind::Action(error), TerminalSet::none(), Subject::Action)
    }

    #[inline(never)]
    fn new(span: Span, kind: ErrorKind<E>, expected: TerminalSet, subject: Subject) -> Self {
        Self(Stored::from(Details {
            span,
            kind,
            expected,
            subject,
            #[cfg(feature = "alloc")]
            repairs: alloc::vec::Vec::new(),
            #[cfg(feature = "alloc")]
            position: position::Known::NONE,
            #[cfg(feature = "alloc")]
            opener: None,
            #[cfg(feature = "alloc")]
            is_repaired_earlier: false,
            #[cfg(feature = "alloc")]
            suggestion: None,
        }))
    }

    /// The bytes of the input at fault, on character boundaries.
    ///
    /// At the end of input the span is empty, just after the last token. For a failed action it covers the action's
    /// alternative.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.kind
    }

    /// What went wrong, by value: the way to take ownership of an action's error.
    #[must_use]
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.kind
    }

    /// The terminal of an unexpected token. It is `None` for every other kind of error, the end of input included, and for a
    /// token of another lexer that fits no pattern.
    #[must_use]
    pub fn found(&self) -> Option<Terminal> {
        match self.0.subject {
            Subject::Found(Some(found)) | Subject::FoundOnNewLine(found) if !found.is_end() => Some(found),
            #[cfg(feature = "alloc")]
            Subject::Worded(_, found) => found,
            _ => None,
        }
    }

    /// Exactly the terminals that could have come next, even where the message shortens the list.
    ///
    /// There are none for an ambiguity, nor for an error of a limit or of an action.
    pub fn expected(&self) -> Expected {
        self.0.expected.iter()
    }

    /// The token that opened what this error leaves unclosed, such as the `(` of `max(1, 2;`. [`render`](Self::render)
    /// shows it.
    ///
    /// It is known only for text, and only with the `alloc` feature.
    #[must_use]
    pub fn opened_at(&self) -> Option<Span> {
        self.opener().map(|opener| opener.span)
    }

    fn opener(&self) -> Option<Opener> {
        #[cfg(feature = "alloc")]
        return self.0.opener;
        #[cfg(not(feature = "alloc"))]
        None
    }

    /// The spans whose lines `render` shows: that of the error, of its opener, and of a repair before it.
    pub(crate) fn shown_spans(&self) -> [Option<Span>; 3] {
        let earlier = self.repairs().first().map(Repair::span).filter(|_| self.is_repaired_earlier());
        [Some(self.span()), self.opened_at(), earlier]
    }

    fn is_repaired_earlier(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.0.is_repaired_earlier;
        #[cfg(not(feature = "alloc"))]
        false
    }

    /// The insertions and deletions that [recovery](crate::Recovered) made for this error, from left to right. They may
    /// lie before it.
    ///
    /// There are none for an error of `parse`, nor where an error production or panic mode took over.
    #[must_use]
    pub fn repairs(&self) -> &[Repair] {
        #[cfg(feature = "alloc")]
        return &self.0.repairs;
        #[cfg(not(feature = "alloc"))]
        &[]
    }

    /// The message with its position and source line, ready to print. `text` is the input that was parsed.
    ///
    /// ```text
    /// error: expected `)` or `,`, found `;`
    ///  --> 1:9
    ///   |
    /// 1 | max(1, 2;
    ///   |         ^
    /// ```
    ///
    /// Lines and columns count from 1, columns in characters. A long line is cut down to the part around the error.
    /// Control characters and those that reorder text are escaped, so the result is safe to print whatever the input
    /// held. Repairs follow on a line of help. [`Rendered::path`] adds the name of a file.
    pub fn render<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Rendered<'a, E> {
        let text = text.as_ref();
        #[cfg(feature = "alloc")]
        let positions = self.0.position.in_text(text);
        #[cfg(not(feature = "alloc"))]
        let positions = None;
        Rendered::new(self, text, positions)
    }
}

/// What reading ahead and recovery add.
#[cfg(feature = "alloc")]
impl<E> Error<E> {
    pub(crate) fn ambiguous(Ambiguity { token, readings }: Ambiguity) -> Self {
        Self::new(token, ErrorKind::Ambiguous, TerminalSet::none(), Subject::Readings(readings))
    }

    pub(crate) fn too_complex(span: Span, limit: Limit) -> Self {
        Self::new(span, ErrorKind::TooComplex, TerminalSet::none(), Subject::Limit(limit))
    }

    pub(crate) fn is_about_indentation(&self) -> bool {
        matches!(self.0.subject, Subject::Invalid(Cause(cause::Reason::Indentation(_))))
    }

    pub(crate) fn add_repair(&mut self, repair: Repair) {
        self.0.repairs.push(repair);
    }

    pub(crate) fn set_message(&mut self, message: alloc::string::String) {
        (self.0.subject, self.0.suggestion) = (Subject::Worded(message, self.found()), None);
    }

    pub(crate) fn expected_set(&self) -> &TerminalSet {
        &self.0.expected
    }

    pub(crate) fn set_opener(&mut self, span: Option<Span>, is_never_closed: bool) {
        self.0.opener = span.map(|span| Opener { span, is_never_closed });
    }

    pub(crate) fn suggest(&mut self, keyword: Terminal) {
        self.0.suggestion = Some(keyword);
    }

    pub(crate) fn set_repaired_earlier(&mut self) {
        self.0.is_repaired_earlier = true;
    }

    pub(crate) fn set_positions(&mut self, positions: position::Positions, text: &[u8]) {
        self.0.position = position::Known::new(positions, text);
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.kind {
            ErrorKind::Action(error) => error.fmt(f),
            _ => self.0.message().fmt(f),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", self.kind()).field("span", &self.span());
        if self.0.subject != Subject::Action {
            fields.field("message", &format_args!("\"{}\"", self.0.message()));
        }
        fields.finish()
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
