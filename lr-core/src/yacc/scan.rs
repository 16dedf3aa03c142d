//! Splits a file into tokens, up to its second `%%`. A block of code is one token, and the last token is `End`.

use std::ops::Range;

use super::error::Mistake;
use super::text::{BYTE_ORDER_MARK, excerpt};
use super::{code, literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Identifier,
    /// An identifier that a colon follows, which is how a rule needs no semicolon before it.
    RuleName,
    Character(u8),
    /// `"…"`. In `_("…")` the range is that of the string.
    String,
    Number(u32),
    /// `%` and a word, or one of Berkeley yacc's `%<`, `%>`, `%=`, `%0` and `%2`.
    Directive,
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `%{ … %}`
    Prologue,
    /// The first `%%`.
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    /// The second `%%`, or the end of the file.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

pub(super) fn tokens(source: &[u8]) -> Result<Vec<Token>, Mistake> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = if source.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let mut in_rules = false;
    loop {
        at = after_blanks(source, at)?;
        let (mut token, end) = next_token(source, at)?;
        match (token.kind, &mut tokens[..]) {
            (Kind::Separator, _) if in_rules => token.kind = Kind::End,
            (Kind::Separator, _) => in_rules = true,
            (Kind::Colon, [.., name, Token { kind: Kind::Reference, .. }] | [.., name])
                if name.kind == Kind::Identifier =>
            {
                name.kind = Kind::RuleName;
            }
            (Kind::End, [.., last]) => token.range = last.range.end..last.range.end,
            _ => {}
        }
        let is_last = token.kind == Kind::End;
        tokens.push(token);
        if is_last {
            return Ok(tokens);
        }
        at = end;
    }
}

/// Skips white space, comments and `#line` lines; and commas, which old files put between tokens.
fn after_blanks(source: &[u8], mut at: usize) -> Result<usize, Mistake> {
    let line_end = |at| run(source, at, |byte| !matches!(byte, b'\n' | b'\r'));
    loop {
        at = match source[at..] {
            [b' ' | b'\t'..=b'\r' | b',', ..] => at + 1,
            [b'/', b'*', ..] => code::block_comment(source, at)?,
            [b'/', b'/', ..] => line_end(at),
            [b'#', b'l', b'i', b'n', b'e', b' ', ..] | [b'#', b' ', b'0'..=b'9', ..] => line_end(at),
            _ => return Ok(at),
        };
    }
}

/// The token at `start`, and the offset after it.
fn next_token(source: &[u8], start: usize) -> Result<(Token, usize), Mistake> {
    let (kind, end) = match source[start..] {
        // DOS editors end a file with Ctrl-Z.
        [] | [0x1A] => (Kind::End, start),
        [b':', ..] => (Kind::Colon, start + 1),
        [b';', ..] => (Kind::Semicolon, start + 1),
        [b'|', ..] => (Kind::Bar, start + 1),
        [b'=', ..] => (Kind::Equals, start + 1),
        [b'{', ..] => (Kind::Code, code::braces(source, start)?),
        [b'<', ..] => (Kind::Tag, tag(source, start)?),
        [b'[', ..] => (Kind::Reference, reference(source, start)?),
        [b'"', ..] => (Kind::String, literal::read(source, start)?.1),
        [b'\'', ..] => character(source, start)?,
        [b'_', b'(', b'"', ..] => {
            let end = literal::read(source, start + 2)?.1;
            if source.get(end) != Some(&b')') {
                return Err(Mistake::new(start..end, "this `_(` is not closed by `)` right after its string"));
            }
            return Ok((Token { kind: Kind::String, range: start + 2..end }, end + 1));
        }
        [b'%', b'%', ..] => (Kind::Separator, start + 2),
        [b'%', b'{', ..] => (Kind::Prologue, code::prologue(source, start)?),
        [b'%', b'?', ..] => {
            let open = run(source, start + 2, |byte| byte.is_ascii_whitespace());
            if source.get(open) != Some(&b'{') {
                return Err(Mistake::new(start..start + 2, "expected `{` after `%?`"));
            }
            (Kind::Predicate, code::braces(source, open)?)
        }
        [b'%', b'<' | b'>' | b'=' | b'0' | b'2', ..] => (Kind::Directive, start + 2),
        [b'%', letter, ..] if is_letter(letter) => (Kind::Directive, run(source, start + 1, is_in_name)),
        [b'0'..=b'9', ..] => number(source, start)?,
        [letter, ..] if is_letter(letter) => (Kind::Identifier, run(source, start, is_in_name)),
        _ => return Err(stray_character(source, start)),
    };
    Ok((Token { kind, range: start..end }, end))
}

fn is_letter(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.')
}

fn is_in_name(byte: u8) -> bool {
    is_letter(byte) || matches!(byte, b'0'..=b'9' | b'-')
}

fn run(source: &[u8], mut at: usize, takes: impl Fn(u8) -> bool) -> usize {
    while at < source.len() && takes(source[at]) {
        at += 1;
    }
    at
}

fn character(source: &[u8], open: usize) -> Result<(Kind, usize), Mistake> {
    let (value, end) = literal::read(source, open)?;
    match value[..] {
        [byte] => Ok((Kind::Character(byte), end)),
        [] => Err(Mistake::new(open..end, "this character literal is empty")),
        _ => Err(Mistake::new(open..end, "a character literal holds one byte; put longer text in double quotes")),
    }
}

fn number(source: &[u8], start: usize) -> Result<(Kind, usize), Mistake> {
    let end = run(source, start, is_in_name);
    let text = excerpt(&source[start..end]);
    let value = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => text.parse(),
    };
    let message = || format!("`{text}` is neither a name nor a number that fits 32 bits");
    Ok((Kind::Number(value.map_err(|_| Mistake::new(start..end, message()))?), end))
}

/// `<…>`, which may nest and may hold `->`.
fn tag(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let mut depth = 0usize;
    for at in open..source.len() {
        match source[at] {
            b'<' => depth += 1,
            b'>' if source[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Ok(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    Err(Mistake::new(open..open + 1, "this `<` is never closed"))
}

fn reference(source: &[u8], open: usize) -> Result<usize, Mistake> {
    let name = after_blanks(source, open + 1)?;
    let close = after_blanks(source, run(source, name, is_in_name))?;
    if source.get(name).is_some_and(|&byte| is_letter(byte)) && source.get(close) == Some(&b']') {
        return Ok(close + 1);
    }
    Err(Mistake::new(open..open + 1, "expected one name and `]` after this `[`"))
}

fn stray_character(source: &[u8], at: usize) -> Mistake {
    let head = &source[at..source.len().min(at + 4)];
    let character = head.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    let message = match character {
        Some(character @ '!'..='~') => format!("unexpected character `{character}`"),
        Some(character) => format!("unexpected character U+{:04X} outside code and comments", u32::from(character)),
        None => format!("unexpected byte 0x{:02X} outside code and comments", source[at]),
    };
    Mistake::new(at..at + character.map_or(1, char::len_utf8), message)
}
