//! pomelo, fed by logos.

use crate::json::Value;
use crate::json::lexer::{Token, lex};
use crate::json::strings::unescape;
use crate::parser::Refusal;

pomelo::pomelo! {
    %include {
        use std::borrow::Cow;

        use crate::json::Value;

        /// `vec![item]` would have to grow at the second item.
        fn list<T>(item: T) -> Vec<T> {
            let mut items = Vec::with_capacity(4);
            items.push(item);
            items
        }
    }
    %token pub enum Token<'src> {};
    %stack_size 10000;

    %type Number f64;
    %type String Cow<'src, str>;
    %type document Value<'src>;
    %type value Value<'src>;
    %type items Vec<Value<'src>>;
    %type members Vec<(Cow<'src, str>, Value<'src>)>;

    document ::= value(value) { value }

    value ::= Null { Value::Null }
    value ::= True { Value::Bool(true) }
    value ::= False { Value::Bool(false) }
    value ::= Number(number) { Value::Number(number) }
    value ::= String(string) { Value::String(string) }
    value ::= OpenBracket CloseBracket { Value::Array(Vec::new()) }
    value ::= OpenBracket items(items) CloseBracket { Value::Array(items) }
    value ::= OpenBrace CloseBrace { Value::Object(Vec::new()) }
    value ::= OpenBrace members(members) CloseBrace { Value::Object(members) }

    items ::= value(item) { list(item) }
    items ::= items(mut items) Comma value(item) { items.push(item); items }

    members ::= String(name) Colon value(value) { list((name, value)) }
    members ::= members(mut members) Comma String(name) Colon value(value) { members.push((name, value)); members }
}

pub fn parse(text: &str) -> Result<Value<'_>, Refusal> {
    let mut parser = parser::Parser::new();
    for (token, span) in lex(text).spanned() {
        let refusal = Refusal::at(span.start);
        let token = match token.map_err(|()| refusal)? {
            Token::Null => parser::Token::Null,
            Token::True => parser::Token::True,
            Token::False => parser::Token::False,
            Token::Number => parser::Token::Number(text[span].parse().map_err(|_| refusal)?),
            Token::String => parser::Token::String(unescape(&text[span]).map_err(|_| refusal)?),
            Token::OpenBracket => parser::Token::OpenBracket,
            Token::CloseBracket => parser::Token::CloseBracket,
            Token::OpenBrace => parser::Token::OpenBrace,
            Token::CloseBrace => parser::Token::CloseBrace,
            Token::Comma => parser::Token::Comma,
            Token::Colon => parser::Token::Colon,
            Token::Invalid | Token::End => return Err(refusal),
        };
        parser.parse(token).map_err(|()| refusal)?;
    }
    parser.end_of_input().map_err(|()| Refusal::at(text.len()))
}
