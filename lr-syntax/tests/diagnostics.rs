//! Runs the grammars in `cases/`, which `=== title` lines separate.
//!
//! A comment `// ^^^ words` expects an error whose message holds the words, exactly at the marked columns of the last
//! line of code. `// ~~~ words` expects a warning, and `// --- words` a related place.
//! Nothing else may be reported.

use lr_syntax::Severity;
use proc_macro2::Span;

/// The line, the columns, the mark and the words.
type Note = (usize, std::ops::Range<usize>, char, String);

fn expectations(source: &str) -> Vec<Note> {
    let mut notes = Vec::new();
    let mut code_line = 0;
    for (index, line) in source.lines().enumerate() {
        match line.strip_prefix("//").map(str::trim_start).filter(|rest| rest.starts_with(['^', '~', '-'])) {
            Some(rest) => {
                let (marks, words) = rest.split_once(' ').unwrap();
                let column = line.len() - rest.len();
                notes.push((code_line, column..column + marks.len(), rest.chars().next().unwrap(), words.to_owned()));
            }
            None => code_line = index + 1,
        }
    }
    notes
}

fn note(first: Span, last: Span, mark: char, message: &str) -> Note {
    (first.start().line, first.start().column..last.end().column, mark, message.to_owned())
}

fn run(cases: &str) {
    let mut failures = Vec::new();
    for case in cases.split("=== ").skip(1) {
        let (title, source) = case.split_once('\n').unwrap();
        let compilation = lr_syntax::compile(source.parse().unwrap());
        let mut found = Vec::new();
        for diagnostic in &compilation.diagnostics {
            let mark = if diagnostic.severity == Severity::Error { '^' } else { '~' };
            found.push(note(diagnostic.first_span, diagnostic.last_span, mark, &diagnostic.message));
            found.extend(diagnostic.related.iter().map(|at| note(at.first_span, at.last_span, '-', &at.message)));
        }
        assert_eq!(compilation.automata.is_none(), found.iter().any(|note| note.2 == '^'), "{title}");
        for (line, columns, mark, words) in expectations(source) {
            let fits = |note: &Note| (note.0, &note.1, note.2) == (line, &columns, mark) && note.3.contains(&words);
            match found.iter().position(fits) {
                Some(index) => drop(found.remove(index)),
                None => failures.push(format!("{title}: missing {:?}", (line, columns, mark, words))),
            }
        }
        failures.extend(found.iter().map(|note| format!("{title}: unexpected {note:?}")));
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn syntax() {
    run(include_str!("cases/syntax.txt"));
}

#[test]
fn names_and_values() {
    run(include_str!("cases/names.txt"));
}

#[test]
fn automata() {
    run(include_str!("cases/automata.txt"));
}

#[test]
fn extern_tokens_and_stated_conflicts() {
    run(include_str!("cases/extern.txt"));
}

#[test]
fn generated_types_and_parameters() {
    run(include_str!("cases/types.txt"));
}

#[test]
fn soft_tokens_modes_and_fixed_stacks() {
    run(include_str!("cases/targets.txt"));
}

#[test]
fn layout_and_reading_ahead() {
    run(include_str!("cases/layout.txt"));
}

#[test]
fn several_rules_with_one_type() {
    run(include_str!("cases/variants.txt"));
}

#[test]
fn warnings() {
    run(include_str!("cases/warnings.txt"));
}

#[test]
fn flags_restrictions_implied_tokens_and_contexts() {
    run(include_str!("cases/flags.txt"));
}

#[test]
fn conditions_and_extensions() {
    run(include_str!("cases/parts.txt"));
}
