//! Which token the lexer takes, and how far it reaches.

use lr_runtime::ErrorKind::{InvalidToken, UnexpectedToken};

use crate::support::{END, TINY_STACK, assert_error, on_stack};

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_pattern() {
    grammar! {
        parser Lexer;
        skip " ";
        token Hex = "[0-9a-f]+";
        token Word = "[a-z]+";
        rule Tokens -> Vec<&'static str> { Token* }
        rule Token -> &'static str { Hex => "hex", Word => "word", "face", "if", "=", "==", "===>" }
    }
    assert_eq!(
        Lexer::tokens().parse("face fac faces if iffy i"),
        Ok(vec!["face", "hex", "word", "if", "word", "word"])
    );
    assert_eq!(Lexer::tokens().parse("=== ===>"), Ok(vec!["==", "=", "===>"]));
}

#[test]
fn a_keyword_is_reserved_even_where_only_a_name_fits() {
    grammar! {
        parser Let;
        skip " ";
        token Name = "[a-z]+";
        rule Binding -> &'src str { "let" Name }
    }
    assert_eq!(Let::binding().parse("let letter"), Ok("letter"));
    assert_error(Let::binding().parse("let let"), UnexpectedToken, 4..7, &["Name"]);
}

#[test]
fn a_literal_is_never_a_pattern() {
    grammar! {
        parser Marks;
        rule All -> Vec<&'static str> { (".*" | "[" | "\\" | "\"" | "\n" | r"\d" | "→" | "\0")* }
    }
    assert_eq!(Marks::all().parse(".*[\\\"\n\\d→\0"), Ok(vec![".*", "[", "\\", "\"", "\n", r"\d", "→", "\0"]));
    assert_eq!(Marks::all().parse("7").unwrap_err().kind(), &InvalidToken);
}

#[test]
fn a_failed_longer_match_goes_back_to_the_last_accepting_position() {
    grammar! {
        parser Lexer;
        token Long = "[pq]+z";
        token Number = "[0-9]+(e[0-9]+)?";
        rule Tokens -> Vec<&'src str> { Token* }
        rule Token -> &'src str { "p", "q", "ev", Long, Number }
    }
    assert_eq!(Lexer::tokens().parse("pqp"), Ok(vec!["p", "q", "p"]));
    assert_eq!(Lexer::tokens().parse("pqpzq"), Ok(vec!["pqpz", "q"]));
    assert_eq!(Lexer::tokens().parse("7ev7e1"), Ok(vec!["7", "ev", "7e1"]));
}

#[test]
fn a_dot_takes_one_whole_character() {
    grammar! {
        parser One;
        token Any = ".";
        rule Character -> &'src str { Any }
    }
    for character in ["a", "é", "漢", "🦀", "\u{10ffff}"] {
        assert_eq!(One::character().parse(character), Ok(character));
    }
    assert_error(One::character().parse("éé"), UnexpectedToken, 2..4, &[END]);
    assert_error(One::character().parse("\n"), InvalidToken, 0..1, &["Any"]);
}

#[test]
fn unicode_classes_and_case_folding() {
    grammar! {
        parser Lexer;
        skip r"\s+";
        token Kilo = "(?i)k";
        token Name = r"\p{XID_Start}\p{XID_Continue}*";
        token Tag = r"#\w+";
        rule Tokens -> Vec<(u8, &'src str)> { Token* }
        rule Token -> (u8, &'src str) { t:Kilo => (0, t), t:Name => (1, t), t:Tag => (2, t) }
    }
    assert_eq!(
        Lexer::tokens().parse("größe\u{3000}変数1\u{a0}#٣_я \u{212a} K"),
        Ok(vec![(1, "größe"), (1, "変数1"), (2, "#٣_я"), (0, "\u{212a}"), (0, "K")])
    );
    assert_error(Lexer::tokens().parse("a🦀b"), InvalidToken, 1..5, &["Kilo", "Name", "Tag", END]);
}

#[test]
fn nothing_is_skipped_unless_declared() {
    grammar! {
        parser Tight;
        rule Pair { "a" "b" }
    }
    assert_error(Tight::pair().parse("a b"), InvalidToken, 1..2, &["b"]);
    assert_error(Tight::pair().parse("ab\n"), InvalidToken, 2..3, &[END]);
}

#[test]
fn a_leading_byte_order_mark_is_skipped_and_counted() {
    grammar! {
        parser Marked;
        rule Start -> std::ops::Range<usize> { "a" => span!().into() }
    }
    assert_eq!(Marked::start().parse("\u{feff}a"), Ok(3..4));
    assert_error(Marked::start().parse("\u{feff}\u{feff}a"), InvalidToken, 3..6, &["a"]);
    assert_error(Marked::start().parse("a\u{feff}"), InvalidToken, 1..4, &[END]);
}

grammar! {
    parser CLike;
    skip r"[ \t\n]+";
    skip r"//[^\n]*";
    skip r"(?s)/\*.*?\*/";
    token Name = "[a-z_]+";
    token Digits = "[0-9]+";
    token Str = r#""([^"\\]|\\.)*""#;
    rule Tokens -> Vec<&'src str> { Token* }
    rule Token -> &'src str { Name, Digits, Str, "/", "*" }
}

#[test]
fn several_skips_may_follow_each_other() {
    assert_eq!(CLike::tokens().parse(" // x\n/* y */\ta/**//**/b // z"), Ok(vec!["a", "b"]));
    assert_eq!(CLike::tokens().parse("/* only */ "), Ok(vec![]));
}

#[test]
fn a_lazy_repeat_ends_at_the_first_closer() {
    assert_eq!(CLike::tokens().parse("/* a **/ b /* c\n*/ d */"), Ok(vec!["b", "d", "*", "/"]));
    assert_eq!(CLike::tokens().parse("/***/ a /*/ b */"), Ok(vec!["a"]));
}

/// Runs are scanned several bytes at a time, so each length and alignment takes a different path.
#[test]
fn runs_of_every_length_end_where_they_should() {
    for length in 1..40 {
        for padding in 0..9 {
            let (name, digits) = ("z".repeat(length), "9".repeat(length));
            let string = format!("\"{}é\\\"{}\"", "\u{7f}".repeat(length), "#".repeat(padding));
            let text = format!("{}{name}{digits}{string}/*{name}*/{name}", " ".repeat(padding));
            assert_eq!(CLike::tokens().parse(&text), Ok(vec![name.as_str(), &digits, &string, &name]));
        }
    }
}

#[test]
fn a_run_ends_at_every_character_outside_its_class() {
    grammar! {
        parser Run;
        token Inside = "[0-9A-Z_a-z]+";
        token Outside = "[^0-9A-Z_a-z]";
        rule Parts -> (&'src str, &'src str, &'src str) { Inside Outside Inside }
    }
    for outside in ('\0'..='\u{17f}').filter(|c| !c.is_ascii_alphanumeric() && *c != '_').map(String::from) {
        for length in [1, 7, 8, 9, 16] {
            let run = &"09AZ_az09AZ_az09"[..length];
            let text = format!("{run}{outside}0123456789");
            assert_eq!(Run::parts().parse(&text), Ok((run, outside.as_str(), "0123456789")));
        }
    }
}

#[test]
fn a_ten_megabyte_token_needs_no_stack() {
    let text = format!("\"{}\"", "abcdé\\\"xy".repeat(1_000_000));
    on_stack(TINY_STACK, move || assert!(CLike::tokens().parse(&text).unwrap() == [&text]));
}

/// Scanning to the end from each opener would take 10¹¹ steps, so finishing at all shows linear time.
#[test]
fn a_megabyte_of_unclosed_openers_is_not_rescanned() {
    let text = "/* ".repeat(350_000);
    assert_eq!(CLike::tokens().parse(&text).map(|tokens| tokens.len()), Ok(700_000));
}

#[test]
fn a_megabyte_of_prefixes_of_a_longer_token_is_not_rescanned() {
    grammar! {
        parser Lexer;
        token Long = "(pq)+z";
        token Other = "(qp)+y";
        rule Count -> usize { => 0, n:Count ("p" | "q" | Long | Other) => n + 1 }
    }
    assert_eq!(Lexer::count().parse(&"pq".repeat(500_000)), Ok(1_000_000));
}

#[test]
fn an_unfinished_token_is_invalid_from_its_start() {
    let error = CLike::tokens().parse("a \"bé").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (&InvalidToken, 2));
    assert!(error.to_string().contains("unfinished"), "{error}");
}

grammar! {
    parser Blanks;
    skip " ";
    token Indent = "  +";
    token Word = "[a-z]+";
    rule Items -> Vec<&'src str> { (Indent | Word | "+")* }
}

#[test]
fn a_blank_that_may_start_a_token_is_not_skipped_unseen() {
    assert_eq!(Blanks::items().parse("a +  b + c").unwrap(), ["a", "+", "  ", "b", "+", "c"]);
}
