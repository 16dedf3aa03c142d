//! JSON by recursive descent over logos. It needs no lookahead, so each token goes straight to its use.

use std::borrow::Cow;

use logos::Lexer;

use super::lexer::{Token, lex};
use super::strings::unescape;
use super::tree::Value;
use crate::parser::Refusal;

const MAX_DEPTH: usize = 1_000;

pub fn parse(text: &str) -> Result<Value<'_>, Refusal> {
    let mut parser = Parser { text, lexer: lex(text) };
    let first = parser.next();
    let value = parser.value(first, 0)?;
    parser.expect(Token::End)?;
    Ok(value)
}

struct Parser<'src> {
    text: &'src str,
    lexer: Lexer<'src, Token>,
}

impl<'src> Parser<'src> {
    /// Inlined, so that only arrays and objects cost a call.
    #[inline(always)]
    fn value(&mut self, first: Token, depth: usize) -> Result<Value<'src>, Refusal> {
        Ok(match first {
            Token::Null => Value::Null,
            Token::True => Value::Bool(true),
            Token::False => Value::Bool(false),
            Token::Number => Value::Number(self.slice().parse().map_err(|_| self.refusal())?),
            Token::String => Value::String(self.string()?),
            Token::OpenBracket if depth < MAX_DEPTH => Value::Array(self.array(depth + 1)?),
            Token::OpenBrace if depth < MAX_DEPTH => Value::Object(self.object(depth + 1)?),
            _ => return Err(self.refusal()),
        })
    }

    fn array(&mut self, depth: usize) -> Result<Vec<Value<'src>>, Refusal> {
        let mut items = Vec::new();
        let mut token = self.next();
        if token == Token::CloseBracket {
            return Ok(items);
        }
        loop {
            items.push(self.value(token, depth)?);
            match self.next() {
                Token::Comma => token = self.next(),
                Token::CloseBracket => return Ok(items),
                _ => return Err(self.refusal()),
            }
        }
    }

    fn object(&mut self, depth: usize) -> Result<Vec<(Cow<'src, str>, Value<'src>)>, Refusal> {
        let mut members = Vec::new();
        match self.next() {
            Token::CloseBrace => return Ok(members),
            Token::String => {}
            _ => return Err(self.refusal()),
        }
        loop {
            let name = self.string()?;
            self.expect(Token::Colon)?;
            let first = self.next();
            members.push((name, self.value(first, depth)?));
            match self.next() {
                Token::Comma => self.expect(Token::String)?,
                Token::CloseBrace => return Ok(members),
                _ => return Err(self.refusal()),
            }
        }
    }

    #[inline(always)]
    fn string(&self) -> Result<Cow<'src, str>, Refusal> {
        unescape(self.slice()).map_err(|_| self.refusal())
    }

    #[inline(always)]
    fn next(&mut self) -> Token {
        self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid))
    }

    #[inline(always)]
    fn expect(&mut self, token: Token) -> Result<(), Refusal> {
        if self.next() == token { Ok(()) } else { Err(self.refusal()) }
    }

    #[inline(always)]
    fn slice(&self) -> &'src str {
        &self.text[self.lexer.span()]
    }

    #[cold]
    fn refusal(&self) -> Refusal {
        Refusal::at(self.lexer.span().start)
    }
}
