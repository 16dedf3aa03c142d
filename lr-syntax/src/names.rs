//! Identifiers: keywords, snake case, and suggestions for misspelt names.

use proc_macro2::{Ident, Span};

/// The words that some edition of Rust reserves.
const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static", "struct", "super",
    "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// The identifier's text without `r#`.
pub fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Whether the names are one local variable, and not namesakes that the hygiene of `macro_rules!` keeps apart.
pub fn is_same_local(first: &Ident, second: &Ident) -> bool {
    // Stable Rust cannot compare spans. Moved to one place, their descriptions differ in nothing but hygiene.
    let hygiene = |name: &Ident| format!("{:?}", name.span().located_at(Span::call_site()));
    unraw(first) == unraw(second) && hygiene(first) == hygiene(second)
}

/// The name of the function for an entry rule: `http_request` for `HTTPRequest`, `r#type` for `Type`.
pub fn entry_function(rule: &Ident) -> Ident {
    declarable(&snake_case(&unraw(rule)), rule.span())
}

/// The nearest to a word that Rust takes as the name of an item.
pub fn declarable(word: &str, span: Span) -> Ident {
    match word {
        // These cannot be raw identifiers.
        "self" | "Self" | "super" | "crate" => Ident::new(&format!("{word}_"), span),
        _ if is_keyword(word) => Ident::new_raw(word, span),
        _ => Ident::new(word, span),
    }
}

pub fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, letter) in letters.iter().enumerate() {
        if letter.is_uppercase() && index > 0 && letters[index - 1] != '_' {
            let ends_acronym = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
            if !letters[index - 1].is_uppercase() || ends_acronym {
                snake.push('_');
            }
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// "; did you mean `…`?" with the first of the nearest candidates, or nothing if none is near.
pub fn suggestion(word: &str, candidates: impl IntoIterator<Item: AsRef<str>>) -> String {
    // The distance takes time in proportion to the product of the lengths, and nobody types a longer name.
    const LONGEST_COMPARED: usize = 64;
    let fold = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let word = fold(word);
    if word.len() > LONGEST_COMPARED {
        return String::new();
    }
    // Any two single letters are one edit apart, which says nothing.
    let tolerance = if word.len() == 1 { 0 } else { (word.len() / 3).max(1) };
    let near = candidates.into_iter().filter(|it| it.as_ref().chars().count().abs_diff(word.len()) <= tolerance);
    match near.map(|it| (edit_distance(&word, &fold(it.as_ref())), it)).min_by_key(|(distance, _)| *distance) {
        Some((distance, nearest)) if distance <= tolerance => format!("; did you mean `{}`?", nearest.as_ref()),
        _ => String::new(),
    }
}

/// Levenshtein's distance, with a swap of neighbours counted as one edit.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let width = to.len() + 1;
    let mut costs = vec![0; (from.len() + 1) * width];
    for row in 0..=from.len() {
        for column in 0..width {
            let cell = row * width + column;
            if row == 0 || column == 0 {
                costs[cell] = row + column;
                continue;
            }
            let replace = costs[cell - width - 1] + usize::from(from[row - 1] != to[column - 1]);
            costs[cell] = replace.min(costs[cell - width] + 1).min(costs[cell - 1] + 1);
            if row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1] {
                costs[cell] = costs[cell].min(costs[cell - 2 * width - 2] + 1);
            }
        }
    }
    costs[costs.len() - 1]
}
