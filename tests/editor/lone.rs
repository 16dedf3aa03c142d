//! A part that no parser of this crate uses.

lr_macro::grammar! {
    pub part Lone;
    token Letter = "[a-z]";
    struct Two = first:Letter second:Letter;
    rule Open -> usize { two:Two Elsewhere => two.first.len() }
}
