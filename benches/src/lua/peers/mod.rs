//! Lua by LALRPOP over logos, under both of its back-ends.

use lalrpop_util::lalrpop_mod;

use super::direct::{BinaryOp, Block, Expr};
use super::lexer::lex;
use crate::lexing::located;
use crate::parser::Refusal;

lalrpop_mod!(lua_table_driven);
lalrpop_mod!(lua_recursive_ascent);

pub fn lalrpop_table(text: &str) -> Result<Block<'_>, Refusal> {
    Ok(lua_table_driven::ChunkParser::new().parse(text, located(lex(text)))?)
}

pub fn lalrpop_ascent(text: &str) -> Result<Block<'_>, Refusal> {
    Ok(lua_recursive_ascent::ChunkParser::new().parse(text, located(lex(text)))?)
}

#[inline]
fn binary<'src>(lhs: Expr<'src>, op: BinaryOp, rhs: Expr<'src>) -> Expr<'src> {
    Expr::Binary { lhs: Box::new(lhs), op, rhs: Box::new(rhs) }
}

#[inline]
fn pushed<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}
