//! The macro called directly, with no option set.

use lr_macro::grammar;

grammar! {
    pub parser Calc;

    skip r"\s+";
    token Num: f64 = r"[0-9]+(\.[0-9]+)?";

    left "+" "-";
    left "*" "/";
    precedence NEG;
    right "^";

    rule Expr -> f64 {
        l:Expr "+" r:Expr => l + r,
        l:Expr "-" r:Expr => l - r,
        l:Expr "*" r:Expr => l * r,
        l:Expr "/" r:Expr => l / r,
        l:Expr "^" r:Expr => l.powf(r),
        #[prec(NEG)] "-" e:Expr => -e,
        "(" Expr ")",
        Num,
    }
}

#[test]
fn the_calculator_calculates() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(Calc::expr().parse("-2 ^ 2 + 10")?, 6.0);
    assert_eq!(Calc::expr().parse("2 * (3 + 4.5)")?, 15.0);
    Ok(())
}

#[test]
fn the_default_algorithm_looks_further_than_slr() {
    grammar! {
        parser Assignment;
        rule Statement { Place "=" Value, Value }
        rule Place { "*" Value, "x" }
        rule Value { Place }
    }
    assert_eq!(Assignment::statement().parse("*x=**x"), Ok(()));
}
