//! Bad files get a message that names the cause, with its line and column.

use lr_core::yacc;

fn message(source: impl AsRef<[u8]>) -> String {
    let error = yacc::read(source.as_ref()).unwrap_err();
    format!("{}:{}: {error}", error.line(), error.column())
}

#[test]
fn names_the_cause_and_the_place() {
    let cases = [
        ("", "1:1: the file has no `%%`, and so no rules"),
        ("%token A\ns: A;", "2:1: expected `%%` before the first rule"),
        ("%%\n%%", "2:1: the file has no rules"),
        ("%tokn A", "1:1: unknown directive `%tokn`"),
        ("%token\n%%", "2:1: expected a token, found `%%`"),
        ("%expect many", "1:9: expected a number, found `many`"),
        ("%expect 99999999999", "1:9: `99999999999` is neither a name nor a number that fits 32 bits"),
        ("%define lr.type ll", "1:17: `lr.type` must be `lalr`, `ielr` or `canonical-lr`"),
        (
            "%define api.push_pull pull\n%define api.push-pull both",
            "2:1: `%define api.push-pull` is given twice, with different values; remove one",
        ),
        (
            "%define lr.type ielr\n%define lr.type lalr",
            "2:1: `%define lr.type` is given twice, with different values; remove one",
        ),
        ("%{ int x;\n%%", "1:1: this `%{` is never closed by `%}`"),
        ("%token <int A\n%%", "1:8: this `<` is never closed"),
        ("%%\r\ns: { if (x) { }", "2:4: this `{` is never closed"),
        ("%%\ns: { puts(\"a);\n}", "2:11: this `\"` in code is not closed on its line"),
        ("%%\ns: { R\"(a }", "2:7: this raw string is never closed"),
        ("\u{feff}/* é */ /*", "1:9: this comment is never closed"),
        ("%%\ns: 'ab'", "2:4: a character literal holds one byte; put longer text in double quotes"),
        ("%%\ns: '\\0'", "2:5: the escape `\\0` is not a character code from 1 to 255"),
        ("%%\ns: '\\q'", "2:5: unknown escape `\\q`"),
        ("%%\ns:\u{a0}'a'", "2:3: unexpected character U+00A0 outside code and comments"),
        ("%%\ns: 'a'; 'b'", "2:9: expected a rule, which starts with a name and `:`, found `'b'`"),
        ("%%\ns: %empty 'a'", "2:4: `%empty` in an alternative that is not empty"),
        ("%%\ns: %prec A %prec B", "2:12: an alternative can have only one `%prec`"),
        ("%%\ns: %prec s", "2:10: `s` is a rule, but only a token has a precedence"),
        ("%%\ns: ; unused: t", "2:14: `t` is not declared as a token and has no rules"),
        ("%token A\n%%\nA: ;", "3:1: `A` is a token, so it cannot be a rule"),
        ("%token A\n%start A\n%%\ns: ;", "2:8: `A` is a token, but a rule is needed here"),
        ("%left A\n%right A\n%%\ns: ;", "2:8: `A` already has a precedence"),
        ("%token A 43\n%%\ns: '+';", "1:8: `A` cannot have the number 43, which another token has"),
        ("%token A 1 A 2\n%%\ns: ;", "1:12: `A` already has the number 1"),
        ("%%\ns: s 'a';", "2:1: `s` is a start rule, but derives no sentence"),
    ];
    for (source, expected) in cases {
        assert_eq!(message(source), expected, "{source}");
    }
}

#[test]
fn recognises_what_is_not_text() {
    for text in ["%%\ns: ;", "\u{feff}%%\ns: ;"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let wide: Vec<u8> = text.encode_utf16().flat_map(bytes).collect();
            assert_eq!(message(wide), "1:1: the file is in UTF-16; save it as UTF-8");
        }
    }
    assert_eq!(message(b"\x7FELF\x02\x01\x01\0\0"), "1:1: the file is binary, not a yacc grammar: it has NUL bytes");
}

#[test]
fn refuses_too_many_productions() {
    let source = format!("%%\ns: {}", "|".repeat(50_000));
    assert_eq!(message(source), "2:50003: the grammar has more than 50000 productions; split it");
}
