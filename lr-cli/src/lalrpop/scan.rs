//! Splits text into tokens. LALRPOP's own syntax and the Rust in its actions are made of the same ones.

use std::ops::Range;

use super::problem::{Problem, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Lifetime,
    String,
    RawString,
    /// A number or a character.
    Literal,
    /// A name in backticks.
    Escaped,
    /// One character of any other sort.
    Mark,
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn opens(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    pub fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }
}

pub fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (kind, length) = measure(first, rest)
            .map_err(|what| Problem::new(&(start..start + 1), format!("this {what} is never closed")))?;
        tokens.push(Token { kind, text: &rest[..length], start });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

/// The tokens of text that has been read before, without its comments.
pub fn code_tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = tokens(text).unwrap_or_default();
    tokens.retain(|token| token.kind != Kind::Comment);
    tokens
}

/// The error names what is not closed.
fn measure(first: char, rest: &str) -> std::result::Result<(Kind, usize), &'static str> {
    if let Some(after) = ["r", "br", "cr"].iter().find_map(|prefix| rest.strip_prefix(prefix)) {
        let opened = after.trim_start_matches('#');
        if let Some(inside) = opened.strip_prefix('"') {
            let closer = format!("\"{}", &after[..after.len() - opened.len()]);
            let length = inside.find(&closer).ok_or("string")? + closer.len();
            return Ok((Kind::RawString, rest.len() - inside.len() + length));
        }
    }
    Ok(match first {
        '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        '/' if rest.starts_with("/*") => (Kind::Comment, block_comment(rest).ok_or("comment")?),
        '"' => (Kind::String, quoted(rest, b'"').ok_or("string")?),
        '`' => (Kind::Escaped, rest[1..].find('`').ok_or("backtick")? + 2),
        '\'' if word(&rest[1..]) > 0 && rest.chars().nth(2) != Some('\'') => (Kind::Lifetime, 1 + word(&rest[1..])),
        '\'' => (Kind::Literal, quoted(rest, b'\'').ok_or("character")?),
        'r' if rest.starts_with("r#") && word(&rest[2..]) > 0 => (Kind::Word, 2 + word(&rest[2..])),
        '0'..='9' => (Kind::Literal, word(rest)),
        _ if word(rest) > 0 => (Kind::Word, word(rest)),
        _ => (Kind::Mark, first.len_utf8()),
    })
}

fn word(text: &str) -> usize {
    text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len())
}

fn quoted(text: &str, quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.as_bytes().get(at)? {
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
