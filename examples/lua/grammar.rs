//! The grammar of Lua 5.4, after sections 3 and 9 of its reference manual.

use lr_macro::grammar;

use super::tokens::{Malformed, attribute, long_bracket, numeral, quoted_string};
use super::tree::{Attribute, BinaryOp, Block, Branch, Expr, Field, Function, Local, Stmt, UnaryOp};

grammar! {
    /// Parses a Lua chunk.
    pub parser Lua;
    type Error = Malformed;

    skip r"[ \t\n\r\x0B\x0C]+";
    skip r"--[^\n\r]*";
    // A pattern with a scanner beats a longer match, so this wins over the line comment.
    skip r"--\[=*\[" with long_bracket;

    // These two are patterns, not literals, to get their slice of the input: a misplaced one is reported later.
    #[label("`break`")]
    token Break = r"break";
    #[label("`...`")]
    token Dots = r"\.\.\.";

    #[label("a name")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    // Takes all that touches a numeral, as Lua does, so that `3x` is an error rather than two tokens.
    #[label("a number")]
    token Numeral: &'src str = r"(?x)
        0[xX] ([pP][+-] | [0-9A-Za-z_.])*
        | (0 ([eE][+-] | [0-9A-WYZa-wyz_.]) | [1-9] | \.[0-9]) ([eE][+-] | [0-9A-Za-z_.])*
        | 0
    " => numeral(text!())?;
    #[label("a string")]
    token QuotedString: &'src str = r#"(?xs)
          " ([^"\\\n\r] | \\(. | \r\n | \n\r | z[\x20\t-\r]*))* "
        | ' ([^'\\\n\r] | \\(. | \r\n | \n\r | z[\x20\t-\r]*))* '
    "# => quoted_string(text!())?;
    #[label("a string")]
    token LongString = r"\[=*\[" with long_bracket;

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

    rule Block -> Block<'src> {
        stmts:Stmt* ret:Return? => Block { stmts, ret },
    }

    rule Return -> Vec<Expr<'src>> {
        "return" Expr* % "," ";"?,
    }

    rule Stmt -> Stmt<'src> {
        ";" => Stmt::Empty,
        targets:Var+ % "," "=" values:Expr+ % "," => Stmt::Assign { targets, values },
        call:Call => Stmt::Call(call),
        "::" name:Name "::" => Stmt::Label(name),
        keyword:Break => Stmt::Break(keyword),
        "goto" name:Name => Stmt::Goto(name),
        "do" body:Block "end" => Stmt::Do(body),
        "while" condition:Expr "do" body:Block "end" => Stmt::While { condition, body },
        "repeat" body:Block "until" condition:Expr => Stmt::Repeat { body, condition },
        "if" branches:Branch+ % "elseif" otherwise:("else" Block)? "end" => Stmt::If { branches, otherwise },
        "for" name:Name "=" start:Expr "," limit:Expr step:("," Expr)? "do" body:Block "end"
            => Stmt::NumericFor { name, start, limit, step, body },
        "for" names:Name+ % "," "in" values:Expr+ % "," "do" body:Block "end"
            => Stmt::GenericFor { names, values, body },
        "function" path:Name+ % "." method:(":" Name)? function:Function => Stmt::Function { path, method, function },
        "local" "function" name:Name function:Function => Stmt::LocalFunction { name, function },
        "local" names:Local+ % "," values:("=" Expr+ % ",")? => Stmt::Local { names, values },
    }

    rule Branch -> Branch<'src> {
        condition:Expr "then" body:Block => Branch { condition, body },
    }

    rule Local -> Local<'src> {
        name:Name attribute:Attribute? => Local { name, attribute },
    }

    rule Attribute -> Attribute {
        "<" name:Name ">" => attribute(name)?,
    }

    rule Function -> Function<'src> {
        "(" (params, variadic):Params ")" body:Block "end" => Function { params, variadic, body },
    }

    rule Params -> (Vec<&'src str>, bool) {
        names:Name* % "," => (names, false),
        names:Name+ % "," "," Dots => (names, true),
        Dots => (Vec::new(), true),
    }

    rule Expr -> Expr<'src> {
        "nil" => Expr::Nil,
        "true" => Expr::True,
        "false" => Expr::False,
        text:Numeral => Expr::Number(text),
        text:Dots => Expr::Vararg(text),
        "function" function:Function => Expr::Function(function),
        String,
        Table,
        // In `a = f (g)()`, even over two lines, the bracket continues the expression.
        #[prefer(shift)] Prefix,

        #[prec(UNARY)] "not" e:Expr => Expr::unary(UnaryOp::Not, e),
        #[prec(UNARY)] "#" e:Expr => Expr::unary(UnaryOp::Len, e),
        #[prec(UNARY)] "-" e:Expr => Expr::unary(UnaryOp::Neg, e),
        #[prec(UNARY)] "~" e:Expr => Expr::unary(UnaryOp::BitNot, e),

        l:Expr "or" r:Expr => Expr::binary(l, BinaryOp::Or, r),
        l:Expr "and" r:Expr => Expr::binary(l, BinaryOp::And, r),
        l:Expr "<" r:Expr => Expr::binary(l, BinaryOp::Lt, r),
        l:Expr ">" r:Expr => Expr::binary(l, BinaryOp::Gt, r),
        l:Expr "<=" r:Expr => Expr::binary(l, BinaryOp::Le, r),
        l:Expr ">=" r:Expr => Expr::binary(l, BinaryOp::Ge, r),
        l:Expr "~=" r:Expr => Expr::binary(l, BinaryOp::Ne, r),
        l:Expr "==" r:Expr => Expr::binary(l, BinaryOp::Eq, r),
        l:Expr "|" r:Expr => Expr::binary(l, BinaryOp::BitOr, r),
        l:Expr "~" r:Expr => Expr::binary(l, BinaryOp::BitXor, r),
        l:Expr "&" r:Expr => Expr::binary(l, BinaryOp::BitAnd, r),
        l:Expr "<<" r:Expr => Expr::binary(l, BinaryOp::Shl, r),
        l:Expr ">>" r:Expr => Expr::binary(l, BinaryOp::Shr, r),
        l:Expr ".." r:Expr => Expr::binary(l, BinaryOp::Concat, r),
        l:Expr "+" r:Expr => Expr::binary(l, BinaryOp::Add, r),
        l:Expr "-" r:Expr => Expr::binary(l, BinaryOp::Sub, r),
        l:Expr "*" r:Expr => Expr::binary(l, BinaryOp::Mul, r),
        l:Expr "/" r:Expr => Expr::binary(l, BinaryOp::Div, r),
        l:Expr "//" r:Expr => Expr::binary(l, BinaryOp::FloorDiv, r),
        l:Expr "%" r:Expr => Expr::binary(l, BinaryOp::Mod, r),
        l:Expr "^" r:Expr => Expr::binary(l, BinaryOp::Pow, r),
    }

    /// What can be indexed or called.
    rule Prefix -> Expr<'src> {
        Var,
        // Likewise `f() (g)()` is one statement, not two.
        #[prefer(reduce)] Call,
        "(" inner:Expr ")" => Expr::Paren(Box::new(inner)),
    }

    /// What can be assigned to.
    rule Var -> Expr<'src> {
        name:Name => Expr::Name(name),
        table:Prefix "[" key:Expr "]" => Expr::Index { table: Box::new(table), key: Box::new(key) },
        table:Prefix "." name:Name => Expr::Member { table: Box::new(table), name },
    }

    rule Call -> Expr<'src> {
        callee:Prefix args:Args => Expr::Call { callee: Box::new(callee), args },
        receiver:Prefix ":" method:Name args:Args => Expr::MethodCall { receiver: Box::new(receiver), method, args },
    }

    rule Args -> Vec<Expr<'src>> {
        "(" Expr* % "," ")",
        only:(String | Table) => vec![only],
    }

    rule String -> Expr<'src> {
        text:(QuotedString | LongString) => Expr::String(text),
    }

    rule Table -> Expr<'src> {
        "{" fields:Field* %% ("," | ";") "}" => Expr::Table(fields),
    }

    rule Field -> Field<'src> {
        "[" key:Expr "]" "=" value:Expr => Field::Keyed { key, value },
        name:Name "=" value:Expr => Field::Named { name, value },
        value:Expr => Field::Positional(value),
    }
}
