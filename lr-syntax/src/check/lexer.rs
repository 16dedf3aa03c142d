//! Compiles the patterns into a DFA. A bad pattern is reported and left out, and the others are still checked.

use lr_core::lexer::{Dfa, DfaBuilder, Encoding, Pattern, Presence};

use super::{swallowed, terminal_text};
use crate::ast::Grammar;
use crate::diagnostic::Diagnostics;
use crate::lower::PatternSource;
use crate::model::{Lexeme, MAIN_START, ModeId, Model};

/// Fills in `model.lexemes`, by `PatternId`.
pub fn build(
    grammar: &Grammar,
    sources: Vec<PatternSource>,
    model: &mut Model,
    diagnostics: &mut Diagnostics,
) -> Option<Dfa> {
    let encoding = if model.options.reads_bytes.is_some() { Encoding::Bytes } else { Encoding::Utf8 };
    let mut builder = DfaBuilder::new(encoding);
    let mut starts = vec![Vec::new(); 1 + model.modes.len()];
    let (mut spans, mut patterns) = (Vec::new(), Vec::new());
    for PatternSource { text, is_literal, lexeme } in sources {
        let compiled = if is_literal {
            Pattern::literal(&text.value, encoding, model.options.ignores_case.is_some())
        } else if is_line_break(model, &lexeme) {
            Pattern::regex(&or_any_of(&text.value, &model.other_line_breaks, encoding), encoding)
        } else {
            Pattern::with_look_around(&text.value, encoding, &model.other_line_breaks)
        };
        match compiled {
            Ok(pattern) => {
                let pattern = if lexeme.scanner.is_some() { pattern.with_scanner() } else { pattern };
                let id = builder.pattern(pattern.clone());
                debug_assert_eq!(id.index(), model.lexemes.len(), "the builder's ids index the model");
                patterns.push(pattern);
                let is_soft = model.is_soft(&lexeme);
                let home = lexeme.mode.map_or(MAIN_START, ModeId::start);
                starts[home.index()].push((id, if is_soft { Presence::Conditional } else { Presence::Firm }));
                if is_literal || is_line_break(model, &lexeme) {
                    starts[1..].iter_mut().for_each(|mode| mode.push((id, Presence::Conditional)));
                }
                spans.push(text.span);
                model.lexemes.push(lexeme);
            }
            Err(error) => {
                diagnostics.isolated_error(text.span, error.to_string());
            }
        }
    }
    for start in &starts {
        builder.start(start);
    }
    let dfa = match builder.build() {
        Ok(dfa) => dfa,
        Err(error) => {
            let span = error.pattern().map_or(model.header.name.span(), |pattern| spans[pattern.index()]);
            diagnostics.isolated_error(span, error.to_string());
            return None;
        }
    };
    if let Some(layout) = &model.layout
        && let Some((winner, _)) =
            dfa.longest_match_where(MAIN_START, b"\n", |id| !model.is_soft(&model.lexemes[id.index()]))
        && let Lexeme { terminal, .. } = &model.lexemes[winner.index()]
        && *terminal != Some(layout.newline)
    {
        let (name, advice) = match terminal {
            Some(id) => (
                format!("`{}`", terminal_text(model, *id)),
                format!("use `{}` in its place", terminal_text(model, layout.newline)),
            ),
            None => ("this `skip`".to_owned(), r#"skip only blanks, as with `skip r"[ \t]+";`"#.to_owned()),
        };
        let message =
            format!("{name} takes every line break, so the `layout` would never see the end of a line\n{advice}");
        diagnostics.isolated_error(spans[winner.index()], message);
    }
    for hidden in dfa.hidden().iter().filter(|hidden| !is_line_break(model, &model.lexemes[hidden.pattern().index()])) {
        let (loser, winner) = (hidden.pattern().index(), hidden.by().index());
        let message = never_wins(model, &model.lexemes[loser], &model.lexemes[winner], hidden.example());
        diagnostics.isolated_error(spans[loser], message).relate(spans[winner], "this is matched instead");
    }
    // A token that never wins is reported already.
    if !diagnostics.has_errors() {
        swallowed::report(grammar, (&dfa, encoding), &patterns, model, diagnostics);
    }
    Some(dfa)
}

fn is_line_break(model: &Model, lexeme: &Lexeme) -> bool {
    lexeme.terminal.is_some_and(|terminal| model.is_layout_token(terminal))
}

/// A pattern that also matches these texts.
fn or_any_of(pattern: &str, texts: &[Vec<u8>], encoding: Encoding) -> String {
    let escaped = |text: &Vec<u8>| -> String {
        match encoding {
            Encoding::Bytes => text.iter().map(|byte| format!("\\x{byte:02X}")).collect(),
            _ => String::from_utf8_lossy(text).escape_unicode().collect(),
        }
    };
    texts.iter().fold(pattern.to_owned(), |pattern, text| format!("{pattern}|{}", escaped(text)))
}

fn never_wins(model: &Model, loser: &Lexeme, winner: &Lexeme, example: &str) -> String {
    let name = |lexeme: &Lexeme, skip: &str| {
        lexeme.terminal.map_or(skip.to_owned(), |id| format!("`{}`", terminal_text(model, id)))
    };
    let reason = if winner.scanner.is_some() && loser.scanner.is_none() {
        "a pattern with a scanner beats every pattern without one"
    } else if winner.terminal.is_some_and(|id| model.terminals[id.index()].is_literal) {
        "a literal beats a pattern that matches the same text"
    } else {
        "of two patterns that match the same text the earlier wins, so declare the more specific one first"
    };
    format!(
        "{} can never win: {example:?}, for example, is taken by {}\n{reason}",
        name(loser, "this `skip`"),
        name(winner, "a `skip`")
    )
}
