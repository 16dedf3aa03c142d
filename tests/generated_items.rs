//! The items that `grammar!` declares: their derives and attributes, and the paths and types that they name.

use lr_macro::grammar;
use lr_runtime::ErrorKind;

/// The same recursive types twice: with the macro's own `Debug`, and with the derived one.
macro_rules! trees {
    ($module:ident, $($expr:meta)?, $($list:meta)?) => {
        mod $module {
            lr_macro::grammar! {
                pub parser P;
                token N: u8 = "[0-9]+";
                $(#[$expr])?
                enum Expr {
                    Unit = "u",
                    Number = N,
                    Flat = "f" ("," N)* ";" ("!" N "," N)?,
                    Pair = "p" left:Expr "," r#type:Expr? ";",
                    Nested = "[" (N ":" Expr?)* % "," "]",
                    List = "(" List ")",
                }
                #[spanned] $(#[$list])?
                struct List = items:Expr* % ",";
            }
        }
    };
}
trees!(own,,);
trees!(mixed,, derive(Debug));
trees!(derived, derive(Debug), derive(Debug));

#[test]
fn recursive_types_print_as_derive_would_under_every_option() {
    fn formats(tree: &dyn std::fmt::Debug) -> [String; 6] {
        let (plain, pretty) = (format!("{tree:?}"), format!("{tree:#?}"));
        [plain, pretty, format!("{tree:02x?}"), format!("{tree:#x?}"), format!("{tree:#4?}"), format!("{:#?}", [tree])]
    }
    let deep = "(".repeat(20) + &")".repeat(20);
    for text in ["u", "11", "f;", "f,1,12;!3,14", "pu,;", "p1,pu,12;;", "[]", "[1:,12:[3:u]]", "(u,(f,10;))", &deep] {
        let expected = formats(&derived::P::expr().parse(text).unwrap());
        assert_eq!(formats(&own::P::expr().parse(text).unwrap()), expected);
        assert_eq!(formats(&mixed::P::expr().parse(text).unwrap()), expected);
    }
}

#[test]
fn another_crates_derive_is_kept_though_it_has_a_standard_name() {
    mod my_core {
        pub use serde::Serialize as Debug;
    }
    grammar! {
        #![derive(my_core::Debug)]
        parser P;
        enum Nest { Leaf = "x", Round = "(" Nest ")" }
    }
    assert_eq!(serde_json::to_string(&P::nest().parse("(x)").unwrap()).unwrap(), r#"{"Round":"Leaf"}"#);
}

#[test]
fn cfg_attr_works_on_types_variants_rules_and_the_whole_grammar() {
    grammar! {
        #![cfg_attr(test, derive(serde::Serialize))]
        #![cfg_attr(not(test), derive(Missing))]
        #[cfg_attr(test, doc = "A parser.")]
        parser P;
        #[cfg_attr(test, derive(Debug, Eq), serde(rename_all = "lowercase"))]
        #[cfg_attr(not(test), derive(Clone, Missing))]
        enum Nest {
            #[cfg_attr(test, serde(rename = "end"))]
            #[cfg_attr(not(test), missing)]
            Leaf = Leaf,
            Round = "(" Nest ")",
        }
        #[cfg_attr(test, allow(unused_variables))]
        rule Leaf { unused:"x" => () }
    }
    let tree = P::nest().parse("(x)").unwrap();
    assert_eq!(serde_json::to_string(&tree).unwrap(), r#"{"round":"end"}"#);
    assert_eq!(format!("{:?}", [tree.clone(), tree]), "[Round(Leaf), Round(Leaf)]");
}

#[test]
fn an_error_may_borrow_from_the_input() {
    grammar! {
        parser Words;
        type Error = &'src str;
        token Word = "[a-z]+";
        rule Start { word:Word => return Err(word) }
    }
    let text = String::from("no");
    assert_eq!(Words::start().parse(&text).unwrap_err().kind(), &ErrorKind::Action("no"));
    assert_eq!(Words::start().recover(&text).errors[0].kind(), &ErrorKind::Action("no"));

    grammar! {
        parser Pushed;
        type Error = &'src str;
        extern &'src str { Word: &'src str = word => word }
        rule Start { word:Word => return Err(word) }
    }
    let mut parser: PushedStartPush<'_> = Pushed::start().push();
    parser.feed(&text, 0..2).unwrap();
    assert_eq!(parser.finish().unwrap_err().kind(), &ErrorKind::Action("no"));
}

#[test]
fn the_runtime_may_be_a_reexport() {
    mod facade {
        pub use lr_runtime as runtime;
    }
    grammar! {
        #![crate(facade::runtime)]
        #![spanned]
        parser P;
        struct Nest = "(" Nest* ")";
    }
    assert_eq!(P::nest().parse("(()())").unwrap().0[1].span().range(), 3..5);
}
