//! Parts from the crates `old` and `new`.

lr_macro::grammar! {
    parser Lines(unit: i64);
    use lr_part_old::Sums;
    use ::lr_part_new::Numbers;
    rule Line -> i64 { Sum ";" }
}

#[test]
fn a_part_keeps_the_edition_and_the_features_of_its_crate() {
    assert_eq!(Lines::line(2).parse("1 + 1!;"), Ok(6));
    assert_eq!(Lines::line(1).parse("1 + 999;"), Ok(101));
    assert!(Lines::line(1).parse("1?;").is_err());
    assert!(Lines::line(1).parse("!;").is_err());
}

#[test]
fn an_older_edition_uses_a_part_of_a_newer_one() {
    assert_eq!(lr_part_old::Old::sum(1).parse("1 + 999"), Ok(101));
}
