//! The JSON parsers. The tree, the unescaping and the grammar are the example's.

mod hand;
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

use crate::contest::{Parser, Refusal};

pub fn parse(parser: Parser, text: &str) -> Result<tree::Value<'_>, Refusal> {
    match parser {
        Parser::Hand => hand::parse(text),
        // The example builds its tree with actions.
        Parser::Direct | Parser::Actions => {
            direct::Json::value().parse(text).map_err(|error| Refusal(error.span().start))
        }
        Parser::Table => table::Json::value().parse(text).map_err(|error| Refusal(error.span().start)),
    }
}

#[cfg(test)]
mod tests {
    use super::parse;
    use crate::contest::Parser;

    /// A peer that skipped a check would be faster for it.
    #[test]
    fn the_parsers_agree_on_damaged_input() {
        let text = crate::generate::json(2_000);
        assert!(parse(Parser::Hand, &text).is_ok());
        for (start, character) in text.char_indices().step_by(text.len() / 150) {
            for patch in ["", ",", "0", "\\", "\t"] {
                let damaged = [&text[..start], patch, &text[start + character.len_utf8()..]].concat();
                let [hand, direct, table] =
                    [Parser::Hand, Parser::Direct, Parser::Table].map(|parser| parse(parser, &damaged).ok());
                assert!(hand == direct && hand == table, "{damaged}");
            }
        }
    }
}
