//! `#![bytes]`.

use lr_runtime::ErrorKind::InvalidToken;

use crate::support::{END, assert_error};

fn counted(matched: &[u8], _rest: &[u8]) -> Option<usize> {
    Some(matched[1].into())
}

grammar! {
    #![bytes]
    parser Packets;
    start Items, Whole;
    skip r"[ \n]+";
    token Blob = r"(?s)\xFF." with counted;
    token Quoted = "'[^']*'";
    token Text: &'src str = r#""[^"]*""#;
    #[insert(0)]
    token Int: u8 = r"[0-9][0-9\xF0]*";
    token Greek = r"(?u)\p{Greek}+";
    token Word = r"\w+";
    soft "get";
    mode Raw { token Any = "[^>]+"; }

    rule Items -> Vec<Item<'src>> { Item* }
    rule Whole -> &'src [u8] { Item+ => text!() }
    enum Item {
        Bytes = (Blob | Quoted | Greek | Word | "<" Any ">"),
        Text = Text,
        Int = Int,
        Arrow = "→" "get" Int ";",
    }
}

#[test]
fn tokens_scanners_and_modes_take_any_byte() {
    let items = [&b"\xFF\x02\x80 "[..], b"'\xE9\0'", "αβ".as_bytes(), b"get", b" \xFE"].map(Item::Bytes);
    let input = [b"\xFF\x02\x80 '\xE9\0'", "αβ".as_bytes(), b"get< \xFE>"].concat();
    assert_eq!(Packets::items().parse(&input).unwrap(), items);
    assert_eq!(Packets::whole().parse(b" '\xE9' a "), Ok(&b"'\xE9' a"[..]));
    assert_eq!(Packets::items().parse("→get 1;".as_bytes()), Ok(vec![Item::Arrow(1)]));
    assert_eq!(Packets::items().parse(b"\xFF\x09short").unwrap_err().kind(), &InvalidToken);
}

#[test]
fn a_class_is_ascii_unless_it_asks_for_unicode_and_a_byte_order_mark_is_bytes() {
    for input in ["é", "\u{feff}a"] {
        let error = Packets::items().parse(input.as_bytes()).unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (&InvalidToken, 0..1));
    }
}

#[test]
fn a_conversion_checks_that_its_text_is_utf8() {
    assert_eq!(Packets::items().parse("\"é\" 7".as_bytes()), Ok(vec![Item::Text("\"é\""), Item::Int(7)]));
    for input in [b"a \"\xE9\"", b"a 12\xF0"] {
        let error = Packets::items().parse(input).unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (&InvalidToken, 2..5));
        assert!(error.to_string().ends_with("it is not UTF-8"), "{error}");
    }
}

#[test]
fn an_error_shows_bytes_as_escapes() {
    let input = b"a\n'\xE9' \x80";
    let rendered = Packets::items().parse(input).unwrap_err().render(input).to_string();
    assert!(rendered.starts_with(r"error: unexpected byte `\x80`"), "{rendered}");
    assert!(rendered.ends_with("--> 2:5\n  |\n2 | '\\xE9' \\x80\n  |        ^^^^"), "{rendered}");
}

#[test]
fn trees_traces_and_recovery_read_bytes() {
    let input = b"'\xE9' <\xFE>";
    let tree = Packets::items().tree(input).unwrap();
    assert!(tree.leaves().flat_map(|leaf| leaf.text()).eq(input));
    assert!(Packets::items().trace(input).to_string().ends_with("accept"));

    let input = [b"\x80\x81 a ", "→".as_bytes(), b"get; \"\xE9\" b"].concat();
    let recovered = Packets::items().recover(&input);
    assert!(recovered.errors.iter().map(|error| error.span().range()).eq([0..2, 11..12, 13..16]), "{recovered:?}");
    assert_eq!(recovered.value.unwrap(), [Item::Bytes(b"a"), Item::Arrow(0), Item::Bytes(b"b")]);
}

#[test]
fn a_dot_is_one_byte() {
    grammar! {
        #![bytes]
        parser One;
        token Any = ".";
        rule Byte -> &'src [u8] { Any }
    }
    assert_eq!(One::byte().parse(b"\xFF"), Ok(&b"\xFF"[..]));
    assert_error(One::byte().parse("é".as_bytes()), lr_runtime::ErrorKind::UnexpectedToken, 1..2, &[END]);
}

#[test]
fn each_token_is_utf8_or_not_wherever_it_lies() {
    grammar! {
        #![bytes]
        parser Fields;
        skip r"\xFF| ";
        token Field: &'src str = r"[^\xFF ]{1,3}";
        rule Row -> Vec<&'src str> { Field* }
    }
    for blanks in (4_085..4_105).chain([0]) {
        let start = [&b"a"[..], &b" ".repeat(blanks + 1)].concat();
        let (valid, split) =
            ([&start[..], "€ é".as_bytes(), b"\xFFb"].concat(), [&start[..], "éé".as_bytes()].concat());
        assert_eq!(Fields::row().parse(&valid).unwrap(), ["a", "€", "é", "b"]);
        // The input is UTF-8, but the token ends inside a character.
        assert_eq!(Fields::row().parse(&split).unwrap_err().span().range(), start.len()..start.len() + 3);
    }
}
