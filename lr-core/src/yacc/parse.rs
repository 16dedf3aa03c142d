//! Parses the sections of a file and its rules. `declarations` parses the directives.

use std::collections::HashMap;
use std::ops::Range;

use super::document::{Alternative, Document, Element, Mention, Name};
use super::error::Mistake;
use super::scan::{Kind, Token};
use super::text::excerpt;
use super::{Dropped, DroppedKind};

pub(super) struct Parser<'s, 't> {
    pub source: &'s [u8],
    /// Its last token is `End`, which is never taken.
    tokens: &'t [Token],
    position: usize,
    pub document: Document<'s>,
    /// The value of each variable that a `%define` has set.
    pub definitions: HashMap<String, &'s [u8]>,
}

pub(super) fn document<'s>(source: &'s [u8], tokens: &[Token]) -> Result<Document<'s>, Mistake> {
    let mut parser = Parser { source, tokens, position: 0, document: Document::default(), definitions: HashMap::new() };
    while parser.eat(Kind::Separator).is_none() {
        if !parser.declaration()? {
            return Err(match parser.peek().kind {
                Kind::End => Mistake::new(parser.peek().range.clone(), "the file has no `%%`, and so no rules"),
                Kind::RuleName => Mistake::new(parser.peek().range.clone(), "expected `%%` before the first rule"),
                _ => parser.expected("a declaration or `%%`"),
            });
        }
    }
    while parser.peek().kind != Kind::End {
        if parser.peek().kind == Kind::RuleName {
            parser.rule()?;
        } else if !parser.declaration()? {
            return Err(parser.expected("a rule, which starts with a name and `:`"));
        }
    }
    if parser.document.alternatives.is_empty() {
        return Err(Mistake::new(parser.peek().range.clone(), "the file has no rules"));
    }
    Ok(parser.document)
}

impl<'s, 't> Parser<'s, 't> {
    pub fn peek(&self) -> &'t Token {
        &self.tokens[self.position]
    }

    /// Takes the next token, which must not be `End`.
    pub fn take(&mut self) -> Range<usize> {
        self.position += 1;
        self.previous()
    }

    /// The range of the token last taken.
    pub fn previous(&self) -> Range<usize> {
        self.tokens[self.position - 1].range.clone()
    }

    pub fn eat(&mut self, kind: Kind) -> Option<Range<usize>> {
        (self.peek().kind == kind).then(|| self.take())
    }

    pub fn require(&mut self, kind: Kind, what: &str) -> Result<Range<usize>, Mistake> {
        self.eat(kind).ok_or_else(|| self.expected(what))
    }

    pub fn expected(&self, what: &str) -> Mistake {
        let Token { kind, range } = self.peek().clone();
        let found = match kind {
            Kind::End if range.is_empty() => "the end of the file".to_owned(),
            Kind::Code | Kind::Predicate | Kind::Prologue => "code".to_owned(),
            _ => format!("`{}`", excerpt(&self.source[range.clone()])),
        };
        Mistake::new(range, format!("expected {what}, found {found}"))
    }

    pub fn eat_number(&mut self) -> Option<u32> {
        let Kind::Number(number) = self.peek().kind else { return None };
        self.take();
        Some(number)
    }

    pub fn number(&mut self) -> Result<usize, Mistake> {
        self.eat_number().map(|number| number as usize).ok_or_else(|| self.expected("a number"))
    }

    pub fn eat_symbol(&mut self) -> Option<Mention<'s>> {
        let spelling = &self.source[self.peek().range.clone()];
        let name = match self.peek().kind {
            Kind::Identifier => Name::Identifier(spelling),
            Kind::Character(byte) => Name::Character(byte),
            Kind::String => Name::String(spelling),
            _ => return None,
        };
        Some(Mention { name, spelling, range: self.take() })
    }

    /// The name of the directive that comes next. Old files write `_` for `-`.
    pub fn directive_name(&self) -> String {
        excerpt(&self.source[self.peek().range.clone()]).replace('_', "-")
    }

    /// Notes that the tokens from the offset `start` to here play no part in the grammar.
    pub fn omit(&mut self, kind: DroppedKind, start: usize, what: impl Into<String>) {
        self.document.omissions.push(Dropped { kind, range: start..self.previous().end, line: 0, what: what.into() });
    }

    /// A semicolon does not end a rule: `|` may follow it.
    fn rule(&mut self) -> Result<(), Mistake> {
        let range = self.take();
        let spelling = &self.source[range.clone()];
        let rule = Mention { name: Name::Identifier(spelling), spelling, range };
        self.eat(Kind::Reference);
        self.require(Kind::Colon, "`:`")?;
        loop {
            let alternative = self.alternative(rule.clone())?;
            self.document.alternatives.push(alternative);
            while self.eat(Kind::Semicolon).is_some() {}
            if self.eat(Kind::Bar).is_none() {
                return Ok(());
            }
        }
    }

    fn alternative(&mut self, rule: Mention<'s>) -> Result<Alternative<'s>, Mistake> {
        let opener = self.previous();
        let (mut elements, mut precedence, mut empty) = (Vec::new(), None, None);
        // An action is in the middle of the rule once a symbol or another action follows it.
        let mut last_action = None;
        loop {
            if let Some(symbol) = self.eat_symbol() {
                elements.extend(last_action.take().map(Element::MidRuleAction));
                elements.push(Element::Symbol(symbol));
                self.eat(Kind::Reference);
            } else if let Some(action) = self.eat_action()? {
                elements.extend(last_action.replace(action).map(Element::MidRuleAction));
            } else if self.peek().kind != Kind::Directive || !self.annotation(&mut precedence, &mut empty)? {
                break;
            }
        }
        if let Kind::Colon | Kind::Number(_) | Kind::Reference = self.peek().kind {
            return Err(self.expected("a symbol, an action, `|` or `;`"));
        }
        let range_of = |element: &Element| match element {
            Element::Symbol(Mention { range, .. }) | Element::MidRuleAction(range) => range.clone(),
        };
        let range = match (elements.first().zip(elements.last()), empty) {
            (Some(_), Some(empty)) => return Err(Mistake::new(empty, "`%empty` in an alternative that is not empty")),
            (Some((first, last)), None) => range_of(first).start..range_of(last).end,
            (None, empty) => empty.unwrap_or(opener),
        };
        Ok(Alternative { rule, elements, precedence, range })
    }

    fn eat_action(&mut self) -> Result<Option<Range<usize>>, Mistake> {
        if let Some(predicate) = self.eat(Kind::Predicate) {
            self.omit(DroppedKind::Glr, predicate.start, "the predicate `%?{…}`");
            return Ok(Some(predicate));
        }
        // An action may have a type, and the oldest files put `=` before it.
        if self.eat(Kind::Tag).is_none() && self.eat(Kind::Equals).is_none() && self.peek().kind != Kind::Code {
            return Ok(None);
        }
        let action = self.require(Kind::Code, "an action in braces")?;
        self.omit(DroppedKind::Action, action.start, "an action");
        self.eat(Kind::Reference);
        Ok(Some(action))
    }

    /// Parses the next directive if it is one that belongs to an alternative.
    fn annotation(
        &mut self,
        precedence: &mut Option<Mention<'s>>,
        empty: &mut Option<Range<usize>>,
    ) -> Result<bool, Mistake> {
        let name = self.directive_name();
        match name.as_str() {
            "%empty" => *empty = Some(self.take()),
            "%prec" | "%=" => {
                let directive = self.take();
                let token = self.eat_symbol().ok_or_else(|| self.expected("a token after `%prec`"))?;
                if precedence.replace(token).is_some() {
                    return Err(Mistake::new(directive, "an alternative can have only one `%prec`"));
                }
            }
            "%merge" => {
                let start = self.take().start;
                self.require(Kind::Tag, "`<function>` after `%merge`")?;
                self.omit(DroppedKind::Glr, start, "`%merge`");
            }
            "%dprec" => {
                let start = self.take().start;
                self.number()?;
                self.omit(DroppedKind::Glr, start, "`%dprec`");
            }
            "%expect" | "%expect-rr" => {
                let start = self.take().start;
                self.number()?;
                self.omit(DroppedKind::Expectation, start, format!("`{name}` on an alternative"));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
