//! The grammar of RFC 8259.

use std::borrow::Cow;

use lr_macro::grammar;

use super::strings::{LoneSurrogate, unescape};
use super::tree::Value;

grammar! {
    /// Parses a JSON text.
    pub parser Json;
    type Error = LoneSurrogate;

    skip r"[ \t\n\r]+";
    #[label("a number")]
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[label("a string")]
    token String: Cow<'src, str> = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => unescape(text!())?;

    rule Value -> Value<'src> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        number:Number => Value::Number(number),
        string:String => Value::String(string),
        "[" items:Value* % "," "]" => Value::Array(items),
        "{" members:Member* % "," "}" => Value::Object(members),
    }

    rule Member -> (Cow<'src, str>, Value<'src>) {
        String ":" Value,
    }
}
