//! Splits a Rust file into tokens, or says where that fails.

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::output::Diagnostic;
use crate::source::Source;

/// Well above the macro's own limit, so that a grammar which passes that gets the macro's message.
pub const MAX_BRACKETS: usize = 1024;

/// The span of `name`, if the tokens end in `name!`.
pub fn call_of(name: &str, trees: &[TokenTree]) -> Option<Span> {
    match trees {
        [.., TokenTree::Ident(word), TokenTree::Punct(bang)] if word == name && bang.as_char() == '!' => {
            Some(word.span())
        }
        _ => None,
    }
}

pub fn tokens(source: &Source) -> Result<TokenStream, Diagnostic> {
    let text = str::from_utf8(source.bytes()).map_err(|cause| {
        let offset = cause.valid_up_to();
        Diagnostic::error("this byte is not UTF-8, which a Rust file must be\nsave the file as UTF-8")
            .at(offset..offset + 1)
    })?;
    // Spaces keep the offsets of the rest.
    let shebang = shebang_length(text);
    (" ".repeat(shebang) + &text[shebang..]).parse().map_err(|cause: proc_macro2::LexError| {
        let offset = cause.span().byte_range().start;
        let rest = text.get(offset..).unwrap_or_default();
        let first = rest.chars().next().unwrap_or(' ');
        let is_string = rest.trim_start_matches(['b', 'c', 'r']).trim_start_matches('#').starts_with('"');
        let message = match first {
            '(' | '[' | '{' => format!("this `{first}` is never closed"),
            ')' | ']' | '}' => format!("this `{first}` does not match the last open bracket"),
            _ if rest.starts_with("/*") => "this comment is never closed".to_owned(),
            _ if is_string => {
                "this string is never closed, or holds an escape or character that Rust forbids".to_owned()
            }
            _ if first.is_ascii_graphic() => "this is not a Rust token".to_owned(),
            _ => format!("the character U+{:04X} cannot start a Rust token", u32::from(first)),
        };
        Diagnostic::error(message).at(offset..offset + first.len_utf8())
    })
}

/// `#!` starts an attribute instead if `[` follows, which a comment may precede.
fn shebang_length(text: &str) -> usize {
    match text.strip_prefix("#!").map(str::trim_start) {
        Some(rest) if !["[", "/*", "//"].iter().any(|start| rest.starts_with(start)) => {
            text.find('\n').unwrap_or(text.len())
        }
        _ => 0,
    }
}

/// The name on the `part` line, if the inside of a `grammar!` has one.
pub fn part_name(grammar: &TokenStream) -> Option<String> {
    let words =
        grammar.clone().into_iter().filter_map(|tree| if let TokenTree::Ident(it) = tree { Some(it) } else { None });
    let mut words = words.skip_while(|word| word == "pub");
    words.next().filter(|word| word == "part").and(words.next()).map(|name| lr_syntax::unraw(&name))
}
