lr_macro::grammar! {
    pub(super) part Tokens;
    /// Some digits.
    token Digits: u32 = "[0-9]+";
    flag Strict = true;
    left "+";
    precedence UNARY;
}
