//! Generated trees with generics, modes, soft tokens, templates and recovery.

#![no_implicit_prelude]

use crate::prelude::*;

/// Shows that the names are taken.
const _: Option = Option;

fn rest_of_line(
    _: &::core::primitive::str,
    rest: &::core::primitive::str,
) -> ::core::option::Option<::core::primitive::usize> {
    rest.find('\n')
}

::lr_macro::grammar! {
    #![ignore_case]
    #![spanned]
    #![visit]
    /// Statements with interpolated strings.
    pub parser Script<'n, N: ::core::marker::Copy>(count: &'n mut i32, zero: N) where N: ::core::convert::From<i8>;
    type Error = ::core::num::TryFromIntError;
    start Program, Expr;

    skip r"\s+";
    skip "#" with rest_of_line;
    #[insert("_")] token Name = "[a-z]+";
    #[label("a number")] #[insert(0)] token Int: i64 = "[0-9]+";
    mode Quoted { token Chars = r#"[^"$]+"#; }
    soft "get";
    left "+";

    /// A whole file.
    struct Program = statements:Stmt*;
    /// A statement.
    #[recover(Stmt::Lost(span!()))]
    enum Stmt {
        /// Reads a name.
        Get = "get" name:Name fallback:("or" Expr)? ";",
        /// Shows values.
        Print = "print" Parens<Expr* %% ","> ";",
        /// Could not be read.
        Lost = "lost" error ";",
    }
    /// An expression.
    enum Expr {
        /// A sum.
        Sum = left:Expr op:Op right:Expr,
        /// A small number.
        Number = Small,
        /// A variable.
        Var = Name,
        /// A string.
        Text = "\"" Piece* "\"",
        _ = Parens<Expr>,
    }
    /// A part of a string.
    enum Piece {
        /// Plain text.
        Plain = Chars,
        /// A value.
        Hole = "${" Expr "}",
    }
    /// An operator.
    #[inline]
    enum Op {
        /// Adds.
        Add = "+",
    }
    rule Parens<X> -> X { "(" X ")" }
    rule Small -> N {
        n:Int => { *count += 1; N::from(<i8 as ::core::convert::TryFrom<i64>>::try_from(n)?) },
        "nil" => zero,
    }
}
