//! Parses the directives, which may stand before the rules or between them.

use std::ops::Range;

use super::DroppedKind;
use super::document::{Level, Mention, Name, TokenDeclaration};
use super::error::Mistake;
use super::parse::Parser;
use super::scan::Kind;
use super::text::excerpt;
use crate::{Algorithm, Associativity};

impl<'s> Parser<'s, '_> {
    /// Parses a declaration, if one comes next.
    pub fn declaration(&mut self) -> Result<bool, Mistake> {
        match self.peek().kind {
            Kind::Semicolon => _ = self.take(),
            Kind::Prologue => {
                let start = self.take().start;
                self.omit(DroppedKind::Code, start, "`%{…%}`");
            }
            Kind::Directive => self.directive()?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn directive(&mut self) -> Result<(), Mistake> {
        let name = self.directive_name();
        let range = self.take();
        match name.as_str() {
            "%token" | "%term" | "%0" => _ = self.token_list(true)?,
            "%left" | "%<" => self.level(Associativity::Left)?,
            "%right" | "%>" => self.level(Associativity::Right)?,
            "%nonassoc" | "%binary" | "%2" => self.level(Associativity::NonAssociative)?,
            "%precedence" => self.level(Associativity::Unspecified)?,
            "%nterm" => {
                let symbols = self.symbol_list()?;
                self.document.nonterminals.extend(symbols);
            }
            "%start" => {
                let symbols = self.symbol_list()?;
                self.document.starts.extend(symbols);
            }
            "%expect" => self.document.expected_shift_reduce = Some(self.number()?),
            "%expect-rr" => self.document.expected_reduce_reduce = Some(self.number()?),
            "%default-prec" => self.document.no_default_precedence = false,
            "%no-default-prec" => self.document.no_default_precedence = true,
            "%define" => self.define(range.start)?,
            _ => {
                let kind = self.skip_directive(&name, range.clone())?;
                self.omit(kind, range.start, format!("`{name}`"));
            }
        }
        Ok(())
    }

    /// Takes the arguments of a directive that does not bear on the grammar.
    fn skip_directive(&mut self, name: &str, range: Range<usize>) -> Result<DroppedKind, Mistake> {
        match name {
            "%type" => self.symbol_list().map(|_| DroppedKind::Code),
            "%code" | "%union" | "%initial-action" => {
                self.eat(Kind::Identifier);
                self.require(Kind::Code, "code in braces").map(|_| DroppedKind::Code)
            }
            "%param" | "%lex-param" | "%parse-param" => {
                self.require(Kind::Code, "a parameter in braces")?;
                while self.eat(Kind::Code).is_some() {}
                Ok(DroppedKind::Code)
            }
            "%destructor" | "%printer" => {
                self.require(Kind::Code, "code in braces")?;
                while self.eat(Kind::Tag).is_some() || self.eat_symbol().is_some() {}
                Ok(DroppedKind::Code)
            }
            "%file-prefix" | "%name-prefix" | "%output" | "%language" | "%require" | "%skeleton" | "%ident" => {
                self.eat(Kind::Equals);
                self.require(Kind::String, "a string").map(|_| DroppedKind::Setting)
            }
            "%defines" | "%header" => {
                self.eat(Kind::String);
                Ok(DroppedKind::Setting)
            }
            "%debug"
            | "%error-verbose"
            | "%fixed-output-files"
            | "%locations"
            | "%no-lines"
            | "%pure-parser"
            | "%token-table"
            | "%verbose"
            | "%yacc" => Ok(DroppedKind::Setting),
            "%glr-parser" | "%nondeterministic-parser" => Ok(DroppedKind::Glr),
            "%prec" | "%=" | "%empty" | "%dprec" | "%merge" => {
                Err(Mistake::new(range, format!("`{name}` can only stand in an alternative of a rule")))
            }
            _ => Err(Mistake::new(range.clone(), format!("unknown directive `{}`", excerpt(&self.source[range])))),
        }
    }

    /// One or more symbols, with type tags among them.
    fn symbol_list(&mut self) -> Result<Vec<Mention<'s>>, Mistake> {
        let mut symbols = Vec::new();
        loop {
            self.eat(Kind::Tag);
            match self.eat_symbol() {
                Some(symbol) => symbols.push(symbol),
                None if symbols.is_empty() => return Err(self.expected("a symbol")),
                None => return Ok(symbols),
            }
        }
    }

    /// Declares one or more tokens. In a precedence line a string is a token of its own, and not an alias.
    fn token_list(&mut self, with_aliases: bool) -> Result<Vec<Mention<'s>>, Mistake> {
        let mut tokens = Vec::new();
        loop {
            self.eat(Kind::Tag);
            let Some(token) = self.eat_symbol() else {
                return if tokens.is_empty() { Err(self.expected("a token")) } else { Ok(tokens) };
            };
            let number = self.eat_number();
            let has_alias = with_aliases && self.peek().kind == Kind::String && !matches!(token.name, Name::String(_));
            let alias = if has_alias { self.eat_symbol() } else { None };
            tokens.push(token.clone());
            self.document.tokens.push(TokenDeclaration { token, number, alias });
        }
    }

    fn level(&mut self, associativity: Associativity) -> Result<(), Mistake> {
        let tokens = self.token_list(false)?;
        self.document.levels.push(Level { associativity, tokens });
        Ok(())
    }

    fn define(&mut self, start: usize) -> Result<(), Mistake> {
        let variable = self.eat(Kind::Identifier).or_else(|| self.eat(Kind::String));
        let variable = variable.ok_or_else(|| self.expected("a variable after `%define`"))?;
        let variable = excerpt(self.unwrapped(variable).trim_ascii());
        let spelling = match self.peek().kind {
            Kind::Identifier | Kind::String | Kind::Code | Kind::Number(_) => {
                let value = self.take();
                self.unwrapped(value)
            }
            _ => &[],
        };
        let (value, place) = (excerpt(spelling.trim_ascii()), self.previous());
        let name = variable.replace('_', "-").replace("unreachable-states", "unreachable-state");
        // Bison refuses a second value, and only warns of the same one again.
        match self.definitions.insert(name.clone(), spelling) {
            Some(first) if first != spelling => {
                let message = format!("`%define {variable}` is given twice, with different values; remove one");
                return Err(Mistake::new(start..place.end, message));
            }
            Some(_) => {
                self.omit(DroppedKind::Repeated, start, format!("the repeated `%define {variable}`"));
                return Ok(());
            }
            None => {}
        }
        let bad_value = |choices| Mistake::new(place, format!("`{variable}` must be {choices}"));
        match name.as_str() {
            "lr.type" => {
                self.document.algorithm = Some(match value.to_ascii_lowercase().as_str() {
                    "lalr" => Algorithm::Lalr,
                    "ielr" => Algorithm::Ielr,
                    "canonical-lr" | "canonical lr" => Algorithm::Lr1,
                    _ => return Err(bad_value("`lalr`, `ielr` or `canonical-lr`")),
                });
            }
            "lr.keep-unreachable-state" => {
                self.document.keeps_unreachable_states = match value.as_str() {
                    "" | "true" => true,
                    "false" => false,
                    _ => return Err(bad_value("`true` or `false`")),
                };
            }
            _ => self.omit(DroppedKind::Setting, start, format!("`%define {variable}`")),
        }
        Ok(())
    }

    /// The text of a word, or what stands between quotes or braces.
    fn unwrapped(&self, range: Range<usize>) -> &'s [u8] {
        match &self.source[range] {
            [b'"' | b'{', inner @ .., _] => inner,
            word => word,
        }
    }
}
