//! Names for what has none in the LALRPOP file, or one that `grammar!` cannot take.

use std::collections::BTreeSet;

use lr_syntax::{is_keyword, snake_case};

const MARKS: &str = "!Bang \"Quote #Hash $Dollar %Percent &And 'Apostrophe (OpenParen )CloseParen *Star +Plus ,Comma \
    -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater ?Question @At [OpenBracket \\Backslash ]CloseBracket \
    ^Caret `Backtick {OpenBrace |Bar }CloseBrace ~Tilde \nNewline \tTab";

/// The names that are taken in one namespace.
#[derive(Clone, Default)]
pub struct Names(BTreeSet<String>);

impl Names {
    pub fn of<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self(taken.into_iter().map(str::to_owned).collect())
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.0.contains(name) && !is_keyword(name) && name != "error"
    }

    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    /// The name itself if it is free, and else with a number.
    pub fn fresh(&mut self, wanted: &str) -> String {
        // Past a few, the count of all names is sure to be a quick guess.
        let numbers = (2..20).chain(self.0.len().max(20)..);
        let mut candidates = [wanted.to_owned()].into_iter().chain(numbers.map(|number| format!("{wanted}{number}")));
        let name = candidates.find(|name| self.is_free(name)).unwrap_or_default();
        self.reserve(&name);
        name
    }
}

/// The text if it is an identifier, and else one that describes it.
pub fn identifier(text: &str) -> String {
    let is_one = text.parse::<proc_macro2::TokenStream>().is_ok() && text != "_";
    let is_word =
        text.starts_with(|it: char| !it.is_numeric()) && text.chars().all(|it| it.is_alphanumeric() || it == '_');
    if is_one && is_word { text.to_owned() } else { camel_case(text) }
}

/// `StrLiteral` for "str literal", and `LessEquals` for "<=".
pub fn camel_case(text: &str) -> String {
    let words = text.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name: String = words.map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    if name.is_empty() {
        name = text.chars().filter_map(|mark| MARKS.split(' ').find_map(|entry| entry.strip_prefix(mark))).collect();
    }
    if name.starts_with(char::is_alphabetic) { name } else { format!("Symbol{name}") }
}

/// A name for the value of a symbol.
pub fn variable(symbol: &str) -> String {
    let name = snake_case(&camel_case(symbol));
    if is_keyword(&name) || name == "error" { name + "_" } else { name }
}
