//! Lists the texts that `#![line_break(…)]` matches.

use lr_core::lexer::{Dfa, DfaBuilder, DfaStateId, Encoding, Pattern, Presence};

use super::lints::Level;
use crate::ast::Grammar;
use crate::diagnostic::Diagnostics;
use crate::model::Model;

/// The parser searches skipped text for each of them in turn. Unicode knows of four besides CR and LF.
const MAX_TEXTS: usize = 16;
const MAX_LENGTH: usize = 16;

/// Fills in `model.other_line_breaks`.
pub fn list(grammar: &Grammar, model: &mut Model, diagnostics: &mut Diagnostics) {
    let Some((pattern, span)) = &grammar.options.line_break else { return };
    if model.extern_tokens.is_some() {
        let message = "`line_break` is for the grammar's own lexer, and an `extern` block takes its place";
        diagnostics.isolated_error(*span, message);
        return;
    }
    let encoding = if model.options.reads_bytes.is_some() { Encoding::Bytes } else { Encoding::Utf8 };
    match texts(pattern, encoding) {
        Ok(texts) => model.other_line_breaks = texts,
        Err(message) => _ = diagnostics.isolated_error(*span, message),
    }
}

pub fn report_unused(grammar: &Grammar, model: &Model, dfa: Option<&Dfa>, diagnostics: &mut Diagnostics) {
    let Some((_, span)) = &grammar.options.line_break else { return };
    let is_used = model.sees_line_breaks || model.layout.is_some() || dfa.is_none_or(Dfa::looks_for_line_breaks);
    let is_used = is_used || ["line_break", "layout"].iter().any(|&word| grammar.used_elsewhere.contains(word));
    if !is_used && !model.other_line_breaks.is_empty() && !diagnostics.productions_in_doubt() {
        let problem =
            "no `!line_break`, `implied … before line_break`, `layout`, `^` or `$` asks for these line breaks";
        Level::of(grammar).report(*span, problem, "remove the option", diagnostics);
    }
}

/// Leaves out those that hold CR or LF, which are line breaks anyway.
fn texts(pattern: &str, encoding: Encoding) -> Result<Vec<Vec<u8>>, String> {
    let mut builder = DfaBuilder::new(encoding);
    let id = builder.pattern(Pattern::regex(pattern, encoding).map_err(|error| error.to_string())?);
    let start = builder.start(&[(id, Presence::Firm)]);
    let dfa = builder.build().map_err(|error| error.to_string())?;
    let too_many = || {
        format!(
            "this must match at most {MAX_TEXTS} texts, of at most {MAX_LENGTH} bytes each, as `r\"[\\u2028\\u2029]\"` does"
        )
    };
    let (mut texts, mut pending) = (Vec::new(), vec![(dfa.start(start), Vec::new())]);
    while let Some((state, text)) = pending.pop() {
        // Each live state leads to a match.
        let steps: Vec<_> = steps(&dfa, state, encoding).take(MAX_TEXTS + 1).collect();
        pending.extend(steps.into_iter().map(|(next, bytes)| (next, [&text[..], &bytes].concat())));
        let is_too_long = text.len() > MAX_LENGTH;
        texts.extend((!dfa.accepts(state).is_empty()).then_some(text));
        if is_too_long || texts.len() + pending.len() > MAX_TEXTS {
            return Err(too_many());
        }
    }
    texts.retain(|text| !text.contains(&b'\n') && !text.contains(&b'\r'));
    texts.sort();
    Ok(texts)
}

/// The characters that lead from a state to a live one.
fn steps(dfa: &Dfa, state: DfaStateId, encoding: Encoding) -> impl Iterator<Item = (DfaStateId, Vec<u8>)> {
    let (ranges, is_bytes) = (dfa.class_ranges(), encoding == Encoding::Bytes);
    let ends = ranges.iter().skip(1).map(|&(start, _)| start).chain([if is_bytes { 0x100 } else { 0x11_0000 }]);
    let ranges = ranges.iter().zip(ends).map(move |(&(start, class), end)| (dfa.next(state, class), start..end));
    ranges.filter(|(next, _)| *next != DfaStateId::DEAD).flat_map(move |(next, range)| {
        range
            .filter_map(char::from_u32)
            .map(move |it| (next, if is_bytes { vec![it as u8] } else { it.to_string().into() }))
    })
}
