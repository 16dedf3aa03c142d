//! Words for what an import leaves out.

use std::collections::BTreeSet;

use lr_core::yacc::{DroppedKind, YaccFile};

use crate::text::counted;

/// A note for each part of the grammar that the reader dropped, and one for each sort of code and setting.
pub fn dropped(file: &YaccFile) -> Vec<String> {
    let of_kind = |kind| file.dropped().iter().filter(move |dropped| dropped.kind() == kind);
    let mut notes = Vec::new();
    let actions = of_kind(DroppedKind::Action).count();
    if actions > 0 {
        let grammar = file.grammar();
        let mut note = format!("dropped {}", counted(actions, "action"));
        if grammar.rules().any(|rule| file.is_mid_rule_action(rule)) {
            note += "; an empty rule stands for each mid-rule action";
        }
        notes.push(note);
    }
    let summaries = [
        (DroppedKind::Code, "dropped code and types", ""),
        (DroppedKind::Setting, "dropped settings", ""),
        (DroppedKind::Expectation, "dropped", "; `#![conflicts]` counts for the whole grammar"),
        (DroppedKind::Glr, "dropped", "; the parser is deterministic, and settles conflicts as yacc does"),
    ];
    for (kind, opening, closing) in summaries {
        let mut seen = BTreeSet::new();
        let things: Vec<_> = of_kind(kind).map(ToString::to_string).filter(|it| seen.insert(it.clone())).collect();
        if !things.is_empty() {
            notes.push(format!("{opening}: {}{closing}", things.join(", ")));
        }
    }
    let singles = file.dropped().iter().filter(|it| summaries.iter().all(|summary| summary.0 != it.kind()));
    let singles = singles.filter(|dropped| dropped.kind() != DroppedKind::Action);
    notes.extend(singles.map(|dropped| format!("line {}: dropped {dropped}", dropped.line())));
    if file.keeps_unreachable_states() {
        notes.push("dropped `%define lr.keep-unreachable-state`".to_owned());
    }
    notes
}

/// Escapes what could end a comment, reorder its text or drive a terminal.
pub fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        match character {
            ' '..='~' => safe.push(character),
            _ => safe.extend(character.escape_debug()),
        }
    }
    safe
}
