//! Limits on nesting, checked before anything recurses, so that no input overflows the stack.

use proc_macro2::{TokenStream, TokenTree};

use super::{Parsed, SyntaxError};
use crate::diagnostic::Extent;
use crate::tokens::punct_of;

/// For brackets anywhere, those in actions included. It is far beyond written code, and within a small thread's stack.
pub const MAX_BRACKETS: usize = 256;

/// For symbols and the patterns of bindings. Lowering takes several large frames for each level.
pub const MAX_NESTING: usize = 64;

/// For types and the like. Unoptimised, syn takes tens of kilobytes of stack for each level.
const MAX_RUST_NESTING: usize = 32;

/// For the same. syn reads a chain such as `f()()…` in a loop, but drops its tree by recursion.
const MAX_RUST_TOKENS: usize = 2_000;

pub fn too_deep(extent: impl Into<Extent>) -> SyntaxError {
    SyntaxError::new(extent, format!("this is nested more than {MAX_NESTING} levels deep"))
}

/// The input up to the first token tree that is too deep, and the error for that one.
pub fn shallow_prefix(input: TokenStream) -> (TokenStream, Option<SyntaxError>) {
    let mut error = None;
    let prefix = input.into_iter().take_while(|tree| {
        error = check_brackets(tree).err();
        error.is_none()
    });
    (prefix.collect(), error)
}

fn check_brackets(tree: &TokenTree) -> Parsed<()> {
    let TokenTree::Group(group) = tree else { return Ok(()) };
    let mut open = vec![group.stream().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() == MAX_BRACKETS => {
                let message = format!("brackets are nested more than {MAX_BRACKETS} levels deep");
                return Err(SyntaxError::new(group.span_open(), message));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

/// Bounds the recursion of syn, which also descends at `<` and at operators such as `&` and `->`.
pub fn check_rust(stream: TokenStream) -> Parsed<()> {
    check_rust_within(stream, 0, &mut 0)
}

fn check_rust_within(stream: TokenStream, outer: usize, tokens: &mut usize) -> Parsed<()> {
    let mut depth = outer;
    let mut open_angles = Vec::new();
    let mut previous = ' ';
    for tree in stream {
        let character = punct_of(&tree).unwrap_or(' ');
        match character {
            ' ' | ':' | '\'' => {}
            ',' => depth = open_angles.last().map_or(outer, |outside| outside + 1),
            '>' if previous == '-' => {}
            '>' => depth = open_angles.pop().unwrap_or(depth + 1),
            '<' => {
                open_angles.push(depth);
                depth += 1;
            }
            _ => depth += 1,
        }
        previous = character;
        if depth > MAX_RUST_NESTING {
            let message = format!("this is nested more than {MAX_RUST_NESTING} levels deep; use a type alias");
            return Err(SyntaxError::new(tree.span(), message));
        }
        *tokens += 1;
        if *tokens > MAX_RUST_TOKENS {
            let message = format!("this is more than {MAX_RUST_TOKENS} tokens long; use a type alias");
            return Err(SyntaxError::new(tree.span(), message));
        }
        if let TokenTree::Group(group) = tree {
            check_rust_within(group.stream(), depth + 1, tokens)?;
        }
    }
    Ok(())
}
