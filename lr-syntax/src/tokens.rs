//! Questions about single tokens.
//!
//! `macro_rules!` wraps what it substitutes in invisible groups. A [`Token`] answers as if a group around one token
//! were not there, and keeps the original for code that is passed on to rustc.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

/// A token tree, classified once, because every question to a `TokenTree` is a call into the compiler.
pub struct Token {
    pub original: TokenTree,
    pub kind: Kind,
}

pub enum Kind {
    /// With its text, `r#` included.
    Word(Ident, String),
    Punct(char, Spacing),
    Literal(proc_macro2::Literal),
    Group(Group, Delimiter),
}

impl Token {
    fn new(original: TokenTree) -> Self {
        let mut tree = original.clone();
        while let TokenTree::Group(group) = &tree
            && group.delimiter() == Delimiter::None
        {
            let mut inner = group.stream().into_iter();
            let (Some(only), None) = (inner.next(), inner.next()) else { break };
            tree = only;
        }
        let kind = match tree {
            TokenTree::Ident(ident) => {
                let text = ident.to_string();
                Kind::Word(ident, text)
            }
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char(), punct.spacing()),
            TokenTree::Literal(literal) => Kind::Literal(literal),
            TokenTree::Group(group) => {
                let delimiter = group.delimiter();
                Kind::Group(group, delimiter)
            }
        };
        Self { original, kind }
    }

    pub fn span(&self) -> Span {
        match &self.kind {
            Kind::Word(ident, _) => ident.span(),
            Kind::Literal(literal) => literal.span(),
            Kind::Group(group, _) => group.span(),
            Kind::Punct(..) => self.original.span(),
        }
    }

    pub fn word(&self) -> Option<&str> {
        if let Kind::Word(_, text) = &self.kind { Some(text) } else { None }
    }

    pub fn ident(&self) -> Option<&Ident> {
        if let Kind::Word(ident, _) = &self.kind { Some(ident) } else { None }
    }

    pub fn punct(&self) -> Option<char> {
        if let Kind::Punct(character, _) = self.kind { Some(character) } else { None }
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.kind, Kind::Literal(_))
    }

    pub fn group(&self, wanted: Delimiter) -> Option<&Group> {
        match &self.kind {
            Kind::Group(group, delimiter) if *delimiter == wanted => Some(group),
            _ => None,
        }
    }

    /// A group with brackets of any of the three kinds.
    pub fn bracketed(&self) -> Option<&Group> {
        match &self.kind {
            Kind::Group(group, delimiter) if *delimiter != Delimiter::None => Some(group),
            _ => None,
        }
    }
}

/// The character of a punctuation token.
pub fn punct_of(tree: &TokenTree) -> Option<char> {
    if let TokenTree::Punct(punct) = tree { Some(punct.as_char()) } else { None }
}

/// A `$lifetime` gives its two tokens, as one that is written out does.
pub fn classify(stream: TokenStream) -> Vec<Token> {
    let mut tokens = Vec::new();
    for token in stream.into_iter().map(Token::new) {
        match token.group(Delimiter::None).map(|fragment| Vec::from_iter(fragment.stream())) {
            Some(pair) if pair.len() == 2 && punct_of(&pair[0]) == Some('\'') => {
                tokens.extend(pair.into_iter().map(Token::new));
            }
            _ => tokens.push(token),
        }
    }
    tokens
}

/// The tokens as the user wrote them.
pub fn to_stream(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.original.clone()).collect()
}

/// The same brackets around other tokens. If those are no different the group itself is kept, since rustc would ignore
/// the fragments of `macro_rules!` in a copy.
pub fn regroup(group: &Group, inner: TokenStream) -> TokenTree {
    if inner.to_string() == group.stream().into_iter().collect::<TokenStream>().to_string() {
        return group.clone().into();
    }
    let mut new = Group::new(group.delimiter(), inner);
    new.set_span(group.span());
    new.into()
}

/// Whether the tokens start with this operator, its characters unseparated.
pub fn starts_with(tokens: &[Token], operator: &str) -> bool {
    // `macro_rules!` passes on Rust's tokens without their spacing. `%%` is two of those, and so is `*=>`, as `*=` and `>`.
    let may_be_apart = || matches!(operator, "%%" | "=>");
    let characters = operator.as_bytes();
    (0..characters.len()).all(|index| {
        matches!(tokens.get(index), Some(Token { kind: Kind::Punct(character, spacing), .. })
            if *character == char::from(characters[index])
                && (index + 1 == characters.len() || *spacing == Spacing::Joint || may_be_apart()))
    })
}
