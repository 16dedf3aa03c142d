//! The Lua parsers. The tree, the checks of tokens and the grammar are the example's.
//!
//! The example's check of scopes is a walk over the finished tree, so it is no part of the contest.

mod hand;
mod lexer;
#[path = "../../../examples/lua/tokens.rs"]
mod tokens;
#[path = "../../../examples/lua/tree.rs"]
mod tree;

mod direct {
    include!(concat!(env!("OUT_DIR"), "/lua_direct.rs"));
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/lua_table.rs"));
}

use crate::contest::{Parser, Refusal};

pub fn parse(parser: Parser, text: &str) -> Result<tree::Block<'_>, Refusal> {
    let text = tokens::without_shebang(text);
    match parser {
        Parser::Hand => hand::parse(text),
        Parser::Direct => direct::Lua::block().parse(text).map_err(|error| Refusal(error.span().start)),
        Parser::Table => table::Lua::block().parse(text).map_err(|error| Refusal(error.span().start)),
    }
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
                let [hand, direct, table] = Parser::ALL.map(|parser| parse(parser, &damaged).ok());
                assert!(hand == direct && hand == table, "{damaged}");
            }
        }
    }
}
