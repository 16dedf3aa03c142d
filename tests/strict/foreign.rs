//! Tokens of another lexer with parameters, spans, soft tokens, push parsing, trees and recovery.

#![no_implicit_prelude]

use crate::prelude::*;

/// Shows that the names are taken.
const _: Option = Option;

/// What the other lexer gives.
#[derive(::core::fmt::Debug)]
pub enum Tok<'a> {
    /// A word.
    Word(&'a ::core::primitive::str),
    /// A number.
    Int(i64),
    /// `;`
    End,
}

::lr_macro::grammar! {
    #![backend(table, always)]
    #![visit]
    /// Settings, each with a tag.
    pub parser Settings<T: ::core::marker::Copy>(tag: T, ends: &mut ::std::vec::Vec<::lr_runtime::Span>);
    start Lines, Line;

    extern Tok<'src> {
        ";" = Tok::End,
        "set" = Tok::Word("set"),
        Name: &'src ::core::primitive::str = Tok::Word(word) => word,
        #[insert(-1)] Int: i64 = Tok::Int(n) if n >= 0 => n,
    }
    soft "set";

    rule Lines -> ::std::vec::Vec<Line<'src, T>> { Line* }
    /// One setting.
    #[spanned]
    struct Line = "set" name:Name number:Int tag:End;
    #[recover(tag)]
    rule End -> T { end:";" => { ends.push(span!(end)); tag } }
}

::lr_macro::grammar! {
    #![stack(8)]
    /// Adds numbers without an allocator.
    pub parser Adder(base: i64);
    type Error = ();

    extern Tok<'src> { ";" = Tok::End, Int: i64 = Tok::Int(n) => n }

    rule Total -> i64 { => base, total:Total n:Int ";"? => total.checked_add(n).ok_or(())? }
}
