//! What a contestant is, and which ones each language has.

use crate::{expression, json, lua};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Json,
    Lua,
    Expression,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::Json, Self::Lua, Self::Expression];

    /// The first is the hand-written one, by which the others are judged.
    pub fn parsers(self) -> &'static [Parser] {
        match self {
            Self::Json => json::PARSERS,
            Self::Lua => lua::PARSERS,
            Self::Expression => expression::PARSERS,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Parser {
    pub name: &'static str,
    pub parse: fn(&str) -> Result<Output<'_>, Refusal>,
}

impl Parser {
    /// The names of the parsers of all languages, each once.
    pub fn names() -> Vec<&'static str> {
        let mut names = Vec::new();
        for parser in Language::ALL.into_iter().flat_map(Language::parsers) {
            if !names.contains(&parser.name) {
                names.push(parser.name);
            }
        }
        names
    }
}

#[derive(PartialEq)]
pub enum Output<'src> {
    Json(json::Value<'src>),
    Lua(lua::Tree<'src>),
    Number(f64),
    /// From a lexer alone, which has no tree to compare.
    TokenCount(usize),
}

/// The byte offset at which a parser refused its input, unless it keeps none for the sake of speed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Refusal(pub Option<usize>);

impl Refusal {
    pub fn at(offset: usize) -> Self {
        Self(Some(offset))
    }
}

impl<E> From<lr_runtime::Error<E>> for Refusal {
    fn from(error: lr_runtime::Error<E>) -> Self {
        Self::at(error.span().start)
    }
}

/// The verdict of `recover`, for comparing it with the other parsers.
pub fn unless_broken<T, E>(recovered: lr_runtime::Recovered<T, E>) -> Result<T, Refusal> {
    match recovered.errors.into_iter().next() {
        Some(error) => Err(error.into()),
        None => recovered.value.ok_or(Refusal(None)),
    }
}

#[cfg(feature = "peers")]
impl<Token> From<lalrpop_util::ParseError<usize, Token, Refusal>> for Refusal {
    fn from(error: lalrpop_util::ParseError<usize, Token, Refusal>) -> Self {
        use lalrpop_util::ParseError::{ExtraToken, InvalidToken, UnrecognizedEof, UnrecognizedToken, User};
        match error {
            InvalidToken { location } | UnrecognizedEof { location, .. } => Self::at(location),
            UnrecognizedToken { token, .. } | ExtraToken { token } => Self::at(token.0),
            User { error } => error,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Language, Output};
    use crate::generate;

    /// A peer that skipped a check would be faster for it.
    fn assert_agreement_on_damage(language: Language, text: &str, patches: &[&str]) {
        let [hand, others @ ..] = language.parsers() else { panic!("there is no parser") };
        assert!((hand.parse)(text).is_ok());
        for (start, character) in text.char_indices().step_by(text.len().div_ceil(150)) {
            for patch in patches {
                let damaged = [&text[..start], patch, &text[start + character.len_utf8()..]].concat();
                let reference = (hand.parse)(&damaged).ok();
                // Unoptimised, the searches of `recover` would take minutes.
                for parser in others.iter().filter(|parser| reference.is_some() || parser.name != "recover") {
                    let output = (parser.parse)(&damaged).ok();
                    let is_lexer = matches!(output, Some(Output::TokenCount(_)));
                    assert!(is_lexer || output == reference, "`{}` differs on {damaged}", parser.name);
                }
            }
        }
    }

    #[test]
    fn the_parsers_agree_on_damaged_json() {
        let patches = ["", ",", "0", "\\", "\t", "\u{c}", "\u{feff}"];
        assert_agreement_on_damage(Language::Json, &generate::json(2_000), &patches);
        let rare = r#" [-0.5e+10, 1E2, "\ud83d\ude00\/", {"": [], "a": {}}, true, false, null] "#;
        assert_agreement_on_damage(Language::Json, rare, &patches);
    }

    #[test]
    fn the_parsers_agree_on_damaged_lua() {
        let patches = ["", ",", "0", "\\", "\n"];
        assert_agreement_on_damage(Language::Lua, &generate::lua(1_500), &patches);
        let rare =
            "(f)() ::top:: local aa <const>; (g).x, y = -2 ^ -3 ^ 4, a | b ~ ~c .. d .. e; goto top break return;";
        assert_agreement_on_damage(Language::Lua, rare, &patches);
    }

    #[test]
    fn the_parsers_agree_on_damaged_expressions() {
        let text = "-2 ^ 2 ^ -1 * (3.5e1 - 4 - 5) / 6 / -7 + 8";
        assert_agreement_on_damage(Language::Expression, text, &["", "-", "1", "^", ")", ".", "\u{a0}", "\u{feff}"]);
    }
}
