//! Lua's tokens, for logos. They carry no data: the parser takes the text of those that it needs.

use logos::{Lexer, Logos, Skip};

use super::tokens::long_bracket;
use crate::lexing::past_mark;

/// Lexed as bytes, which spares logos from checking UTF-8 that is known to be valid. The extras are the same input, as
/// text.
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(utf8 = false, extras = Source<'s>)]
#[logos(skip br"[ \t\n\r\x0B\x0C]+")]
// A line comment is one that does not start with a long bracket.
#[logos(skip(br"--([^\[\n\r][^\n\r]*|\[=*([^=\[\n\r][^\n\r]*)?)?", allow_greedy = true))]
#[logos(skip(br"--\[=*\[", long_comment))]
pub enum Token {
    #[regex(br"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(br"0[xX]([pP][+-]|[0-9A-Za-z_.])*")]
    #[regex(br"0|(0([eE][+-]|[0-9A-WYZa-wyz_.])|[1-9]|\.[0-9])([eE][+-]|[0-9A-Za-z_.])*")]
    Numeral,
    #[regex(br#"(?s)"([^"\\\n\r]|\\(.|\r\n|\n\r|z[ \t-\r]*))*""#)]
    #[regex(br"(?s)'([^'\\\n\r]|\\(.|\r\n|\n\r|z[ \t-\r]*))*'")]
    QuotedString,
    #[regex(br"\[=*\[", take_long_bracket)]
    LongString,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    DoubleSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    DoubleColon,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Dots,
    Invalid,
    EndOfInput,
}

type Source<'s> = &'s str;

#[inline(always)]
pub fn lex(text: &str) -> Lexer<'_, Token> {
    past_mark(Token::lexer_with_extras(text.as_bytes(), text), text)
}

fn take_long_bracket(lexer: &mut Lexer<'_, Token>) -> bool {
    let (text, opening) = (lexer.extras, lexer.span());
    long_bracket(&text[opening.clone()], &text[opening.end..]).map(|length| lexer.bump(length)).is_some()
}

fn long_comment(lexer: &mut Lexer<'_, Token>) -> Result<Skip, ()> {
    if take_long_bracket(lexer) { Ok(Skip) } else { Err(()) }
}
