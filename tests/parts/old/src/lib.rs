//! A part and a parser from a crate of the 2021 edition. The tests turn its feature on.

lr_macro::grammar! {
    pub part Sums;
    use lr_part_new::Numbers;
    rule Sum -> i64 {
        Int,
        gen:Sum "+" n:Int => gen + n * unit,
        #[cfg(feature = "bang")] n:Sum "!" => crate::factorial(n),
        #[cfg(not(feature = "bang"))] Sum "?",
    }
}

lr_macro::grammar! {
    pub parser Old(unit: i64);
    start Sum;
    use Sums;
}

/// The product of the numbers up to `n`.
pub fn factorial(n: i64) -> i64 {
    (1..=n).product()
}
