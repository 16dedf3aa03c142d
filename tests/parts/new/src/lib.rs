//! A part from a crate of the 2024 edition. The tests leave its feature off.

pub use numbers::Numbers;

mod numbers {
    lr_macro::grammar! {
        /// Whole numbers.
        pub part Numbers;
        skip " +";
        token Digits = "[0-9]+";
        token Spare = "spare";
        rule Int -> i64 {
            digits:Digits => if let Ok(n) = digits.parse() && !cfg!(feature = "bang") { crate::clamp(n) } else { -1 },
            #[cfg(feature = "bang")] "!" => 0,
        }
    }
}

/// Keeps a number small.
pub fn clamp(n: i64) -> i64 {
    n.min(100)
}
