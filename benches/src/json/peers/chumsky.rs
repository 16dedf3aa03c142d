//! chumsky, set up for speed: empty errors, slices of the input, no boxing, and no `stacker`.

use chumsky::prelude::*;

use super::{as_text, is_plain, is_short_escape, is_space};
use crate::json::Value;
use crate::json::strings::unescape;
use crate::lexing::BYTE_ORDER_MARK;
use crate::parser::Refusal;

/// Putting the parser together is on the clock, but takes only one allocation.
pub fn parse(text: &str) -> Result<Value<'_>, Refusal> {
    document(text).parse(text.as_bytes()).into_result().map_err(|_| Refusal(None))
}

fn document<'src>(text: &'src str) -> impl Parser<'src, &'src [u8], Value<'src>> {
    let space = byte(is_space).repeated();

    let digits = byte(|byte| byte.is_ascii_digit()).repeated().at_least(1);
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    let number = just(b'-')
        .or_not()
        .then(just(b'0').ignored().or(digits))
        .then(just(b'.').then(digits).or_not())
        .then(exponent.or_not())
        .to_slice()
        .try_map(move |token, _| as_text(text, token).parse().map_err(|_| EmptyErr::default()));

    let plain = byte(is_plain).repeated();
    let code_unit = just(b'u').ignore_then(byte(|byte| byte.is_ascii_hexdigit()).repeated().exactly(4));
    let escape = just(b'\\').then(byte(is_short_escape).or(code_unit));
    let string = plain
        .then(escape.then(plain).repeated())
        .delimited_by(just(b'"'), just(b'"'))
        .to_slice()
        .try_map(move |token, _| unescape(as_text(text, token)).map_err(|_| EmptyErr::default()));

    let value = recursive(move |value| {
        let mark = move |byte: u8| just(byte).then(space);
        let member = string.then_ignore(space).then_ignore(mark(b':')).then(value.clone());
        choice((
            string.map(Value::String),
            number.map(Value::Number),
            value.separated_by(mark(b',')).collect().delimited_by(mark(b'['), just(b']')).map(Value::Array),
            member.separated_by(mark(b',')).collect().delimited_by(mark(b'{'), just(b'}')).map(Value::Object),
            just(b"null").map(|_| Value::Null),
            just(b"true").map(|_| Value::Bool(true)),
            just(b"false").map(|_| Value::Bool(false)),
        ))
        .then_ignore(space)
    });
    just(BYTE_ORDER_MARK.as_bytes()).or_not().then(space).ignore_then(value)
}

fn byte<'src>(is_wanted: impl Fn(u8) -> bool + Copy) -> impl Parser<'src, &'src [u8], ()> + Copy {
    any().filter(move |&byte: &u8| is_wanted(byte)).ignored()
}
