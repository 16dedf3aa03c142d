lr_macro::grammar! {
    pub(super) part Exprs;
    use super::tokens::Tokens;
    enum Term {
        Number = Digits,
        Add = Term "+" Term,
        #[prec(UNARY)] Negative = "-" Term,
        #[when(not(Strict))] Block = "{" Line "}",
        _ = Grouped<Term>,
    }
    enum Sign { Plus = "plus", Minus = "minus" }
    rule Grouped<Operand> -> Operand { "(" Operand ")" }
    rule Total -> u32 { count:Digits => double(count) + offset }
}
