//! Bytes with fixed stacks, modes, soft tokens and recovery, under each back-end.

#![no_implicit_prelude]

use crate::prelude::*;

/// Shows that the names are taken.
const _: Option = Option;

::lr_macro::grammar! {
    #![bytes]
    #![stack(8)]
    #![backend(direct, always)]
    /// One command to a device.
    pub parser Device;

    skip " +";
    #[insert(0)] token Int: i16 = "[0-9]+";
    token Name = "[a-z]+";
    mode Raw { token Data = "[^>]+"; }
    soft "put";

    /// What to do.
    enum Command {
        /// Stores bytes.
        Put = "put" key:Name data:("<" Data ">")?,
        /// Waits.
        Wait = "wait" Delay,
    }
    #[recover(-1)]
    rule Delay -> i16 { Int, "(" Delay ")" }
}

::lr_macro::grammar! {
    #![bytes]
    #![ignore_case]
    #![stack(8)]
    #![backend(table, always)]
    #![algorithm(lalr)]
    #![conflicts(shift_reduce = 1)]
    /// Finds the text of the innermost branch.
    pub parser Branches;

    skip " +";
    token High = r"[\x80-\xFF]+";

    rule Branch -> &'src [::core::primitive::u8] {
        "if" Branch,
        "if" Branch "else" last:Branch => last,
        "do" High => text!(),
        "stop",
    }
}
