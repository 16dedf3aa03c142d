//! The grammar of Lua 5.4, after sections 3 and 9 of its reference manual, and with it the types of its syntax tree.
//!
//! A Lua file is bytes, and its strings and comments need not be UTF-8. Every `&str` and `Quoted` in a tree is a slice
//! of the input, exactly as written, so it also tells where the node stands. Only a name that recovery inserts is not.

use lr_macro::grammar;

use super::tokens::{Attribute, Malformed, Quoted, attribute, long_bracket, numeral, quoted_string};

grammar! {
    #![bytes]
    #![visit]
    /// Parses a Lua chunk.
    pub parser Lua;
    type Error = Malformed;

    skip r"[ \t\n\r\x0B\x0C]+";
    skip r"--[^\n\r]*";
    // A pattern with a scanner beats a longer match, so this wins over the line comment.
    skip r"--\[=*\[" with long_bracket;

    // These two are patterns, not literals, to get their slice of the input: a misplaced one is reported later.
    #[label("`break`")]
    token Break: &'src str = r"break";
    #[label("`...`")]
    token Dots: &'src str = r"\.\.\.";

    #[label("a name")]
    #[insert("_")]
    token Name: &'src str = r"[A-Za-z_][A-Za-z0-9_]*";
    // Takes all that touches a numeral, as Lua does, so that `3x` is an error rather than two tokens.
    #[label("a number")]
    token Numeral: &'src str = r"(?x)
        0[xX] ([pP][+-] | [0-9A-Za-z_.])*
        | (0 ([eE][+-] | [0-9A-WYZa-wyz_.]) | [1-9] | \.[0-9]) ([eE][+-] | [0-9A-Za-z_.])*
        | 0
    " => numeral(text!())?;
    #[label("a string")]
    token QuotedString: Quoted<'src> = r#"(?xs)
          " ([^"\\\n\r] | \\(. | \r\n | \n\r | z[\x20\t-\r]*))* "
        | ' ([^'\\\n\r] | \\(. | \r\n | \n\r | z[\x20\t-\r]*))* '
    "# => quoted_string(text!())?;
    #[label("a string")]
    token LongString: Quoted<'src> = r"\[=*\[" with long_bracket => text!().into();

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    precedence UNARY;
    right "^";

    /// A sequence of statements, and a scope. `ret` holds the values of the closing `return`.
    struct Block = stmts:Stmt* ret:("return" Expr* % "," ";"?)?;

    #[recover(Stmt::Empty)]
    #[label("a statement")]
    enum Stmt {
        Empty = ";",
        Assign = targets:Var+ % "," "=" values:Expr+ % ",",
        Call = head:Head path:Suffix* call:Call,
        Label = "::" Name "::",
        Break = Break,
        Goto = "goto" Name,
        Do = "do" Block "end",
        While = "while" condition:Expr "do" body:Block "end",
        Repeat = "repeat" body:Block "until" condition:Expr,
        If = "if" branches:Branch+ % "elseif" otherwise:("else" Block)? "end",
        NumericFor = "for" name:Name "=" start:Expr "," limit:Expr step:("," Expr)? "do" body:Block "end",
        GenericFor = "for" names:Name+ % "," "in" values:Expr+ % "," "do" body:Block "end",
        Function = "function" path:Name+ % "." method:(":" Name)? function:Function,
        LocalFunction = "local" "function" name:Name function:Function,
        Local = "local" names:Local+ % "," values:("=" Expr+ % ",")?,
    }

    /// An `if` or an `elseif`, and what it guards.
    struct Branch = condition:Expr "then" body:Block;

    /// A name that `local` declares.
    struct Local = name:Name attribute:Attribute?;

    rule Attribute -> Attribute {
        "<" name:Name ">" => attribute(name)?,
    }

    struct Function = "(" params:Params ")" body:Block "end";

    enum Params {
        Fixed = Name* % ",",
        Variadic = Name+ % "," "," _:Dots,
        _ = Dots => Params::Variadic(Vec::new()),
    }

    #[label("an expression")]
    enum Expr {
        Nil = "nil",
        True = "true",
        False = "false",
        Number = Numeral,
        /// With its quotes or long brackets.
        String = (QuotedString | LongString),
        Vararg = Dots,
        Function = "function" Function,
        Table = Table,
        #[prec(UNARY)] Unary = op:UnaryOp operand:Expr,
        Binary = lhs:Expr op:BinaryOp rhs:Expr,

        // In `a = f (g)()`, even over two lines, the bracket continues the expression.
        #[prefer(shift)] Name = Name,
        /// Kept, because parentheses cut a call or `...` down to one value.
        #[prefer(shift)] Paren = "(" Expr ")",
        /// Such as `a.b[1]:c()`. The manual's `prefixexp` is recursive; a list needs fewer boxes and is never tall.
        #[prefer(shift)] Chain = head:Head suffixes:Suffix+,
    }

    /// What can be assigned to.
    enum Var {
        Name = Name,
        Field = head:Head path:Suffix* key:Key,
    }

    /// The start of what can be indexed or called.
    #[inline]
    enum Head {
        Name = Name,
        Paren = "(" Expr ")",
    }

    enum Suffix {
        Key = Key,
        // Likewise `f() (g)()` is one statement, not two.
        #[prefer(reduce)] Call = Call,
    }

    enum Key {
        Index = "[" Expr "]",
        Member = "." Name,
    }

    struct Call = method:(":" Name)? args:Args;

    enum Args {
        List = "(" Expr* % "," ")",
        String = (QuotedString | LongString),
        Table = Table,
    }

    struct Table = "{" fields:Field* %% ("," | ";") "}";

    enum Field {
        Keyed = "[" key:Expr "]" "=" value:Expr,
        Named = name:Name "=" value:Expr,
        Positional = Expr,
    }

    #[inline]
    enum UnaryOp { Not = "not", Len = "#", Neg = "-", BitNot = "~" }

    // Inline, so that each operator keeps its own precedence.
    #[inline]
    enum BinaryOp {
        Or = "or", And = "and",
        Lt = "<", Gt = ">", Le = "<=", Ge = ">=", Ne = "~=", Eq = "==",
        BitOr = "|", BitXor = "~", BitAnd = "&", Shl = "<<", Shr = ">>",
        Concat = "..",
        Add = "+", Sub = "-", Mul = "*", Div = "/", FloorDiv = "//", Mod = "%", Pow = "^",
    }
}
