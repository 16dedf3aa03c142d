//! What the users of logos share.

use logos::{Lexer, Logos};

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Moves a new lexer of `text` past a byte-order mark, as ours does.
#[inline(always)]
pub fn past_mark<'src, Token: Logos<'src>>(mut lexer: Lexer<'src, Token>, text: &str) -> Lexer<'src, Token> {
    if text.starts_with(BYTE_ORDER_MARK) {
        lexer.bump(BYTE_ORDER_MARK.len());
    }
    lexer
}

/// The floor for lexing: finds every token, valid or not, and neither converts nor keeps it.
pub fn count_tokens<'src, Token: Logos<'src>>(lexer: Lexer<'src, Token>) -> usize {
    lexer.map(std::hint::black_box).count()
}

/// Tokens in the form that LALRPOP takes. They carry no data, which keeps its stack entries small.
#[cfg(feature = "peers")]
pub fn located<'src, Token: Logos<'src>>(
    lexer: Lexer<'src, Token>,
) -> impl Iterator<Item = Result<(usize, Token, usize), crate::parser::Refusal>> {
    lexer.spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(_) => Err(crate::parser::Refusal::at(span.start)),
    })
}
