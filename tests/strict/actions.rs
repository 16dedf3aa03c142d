//! Clippy still sees the user's own actions: it reports any of these expectations that finds no lint.

/// The action of a rule.
#[expect(clippy::cast_possible_truncation)]
pub mod of_rules {
    lr_macro::grammar! {
        /// Keeps the low byte of a number.
        pub parser LowByte;
        token Int: u32 = "[0-9]+";
        rule Byte -> u8 { n:Int => n as u8 }
    }
}

/// The action of a token.
#[expect(clippy::cast_possible_truncation)]
pub mod of_tokens {
    lr_macro::grammar! {
        /// Measures a word.
        pub parser Length;
        token Word: u8 = "[a-z]+" => text!().len() as u8;
        rule Byte -> u8 { Word }
    }
}
