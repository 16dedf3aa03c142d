//! The runtime's `serde` feature.

use lr_runtime::Span;

#[test]
fn a_span_is_a_struct_of_two_offsets() {
    let json = r#"{"start":3,"end":5}"#;
    assert_eq!(serde_json::to_string(&Span::new(3, 5)).unwrap(), json);
    assert_eq!(serde_json::from_str::<Span>(json).unwrap(), Span::new(3, 5));
}

#[test]
fn a_spanned_tree_goes_to_json_and_back() {
    lr_macro::grammar! {
        #![derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #![spanned]
        parser Lang;
        token Int: i64 = "[0-9]+";
        enum Expr { Neg = "-" operand:Expr, Int = Int }
    }
    let tree = Lang::expr().parse("-7").unwrap();
    let json = r#"{"Neg":{"operand":{"Int":[7,{"start":1,"end":2}]},"span":{"start":0,"end":2}}}"#;
    assert_eq!(serde_json::to_string(&tree).unwrap(), json);
    assert_eq!(serde_json::from_str::<Expr>(json).unwrap(), tree);
}
