//! Grammars that ask for what a lint objects to. The macro allows that lint, so a crate may deny but not forbid it.

/// A list whose items may be lost.
pub type Items = Vec<Option<u8>>;

lr_macro::grammar! {
    /// Takes many parameters.
    pub parser Wide(p1: u8, p2: u8, p3: u8, p4: u8, p5: u8, p6: u8, p7: u8, _spare: u8);
    start List, Nested, Pair;
    token Digit: u8 = "[0-9]";

    rule List -> Items { Item* }
    #[recover(None)]
    rule Item -> Option<u8> { "(" _mark:Digit n:Digit ")" => Some(n + p1 + p2 + p3 + p4 + p5 + p6 + p7) }
    #[allow(clippy::type_complexity)]
    rule Nested -> Vec<(Option<u8>, Vec<(u8, Vec<(u8, Option<u8>)>, u8)>, Option<(u8, u8)>)> { "none" => Vec::new() }
    /// Its fields repeat its name, and one is an option of an option.
    struct Pair = pair_left:Digit pair_right:Digit pair_rest:("," Digit?)?;
}

lr_macro::grammar! {
    #![spanned]
    #![visit]
    /// Has a deprecated variant.
    pub parser Dated;
    enum Nest {
        #[deprecated = "generated code may still name it"]
        Leaf = "x",
        Round = "(" Nest ")",
    }
}
