//! A position in the tokens of one pair of brackets.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};

use super::{Parsed, SyntaxError};
use crate::ast::{Reference, Text};
use crate::diagnostic::Extent;
use crate::tokens::{self, Kind, Token};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    tokens: &'a [Token],
    position: usize,
    /// Where to report that something is missing at the end.
    end: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token], end: Span) -> Self {
        Self { tokens, position: 0, end }
    }

    /// At the start of a whole `grammar!`.
    pub fn over(tokens: &'a [Token]) -> Self {
        Self::new(tokens, tokens.last().map_or_else(Span::call_site, Token::span))
    }

    /// Runs `parse` on the contents of a group.
    pub fn inside<T>(group: &Group, parse: impl FnOnce(&mut Cursor<'_>) -> T) -> T {
        let mut tokens = tokens::classify(group.stream());
        // As in `#[$meta]`.
        while let [only] = tokens.as_slice()
            && let Some(invisible) = only.group(Delimiter::None)
        {
            tokens = tokens::classify(invisible.stream());
        }
        parse(&mut Cursor::new(&tokens, group.span_close()))
    }

    pub fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    pub fn is_empty(&self) -> bool {
        self.position == self.tokens.len()
    }

    pub fn peek(&self, ahead: usize) -> Option<&'a Token> {
        self.tokens.get(self.position + ahead)
    }

    pub fn word(&self) -> Option<&'a str> {
        self.peek(0)?.word()
    }

    pub fn at(&self, operator: &str) -> bool {
        tokens::starts_with(self.rest(), operator)
    }

    pub fn at_group(&self, delimiter: Delimiter) -> bool {
        self.peek(0).is_some_and(|token| token.group(delimiter).is_some())
    }

    pub fn at_attribute(&self) -> bool {
        self.at("#") && self.peek(1).is_some_and(|token| token.group(Delimiter::Bracket).is_some())
    }

    pub fn span(&self) -> Span {
        self.peek(0).map_or(self.end, Token::span)
    }

    /// The next token, or both halves of an arrow.
    pub fn extent(&self) -> Extent {
        let second = self.peek(1).filter(|_| self.at("=>") || self.at("->"));
        Extent { first: self.span(), last: second.map_or(self.span(), Token::span) }
    }

    pub fn previous_span(&self) -> Span {
        self.tokens[..self.position].last().map_or(self.end, Token::span)
    }

    /// The tokens passed since `start`.
    pub fn since(&self, start: &Self) -> &'a [Token] {
        &self.tokens[start.position..self.position]
    }

    /// From `start` to the last token passed, or the next token if none was.
    pub fn extent_since(&self, start: &Self) -> Extent {
        Extent { first: start.span(), last: self.since(start).last().map_or(start.span(), Token::span) }
    }

    /// Passes `count` tokens, or all that are left.
    pub fn advance(&mut self, count: usize) -> &'a [Token] {
        let start = *self;
        self.position = self.tokens.len().min(self.position + count);
        self.since(&start)
    }

    /// Moves to `other`, unless that is behind.
    pub fn catch_up(&mut self, other: &Self) {
        self.position = self.position.max(other.position);
    }

    pub fn advance_until(&mut self, is_end: impl Fn(&Self) -> bool) -> &'a [Token] {
        let start = *self;
        while !self.is_empty() && !is_end(self) {
            self.position += 1;
        }
        self.since(&start)
    }

    /// Passes Rust code that is not looked into, which must not be empty.
    pub fn code_until(&mut self, what: &str, is_end: impl Fn(&Self) -> bool) -> Parsed<TokenStream> {
        match self.advance_until(is_end) {
            [] => Err(self.expected(what)),
            written => Ok(tokens::to_stream(written)),
        }
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let found = self.at(operator);
        self.position += if found { operator.len() } else { 0 };
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word() == Some(word);
        self.position += usize::from(found);
        found
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'a Group> {
        let group = self.peek(0)?.group(delimiter)?;
        self.position += 1;
        Some(group)
    }

    pub fn expect(&mut self, operator: &str) -> Parsed<()> {
        if self.eat(operator) { Ok(()) } else { Err(self.expected(&format!("`{operator}`"))) }
    }

    /// Passes the comma after an item of a list, which the last item may lack.
    pub fn end_item(&mut self) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { self.expect(",") }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// Any word but `_`.
    pub fn name(&mut self, what: &str) -> Parsed<Ident> {
        match self.peek(0).map(|token| &token.kind) {
            Some(Kind::Word(ident, text)) if text != "_" => {
                self.position += 1;
                Ok(ident.clone())
            }
            _ => Err(self.expected(what)),
        }
    }

    pub fn string(&mut self, what: &str) -> Parsed<Text> {
        let Some(Kind::Literal(literal)) = self.peek(0).map(|token| &token.kind) else {
            return Err(self.expected(what));
        };
        match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) if string.suffix().is_empty() => {
                self.position += 1;
                Ok(Text { value: string.value(), span: literal.span() })
            }
            syn::Lit::Char(character) => {
                let message =
                    format!("expected a string, found a character; write {:?}", character.value().to_string());
                Err(SyntaxError::new(literal.span(), message))
            }
            syn::Lit::ByteStr(_) | syn::Lit::Byte(_) => {
                let message = "write this as a plain string, under `#![bytes]` too\n\
                               for bytes beyond ASCII, declare a token: `token Magic = r\"\\xff\\xd8\";`";
                Err(SyntaxError::new(literal.span(), message))
            }
            _ => Err(self.expected("a plain or raw string")),
        }
    }

    pub fn number(&mut self) -> Parsed<usize> {
        if let Some(Kind::Literal(literal)) = self.peek(0).map(|token| &token.kind)
            && let syn::Lit::Int(integer) = syn::Lit::new(literal.clone())
            && let Ok(value) = integer.base10_parse()
        {
            self.position += 1;
            return Ok(value);
        }
        Err(self.expected("a whole number"))
    }

    pub fn reference(&mut self, what: &str) -> Parsed<Reference> {
        if self.peek(0).is_some_and(Token::is_literal) {
            self.string(what).map(Reference::Literal)
        } else {
            self.name(what).map(Reference::Name)
        }
    }

    pub fn expected(&self, what: &str) -> SyntaxError {
        let found = match self.peek(0).map(|token| &token.kind) {
            None => return SyntaxError::new(self.end, format!("expected {what}")),
            Some(Kind::Word(_, text)) => format!("`{text}`"),
            Some(Kind::Literal(literal)) => format!("`{literal}`"),
            Some(Kind::Punct(character, _)) => {
                let operator = ["=>", "->", "::"].into_iter().find(|operator| self.at(operator));
                format!("`{}`", operator.unwrap_or(&character.to_string()))
            }
            Some(Kind::Group(_, Delimiter::Parenthesis)) => "`(`".to_owned(),
            Some(Kind::Group(_, Delimiter::Bracket)) => "`[`".to_owned(),
            Some(Kind::Group(_, Delimiter::Brace)) => "`{`".to_owned(),
            Some(Kind::Group(group, Delimiter::None)) => format!("`{}`", group.stream()),
        };
        SyntaxError::new(self.extent(), format!("expected {what}, found {found}"))
    }
}
