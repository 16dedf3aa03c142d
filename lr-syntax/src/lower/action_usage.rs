//! What code generation must know about an action's body, found from its tokens alone.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};

use crate::model::LocationKind;
use crate::names::{self, unraw};
use crate::tokens::{self, Kind, Token};

/// The standard macros that never expand to `?` or `return` of their own.
const PLAIN_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "column",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "eprint",
    "eprintln",
    "file",
    "format",
    "format_args",
    "include_bytes",
    "include_str",
    "line",
    "matches",
    "module_path",
    "option_env",
    "panic",
    "print",
    "println",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

/// A use of `span!` or `text!`.
#[derive(Clone)]
pub struct LocationCall {
    pub kind: LocationKind,
    pub macro_name: Ident,
    pub subject: Option<Ident>,
}

#[derive(Default)]
pub struct ActionUsage {
    pub may_fail: bool,
    /// Distinct.
    pub calls: Vec<LocationCall>,
    /// Those outside the brackets of the calls, without `r#`. Few actions ask for them, so they are not sorted.
    words: Vec<String>,
    /// A format string may use a name.
    literals: Vec<proc_macro2::Literal>,
}

impl ActionUsage {
    pub fn of(body: &TokenStream) -> Self {
        let mut usage = Self::default();
        usage.walk(body.clone());
        usage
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
        let mut is_after_location = false;
        for (index, token) in tokens.iter().enumerate() {
            match &token.kind {
                Kind::Word(_, word) => {
                    self.may_fail |= word == "return";
                    self.words.push(word.trim_start_matches("r#").to_owned());
                }
                Kind::Punct('?', _) => self.may_fail = true,
                Kind::Punct('!', _) => {
                    if let Some(arguments) = tokens.get(index + 1).and_then(Token::bracketed) {
                        is_after_location = self.exclamation(&tokens[..index], arguments);
                    }
                }
                Kind::Group(..) if is_after_location => is_after_location = false,
                Kind::Group(group, _) => self.walk(group.stream()),
                Kind::Literal(literal) => self.literals.push(literal.clone()),
                Kind::Punct(..) => {}
            }
        }
    }

    /// Looks at `before ! (arguments)`, which is a macro call or a negation. Returns whether it is one of ours.
    fn exclamation(&mut self, before: &[Token], arguments: &Group) -> bool {
        let Some((last, path)) = before.split_last() else { return false };
        let Kind::Word(name, word) = &last.kind else {
            // A `$path` from `macro_rules!`.
            self.may_fail |= last.group(Delimiter::None).is_some();
            return false;
        };
        if names::is_keyword(word) {
            return false;
        }
        let is_qualified = path.len() >= 2 && tokens::starts_with(&path[path.len() - 2..], "::");
        let is_standard =
            !is_qualified || matches!(path, [.., root, _, _] if matches!(root.word(), Some("std" | "core" | "alloc")));
        let is_location = !is_qualified && self.location(name, word, arguments);
        self.may_fail |= !(is_location || is_standard && PLAIN_MACROS.contains(&word.as_str()));
        is_location
    }

    /// Records the call if it is one of our two macros.
    fn location(&mut self, macro_name: &Ident, word: &str, arguments: &Group) -> bool {
        let kind = match word {
            "span" => LocationKind::Span,
            "text" => LocationKind::Text,
            _ => return false,
        };
        let subject = match tokens::classify(arguments.stream()).as_slice() {
            [] => None,
            [only] if only.ident().is_some() => only.ident().cloned(),
            _ => return false,
        };
        if !self.calls.iter().any(|call| call.kind == kind && call.subject == subject) {
            self.calls.push(LocationCall { kind, macro_name: macro_name.clone(), subject });
        }
        true
    }
}
