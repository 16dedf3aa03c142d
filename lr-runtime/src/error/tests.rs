//! Messages and pictures, as a user sees them.

use core::ops::Range;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::*;
use crate::display::escape::is_disruptive;
use crate::display::width;
use crate::terminal::{TerminalInfo, Vocabulary};

static VOCABULARY: Vocabulary = Vocabulary(&[
    TerminalInfo::end(),
    TerminalInfo::literal(")"),
    TerminalInfo::literal(","),
    TerminalInfo::literal(";"),
    TerminalInfo::labelled("Int", "a number"),
    TerminalInfo::labelled("Float", "a number"),
    TerminalInfo::named("A"),
    TerminalInfo::named("B"),
    TerminalInfo::named("C"),
    TerminalInfo::named("D"),
    TerminalInfo::named("E"),
    TerminalInfo::named("F"),
]);

fn set(indices: impl IntoIterator<Item = u32>) -> TerminalSet {
    let mut set = TerminalSet::new(&VOCABULARY);
    indices.into_iter().for_each(|index| set.insert(TerminalId(index)));
    set
}

fn unexpected(found: u32, expected: impl IntoIterator<Item = u32>) -> Error {
    Error::unexpected(Span::new(8, 9), TerminalId(found), set(expected))
}

fn invalid(cause: Cause) -> String {
    let error: Error = Error::invalid_token(Span::new(0, 1), cause, set([1]));
    assert_eq!(error.kind(), &ErrorKind::InvalidToken);
    error.to_string()
}

/// The position, the source line and the carets, without their margins.
fn picture(text: &(impl AsRef<[u8]> + ?Sized), span: Range<usize>) -> [String; 3] {
    let rendered = Error::action(span.into(), "oops").render(text).to_string();
    let lines: Vec<&str> = rendered.split('\n').collect();
    let ["error: oops", position, rule, source, carets] = lines[..] else { panic!("{rendered}") };
    let margin = rule.len() + 1;
    [&position[margin + 1..], source.get(margin..).unwrap_or(""), &carets[margin..]].map(String::from)
}

#[test]
fn lists_read_as_english() {
    assert_eq!(unexpected(3, []).to_string(), "unexpected `;`");
    assert_eq!(unexpected(0, [1]).to_string(), "expected `)`, found end of input");
    assert_eq!(unexpected(3, [1, 2]).to_string(), "expected `)` or `,`, found `;`");
    assert_eq!(unexpected(4, [0, 1, 6]).to_string(), "expected one of `)`, A, or end of input, found a number");
}

#[test]
fn only_the_message_merges_labels_and_shortens_lists() {
    let merged = unexpected(3, [4, 5]);
    assert_eq!(merged.to_string(), "expected a number, found `;`");
    assert_eq!(merged.expected().len(), 2);

    let long = unexpected(3, 0..12);
    assert_eq!(long.to_string(), "expected one of `)`, `,`, `;`, a number, A, B, C, D, or 3 others, found `;`");
    assert_eq!(long.expected().len(), 12);
}

#[test]
fn invalid_tokens_name_their_cause() {
    assert_eq!(invalid(Cause::character('@')), "unexpected character `@`, expected `)`");
    assert_eq!(invalid(Cause::unfinished(Some(TerminalId(4)))), "a number starts here but is unfinished or malformed");
    assert_eq!(invalid(Cause::unfinished(None)), "what starts here is unfinished or malformed");
    assert_eq!(invalid(Cause::conversion(TerminalId(6), None)), "cannot read this as A");
    assert_eq!(
        invalid(Cause::conversion(TerminalId(4), Some(&"300".parse::<u8>().unwrap_err()))),
        "cannot read this as a number: number too large to fit in target type"
    );
}

#[test]
fn characters_that_cannot_be_seen_are_spelled_out() {
    for (character, shown) in [('\0', r"\u{0}"), ('\n', r"\n"), ('\u{a0}', r"\u{a0}"), ('\u{301}', r"\u{301}")] {
        assert_eq!(invalid(Cause::character(character)), format!("unexpected character `{shown}`, expected `)`"));
    }
    for character in ['"', '\\', 'é', '漢'] {
        assert_eq!(invalid(Cause::character(character)), format!("unexpected character `{character}`, expected `)`"));
    }
    assert_eq!(
        invalid(Cause::conversion(TerminalId(6), Some(&"é\u{1b}[m\u{202e}"))),
        r"cannot read this as A: é\u{1b}[m\u{202e}"
    );
}

#[test]
fn kinds_follow_the_constructor() {
    assert_eq!(unexpected(0, [1]).into_kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(unexpected(2, [1]).into_kind(), ErrorKind::UnexpectedToken);

    let deep: Error = Error::too_deep(Span::new(7, 8), 7);
    assert_eq!(deep.to_string(), "the input is nested too deeply: the depth limit is 7");
    assert_eq!((deep.span(), deep.expected().len(), deep.into_kind()), (Span::new(7, 8), 0, ErrorKind::TooDeep));

    let failed = Error::action(Span::new(1, 2), "no");
    assert_eq!((failed.to_string().as_str(), failed.into_kind()), ("no", ErrorKind::Action("no")));
}

#[test]
fn debug_output_is_readable() {
    assert_eq!(
        format!("{:?}", unexpected(3, [1])),
        r#"Error { kind: UnexpectedToken, span: 8..9, message: "expected `)`, found `;`" }"#
    );
    assert_eq!(format!("{:?}", Error::action(Span::new(1, 2), 7)), "Error { kind: Action(7), span: 1..2 }");
}

#[test]
fn equality_sees_what_was_found_and_expected() {
    assert_eq!(unexpected(3, [1]).clone(), unexpected(3, [1]));
    assert_ne!(unexpected(3, [1]), unexpected(2, [1]));
    assert_ne!(unexpected(3, [1]), unexpected(3, [2]));
}

#[test]
fn errors_can_be_boxed_and_sent() {
    let boxed: std::boxed::Box<dyn core::error::Error + Send + Sync> =
        Error::action(Span::default(), String::from("no")).into();
    assert_eq!(boxed.to_string(), "no");
}

#[cfg(feature = "alloc")]
#[test]
fn an_error_is_one_pointer() {
    assert_eq!(size_of::<Result<(), Error<String>>>(), size_of::<usize>());
}

#[test]
fn the_layout_is_rustcs() {
    let error = unexpected(3, [1, 2]);
    assert_eq!(
        error.render("max(1, 2;").to_string(),
        "error: expected `)` or `,`, found `;`\n --> 1:9\n  |\n1 | max(1, 2;\n  |         ^"
    );
    let text = "\n".repeat(11) + "ab cd\nef";
    assert_eq!(
        Error::action(Span::new(14, 16), "no").render(&text).path("dir/a.txt").to_string(),
        "error: no\n  --> dir/a.txt:12:4\n   |\n12 | ab cd\n   |    ^^"
    );
    assert_eq!(Error::action(Span::default(), "no").render("").to_string(), "error: no\n --> 1:1\n  |\n1 |\n  | ^");
}

#[test]
fn columns_count_characters_and_carets_count_cells() {
    assert_eq!(picture("\ta\tb", 3..4), ["1:4", "    a    b", "         ^"]);
    assert_eq!(picture("éé x", 5..6), ["1:4", "éé x", "   ^"]);
    assert_eq!(picture("漢字 かな", 7..13), ["1:4", "漢字 かな", "     ^^^^"]);
    assert_eq!(picture("e\u{301} x", 4..5), ["1:4", "e\u{301} x", "  ^"]);
    assert_eq!(picture(b"a\xff\xe6\xbc b", 5..6), ["1:6", r"a\xFF\xE6\xBC b", "              ^"]);
    assert_eq!(picture(b"a\xffb", 1..2), ["1:2", r"a\xFFb", " ^^^^"]);
}

#[test]
fn a_leading_byte_order_mark_takes_no_column() {
    assert_eq!(picture("\u{feff}ab", 4..5), ["1:2", "ab", " ^"]);
    assert_eq!(picture("\u{feff}", 0..0), ["1:1", "", "^"]);
    assert_eq!(picture("\u{feff}a\nb", 5..6), ["2:1", "b", "^"]);
}

#[test]
fn line_endings_are_not_shown() {
    assert_eq!(picture("a\r\nbc\r\nd", 4..5), ["2:2", "bc", " ^"]);
    for ending in [2..4, 2..3, 3..4] {
        assert_eq!(picture("ab\r\nc", ending), ["1:3", "ab", "  ^"]);
    }
    assert_eq!(picture("a\rb", 2..3), ["1:3", r"a\rb", "   ^"]);
}

#[test]
fn the_end_of_input_gets_one_caret() {
    assert_eq!(picture("1 +", 3..3), ["1:4", "1 +", "   ^"]);
    assert_eq!(picture("1 +\n\n", 3..3), ["1:4", "1 +", "   ^"]);
    assert_eq!(picture("1 +\n", 4..4), ["2:1", "", "^"]);
}

#[test]
fn a_span_over_several_lines_says_where_it_ends() {
    assert_eq!(picture("a (b\nc\nd) e", 2..9), ["1:3", "a (b", "  ^^ continues to line 3"]);
    assert_eq!(picture("ab\ncd", 0..3), ["1:1", "ab", "^^"]);
}

#[test]
fn a_long_line_is_shown_through_a_window() {
    let (filler, spaces) = (|count| "_".repeat(count), |count| " ".repeat(count));
    let text = format!("@{0}@{0}@", filler(500_000));
    assert_eq!(picture(&text, 0..1), ["1:1", &format!("@{}...", filler(119)), "^"]);
    assert_eq!(
        picture(&text, 500_001..500_002),
        ["1:500002", &format!("...{}@{}...", filler(40), filler(79)), &format!("{}^", spaces(43))]
    );
    assert_eq!(
        picture(&text, 1_000_003..1_000_003),
        ["1:1000004", &format!("...{}@", filler(119)), &format!("{}^", spaces(123))]
    );
    assert_eq!(picture(&text, 0..text.len())[2], "^".repeat(120));
    assert_eq!(picture(&filler(120), 119..120)[1], filler(120));
    assert!(picture(&"\u{301}".repeat(10_000), 10_000..10_002)[1].len() < 300);
}

#[test]
fn the_input_cannot_drive_the_terminal() {
    assert_eq!(picture("\u{1b}[\u{202e}x", 5..6), ["1:4", r"\u{1b}[\u{202e}x", "               ^"]);
    let rendered = Error::action(Span::default(), "a\nerror: \u{9b}").render("").path("b\u{2066}").to_string();
    assert!(rendered.starts_with("error: a\\nerror: \\u{9b}\n --> b\\u{2066}:1:1\n"), "{rendered}");
}

#[test]
fn any_span_renders_over_any_text() {
    let pieces: [&[u8]; 7] = [b"a", b"\n", b"\r", b"\t", b"\xe6", "漢".as_bytes(), "\u{feff}".as_bytes()];
    for choice in 0..pieces.len().pow(3) {
        let text = [choice % 7, choice / 7 % 7, choice / 49].map(|piece| pieces[piece]).concat();
        let offsets = || (0..text.len() + 2).chain([usize::MAX]);
        for span in offsets().flat_map(|start| offsets().map(move |end| start..end)) {
            let [_, source, carets] = picture(&text, span);
            assert!(!source.contains(is_disruptive));
            assert!(carets.trim_start().starts_with('^'));
            assert!(carets.find('^') <= Some(source.chars().map(width::columns).sum()));
        }
    }
}
