//! Grammars whose generated signatures would break Clippy's rules for functions and types written by hand.

use std::collections::HashMap;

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

/// The tokens of `Idle`.
#[derive(Debug)]
pub enum Token {
    /// A word.
    Word(String),
    /// Two numbers.
    Pair {
        /// The first.
        low: u8,
        /// The second.
        high: u8,
    },
}

lr_macro::grammar! {
    /// Leaves parameters and the bindings of patterns unused, and has actions that never give a value.
    pub parser Idle(unused: u8, _spare: u8);
    type Error = ();
    extern Token {
        Word: String = Token::Word(mut word) if !word.is_empty() => { word.push('!'); word }
        Low: u8 = Token::Pair { low, high } if low < high => low,
        Other = Token::Pair { low, high: _high },
        Any = _,
    }
    rule Start -> u8 {
        _word:Word => return Err(()),
        Other => unimplemented!(),
        Any l1:Low l2:Low l3:Low l4:Low l5:Low l6:Low l7:Low l8:Low => l1 + l2 + l3 + l4 + l5 + l6 + l7 + l8,
    }
}

// No type, variant or field here is documented or read.
lr_macro::grammar! {
    #![visit]
    #![derive(Debug)]
    parser Private;
    token Digit: u8 = "[0-9]" => text!().parse().unwrap_or(0);
    struct Pair = pair_left:Digit pair_right:Size pair_rest:("," Digit?)? pair_nested:Nested;
    enum Size { SizeSmall = "s", SizeLarge = "l" Big, SizeNested = "n" (Digit ("," Digit? ";")* "!")? "." }
    rule Big -> Large { "b" => Large([0; 64]) }
    rule Nested -> Vec<(Option<u8>, Vec<(u8, Vec<(u8, Option<u8>)>, u8)>, Option<(u8, u8)>)> { "none" => Vec::new() }
}

/// Whether the text is a pair.
#[must_use]
pub fn is_pair(text: &str) -> bool {
    Private::pair().parse(text).is_ok()
}
