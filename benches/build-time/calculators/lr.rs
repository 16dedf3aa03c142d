//! A user's calculator with lr. It prints the value of its argument.

lr_macro::grammar! {
    parser Calc;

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

fn main() {
    let text = std::env::args().nth(1).expect("an argument");
    println!("{}", Calc::expr().parse(&text).expect("an expression"));
}
