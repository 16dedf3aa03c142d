//! Modes, which the grammar switches.

grammar! {
    parser Strings;
    skip " +";
    token Name = "[a-z]+";
    mode Text { token Chars = r#"[^"$]+"#; }

    rule Expr -> String {
        name:Name => name.to_uppercase(),
        "\"" parts:Part* "\"" => parts.concat(),
    }
    rule Part -> String { chars:Chars => chars.to_owned(), "${" Expr "}" }
}

#[test]
fn interpolation_nests() {
    assert_eq!(Strings::expr().parse(r#" "a } ${ "b ${ c } " } d" "#).unwrap(), "a } b C  d");
}
