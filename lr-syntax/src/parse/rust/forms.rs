//! The form and the text of a valid type.

use proc_macro2::Delimiter;

use super::splitting::{cut, detached, find, split};
use crate::model::{Form, Type};
use crate::tokens::{self, Kind, Token};

/// There must be a token.
pub fn outline(tokens: &[Token]) -> Type {
    let mut text = String::new();
    spell(tokens, &mut text);
    Type::new(detached(tokens), tokens[0].span(), text, form(tokens))
}

fn form(tokens: &[Token]) -> Form {
    let [Token { kind: Kind::Group(group, delimiter), .. }] = tokens else {
        let form = if tokens::starts_with(tokens, "&") { reference(&tokens[1..]) } else { path(tokens) };
        return form.unwrap_or(Form::Other);
    };
    let inner = tokens::classify(group.stream());
    match delimiter {
        Delimiter::Parenthesis if inner.is_empty() || find(&inner, ',').is_some() => Form::Tuple(list(&inner)),
        Delimiter::Parenthesis | Delimiter::None => form(&inner),
        Delimiter::Bracket if !inner.is_empty() && find(&inner, ';').is_none() => Form::Slice(outline(&inner)),
        Delimiter::Bracket | Delimiter::Brace => Form::Other,
    }
}

fn list(tokens: &[Token]) -> Vec<Type> {
    split(tokens, ',').into_iter().filter(|item| !item.is_empty()).map(outline).collect()
}

/// After the `&`.
fn reference(mut rest: &[Token]) -> Option<Form> {
    let mut lifetime = None;
    if tokens::starts_with(rest, "'") {
        lifetime = Some(rest.get(1)?.word()?.to_owned());
        rest = &rest[2..];
    }
    let is_mutable = rest.first()?.word() == Some("mut");
    rest = &rest[usize::from(is_mutable)..];
    (!rest.is_empty()).then(|| Form::Reference { lifetime, is_mutable, referent: outline(rest) })
}

fn path(mut rest: &[Token]) -> Option<Form> {
    let mut segments = Vec::new();
    loop {
        let word = rest.first().and_then(Token::word);
        segments.push(word.unwrap_or_default().to_owned());
        rest = &rest[usize::from(word.is_some())..];
        let goes_on = tokens::starts_with(rest, "::");
        rest = &rest[if goes_on { 2 } else { 0 }..];
        if rest.is_empty() {
            return word.map(|_| Form::Path { segments, arguments: Vec::new() });
        }
        if word.is_some() && tokens::starts_with(rest, "<") {
            let (arguments, after) = cut(&rest[1..], '>');
            return after.is_empty().then(|| Form::Path { segments, arguments: list(arguments) });
        }
        if !goes_on {
            return None;
        }
    }
}

/// With spaces about where rustfmt puts them.
fn spell(tokens: &[Token], text: &mut String) {
    let mut previous = None;
    for token in tokens {
        let follows_word = text.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        let is_spaced = match (previous, &token.kind) {
            (Some('-'), _) => false,
            (Some(',' | ';' | '+' | '='), _) | (_, Kind::Punct('+' | '=' | '-', _)) => true,
            (_, Kind::Group(_, Delimiter::None)) => false,
            (Some('>'), Kind::Word(..)) => true,
            (_, Kind::Punct(character, _)) => text.ends_with("->") || (follows_word && matches!(character, '\'' | '&')),
            _ => follows_word || text.ends_with("->"),
        };
        if is_spaced && !text.ends_with(' ') {
            text.push(' ');
        }
        match &token.kind {
            Kind::Word(_, word) => text.push_str(word),
            Kind::Punct(character, _) => text.push(*character),
            Kind::Literal(literal) => text.push_str(&literal.to_string()),
            Kind::Group(group, delimiter) => {
                let (open, close) = match delimiter {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                spell(&tokens::classify(group.stream()), text);
                text.push_str(close);
            }
        }
        previous = token.punct();
    }
}
