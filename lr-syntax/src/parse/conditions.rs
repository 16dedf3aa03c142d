//! `cfg` and `cfg_attr`. Only rustc knows the configuration, so the answers come from outside, before a grammar is parsed.
//!
//! Afterwards each `cfg` that concerns the grammar says `true` or `false`, and each such `cfg_attr` has given way to its
//! attributes, or to nothing. What rustc can decide in the generated code stays as it is, except in a `pub` part: that is
//! expanded in other crates, whose configuration is not its own.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::arguments::OWN_ATTRIBUTES;
use super::cursor::Cursor;
use super::depth::{self, MAX_NESTING};
use super::{Parsed, SyntaxError};
use crate::names::unraw;
use crate::tokens::{self, Kind, Token};

/// The items whose first braces hold alternatives, entries or lines.
const BLOCK_ITEMS: &[&str] = &["rule", "enum", "extend", "extern", "layout", "mode"];

/// A condition of `cfg`.
#[derive(PartialEq, Eq)]
pub enum Predicate {
    /// `unix`, or `feature = "serde"`.
    Option(String, Option<String>),
    Not(Box<Predicate>),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
}

impl Predicate {
    /// `is_set` answers for an option and its value.
    pub fn holds(&self, is_set: &dyn Fn(&str, Option<&str>) -> bool) -> bool {
        match self {
            Self::Option(name, value) => is_set(name, value.as_deref()),
            Self::Not(inner) => !inner.holds(is_set),
            Self::All(operands) => operands.iter().all(|operand| operand.holds(is_set)),
            Self::Any(operands) => operands.iter().any(|operand| operand.holds(is_set)),
        }
    }
}

pub(super) fn predicate(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Predicate> {
    if depth >= MAX_NESTING {
        return Err(depth::too_deep(cursor.span()));
    }
    if let Some(fragment) = cursor.eat_group(Delimiter::None) {
        return Cursor::inside(fragment, |inner| predicate(inner, depth + 1));
    }
    let name = cursor.name("a condition, such as `feature = \"name\"`")?;
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
        let value = cursor.eat("=").then(|| cursor.string("a string")).transpose()?;
        return Ok(match value {
            None if name == "true" => Predicate::All(Vec::new()),
            None if name == "false" => Predicate::Any(Vec::new()),
            _ => Predicate::Option(unraw(&name), value.map(|text| text.value)),
        });
    };
    let mut operands = Vec::new();
    Cursor::inside(group, |inner| {
        while !inner.is_empty() {
            operands.push(predicate(inner, depth + 1)?);
            inner.end_item()?;
        }
        Ok(())
    })?;
    match name.to_string().as_str() {
        "all" => Ok(Predicate::All(operands)),
        "any" => Ok(Predicate::Any(operands)),
        "not" if operands.len() == 1 => Ok(Predicate::Not(Box::new(operands.remove(0)))),
        "not" => Err(SyntaxError::new(name.span(), "`not` takes one condition")),
        _ => Err(SyntaxError::new(name.span(), format!("expected `not`, `all` or `any`, found `{name}`"))),
    }
}

/// Says whether a condition holds. It also gets the condition as written.
pub type Answer<'a> = &'a mut dyn FnMut(Predicate, TokenStream) -> bool;

/// Decides the conditions of a `grammar!`. One that is malformed stays, for the parser to report.
pub fn configure(input: TokenStream, answer: Answer<'_>) -> TokenStream {
    let tokens = tokens::classify(input.clone());
    let mut pass = Pass { answer, is_thorough: is_public_part(&input), depth: 0 };
    pass.rewrite(&tokens, Place::Items).unwrap_or(input)
}

/// Whether the `grammar!` is a part that other crates can use.
pub fn is_public_part(input: &TokenStream) -> bool {
    let tokens = tokens::classify(input.clone());
    let mut line = tokens.iter().filter(|token| token.punct().is_none() && token.group(Delimiter::Bracket).is_none());
    line.next().and_then(Token::word) == Some("pub") && line.next().and_then(Token::word) == Some("part")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Items,
    /// Directly inside the braces of a rule or the like.
    Block,
    Rust,
}

struct Pass<'a> {
    answer: Answer<'a>,
    /// Whether all conditions are decided, in Rust code too.
    is_thorough: bool,
    depth: usize,
}

impl Pass<'_> {
    /// `None` if nothing changes, since a copy would lose the fragments of `macro_rules!`.
    fn rewrite(&mut self, tokens: &[Token], place: Place) -> Option<TokenStream> {
        let mut cursor = Cursor::new(tokens, tokens.last()?.span());
        // Each change, as the range of tokens and what takes their place.
        let mut changes = Vec::new();
        let mut keyword = None;
        while let Some(token) = cursor.peek(0) {
            let start = tokens.len() - cursor.rest().len();
            let marks =
                if cursor.at("#") { 1 + usize::from(cursor.peek(1).and_then(Token::punct) == Some('!')) } else { 0 };
            let brackets = cursor.peek(marks).and_then(|next| next.group(Delimiter::Bracket)).filter(|_| marks > 0);
            let (length, replacement) = if let Some(brackets) = brackets {
                (marks + 1, self.attribute(&cursor.rest()[..marks], brackets, place))
            } else if let Some(call) = self.macro_call(cursor.rest()) {
                (3, Some(call))
            } else {
                let is_braces = token.group(Delimiter::Brace).is_some();
                let inner = match keyword.take_if(|word| is_braces && BLOCK_ITEMS.contains(word)) {
                    Some("mode") => Place::Items,
                    Some(_) => Place::Block,
                    None => Place::Rust,
                };
                keyword = keyword.or(token.word()).filter(|_| place == Place::Items && token.punct() != Some(';'));
                (1, self.group(token, inner))
            };
            changes.extend(replacement.map(|replacement| (start..start + length, replacement)));
            cursor.advance(length);
        }
        let (mut output, mut done) = ((!changes.is_empty()).then(TokenStream::new)?, 0);
        for (range, replacement) in changes {
            output.extend([tokens::to_stream(&tokens[done..range.start]), replacement]);
            done = range.end;
        }
        output.extend(tokens::to_stream(&tokens[done..]));
        Some(output)
    }

    fn group(&mut self, token: &Token, place: Place) -> Option<TokenStream> {
        let Kind::Group(group, _) = &token.kind else { return None };
        // The parser reports brackets that are too deep.
        if (place == Place::Rust && !self.is_thorough) || self.depth == depth::MAX_BRACKETS {
            return None;
        }
        self.depth += 1;
        let inner = self.rewrite(&tokens::classify(group.stream()), place);
        self.depth -= 1;
        Some(tokens::regroup(group, inner?).into())
    }

    /// `cfg!(…)`.
    fn macro_call(&mut self, tokens: &[Token]) -> Option<TokenStream> {
        let [name, mark, arguments, ..] = tokens else { return None };
        let arguments = arguments.bracketed().filter(|_| name.word() == Some("cfg") && mark.punct() == Some('!'))?;
        let decided = self.is_thorough.then(|| self.decided(arguments))??;
        Some(tokens::to_stream(&tokens[..2]).into_iter().chain([decided]).collect())
    }

    /// The brackets with `true` or `false` in place of their condition.
    fn decided(&mut self, arguments: &Group) -> Option<TokenTree> {
        let holds = Cursor::inside(arguments, |inner| self.ask(inner, |rest| rest.is_empty()))?;
        Some(tokens::regroup(arguments, Ident::new(&holds.to_string(), arguments.span()).into_token_stream()))
    }

    /// Passes a condition and its comma, and answers it if it is sound and `is_wanted` holds for what follows.
    fn ask(&mut self, cursor: &mut Cursor<'_>, is_wanted: impl Fn(&[Token]) -> bool) -> Option<bool> {
        let start = *cursor;
        let predicate = predicate(cursor, 0).ok()?;
        let written = tokens::to_stream(cursor.since(&start));
        cursor.end_item().ok().filter(|()| is_wanted(cursor.rest()))?;
        Some(match &predicate {
            Predicate::All(operands) if operands.is_empty() => true,
            Predicate::Any(operands) if operands.is_empty() => false,
            _ => (self.answer)(predicate, written),
        })
    }

    /// `marks` is `#` or `#!`.
    fn attribute(&mut self, marks: &[Token], brackets: &Group, place: Place) -> Option<TokenStream> {
        let wrapped = |meta| tokens::to_stream(marks).into_iter().chain([tokens::regroup(brackets, meta)]);
        let is_option = marks.len() == 2 && place == Place::Items;
        let metas = Cursor::inside(brackets, |inner| self.meta(inner.rest(), is_option, 0))?;
        Some(metas.into_iter().flat_map(wrapped).collect())
    }

    /// What takes the place of an attribute's contents.
    fn meta(&mut self, meta: &[Token], is_option: bool, depth: usize) -> Option<Vec<TokenStream>> {
        let [name, arguments] = meta else {
            let fragment = meta.first()?.group(Delimiter::None).filter(|_| meta.len() == 1)?;
            return Cursor::inside(fragment, |inner| self.meta(inner.rest(), is_option, depth + 1));
        };
        let arguments = arguments.group(Delimiter::Parenthesis).filter(|_| depth < MAX_NESTING)?;
        match name.word()? {
            "cfg" => Some(vec![TokenStream::from_iter([name.original.clone(), self.decided(arguments)?])]),
            "cfg_attr" => Cursor::inside(arguments, |inner| {
                let is_thorough = self.is_thorough;
                let holds = self.ask(inner, |rest| is_thorough || !is_left_to_rustc(rest, is_option))?;
                let metas =
                    inner.rest().split(|token| token.punct() == Some(',')).filter(|meta| holds && !meta.is_empty());
                let decided = metas
                    .map(|meta| self.meta(meta, is_option, depth + 1).unwrap_or_else(|| vec![tokens::to_stream(meta)]));
                Some(decided.flatten().collect())
            }),
            _ => None,
        }
    }
}

/// Whether the attributes of a `cfg_attr` mean nothing to the grammar itself.
fn is_left_to_rustc(metas: &[Token], is_option: bool) -> bool {
    let mut names = Vec::new();
    let mut pending = vec![tokens::to_stream(metas)];
    while let Some(list) = pending.pop() {
        for meta in tokens::classify(list).split(|token| token.punct() == Some(',')) {
            match meta {
                [name, arguments] if name.word() == Some("cfg_attr") => {
                    let arguments = arguments.bracketed().map(Group::stream).unwrap_or_default().into_iter();
                    pending.push(arguments.skip_while(|tree| tokens::punct_of(tree) != Some(',')).collect());
                }
                [first, ..] => match first.group(Delimiter::None) {
                    Some(fragment) => pending.push(fragment.stream()),
                    None => names.extend(first.word().map(str::to_owned)),
                },
                [] => {}
            }
        }
    }
    if is_option {
        return ["derive", "allow"].iter().any(|kind| names.iter().all(|name| name == kind));
    }
    !names.iter().any(|name| name == "cfg" || OWN_ATTRIBUTES.contains(&name.as_str()))
}
