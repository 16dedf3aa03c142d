//! The pieces of Rust syntax that syn checks. Their extent is found here first, so that a mistake stays inside them.

mod forms;
pub mod generics;
mod splitting;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};

pub use self::forms::outline;
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, boundaries, depth};
use crate::model::{Attribute, Meta, Type};
use crate::names;
use crate::tokens::{self, Kind, Token};

fn check(tokens: &[Token], parser: fn(ParseStream<'_>) -> syn::Result<()>) -> Parsed<()> {
    let mut stream = tokens::to_stream(tokens);
    depth::check_rust(stream.clone())?;
    // Of an error at the end of its input, syn would blame the whole macro call.
    let mut sentinel = Punct::new(';', Spacing::Alone);
    sentinel.set_span(tokens.last().map_or_else(Span::call_site, Token::span));
    sentinel.to_tokens(&mut stream);
    let whole = |input: ParseStream<'_>| {
        parser(input)?;
        input.parse::<Option<syn::Token![;]>>().map(drop)
    };
    whole.parse2(stream).map_err(|error| {
        let mut message = error.to_string();
        // syn's advice is to turn on a feature of its own.
        if message.starts_with("unsupported expression") {
            message = "this expression cannot stand here; give it a name with `const`".to_owned();
        }
        SyntaxError::new(error.span(), message)
    })
}

/// Whether the code is a path, a lifetime or a single tree, which no operator beside it can take apart.
pub fn is_indivisible(code: TokenStream) -> bool {
    let tokens = tokens::classify(code);
    match &tokens[..] {
        [only] if only.word().is_none() => {
            only.group(Delimiter::None).is_none_or(|inner| is_indivisible(inner.stream()))
        }
        [apostrophe, _] if apostrophe.punct() == Some('\'') => true,
        _ => check(&tokens, |input| syn::Path::parse(input).map(drop)).is_ok(),
    }
}

/// Reads `#` and `[…]`.
pub fn attribute(written: &[Token]) -> Parsed<Attribute> {
    check(written, |input| syn::Attribute::parse_outer(input).map(drop))?;
    let mut applied = Vec::new();
    if let Some(group) = written[1].bracketed() {
        collect_metas(&tokens::classify(group.stream()), &[], &mut applied);
    }
    Ok(Attribute { tokens: tokens::to_stream(written), applied })
}

fn collect_metas(meta: &[Token], conditions: &[TokenStream], metas: &mut Vec<Meta>) {
    let Some(first) = meta.first() else { return };
    if let Some(fragment) = first.group(Delimiter::None) {
        return collect_metas(&tokens::classify(fragment.stream()), conditions, metas);
    }
    let path = meta.iter().take_while(|token| token.word().is_some() || token.punct() == Some(':'));
    let name: String = path.map(|token| token.word().unwrap_or(":")).collect();
    let arguments = meta.get(1).and_then(Token::bracketed).map_or_else(TokenStream::new, Group::stream);
    if name != "cfg_attr" {
        return metas.push(Meta { name, span: first.span(), arguments, conditions: conditions.to_vec() });
    }
    let arguments = tokens::classify(arguments);
    let mut parts = arguments.split(|token| token.punct() == Some(','));
    let conditions = [conditions, &[tokens::to_stream(parts.next().unwrap_or_default())]].concat();
    parts.for_each(|part| collect_metas(part, &conditions, metas));
}

/// Passes a visibility. It is empty if there is none.
pub fn visibility(cursor: &mut Cursor<'_>) -> Parsed<TokenStream> {
    let start = *cursor;
    let substituted = cursor.eat_group(Delimiter::None);
    if substituted.is_none() && cursor.eat_word("pub") {
        cursor.eat_group(Delimiter::Parenthesis);
    }
    let written = cursor.since(&start);
    check(written, |input| syn::Visibility::parse(input).map(drop))?;
    Ok(substituted.map_or_else(|| tokens::to_stream(written), Group::stream))
}

/// A path without generic arguments.
pub fn simple_path(written: &[Token]) -> Parsed<TokenStream> {
    check(written, |input| syn::Path::parse_mod_style(input).map(drop))?;
    Ok(tokens::to_stream(written))
}

/// Parses a type that ends where `is_end` holds outside angle brackets, or with its item. Passes it even on an error.
pub fn ty(cursor: &mut Cursor<'_>, is_end: impl Fn(&Cursor<'_>) -> bool) -> Parsed<Type> {
    let mut ahead = *cursor;
    let mut open_angles = 0_usize;
    let mut first_end = None;
    while !ahead.is_empty() && !boundaries::at_boundary(&ahead) {
        if is_end(&ahead) {
            if open_angles == 0 {
                break;
            }
            first_end.get_or_insert(ahead);
        }
        if ahead.at("<") {
            open_angles += 1;
        } else if ahead.at(">") {
            open_angles = open_angles.saturating_sub(1);
        }
        ahead.advance(if ahead.at("->") { 2 } else { 1 });
    }
    let end = first_end.filter(|_| open_angles > 0).unwrap_or(ahead);
    let tokens = end.since(cursor);
    *cursor = end;
    if tokens.is_empty() {
        return Err(cursor.expected("a type"));
    }
    if let Some(keyword) = find_impl(tokens) {
        let message = "`impl Trait` cannot stand here, since the parser stores its values in a struct\n\
                       declare a generic parameter, as in `parser Name<T: Trait>`, or use `dyn Trait`";
        return Err(SyntaxError::new(keyword, message));
    }
    check(tokens, |input| syn::Type::parse(input).map(drop))?;
    Ok(forms::outline(tokens))
}

/// The keyword of an `impl Trait` in a type. Blocks and the arguments of macros are not searched.
fn find_impl(tokens: &[Token]) -> Option<Span> {
    tokens.iter().enumerate().find_map(|(at, token)| match &token.kind {
        Kind::Word(keyword, word) if word == "impl" => Some(keyword.span()),
        Kind::Group(_, Delimiter::Brace) => None,
        Kind::Group(..) if at > 0 && tokens[at - 1].punct() == Some('!') => None,
        Kind::Group(group, _) => find_impl(&tokens::classify(group.stream())),
        _ => None,
    })
}

/// The number of tokens from the `<` at the cursor to its `>`, if that comes before the alternative or item must end.
pub fn angle_brackets(cursor: &Cursor<'_>) -> Option<usize> {
    let mut ahead = *cursor;
    let mut open = 0_usize;
    while !ahead.is_empty() && !ahead.at("=>") && !ahead.at(";") {
        if ahead.at("<") {
            open += 1;
        } else if ahead.at(">") {
            open = open.checked_sub(1)?;
        }
        ahead.advance(if ahead.at("->") { 2 } else { 1 });
        if open == 0 {
            return Some(ahead.since(cursor).len());
        }
    }
    None
}

/// A name that generated code declares as it stands, and which therefore cannot be a keyword.
pub fn identifier(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Ident> {
    match cursor.word() {
        // `gen` is a name before the 2024 edition, and only rustc knows the user's.
        Some(word) if names::is_keyword(word) && word != "gen" => {
            let can_be_raw = !matches!(word, "self" | "Self" | "super" | "crate");
            let hint = if can_be_raw { format!("; write `r#{word}`") } else { String::new() };
            Err(SyntaxError::new(cursor.span(), format!("expected {what}, found the keyword `{word}`{hint}")))
        }
        _ => cursor.name(what),
    }
}
