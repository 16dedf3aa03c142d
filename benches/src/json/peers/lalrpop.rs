//! LALRPOP over logos, under both of its back-ends.

use lalrpop_util::lalrpop_mod;

use crate::json::Value;
use crate::json::lexer::lex;
use crate::lexing::located;
use crate::parser::Refusal;

lalrpop_mod!(
    #[allow(clippy::type_complexity)]
    json_table_driven
);
lalrpop_mod!(
    #[allow(clippy::type_complexity)]
    json_recursive_ascent
);

pub fn table(text: &str) -> Result<Value<'_>, Refusal> {
    Ok(json_table_driven::ValueParser::new().parse(text, located(lex(text)))?)
}

pub fn ascent(text: &str) -> Result<Value<'_>, Refusal> {
    Ok(json_recursive_ascent::ValueParser::new().parse(text, located(lex(text)))?)
}
