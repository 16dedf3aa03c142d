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

pub fn classify(stream: TokenStream) -> Vec<Token> {
    stream.into_iter().map(Token::new).collect()
}

/// The tokens as the user wrote them.
pub fn to_stream(tokens: &[Token]) -> TokenStream {
    stream_of(tokens.iter().map(|token| token.original.clone()).collect::<Vec<_>>())
}

pub fn stream_of(trees: Vec<TokenTree>) -> TokenStream {
    trees.into_iter().collect()
}

/// Whether the tokens start with this operator, its characters unseparated.
pub fn starts_with(tokens: &[Token], operator: &str) -> bool {
    let characters = operator.as_bytes();
    let mut index = 0;
    while index < characters.len() {
        let Some(Token { kind: Kind::Punct(character, spacing), .. }) = tokens.get(index) else { return false };
        let is_cut_short = index + 1 < characters.len() && *spacing == Spacing::Alone;
        if *character != char::from(characters[index]) || is_cut_short {
            return false;
        }
        index += 1;
    }
    true
}
