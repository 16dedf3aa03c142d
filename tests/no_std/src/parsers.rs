//! Soft tokens, modes, conversions, `extern` tokens and the push parser, under each back-end.

use core::fmt::{self, Write};

use lr_runtime::{Error, grammar};

/// Writes the value of a text, or all that its error tells.
pub type Answer = fn(&str, &mut dyn Write) -> fmt::Result;

fn tell(outcome: Result<u8, Error>, text: &str, out: &mut dyn Write) -> fmt::Result {
    match outcome {
        Ok(value) => write!(out, "{value}"),
        Err(error) => write!(out, "{}\n{:?} {:?}", error.render(text), error.kind(), error.expected()),
    }
}

macro_rules! answers {
    ($backend:ident) => {{
        grammar! {
            #![backend($backend, always)]
            #![stack(6)]
            parser Text;
            skip " +";
            skip r"(?s)/\*.*?\*/";
            token Int: u8 = "[0-9]+";
            token Name = "[a-z]+";
            mode Quoted { token Characters = "[^']+"; }
            soft "len" ">>";
            rule Expr -> u8 {
                l:Expr ">>" r:Int => l >> (r % 8),
                Expr "/"+ "*" Int => 0,
                "len" text:(Name | "'" Characters "'") => text.len() as u8,
                "!" Nothing Nothing Nothing Nothing Nothing Nothing Nothing Nothing Nothing Int,
                Nested,
            }
            rule Nested -> u8 { Int, "<" Nested ">" }
            rule Nothing { () }
        }
        grammar! {
            #![backend($backend, always)]
            #![stack(4)]
            parser Tokens;
            extern char { "(" = '(', ")" = ')', Digit: u8 = digit @ '0'..='9' => digit as u8 - b'0' }
            rule Nested -> u8 { Digit, "(" Nested ")" }
        }
        [
            |text, out| tell(Text::expr().parse(text), text, out),
            |text, out| tell(Tokens::nested().parse_tokens(characters(text)), text, out),
            |text, out| {
                let mut parser = Tokens::nested().push();
                let fed = characters(text).try_for_each(|(token, range)| parser.feed(token, range));
                tell(fed.and_then(|()| parser.finish()), text, out)
            },
        ]
    }};
}

fn characters(text: &str) -> impl Iterator<Item = (char, core::ops::Range<usize>)> {
    text.char_indices().map(|(at, character)| (character, at..at + character.len_utf8()))
}

/// For each back-end: parsing text, parsing tokens, and pushing them.
pub const BACKENDS: [[Answer; 3]; 2] = [answers!(direct), answers!(table)];
