//! The calculator by recursive descent over logos, with precedence climbing. It allocates nothing.

use logos::{Lexer, Logos};

use crate::lexing::past_mark;
use crate::parser::Refusal;

const MAX_DEPTH: usize = 1_000;
const NEGATION_POWER: u8 = 2;

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    Invalid,
    End,
}

pub fn parse(text: &str) -> Result<f64, Refusal> {
    let mut parser = Parser { lexer: past_mark(Token::lexer(text), text), token: Token::Invalid };
    let value = parser.next_above(0, 0)?;
    if parser.token == Token::End { Ok(value) } else { Err(parser.refusal()) }
}

struct Parser<'src> {
    lexer: Lexer<'src, Token>,
    /// The lookahead, which is also the lexer's current token.
    token: Token,
}

impl Parser<'_> {
    /// Passes the lookahead, and evaluates an expression whose operators all bind more tightly than `power`.
    fn next_above(&mut self, power: u8, depth: usize) -> Result<f64, Refusal> {
        self.advance();
        let depth = depth + 1;
        let mut value = self.operand(depth)?;
        loop {
            match self.token {
                Token::Plus if power < 1 => value += self.next_above(1, depth)?,
                Token::Minus if power < 1 => value -= self.next_above(1, depth)?,
                Token::Star if power < 2 => value *= self.next_above(2, depth)?,
                Token::Slash if power < 2 => value /= self.next_above(2, depth)?,
                Token::Caret => value = value.powf(self.next_above(2, depth)?),
                _ => return Ok(value),
            }
        }
    }

    #[inline(always)]
    fn operand(&mut self, depth: usize) -> Result<f64, Refusal> {
        let value = match self.token {
            _ if depth > MAX_DEPTH => return Err(self.refusal()),
            Token::Number => self.lexer.slice().parse().map_err(|_| self.refusal())?,
            Token::Minus => return Ok(-self.next_above(NEGATION_POWER, depth)?),
            Token::OpenParen => {
                let inner = self.next_above(0, depth)?;
                if self.token != Token::CloseParen {
                    return Err(self.refusal());
                }
                inner
            }
            _ => return Err(self.refusal()),
        };
        self.advance();
        Ok(value)
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.token = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
    }

    #[cold]
    fn refusal(&self) -> Refusal {
        Refusal::at(self.lexer.span().start)
    }
}
