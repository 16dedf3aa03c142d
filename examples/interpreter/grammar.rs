//! The language. Its syntax tree, with spans and visitors, comes from the grammar alone.

use lr_macro::grammar;

grammar! {
    #![visit]
    /// Parses a program.
    pub parser Lang;

    skip r"\s+";
    skip r"//[^\r\n]*";
    #[label("a name")]
    token Word = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[label("a number")]
    token Int: i64 = r"[0-9]+";
    #[label("a string")]
    token Text: &'src str = r#""[^"\n]*""# => text!().trim_matches('"');

    left "||";
    left "&&";
    nonassoc "==" "!=" "<" "<=" ">" ">=";
    left "+" "-";
    left "*" "/" "%";
    precedence UNARY;

    struct Program = items:Item*;

    enum Item {
        Function = Function,
        Stmt = Stmt,
    }

    /// It sees its parameters and all functions, but no variable from outside.
    struct Function = "fn" name:Name params:List<Name> body:Block;

    struct Block = "{" stmts:Stmt* "}";

    #[label("a statement")]
    enum Stmt {
        Let = "let" name:Name "=" value:Expr ";",
        Assign = name:Name "=" value:Expr ";",
        Print = "print" Expr* % "," ";",
        Return = "return" Expr? ";",
        While = "while" condition:Expr body:Block,
        If = "if" branches:Branch+ % ("else" "if") otherwise:("else" Block)?,
        Expr = Expr ";",
    }

    struct Branch = condition:Expr body:Block;

    #[spanned]
    #[label("an expression")]
    enum Expr {
        Int = value:Int,
        Text = value:Text,
        Bool = value:Bool,
        Variable = name:Name,
        Call = callee:Name args:List<Expr>,
        #[prec(UNARY)] Unary = op:UnaryOp operand:Expr,
        Binary = lhs:Expr op:BinaryOp rhs:Expr,
        _ = "(" Expr ")",
    }

    #[spanned]
    struct Name = text:Word;

    rule Bool -> bool { "true" => true, "false" => false }

    rule List<X> -> Vec<X> { "(" X* %% "," ")" }

    #[inline]
    #[derive(Copy)]
    enum UnaryOp { Neg = "-", Not = "!" }

    #[inline]
    #[derive(Copy)]
    enum BinaryOp {
        Or = "||", And = "&&",
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=",
        Add = "+", Sub = "-", Mul = "*", Div = "/", Rem = "%",
    }
}
