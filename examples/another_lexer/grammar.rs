//! A language whose blocks are indented. To the grammar, `Indent` and `Dedent` are just brackets.

use lr_macro::grammar;

use super::lexer::Token;

grammar! {
    /// Parses the tokens of a [`Layout`](super::lexer::Layout).
    pub parser Indented;

    // Patterns are tried in order, so the keywords come before `Name`.
    extern Token<'src> {
        "if" = Token::Word("if"),
        "else" = Token::Word("else"),
        "while" = Token::Word("while"),
        "print" = Token::Word("print"),
        #[label("a name")]
        Name: &'src str = Token::Word(word) => word,
        #[label("a number")]
        Int: i64 = Token::Int(value) => value,
        "+" = Token::Sign("+"),
        "-" = Token::Sign("-"),
        "*" = Token::Sign("*"),
        "<" = Token::Sign("<"),
        "==" = Token::Sign("=="),
        "=" = Token::Sign("="),
        ":" = Token::Sign(":"),
        "," = Token::Sign(","),
        "(" = Token::Sign("("),
        ")" = Token::Sign(")"),
        #[label("the end of the line")]
        Newline = Token::Newline,
        #[label("an indented line")]
        Indent = Token::Indent,
        #[label("the end of the block")]
        Dedent = Token::Dedent,
    }

    // Where no statement can start, this falls through to `Name`.
    soft "print";

    nonassoc "<" "==";
    left "+" "-";
    left "*";

    rule Program -> Vec<Stmt<'src>> { Stmt* }
    rule Block -> Vec<Stmt<'src>> { ":" Newline Indent Stmt+ Dedent }

    enum Stmt {
        Assign = Target "=" Expr Newline,
        Print = "print" Expr+ % "," Newline,
        If = "if" condition:Expr then:Block otherwise:("else" Block)?,
        While = "while" condition:Expr body:Block,
    }

    rule Target -> &'src str { Name, "print" }

    enum Expr {
        Int = Int,
        Variable = Name,
        Binary = Expr Operator Expr,
        _ = "(" Expr ")",
    }

    #[inline]
    enum Operator { Less = "<", Equal = "==", Add = "+", Sub = "-", Mul = "*" }
}
