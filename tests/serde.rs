//! The runtime's `serde` feature.

use lr_runtime::Span;

#[test]
fn a_span_is_a_struct_of_two_offsets() {
    let json = r#"{"start":3,"end":5}"#;
    assert_eq!(serde_json::to_string(&Span::new(3, 5)).unwrap(), json);
    assert_eq!(serde_json::from_str::<Span>(json).unwrap(), Span::new(3, 5));
}
