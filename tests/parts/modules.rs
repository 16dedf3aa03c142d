//! Parts and conditions within one crate.

use lr_macro::grammar;

mod tokens {
    lr_macro::grammar! {
        pub(super) part Tokens;
        skip " +";
        context types: Vec<&'src str> = Vec::new();
        token Name = "[a-z]+";
        left "+";
    }
}

mod exprs {
    lr_macro::grammar! {
        pub(super) part Exprs;
        use super::tokens::Tokens;
        token Type = Name if types.contains(&text!());
        left "*";
        enum Expr { Add = Expr "+" Expr, Mul = Expr "*" Expr, Type = Type, Block = "{" Stmt "}", Name = Prefixed }
        rule Prefixed -> String { name:Name => format!("{prefix}{}", shout(name)) }
        rule Pair<X> { X X }
    }
}

grammar! {
    parser Lang(prefix: &str);
    precedence "-";
    use exprs::Exprs;
    use tokens::Tokens;
    enum Stmt { #[effect(types.push(text!(name)))] Declare = "type" name:Name, Expr = Expr, Pair = Pair<"!"> }
    extend enum Expr { Neg = "-" Expr, #[cfg(not(test))] Absent = Unknown }
    extend rule Pair<X> { X "?" }
}

fn shout(name: &str) -> String {
    name.to_uppercase()
}

#[test]
fn parts_are_as_if_written_at_their_first_use() {
    let tree = |text| format!("{:?}", Lang::stmt("_").parse(text).unwrap());
    assert_eq!(tree("-a + b * c"), r#"Expr(Neg(Add(Name("_A"), Mul(Name("_B"), Name("_C")))))"#);
    assert_eq!(tree("{ type t } + t"), r#"Expr(Add(Block(Declare { name: "t" }), Type("t")))"#);
    assert_eq!([tree("!!"), tree("!?")], ["Pair", "Pair"]);
}

#[test]
fn a_part_may_stand_in_a_function_and_define_macros() {
    grammar! {
        part Sums;
        rule Sum -> u8 { "s" => { macro_rules! sum { ($($n:expr),*) => { 0 $(+ $n)* } } sum!(1, 2) } }
    }
    grammar! { parser Local; use Sums; }
    assert_eq!(Local::sum().parse("s"), Ok(3));
}

#[test]
fn conditions_decide_options_attributes_and_items() {
    grammar! {
        #![cfg_attr(test, ignore_case)]
        parser Words;
        #[cfg(test)] skip " +";
        #[cfg(not(test))] skip "-+";
        #[cfg_attr(test, label("a number"))] token Int = "[0-9]+";
        #[cfg_attr(all(test, not(false)), spanned, derive(Eq))]
        enum Word { Go = "go" Int, #[cfg(not(test))] Stop = "stop" Int }
    }
    let Word::Go(_, span) = Words::word().parse("GO 1").unwrap();
    assert_eq!(span.range(), 0..4);
    assert!(Words::word().parse("go").unwrap_err().to_string().contains("a number"));
}

#[test]
fn fragments_keep_their_meaning_beside_a_condition() {
    macro_rules! doubled {
        ($condition:meta, $value:expr) => {
            grammar! { parser Doubled; rule Value -> u8 { #[cfg($condition)] "a" => 2 * $value, "b" => 3 * $value } }
        };
    }
    doubled!(test, 1 + 2);
    assert_eq!([Doubled::value().parse("a"), Doubled::value().parse("b")], [Ok(6), Ok(9)]);
}
