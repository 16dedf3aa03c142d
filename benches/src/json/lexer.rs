//! JSON's tokens, for logos. They carry no data: the parser takes the text of those that it needs.

use logos::{Lexer, Logos};

use crate::lexing::past_mark;

/// Lexed as bytes, which spares logos from checking UTF-8 that is known to be valid.
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t\n\r]+")]
pub enum Token {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(br"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(br#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    Invalid,
    End,
}

#[inline(always)]
pub fn lex(text: &str) -> Lexer<'_, Token> {
    past_mark(Token::lexer(text.as_bytes()), text)
}
