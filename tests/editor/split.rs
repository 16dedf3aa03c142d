//! A grammar with parts, which name each other's rules and those of the parser.

mod exprs;
mod tokens;

lr_macro::grammar! {
    #![kinds]
    parser Split(offset: u32);
    start Total, Line;
    use exprs::Exprs;
    enum Line { Print = "print" sign:Sign value:Term[-Strict] }
    extend enum Term { Number = "#" Digits, #[prec(UNARY)] Not = "!" Term, #[cfg(debug_assertions)] Debug = "?" }
    extend rule Total { "one" => offset }
}

fn double(n: u32) -> u32 {
    2 * n
}

fn is_plain(term: &Term) -> bool {
    matches!(term, Term::Number(_))
}

fn is_token(kind: SplitKind) -> bool {
    kind == SplitKind::Digits
}

pub fn run() -> Option<u32> {
    Split::total(1).parse("2").ok()
}
