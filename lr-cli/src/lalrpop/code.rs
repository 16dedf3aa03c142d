//! Looks into pieces of Rust, and edits them token by token, so that strings and comments stay as they are.

use std::ops::Range;

use super::scan::{self, Kind, Token, code_tokens};

pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code_tokens(code).into_iter().filter(|it| it.kind == Kind::Word).map(|it| it.text.trim_start_matches("r#"))
}

/// Whether the code may use a variable, if only in a format string.
pub fn mentions(code: &str, name: &str) -> bool {
    words(code).any(|word| word == name) || code_tokens(code).iter().any(|token| may_format(token, name))
}

fn may_format(token: &Token<'_>, name: &str) -> bool {
    matches!(token.kind, Kind::String | Kind::RawString) && token.text.contains('{') && token.text.contains(name)
}

/// The edits must be in order, and must not overlap.
pub fn edited(code: &str, edits: impl IntoIterator<Item = (Range<usize>, String)>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        result += &code[done..range.start];
        result += &replacement;
        done = range.end;
    }
    result + &code[done..]
}

/// Changes the indentation of each line but the first, unless it starts inside a string.
pub fn reindented(code: &str, indentation: impl Fn(usize) -> usize) -> String {
    let tokens = scan::tokens(code).unwrap_or_default();
    let edits = code.match_indices('\n').filter_map(|(at, _)| {
        let around = tokens.get(tokens.partition_point(|token| token.end() <= at)).filter(|token| token.start < at);
        let line = &code[at + 1..];
        let text = line.trim_start_matches([' ', '\t']);
        let new = if text.starts_with('\n') { 0 } else { indentation(width(line)) };
        let edit = (at + 1..code.len() - text.len(), " ".repeat(new));
        around.is_none_or(|token| token.kind == Kind::Comment).then_some(edit)
    });
    edited(code, edits)
}

pub fn indented(code: &str, columns: usize) -> String {
    reindented(code, |old| old + columns)
}

/// The columns that a line is indented by.
pub fn width(line: &str) -> usize {
    line.chars().map_while(|it| [(' ', 1), ('\t', 4)].iter().find(|blank| blank.0 == it)).map(|blank| blank.1).sum()
}

/// The index of the bracket that closes the one at `open`.
pub fn closer(tokens: &[Token<'_>], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|&at| {
        depth += isize::from(tokens[at].opens()) - isize::from(tokens[at].closes());
        depth == 0
    })
}

/// What stands between the brackets, if the code is these tokens, of which the last opens, and no more than closes it.
pub fn inside<'a>(code: &'a str, opening: &[&str]) -> Option<&'a str> {
    let (tokens, open) = (scan::tokens(code).ok()?, opening.len() - 1);
    let is_whole = starts_with(&tokens, opening) && closer(&tokens, open)? + 1 == tokens.len();
    is_whole.then(|| &code[tokens[open].end()..tokens[tokens.len() - 1].start])
}

pub fn starts_with(tokens: &[Token<'_>], texts: &[&str]) -> bool {
    tokens.iter().map(|token| token.text).take(texts.len()).eq(texts.iter().copied())
}

/// A block of the statements and then the code.
pub fn after_statements(statements: &[String], code: &str) -> String {
    let lines: String = statements.iter().map(|statement| format!("\n    {statement}")).collect();
    match inside(code, &["{"]) {
        Some(body) if body.trim_start_matches(' ').starts_with('\n') => format!("{{{lines}{body}}}"),
        body => format!("{{{lines}\n    {}\n}}", indented(body.map_or(code, str::trim), 4)),
    }
}

/// Whether the code, which is the body of a function to LALRPOP, may be more than one expression.
pub fn needs_braces(code: &str) -> bool {
    let tokens = code_tokens(code);
    let (mut at, mut statements) = (0, tokens.first().is_some_and(|first| first.text == "#"));
    while let Some(last) = tokens.get(at).and_then(|_| closer(&tokens, at)) {
        at = last + 1;
        let starts_another = |next: &Token<'_>| !matches!(next.text, "else" | "." | "?" | "=");
        statements |= tokens[last].text == "}" && tokens.get(at).is_some_and(starts_another);
    }
    statements
}

/// The code with values in place of variables, if each is used once, plainly as an operand, and nothing could bind it anew.
pub fn with_values(code: &str, values: &[(String, String)]) -> Option<String> {
    let tokens = code_tokens(code);
    let (mut open, mut edits) = (Vec::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let [second_before, before, after] =
            [at.wrapping_sub(2), at.wrapping_sub(1), at + 1].map(|at| tokens.get(at).map_or("", |it| it.text));
        let may_bind = matches!(token.text, "let" | "match" | "for" | "fn" | "|" | "macro_rules");
        let is_macro = token.text == "!" && matches!(after, "(" | "[" | "{") && !matches!(before, "vec" | "format");
        if may_bind || is_macro || values.iter().any(|(name, _)| may_format(token, name)) {
            return None;
        }
        if token.opens() {
            open.push(token.text);
        } else if token.closes() {
            open.pop();
        } else if let Some((_, value)) = values.iter().find(|(name, _)| name == token.text) {
            let in_list = matches!(before, "(" | ",") && open.last() == Some(&"(");
            let is_operand = in_list || matches!((second_before, before), (_, "") | (".", "."));
            let is_field_value = before == ":" && second_before != ":";
            if !(is_operand || is_field_value) || !matches!(after, "," | ")" | "." | "}" | "") {
                return None;
            }
            edits.push((token.range(), value.clone()));
        }
    }
    let is_used_once = |(name, _): &(String, String)| words(code).filter(|word| word == name).count() == 1;
    values.iter().all(is_used_once).then(|| edited(code, edits))
}

/// The code with `e` for each `ParseError::User { error: e }`, if there is one and it makes no other use of the type.
pub fn without_parse_error(code: &str) -> Option<String> {
    let tokens = code_tokens(code);
    let mut edits: Vec<(Range<usize>, String)> = Vec::new();
    for at in (0..tokens.len()).filter(|&at| tokens[at].text == "ParseError") {
        let path = [&[":", ":", "lalrpop_util", ":", ":"][..], &["lalrpop_util", ":", ":"], &[]];
        let first =
            path.iter().find_map(|path| at.checked_sub(path.len()).filter(|&it| starts_with(&tokens[it..], path)))?;
        if !starts_with(&tokens[at + 1..], &[":", ":", "User", "{", "error"])
            || edits.last().is_some_and(|(range, _)| range.end > tokens[first].start)
        {
            return None;
        }
        let close = closer(&tokens, at + 4)?;
        let last = close - 1 - usize::from(tokens[close - 1].text == ",");
        let value = if last == at + 5 { last } else { (at + 7).min(last) };
        edits
            .push((tokens[first].start..tokens[close].end(), code[tokens[value].start..tokens[last].end()].to_owned()));
    }
    (!edits.is_empty() && tokens.iter().all(|token| token.text != "?")).then(|| edited(code, edits))
}
