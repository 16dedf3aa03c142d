//! The example's checks of tokens, for `&str`. The example reads bytes, which not every contestant can.

#[path = "../../../examples/lua/tokens.rs"]
#[allow(dead_code, reason = "`numeral` would decode text that is known to be UTF-8")]
mod bytes;

pub use bytes::{Attribute, Malformed, attribute};

pub type Quoted<'src> = &'src str;

pub fn without_shebang(file: &str) -> &str {
    &file[file.len() - bytes::without_shebang(file.as_bytes()).len()..]
}

pub fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    bytes::long_bracket(opening.as_bytes(), rest.as_bytes())
}

pub fn numeral(text: &str) -> Result<&str, Malformed> {
    if bytes::is_numeral(text.as_bytes()) { Ok(text) } else { Err(Malformed::Numeral) }
}

pub fn quoted_string(text: &str) -> Result<&str, Malformed> {
    bytes::quoted_string(text.as_bytes()).map(|_| text)
}
