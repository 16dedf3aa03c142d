use crate::parsers::{Answer, BACKENDS};

/// What the parsers all answer.
fn agreed(parsers: impl IntoIterator<Item = Answer>, text: &str) -> String {
    let answer = |parser: Answer| {
        let mut out = String::new();
        parser(text, &mut out).unwrap();
        out
    };
    let mut answers: Vec<String> = parsers.into_iter().map(answer).collect();
    answers.dedup();
    assert_eq!(answers.len(), 1, "{answers:#?}");
    answers.remove(0)
}

fn of_text(text: &str) -> String {
    agreed(BACKENDS.map(|[text, ..]| text), text)
}

fn of_tokens(text: &str) -> String {
    agreed(BACKENDS.into_iter().flat_map(|[_, pulled, pushed]| [pulled, pushed]), text)
}

#[test]
fn soft_tokens_and_modes() {
    assert_eq!(of_text("<<64>>>> 2"), "16");
    assert_eq!(of_text("len len"), "3");
    assert_eq!(of_text("len ' /* */ '"), "7");
}

#[test]
fn an_error_has_its_line_and_its_expected_set() {
    let lines = [
        "error: expected one of `>>`, `/`, or end of input, found Int",
        " --> 1:3",
        "  |",
        "1 | 1 2",
        "  |   ^",
        r#"UnexpectedToken [">>", "/", end of input]"#,
    ];
    assert_eq!(of_text("1 2"), lines.join("\n"));
    assert!(of_text("256").starts_with("error: cannot read this as Int: number too large to fit in target type\n"));
    assert!(of_tokens("(1").ends_with(r#"UnexpectedEnd [")"]"#));
}

#[test]
fn overflow_is_too_deep() {
    assert_eq!((of_text("<<<<1>>>>"), of_tokens("((1))")), ("1".to_owned(), "1".to_owned()));
    for answer in [of_text("<<<<<1>>>>>"), of_text("!1"), of_tokens("(((1)))")] {
        assert!(answer.ends_with("TooDeep []"), "{answer}");
    }
}

/// Scanning to the end from each opener would take 10¹⁰ steps.
#[test]
fn lexing_is_linear() {
    assert_eq!(of_text(&format!("1{}", "/* 1".repeat(70_000))), "0");
}
