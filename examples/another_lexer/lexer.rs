//! The tokens, from logos, and a pass that turns changes of indentation into tokens of their own.

use std::iter::Peekable;
use std::ops::Range;

use logos::{Logos, SpannedIter};

/// It needs no `Clone`.
#[derive(Debug, Logos)]
#[logos(error(LexError, callback = |_| "no token starts with this character"))]
#[logos(skip r"[ \t]+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
pub enum Token<'src> {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Word(&'src str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| "this number does not fit in 64 bits"))]
    Int(i64),
    #[regex(r"[-+*<=:,()]|==")]
    Sign(&'src str),
    #[regex(r"\r?\n")]
    Newline,
    Indent,
    Dedent,
}

pub type LexError = &'static str;

/// What `try_parse_tokens` takes.
pub type Spanned<'src> = (Result<Token<'src>, LexError>, Range<usize>);

/// Ends each line that has tokens with `Newline`, and puts `Indent` and `Dedent` around each block. Between
/// parentheses, lines do not count.
pub struct Layout<'src> {
    text: &'src str,
    tokens: Peekable<SpannedIter<'src, Token<'src>>>,
    /// The white space before each open block. Comparing that, and not its width, needs no size for a tab.
    margins: Vec<&'src str>,
    open_parentheses: usize,
    /// Where the current line starts, until it has had a token.
    line_start: Option<usize>,
    last_end: usize,
}

impl<'src> Layout<'src> {
    pub fn new(text: &'src str) -> Self {
        let start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let mut lexer = Token::lexer(text);
        lexer.bump(start);
        let tokens = lexer.spanned().peekable();
        Self { text, tokens, margins: Vec::new(), open_parentheses: 0, line_start: Some(start), last_end: start }
    }

    /// The next step from the current block towards a line with this margin, if it is in another.
    fn change_block(&mut self, margin: &'src str) -> Option<Result<Token<'src>, LexError>> {
        let current = self.margins.last().copied().unwrap_or_default();
        if margin == current {
            None
        } else if margin.starts_with(current) {
            self.margins.push(margin);
            Some(Ok(Token::Indent))
        } else if margin.is_empty() || self.margins.contains(&margin) {
            self.margins.pop();
            Some(Ok(Token::Dedent))
        } else {
            self.line_start = None;
            Some(Err("this indentation matches no enclosing block"))
        }
    }
}

impl<'src> Iterator for Layout<'src> {
    type Item = Spanned<'src>;

    fn next(&mut self) -> Option<Spanned<'src>> {
        let ignores_breaks = self.line_start.is_some() || self.open_parentheses > 0;
        let is_break = |(token, _): &Spanned<'src>| matches!(token, Ok(Token::Newline));
        while ignores_breaks && let Some((_, range)) = self.tokens.next_if(is_break) {
            self.line_start = self.line_start.and(Some(range.end));
        }
        let Some(start) = self.tokens.peek().map(|(_, range)| range.start) else {
            // The last line needs no line break.
            let lacks_break = self.line_start.replace(self.last_end).is_none();
            let token = if lacks_break { Token::Newline } else { self.margins.pop().map(|_| Token::Dedent)? };
            return Some((Ok(token), self.last_end..self.last_end));
        };
        if let Some(change) = self.line_start.and_then(|line| self.change_block(&self.text[line..start])) {
            return Some((change, start..start));
        }
        let (token, range) = self.tokens.next()?;
        self.line_start = matches!(token, Ok(Token::Newline)).then_some(range.end);
        match token {
            Ok(Token::Newline) => return Some((token, self.last_end..self.last_end)),
            Ok(Token::Sign("(")) => self.open_parentheses += 1,
            Ok(Token::Sign(")")) => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ => {}
        }
        self.last_end = range.end;
        Some((token, range))
    }
}
