//! winnow, after its advice on performance: bytes, `dispatch!` in place of `alt`, and a fast path for plain strings.

use std::borrow::Cow;

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{
    delimited, dispatch, empty, fail, opt, peek, preceded, separated, separated_pair, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_while};

use super::{as_text, is_plain, is_short_escape, is_space};
use crate::json::Value;
use crate::json::strings::unescape;
use crate::lexing::BYTE_ORDER_MARK;
use crate::parser::Refusal;

/// The state is the whole input, as text.
type Input<'src> = Stateful<&'src [u8], &'src str>;
type Parsed<T> = Result<T, EmptyError>;

pub fn parse(text: &str) -> Result<Value<'_>, Refusal> {
    let input = Input { input: text.as_bytes(), state: text };
    preceded((opt(BYTE_ORDER_MARK), space), value).parse(input).map_err(|error| Refusal::at(error.offset()))
}

/// With the space after it.
fn value<'src>(input: &mut Input<'src>) -> Parsed<Value<'src>> {
    let bare = dispatch! {peek(any);
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => number.map(Value::Number),
        b'[' => array.map(Value::Array),
        b'{' => object.map(Value::Object),
        b'n' => "null".map(|_| Value::Null),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        _ => fail,
    };
    terminated(bare, space).parse_next(input)
}

fn array<'src>(input: &mut Input<'src>) -> Parsed<Vec<Value<'src>>> {
    delimited((b'[', space), separated(0.., value, (b',', space)), b']').parse_next(input)
}

fn object<'src>(input: &mut Input<'src>) -> Parsed<Vec<(Cow<'src, str>, Value<'src>)>> {
    let member = separated_pair(string, (space, b':', space), value);
    delimited((b'{', space), separated(0.., member, (b',', space)), b'}').parse_next(input)
}

fn number(input: &mut Input<'_>) -> Parsed<f64> {
    let whole = dispatch! {any;
        b'0' => empty,
        b'1'..=b'9' => digit0.void(),
        _ => fail,
    };
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    let token = (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent)).take().parse_next(input)?;
    as_text(input.state, token).parse().map_err(|_| EmptyError)
}

fn string<'src>(input: &mut Input<'src>) -> Parsed<Cow<'src, str>> {
    let token = (b'"', string_rest).take().parse_next(input)?;
    unescape(as_text(input.state, token)).map_err(|_| EmptyError)
}

fn string_rest(input: &mut Input<'_>) -> Parsed<()> {
    loop {
        match preceded(take_while(0.., is_plain), any).parse_next(input)? {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    }
}

fn escape(input: &mut Input<'_>) -> Parsed<()> {
    dispatch! {any;
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        byte if is_short_escape(byte) => empty,
        _ => fail,
    }
    .parse_next(input)
}

#[inline]
fn space(input: &mut Input<'_>) -> Parsed<()> {
    take_while(0.., is_space).void().parse_next(input)
}
