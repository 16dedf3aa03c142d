//! The example's grammar, production for production, with actions in place of `struct` and `enum` rules.
//!
//! It builds the same types and keeps no heights, so it shows what generating a tree costs.

use lr_macro::grammar;

use super::direct::{
    Args, BinaryOp, Block, Branch, Call, Expr, Field, Function, Head, Key, Local, Params, Stmt, Suffix, Table, UnaryOp,
    Var,
};
use super::tokens::{Attribute, Malformed, attribute, long_bracket, numeral, quoted_string};

grammar! {
    #![backend(direct)]
    pub parser Lua;
    type Error = Malformed;

    skip r"[ \t\n\r\x0B\x0C]+";
    skip r"--[^\n\r]*";
    skip r"--\[=*\[" with long_bracket;

    token Break = r"break";
    token Dots = r"\.\.\.";

    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    token Numeral: &'src str = r"(?x)
        0[xX] ([pP][+-] | [0-9A-Za-z_.])*
        | (0 ([eE][+-] | [0-9A-WYZa-wyz_.]) | [1-9] | \.[0-9]) ([eE][+-] | [0-9A-Za-z_.])*
        | 0
    " => numeral(text!())?;
    token QuotedString: &'src str = r#"(?xs)
          " ([^"\\\n\r] | \\(. | \r\n | \n\r | z[\x20\t-\r]*))* "
        | ' ([^'\\\n\r] | \\(. | \r\n | \n\r | z[\x20\t-\r]*))* '
    "# => quoted_string(text!())?;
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
        stmts:Stmt* ret:("return" Expr* % "," ";"?)? => Block { stmts, ret },
    }

    rule Stmt -> Stmt<'src> {
        ";" => Stmt::Empty,
        targets:Var+ % "," "=" values:Expr+ % "," => Stmt::Assign { targets, values },
        head:Head path:Suffix* call:Call => Stmt::Call { head, path, call },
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
        "(" params:Params ")" body:Block "end" => Function { params, body },
    }

    rule Params -> Params<'src> {
        names:Name* % "," => Params::Fixed(names),
        names:Name+ % "," "," Dots => Params::Variadic(names),
        Dots => Params::Variadic(Vec::new()),
    }

    rule Expr -> Expr<'src> {
        "nil" => Expr::Nil,
        "true" => Expr::True,
        "false" => Expr::False,
        text:Numeral => Expr::Number(text),
        text:(QuotedString | LongString) => Expr::String(text),
        text:Dots => Expr::Vararg(text),
        "function" function:Function => Expr::Function(function),
        table:Table => Expr::Table(table),
        #[prec(UNARY)] op:UnaryOp operand:Expr => Expr::Unary { op, operand: Box::new(operand) },
        lhs:Expr op:BinaryOp rhs:Expr => Expr::Binary { lhs: Box::new(lhs), op, rhs: Box::new(rhs) },
        #[prefer(shift)] name:Name => Expr::Name(name),
        #[prefer(shift)] "(" inner:Expr ")" => Expr::Paren(Box::new(inner)),
        #[prefer(shift)] head:Head suffixes:Suffix+ => Expr::Chain { head: Box::new(head), suffixes },
    }

    rule Var -> Var<'src> {
        name:Name => Var::Name(name),
        head:Head path:Suffix* key:Key => Var::Field { head, path, key },
    }

    #[inline]
    rule Head -> Head<'src> {
        name:Name => Head::Name(name),
        "(" inner:Expr ")" => Head::Paren(Box::new(inner)),
    }

    rule Suffix -> Suffix<'src> {
        key:Key => Suffix::Key(key),
        #[prefer(reduce)] call:Call => Suffix::Call(call),
    }

    rule Key -> Key<'src> {
        "[" index:Expr "]" => Key::Index(index),
        "." name:Name => Key::Member(name),
    }

    rule Call -> Call<'src> {
        method:(":" Name)? args:Args => Call { method, args },
    }

    rule Args -> Args<'src> {
        "(" values:Expr* % "," ")" => Args::List(values),
        text:(QuotedString | LongString) => Args::String(text),
        table:Table => Args::Table(table),
    }

    rule Table -> Table<'src> {
        "{" fields:Field* %% ("," | ";") "}" => Table { fields },
    }

    rule Field -> Field<'src> {
        "[" key:Expr "]" "=" value:Expr => Field::Keyed { key, value },
        name:Name "=" value:Expr => Field::Named { name, value },
        value:Expr => Field::Positional(value),
    }

    #[inline]
    rule UnaryOp -> UnaryOp {
        "not" => UnaryOp::Not,
        "#" => UnaryOp::Len,
        "-" => UnaryOp::Neg,
        "~" => UnaryOp::BitNot,
    }

    #[inline]
    rule BinaryOp -> BinaryOp {
        "or" => BinaryOp::Or,
        "and" => BinaryOp::And,
        "<" => BinaryOp::Lt,
        ">" => BinaryOp::Gt,
        "<=" => BinaryOp::Le,
        ">=" => BinaryOp::Ge,
        "~=" => BinaryOp::Ne,
        "==" => BinaryOp::Eq,
        "|" => BinaryOp::BitOr,
        "~" => BinaryOp::BitXor,
        "&" => BinaryOp::BitAnd,
        "<<" => BinaryOp::Shl,
        ">>" => BinaryOp::Shr,
        ".." => BinaryOp::Concat,
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Sub,
        "*" => BinaryOp::Mul,
        "/" => BinaryOp::Div,
        "//" => BinaryOp::FloorDiv,
        "%" => BinaryOp::Mod,
        "^" => BinaryOp::Pow,
    }
}
