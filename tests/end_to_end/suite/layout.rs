//! `layout`: the tokens that line breaks and indentation make.

use lr_runtime::ErrorKind;

use crate::support::assert_error;

grammar! {
    parser Blocks;
    skip r"[ \t]+";
    skip "#[^\r\n]*";
    skip r"\\\r?\n";
    token Name = "[a-z]+";
    layout {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")", "[" "]";
    }
    rule File -> String { all:Stmt* => all.concat() }
    rule Stmt -> String {
        "if" test:Expr ":" Newline Indent body:Stmt+ Dedent => format!("{test}{{{}}}", body.concat()),
        all:Expr+ Newline => all.concat() + ";",
    }
    rule Expr -> String { name:Name => name.to_owned(), "(" all:Expr* ")" => all.concat(), "[" all:Expr* "]" => all.concat() }
}

#[track_caller]
fn assert_reads(text: &str, value: &str) {
    for text in [text.to_owned(), text.replace('\n', "\r\n"), format!("\u{feff}{text}"), format!("{text}\n")] {
        assert_eq!(Blocks::file().parse(&text).as_deref(), Ok(value), "{text:?}");
        assert_eq!(Blocks::file().recover(&text).errors, [], "{text:?}");
        assert_eq!(Blocks::file().tree(&text).unwrap().leaves().map(|leaf| leaf.text()).collect::<String>(), text);
    }
}

#[test]
fn indentation_opens_and_closes_blocks() {
    assert_reads("a\nif b:\n  if c:\n     d\n     e\n  f\ng", "a;b{c{d;e;}f;}g;");
    assert_reads("if a:\n\tif b:\n\t\tc\nd", "a{b{c;}}d;");
}

#[test]
fn the_end_of_input_ends_the_line_and_every_block() {
    assert_reads("if a:\n if b:\n  c", "a{b{c;}}");
    assert_reads("if a:\n b\n   ", "a{b;}");
    assert_reads("", "");
}

#[test]
fn lines_with_only_skipped_text_do_not_count() {
    assert_reads("\n  # one\nif a: # two\n\n# three\n  b\n      # four\n  c\n#", "a{b;c;}");
}

#[test]
fn brackets_and_skips_join_lines() {
    assert_reads("if a:\n  (b\nc [\n      d]\n)\n  e \\\nf", "a{bcd;ef;}");
}

#[test]
fn a_line_must_go_back_to_an_open_level() {
    let error = Blocks::file().parse("if a:\n    b\n  c\n").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (&ErrorKind::InvalidToken, 12..14));
    assert!(error.to_string().contains("goes back to an indentation that no open block has"), "{error}");
}

#[test]
fn the_width_of_a_tab_must_not_matter() {
    let error = Blocks::file().parse("if a:\n        b\n\tc\n").unwrap_err();
    assert!(error.to_string().contains("mixes tabs and spaces"), "{error}");
    assert_reads("if a:\n \tif b:\n \t c\n \td", "a{b{c;}d;}");
}

#[test]
fn errors_name_the_tokens_of_layout() {
    assert_error(Blocks::file().parse("if a:\nb\n"), ErrorKind::UnexpectedToken, 6..7, &["Indent"]);
    assert_error(
        Blocks::file().parse("a\n  b\n"),
        ErrorKind::UnexpectedToken,
        4..4,
        &["(", "Name", "[", "if", "end of input"],
    );
    assert_error(Blocks::file().parse("(a\n"), ErrorKind::UnexpectedEnd, 2..2, &["(", ")", "Name", "["]);
}

#[test]
fn recovery_keeps_the_blocks_in_step() {
    let recover = |text| {
        let recovered = Blocks::file().recover(text);
        (recovered.value.unwrap(), recovered.errors.len())
    };
    assert_eq!(recover("if a\n  b\nc\n"), ("a{b;}c;".to_owned(), 1));
    assert_eq!(recover("a\n  b\n  c\nd\n"), ("a;b;c;d;".to_owned(), 1));
    assert_eq!(recover("if a:\nb\nc\n"), ("a{b;}c;".to_owned(), 1));
    assert_eq!(recover("if a:\n    b\n  c\n  d\ne\n"), ("a{b;c;d;}e;".to_owned(), 1));
    assert_eq!(recover("if a:\n  b)\n  c\nd\n"), ("a{b;c;}d;".to_owned(), 1));
}

#[test]
fn a_prefix_ends_its_blocks() {
    assert_eq!(Blocks::file().parse_prefix("if a:\n  b }} c"), Ok(("a{b;}".to_owned(), 9)));
}
