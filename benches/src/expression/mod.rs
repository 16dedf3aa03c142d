//! The calculators. They build no tree and their input is short, so they show what starting a parse costs.

mod hand;

use logos::Logos;

use crate::lexing::count_tokens;
use crate::parser::{Output, Parser};

/// The example's parser is private, so its entry stands in its module.
macro_rules! calculator {
    ($backend:ident) => {
        mod $backend {
            use crate::parser::{Output, Parser};

            include!(concat!(env!("OUT_DIR"), "/expression_", stringify!($backend), ".rs"));

            pub const PARSER: Parser =
                Parser { name: stringify!($backend), parse: |text| Ok(Output::Number(Calc::expr().parse(text)?)) };
        }
    };
}

calculator!(direct);
calculator!(table);

pub const PARSERS: &[Parser] = &[
    Parser { name: "hand", parse: |text| hand::parse(text).map(Output::Number) },
    direct::PARSER,
    table::PARSER,
    Parser { name: "logos", parse: |text| Ok(Output::TokenCount(count_tokens(hand::Token::lexer(text)))) },
];
