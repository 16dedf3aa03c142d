//! What an action's body uses, found from its tokens alone: `span!` and `text!`, names, and ways to leave early.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::format_ident;

use crate::model::LocationKind;
use crate::names::{self, is_same_local, unraw};
use crate::tokens::{self, Kind, Token};

/// A use of `span!` or `text!`.
#[derive(Clone)]
pub struct LocationCall {
    pub kind: LocationKind,
    pub macro_name: Ident,
    pub subject: Option<Ident>,
}

impl LocationCall {
    /// The call whose name is at `index`, if it has a form that the grammar defines.
    fn at(tokens: &[Token], index: usize) -> Option<Self> {
        let (macro_name, kind) = match &tokens[index].kind {
            Kind::Word(name, word) if word == "span" => (name, LocationKind::Span),
            Kind::Word(name, word) if word == "text" => (name, LocationKind::Text),
            _ => return None,
        };
        let arguments = macro_arguments(tokens, index).filter(|_| path_root(tokens, index).is_none())?;
        let subject = match &tokens::classify(arguments)[..] {
            [] => None,
            [only] => Some(only.ident()?.clone()),
            _ => return None,
        };
        Some(Self { kind, macro_name: macro_name.clone(), subject })
    }

    fn is_same(&self, other: &Self) -> bool {
        self.kind == other.kind
            && match (&self.subject, &other.subject) {
                (Some(ours), Some(theirs)) => ours == theirs && is_same_local(ours, theirs),
                (ours, theirs) => ours == theirs,
            }
    }
}

#[derive(Default)]
pub struct ActionUsage {
    pub may_fail: bool,
    /// Distinct.
    pub calls: Vec<LocationCall>,
    /// The name in each call, repetitions included.
    pub subjects: Vec<Ident>,
    /// Whether one definition of `span!` or `text!` would capture a call that is not meant for it.
    has_clash: bool,
    /// Those outside the brackets of the calls, without `r#`. Few actions ask for them, so they are not sorted.
    words: Vec<String>,
    /// A format string may use a name.
    literals: Vec<proc_macro2::Literal>,
}

impl ActionUsage {
    /// Also returns the body. Where calls clash, each has a macro name of its own there.
    pub fn of(body: &TokenStream) -> (Self, TokenStream) {
        let mut usage = Self::default();
        usage.walk(body.clone());
        if !usage.has_clash {
            return (usage, body.clone());
        }
        for (index, call) in usage.calls.iter_mut().enumerate() {
            call.macro_name = format_ident!("__{}_{index}", call.macro_name);
        }
        let body = usage.rename_calls(body.clone());
        (usage, body)
    }

    /// Whether the pattern is a name that stands in `span!` or `text!`, and surely nowhere else.
    pub fn only_locates(&self, pattern: &TokenStream) -> bool {
        let [Token { kind: Kind::Word(name, _), .. }] = &tokens::classify(pattern.clone())[..] else { return false };
        let name = unraw(name);
        let is_in_string = |literal: &proc_macro2::Literal| {
            let text = literal.to_string();
            text.contains('{') && text.contains(&name)
        };
        self.calls.iter().any(|call| call.subject.as_ref().is_some_and(|subject| unraw(subject) == name))
            && !self.words.contains(&name)
            && !self.literals.iter().any(is_in_string)
    }

    fn walk(&mut self, stream: TokenStream) {
        let tokens = tokens::classify(stream);
        let mut indices = 0..tokens.len();
        while let Some(index) = indices.next() {
            if let Some(call) = LocationCall::at(&tokens, index) {
                self.subjects.extend(call.subject.clone());
                if !self.calls.iter().any(|known| known.is_same(&call)) {
                    // The rules of a macro cannot tell names apart by their hygiene.
                    self.has_clash |=
                        self.calls.iter().any(|known| (known.kind, &known.subject) == (call.kind, &call.subject));
                    self.calls.push(call);
                }
                indices.nth(1);
                continue;
            }
            if macro_arguments(&tokens, index).is_some() {
                // Even `vec!` or `println!` may be the user's own, and expand to `?`.
                let root = path_root(&tokens, index);
                self.may_fail |= !matches!(root, Some("std" | "core" | "alloc"));
                self.has_clash |= root.is_none() && matches!(tokens[index].word(), Some("span" | "text"));
            }
            match &tokens[index].kind {
                Kind::Word(_, word) => {
                    self.may_fail |= word == "return";
                    self.words.push(word.trim_start_matches("r#").to_owned());
                }
                Kind::Punct(character, _) => self.may_fail |= *character == '?',
                Kind::Group(group, _) => self.walk(group.stream()),
                Kind::Literal(literal) => self.literals.push(literal.clone()),
            }
        }
    }

    fn rename_calls(&self, stream: TokenStream) -> TokenStream {
        let tokens = tokens::classify(stream);
        let renamed = tokens.iter().enumerate().map(|(index, token)| {
            let call = LocationCall::at(&tokens, index);
            match (call.and_then(|call| self.calls.iter().find(|known| known.is_same(&call))), &token.original) {
                (Some(known), _) => known.macro_name.clone().into(),
                (None, TokenTree::Group(group)) => tokens::regroup(group, self.rename_calls(group.stream())),
                (None, other) => other.clone(),
            }
        });
        renamed.collect()
    }
}

/// The arguments, if the token at `index` names a macro that is called. After a keyword, `!(…)` is a negation.
fn macro_arguments(tokens: &[Token], index: usize) -> Option<TokenStream> {
    let [name, mark, arguments, ..] = &tokens[index..] else { return None };
    let arguments = arguments.bracketed().filter(|_| mark.punct() == Some('!'))?;
    let is_path = name.word().map_or(name.group(Delimiter::None).is_some(), |word| !names::is_keyword(word));
    is_path.then(|| arguments.stream())
}

/// The segment before the name at `index`, if that ends a longer path. It is empty unless it is a word.
fn path_root(tokens: &[Token], index: usize) -> Option<&str> {
    let colons = index.checked_sub(2).filter(|&at| tokens::starts_with(&tokens[at..], "::"))?;
    Some(tokens[..colons].last().and_then(Token::word).unwrap_or_default())
}
