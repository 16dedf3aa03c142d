//! Under strict lints the only findings are the user's own: one in an action, and one that shows the lints ran.

#![deny(warnings, missing_docs)]
#![forbid(unsafe_code)]

lr_macro::grammar! {
    /// Sums numbers.
    pub parser Sum;
    token Int: u32 = "[0-9]+";
    rule Total -> u32 {
        terms:Int+ % "+" => {
            let forgotten = 1;
            terms.iter().sum()
        }
    }
}

pub fn undocumented() {}

fn main() {}
