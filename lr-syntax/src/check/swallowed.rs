//! Warns of a token that is lost whenever a blank stands beside it, as `"\n"` is under `skip r"\s+"`.
//!
//! A comment swallows any token too, and is meant to. So the `skip` must also match the token's text on its own, which a
//! comment does not do for `"/"` or a keyword.

use lr_core::lexer::{Dfa, DfaBuilder, Encoding, Pattern, Presence};

use super::lints::Level;
use super::terminal_text;
use crate::ast::{Grammar, Item};
use crate::diagnostic::Diagnostics;
use crate::model::{MAIN_START, ModeId, Model};
use crate::names::unraw;

/// `patterns` are by `PatternId`.
pub fn report(
    grammar: &Grammar,
    (dfa, encoding): (&Dfa, Encoding),
    patterns: &[Pattern],
    model: &Model,
    diagnostics: &mut Diagnostics,
) {
    for (lexeme, pattern) in model.lexemes.iter().zip(patterns) {
        let Some(id) = lexeme.terminal.filter(|&id| lexeme.scanner.is_none() && !model.is_layout_token(id)) else {
            continue;
        };
        let terminal = &model.terminals[id.index()];
        // A literal that can only come inside a mode is soft, and there the other skips do not apply.
        if terminal.is_literal && terminal.is_soft && !model.modes.is_empty() {
            continue;
        }
        let (text, start) = (pattern.shortest_match(), lexeme.mode.map_or(MAIN_START, ModeId::start));
        let is_swallowed = |example: &Vec<u8>| {
            dfa.longest_match(start, example).is_some_and(|(winner, length)| {
                length == example.len()
                    && model.lexemes[winner.index()].terminal.is_none()
                    && matches_whole(&patterns[winner.index()], encoding, &text)
            })
        };
        let Some(example) = [[b" ", &text[..]].concat(), [&text[..], b" "].concat()].into_iter().find(is_swallowed)
        else {
            continue;
        };
        let lints = grammar.items.iter().find_map(|item| match item {
            Item::Token(token) if !terminal.is_literal && unraw(&token.name) == terminal.name => Some(&token.lints[..]),
            _ => None,
        });
        let (name, example) = (terminal_text(model, id), String::from_utf8_lossy(&example));
        let problem =
            format!("a `skip` swallows `{name}` when a blank stands beside it: all of {example:?} is skipped");
        let level = Level::of(grammar).under(lints.unwrap_or_default());
        level.report(terminal.span, &problem, "take this text out of the pattern of the `skip`", diagnostics);
    }
}

fn matches_whole(pattern: &Pattern, encoding: Encoding, text: &[u8]) -> bool {
    let mut builder = DfaBuilder::new(encoding);
    let id = builder.pattern(pattern.clone());
    let start = builder.start(&[(id, Presence::Firm)]);
    builder.build().is_ok_and(|dfa| dfa.longest_match(start, text) == Some((id, text.len())))
}
