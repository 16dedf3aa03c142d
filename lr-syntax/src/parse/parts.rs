//! `use` lines, and the order in which the parts of a parser are read.

use proc_macro2::TokenStream;

use super::boundaries::at_boundary;
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, rust};
use crate::diagnostic::Extent;
use crate::sources::Sources;

/// Reading a part recurses through those that use it.
const MAX_DEPTH: usize = 64;

/// Parses what follows `use`.
pub fn path(cursor: &mut Cursor<'_>) -> Parsed<(TokenStream, Extent)> {
    let start = *cursor;
    cursor.eat("::");
    loop {
        let is_fragment = cursor.peek(0).is_some_and(|token| token.group(proc_macro2::Delimiter::None).is_some());
        if !is_fragment && (cursor.word().is_none() || at_boundary(cursor)) {
            return Err(cursor.expected("the path of one part, as in `use exprs::Exprs;`"));
        }
        cursor.advance(1);
        if !cursor.eat("::") {
            return Ok((rust::simple_path(cursor.since(&start))?, cursor.extent_since(&start)));
        }
    }
}

/// How far the parts have been read.
pub struct Reading<'a> {
    /// `None` if `use` lines are only to be listed.
    sources: Option<&'a Sources>,
    is_read: Vec<bool>,
    /// From the parser to the part that is being read.
    open: Vec<OpenUnit>,
}

struct OpenUnit {
    index: usize,
    name: String,
    uses_passed: usize,
}

impl<'a> Reading<'a> {
    pub fn new(sources: Option<&'a Sources>) -> Self {
        let is_read = vec![false; sources.map_or(0, |sources| sources.units.len())];
        Self { sources, is_read, open: vec![OpenUnit { index: 0, name: String::new(), uses_passed: 0 }] }
    }

    pub fn is_in_part(&self) -> bool {
        self.open.len() > 1
    }

    /// Passes a `use` line. If its part is yet to be read, this gives its tokens, and [`leave`](Self::leave) must follow.
    pub fn enter(&mut self, extent: Extent) -> Parsed<Option<&'a TokenStream>> {
        let (Some(sources), Some(user)) = (self.sources, self.open.last_mut()) else { return Ok(None) };
        let found = sources.units[user.index].uses.get(user.uses_passed);
        user.uses_passed += 1;
        let &index = found.ok_or_else(|| SyntaxError::new(extent, "this part was not found"))?;
        if let Some(start) = self.open.iter().position(|unit| unit.index == index) {
            let names = self.open[start..].iter().chain([&self.open[start]]).map(|unit| unit.name.as_str());
            let message = format!(
                "these parts use each other in a circle: {}\n\
                 remove this line; a part sees all that its parser has, whether or not it uses it",
                Vec::from_iter(names).join(" -> ")
            );
            return Err(SyntaxError::new(extent, message));
        }
        if self.open.len() > MAX_DEPTH {
            return Err(SyntaxError::new(extent, format!("parts use each other more than {MAX_DEPTH} levels deep")));
        }
        if std::mem::replace(&mut self.is_read[index], true) {
            return Ok(None);
        }
        self.open.push(OpenUnit { index, name: String::new(), uses_passed: 0 });
        Ok(Some(&sources.units[index].tokens))
    }

    /// Tells the name of the part that was entered last.
    pub fn name(&mut self, name: String) {
        if let Some(unit) = self.open.last_mut() {
            unit.name = name;
        }
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }
}
