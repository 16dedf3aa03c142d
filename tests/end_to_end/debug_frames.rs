//! In a debug build, the parser's stack frames do not grow with the number of alternatives or of tokens.

use crate::support::on_stack;

/// The parsers need about half of this with one key, and would need 4 KB more for each further key.
const STACK: usize = 128 << 10;

/// Each key is a letter followed by a digit.
macro_rules! parsers {
    ($($letter:ident)*) => { parsers!(@each $($letter: "0" "1" "2" "3" "4" "5" "6" "7" "8" "9";)*); };
    (@each $($letter:ident: $($digit:literal)*;)*) => {
        parsers!(@one Direct direct $($($letter $digit)*)*);
        parsers!(@one Table table $($($letter $digit)*)*);
    };
    (@one $name:ident $backend:ident $($letter:ident $digit:literal)*) => {
        lr_macro::grammar! {
            #![backend($backend)]
            parser $name;
            #[insert([7; 512])]
            token Leaf: [u64; 512] = "x" => [1; 512];
            token A: [u64; 512] = "a" => [2; 512];
            token B: [u64; 512] = "b" => [3; 512];
            token C: [u64; 512] = "c" => [4; 512];
            token D: [u64; 512] = "d" => [5; 512];
            token E: [u64; 512] = "e" => [6; 512];
            rule Value -> [u64; 512] { Leaf, $(key:$letter $digit a:Value b:Value => [key[0] + a[0] + b[0]; 512],)* }
        }
    };
}
parsers!(A B C D E);

#[test]
fn large_values_in_many_alternatives_fit_a_small_stack() {
    on_stack(STACK, || assert_eq!(Direct::value().parse("a0xe9xx").unwrap()[0], 11));
    on_stack(STACK, || assert_eq!(Table::value().parse("a0xe9xx").unwrap()[0], 11));
    on_stack(STACK, || assert_eq!(Direct::value().recover("a0x").value.unwrap()[0], 10));
}
