// A parameter list looks like an expression until the `=>`.
lr_macro::grammar! {
    parser Arrows;
    skip " +";
    token Name = "[a-z]";
    rule Expr { "(" Param+ % "," ")" "=>" Expr, "(" Expr ")", Name }
    rule Param { #[lookahead] Name }
}
