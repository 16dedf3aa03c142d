//! The JSON parsers. The tree, the unescaping and the grammar are the example's.

mod hand;
mod lexer;
#[cfg(feature = "peers")]
mod peers;
#[path = "../../../examples/json/strings.rs"]
mod strings;
#[path = "../../../examples/json/tree.rs"]
mod tree;

mod direct {
    include!(concat!(env!("OUT_DIR"), "/json_direct.rs"));
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/json_table.rs"));
}

pub use tree::Value;

use crate::lexing::count_tokens;
use crate::parser::{Output, Parser, unless_broken};

pub const PARSERS: &[Parser] = &[
    Parser { name: "hand", parse: |text| hand::parse(text).map(Output::Json) },
    Parser { name: "direct", parse: |text| Ok(Output::Json(direct::Json::value().parse(text)?)) },
    Parser { name: "table", parse: |text| Ok(Output::Json(table::Json::value().parse(text)?)) },
    Parser { name: "recover", parse: |text| unless_broken(direct::Json::value().recover(text)).map(Output::Json) },
    Parser { name: "logos", parse: |text| Ok(Output::TokenCount(count_tokens(lexer::lex(text)))) },
    #[cfg(feature = "peers")]
    Parser { name: "lalrpop-table", parse: |text| peers::lalrpop::table(text).map(Output::Json) },
    #[cfg(feature = "peers")]
    Parser { name: "lalrpop-ascent", parse: |text| peers::lalrpop::ascent(text).map(Output::Json) },
    #[cfg(feature = "peers")]
    Parser { name: "pomelo", parse: |text| peers::pomelo::parse(text).map(Output::Json) },
    #[cfg(feature = "peers")]
    Parser { name: "winnow", parse: |text| peers::winnow::parse(text).map(Output::Json) },
    #[cfg(feature = "peers")]
    Parser { name: "peg", parse: |text| peers::peg::parse(text).map(Output::Json) },
    #[cfg(feature = "peers")]
    Parser { name: "chumsky", parse: |text| peers::chumsky::parse(text).map(Output::Json) },
];
