//! The parts of the language that the random grammars combine, and the pairs that cannot work.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    Arena,
    Bytes,
    Context,
    Extern,
    Flags,
    IgnoreCase,
    Implied,
    Inline,
    Layout,
    LineBreak,
    LookAround,
    Lookahead,
    Mode,
    Parameters,
    Precedence,
    Recovery,
    Repeats,
    Restriction,
    Scanner,
    Soft,
    Spans,
    Stack,
    TokenAction,
    Trees,
}

use Feature::*;

pub const ALL: [Feature; 24] = [
    Arena,
    Bytes,
    Context,
    Extern,
    Flags,
    IgnoreCase,
    Implied,
    Inline,
    Layout,
    LineBreak,
    LookAround,
    Lookahead,
    Mode,
    Parameters,
    Precedence,
    Recovery,
    Repeats,
    Restriction,
    Scanner,
    Soft,
    Spans,
    Stack,
    TokenAction,
    Trees,
];

/// Two features, a grammar that has both, and the words by which its error must name them.
const IMPOSSIBLE: [(Feature, Feature, &str, [&str; 2]); 9] = [
    (Arena, Stack, r#"#![arena] #![stack(9)] parser P; struct S = "s";"#, ["arena", "stack"]),
    (Extern, Scanner, r#"parser P; extern char { X = 'x' } skip "q" with scan; rule S { X }"#, ["`extern`", "skip"]),
    (Extern, Bytes, "#![bytes] parser P; extern char { X = 'x' } rule S { X }", ["`extern`", "bytes"]),
    (Extern, IgnoreCase, "#![ignore_case] parser P; extern char { X = 'x' } rule S { X }", ["`extern`", "ignore_case"]),
    (Extern, LineBreak, "parser P; extern char { X = 'x' } rule S { X !line_break X }", ["`extern`", "line_break"]),
    (Extern, LookAround, r#"parser P; extern char { X = 'x' } token W = "^w"; rule S { X W }"#, ["`extern`", "token"]),
    (
        Extern,
        Layout,
        "parser P; extern char { X = 'x' } layout { newline N; indent I; dedent D; } rule S { X N I X D }",
        ["`extern`", "layout"],
    ),
    (
        Extern,
        Mode,
        r#"parser P; extern char { X = 'x' } mode M { token T = "t"; } rule S { X T }"#,
        ["`extern`", "token"],
    ),
    (
        Stack,
        Lookahead,
        r#"#![stack(9)] parser P; rule S { A "b" "a", "a" "b" "b" } rule A { #[lookahead] "a" }"#,
        ["stack", "reading ahead"],
    ),
];

pub fn can_combine(one: Feature, other: Feature) -> bool {
    !IMPOSSIBLE.iter().any(|&(a, b, ..)| [(a, b), (b, a)].contains(&(one, other)))
}

/// The pairs that can work, but that none of the sets has.
pub fn missing_pairs(sets: &[&[Feature]]) -> Vec<(Feature, Feature)> {
    let pairs = ALL.iter().enumerate().flat_map(|(index, &a)| ALL[..index].iter().map(move |&b| (a, b)));
    pairs.filter(|(a, b)| can_combine(*a, *b) && !sets.iter().any(|set| set.contains(a) && set.contains(b))).collect()
}

#[test]
fn a_pair_that_cannot_work_is_an_error_that_names_both() {
    for (.., source, words) in IMPOSSIBLE {
        let compiled = lr_syntax::compile_unexplained(source.parse().unwrap());
        let messages = Vec::from_iter(compiled.diagnostics.iter().map(|diagnostic| &diagnostic.message));
        let is_named = messages.iter().any(|message| words.iter().all(|word| message.contains(word)));
        assert!(compiled.automata.is_none() && is_named, "{source} gave {messages:?}");
    }
}
