//! Grammars whose generated signatures would break Clippy's rules for functions and types written by hand.

use std::collections::HashMap;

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

/// Too large to pass by value, or to fail with.
#[derive(Clone, Copy, Debug)]
pub struct Large(pub [u64; 64]);

lr_macro::grammar! {
    /// Passes boxes, flags and large values to its actions, and back.
    pub parser Awkward(small: &u8, large: Large, names: &HashMap<u8, u8>, maybe: &Option<u8>);
    type Error = Large;
    start Boxed, Flags;
    token Digit: Box<u8> = "[0-9]" => Box::new(*small);
    rule Boxed -> Box<u8> {
        Digit,
        "-" inner:Boxed => Box::new(*inner + maybe.unwrap_or(0)),
        "[" all:Digit* "]" => Box::new(all.iter().map(|digit| names[&**digit]).sum()),
        "?" twice:("(" Digit? ")")? ";" => twice.flatten().ok_or(large)?,
        "!" copy:Copy => Box::new(u8::from(copy.0[0] > 0)),
    }
    rule Copy -> Large { "c" => large }
    rule Flag -> bool { "t" => true, "f" => false }
    rule Flags -> bool { one:Flag two:Flag three:Flag four:Flag => one && two && three && four }
}
