//! The README's calculator on `i32`. `core` has no `powf`, and its conversion to `f64` is far larger than the parser.

use core::fmt::Write;
use core::hint::black_box;

macro_rules! calculator {
    ($backend:ident) => {
        lr_macro::grammar! {
            #![backend($backend)]
            #![stack(32)]
            parser Calc;

            skip r"\s+";
            token Num: i32 = r"[0-9]+";

            left "+" "-";
            left "*" "/";
            precedence NEG;
            right "^";

            rule Expr -> i32 {
                l:Expr "+" r:Expr => l.wrapping_add(r),
                l:Expr "-" r:Expr => l.wrapping_sub(r),
                l:Expr "*" r:Expr => l.wrapping_mul(r),
                l:Expr "/" r:Expr => l.checked_div(r).unwrap_or(0),
                l:Expr "^" r:Expr => l.wrapping_pow(r.unsigned_abs()),
                #[prec(NEG)] "-" e:Expr => e.wrapping_neg(),
                "(" Expr ")",
                Num,
            }
        }
    };
}

#[cfg(feature = "direct")]
calculator!(direct);
#[cfg(not(feature = "direct"))]
calculator!(table);

pub fn evaluate(text: &str, out: &mut dyn Write) -> Option<i32> {
    #[cfg(feature = "recover")]
    black_box(Calc::expr().recover(text)).value?;
    let report = |error: &lr_runtime::Error| {
        if cfg!(feature = "render") {
            _ = write!(out, "{}", error.render(text));
        }
        // So that the whole error is built, with its expected set.
        black_box(error);
    };
    Calc::expr().parse(text).inspect_err(report).ok()
}
