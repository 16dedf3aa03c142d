//! The Lua parsers. The tree, the checks of tokens and the grammar are the example's.
//!
//! The example's check of scopes is a walk over the finished tree, so it is no part of the contest.

mod actions;
mod hand;
mod lexer;
#[path = "../../../examples/lua/tokens.rs"]
mod tokens;

mod direct {
    include!(concat!(env!("OUT_DIR"), "/lua_direct.rs"));
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/lua_table.rs"));
}

use crate::contest::{Parser, Refusal};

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

pub fn parse(parser: Parser, text: &str) -> Result<Tree<'_>, Refusal> {
    let text = tokens::without_shebang(text);
    let tree = match parser {
        Parser::Hand => return hand::parse(text).map(Tree::Shared),
        Parser::Direct => direct::Lua::block().parse(text).map(Tree::Shared),
        Parser::Table => table::Lua::block().parse(text).map(Tree::Table),
        Parser::Actions => actions::Lua::block().parse(text).map(Tree::Shared),
    };
    tree.map_err(|error| Refusal(error.span().start))
}

#[cfg(test)]
mod tests {
    use super::parse;
    use crate::contest::Parser;

    /// A peer that skipped a check would be faster for it.
    #[test]
    fn the_parsers_agree_on_damaged_input() {
        let text = crate::generate::lua(1_500);
        assert!(parse(Parser::Hand, &text).is_ok());
        for (start, character) in text.char_indices().step_by(text.len() / 150) {
            for patch in ["", ",", "0", "\\", "\n"] {
                let damaged = [&text[..start], patch, &text[start + character.len_utf8()..]].concat();
                let [hand, direct, table, actions] = Parser::ALL.map(|parser| parse(parser, &damaged).ok());
                assert!(hand == direct && hand == table && hand == actions, "{damaged}");
            }
        }
    }
}
