//! peg. The likeliest alternatives come first, and none is tried twice at one place, so nothing needs `#[cache]`.

use std::borrow::Cow;

use super::{as_text, is_plain, is_short_escape, is_space};
use crate::json::Value;
use crate::json::strings::unescape;
use crate::parser::Refusal;

peg::parser! {
    grammar json(text: &'input str) for [u8] {
        pub rule document() -> Value<'input> = "\u{feff}"? _ value:value() { value }

        rule value() -> Value<'input> = value:bare_value() _ { value }

        rule bare_value() -> Value<'input>
            = string:string() { Value::String(string) }
            / number:number() { Value::Number(number) }
            / "[" _ items:value() ** ("," _) "]" { Value::Array(items) }
            / "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }

        rule member() -> (Cow<'input, str>, Value<'input>) = name:string() _ ":" _ value:value() { (name, value) }

        rule number() -> f64
            = token:$(quiet! { "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())? })
            {? as_text(text, token).parse().or(Err("a number")) }

        rule digits() = [b'0'..=b'9']+

        rule string() -> Cow<'input, str>
            = token:$(quiet! { "\"" plain() (escape() plain())* "\"" })
            {? unescape(as_text(text, token)).or(Err("whole surrogate pairs")) }

        rule plain() = [byte if is_plain(byte)]*

        rule escape() = "\\" ([byte if is_short_escape(byte)] / "u" [byte if byte.is_ascii_hexdigit()]*<4>)

        rule _ = quiet! { [byte if is_space(byte)]* }
    }
}

pub fn parse(text: &str) -> Result<Value<'_>, Refusal> {
    json::document(text.as_bytes(), text).map_err(|error| Refusal::at(error.location))
}
