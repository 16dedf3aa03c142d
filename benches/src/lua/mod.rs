//! The Lua parsers. The tree, the checks of tokens and the grammar are the example's.
//!
//! The example's check of scopes is a walk over the finished tree, so it is no part of the contest.

mod actions;
mod hand;
mod lexer;
#[cfg(feature = "peers")]
mod peers;
mod tokens;

#[allow(clippy::useless_conversion, reason = "`Quoted` is the text itself here")]
mod direct {
    include!(concat!(env!("OUT_DIR"), "/lua_direct.rs"));
}

#[allow(clippy::useless_conversion, reason = "`Quoted` is the text itself here")]
mod table {
    include!(concat!(env!("OUT_DIR"), "/lua_table.rs"));
}

use crate::lexing::count_tokens;
use crate::parser::{Output, Parser, Refusal, unless_broken};
use tokens::without_shebang;

/// Each copy of the grammar declares its own types. All parsers but `table` build those of `direct`.
pub enum Tree<'src> {
    Shared(direct::Block<'src>),
    Table(table::Block<'src>),
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shared(left), Self::Shared(right)) => left == right,
            (Self::Table(left), Self::Table(right)) => left == right,
            (Self::Shared(shared), Self::Table(table)) | (Self::Table(table), Self::Shared(shared)) => {
                format!("{shared:?}") == format!("{table:?}")
            }
        }
    }
}

pub const PARSERS: &[Parser] = &[
    Parser { name: "hand", parse: |text| shared(text, hand::parse) },
    Parser { name: "direct", parse: |text| shared(text, |text| Ok(direct::Lua::block().parse(text)?)) },
    Parser {
        name: "table",
        parse: |text| Ok(Output::Lua(Tree::Table(table::Lua::block().parse(without_shebang(text))?))),
    },
    Parser { name: "recover", parse: |text| shared(text, |text| unless_broken(direct::Lua::block().recover(text))) },
    Parser { name: "logos", parse: |text| Ok(Output::TokenCount(count_tokens(lexer::lex(without_shebang(text))))) },
    Parser { name: "actions", parse: |text| shared(text, |text| Ok(actions::Lua::block().parse(text)?)) },
    #[cfg(feature = "peers")]
    Parser { name: "lalrpop-table", parse: |text| shared(text, peers::lalrpop_table) },
    #[cfg(feature = "peers")]
    Parser { name: "lalrpop-ascent", parse: |text| shared(text, peers::lalrpop_ascent) },
];

fn shared(text: &str, parse: fn(&str) -> Result<direct::Block<'_>, Refusal>) -> Result<Output<'_>, Refusal> {
    parse(without_shebang(text)).map(|block| Output::Lua(Tree::Shared(block)))
}
