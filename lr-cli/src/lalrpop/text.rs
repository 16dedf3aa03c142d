//! Output that remembers where its parts come from, and leaves the names of rules open.

use std::ops::Range;

use super::ast::Comments;
use super::code;

/// One use of a rule: with its arguments, and in its context.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct InstanceId(pub usize);

#[derive(Clone)]
enum Piece {
    Plain(String),
    Name(InstanceId),
    /// What follows stands for these bytes of the LALRPOP file.
    Origin(Range<usize>),
}

#[derive(Clone, Default)]
pub struct Text {
    pieces: Vec<Piece>,
    /// Of the last line, with a guess for each open name.
    pub column: usize,
    pub has_line_break: bool,
}

/// Finished output.
#[derive(Clone, Default, PartialEq)]
pub struct Printed {
    pub text: String,
    /// Offsets in the text, in order, each with the origin of what starts there.
    pub origins: Vec<(usize, Range<usize>)>,
}

impl Text {
    pub fn from(origin: &Range<usize>) -> Self {
        Self { pieces: vec![Piece::Origin(origin.clone())], ..Self::default() }
    }

    pub fn plain(text: &str) -> Self {
        let mut this = Self::default();
        this.push(text);
        this
    }

    pub fn push(&mut self, text: &str) {
        self.column = text.rfind('\n').map_or(self.column + text.len(), |at| text.len() - at - 1);
        self.has_line_break |= text.contains('\n');
        self.pieces.push(Piece::Plain(text.to_owned()));
    }

    pub fn push_name(&mut self, instance: InstanceId, likely: &str) {
        self.column += likely.len();
        self.pieces.push(Piece::Name(instance));
    }

    pub fn append(&mut self, other: Self) {
        self.column = other.column + if other.has_line_break { 0 } else { self.column };
        self.has_line_break |= other.has_line_break;
        self.pieces.extend(other.pieces);
    }

    /// Whole lines: the comments above an item, the item, and the comment beside it.
    pub fn push_item(&mut self, margin: usize, comments: &Comments, item: Self) {
        self.push_comments(margin, comments);
        self.push(&" ".repeat(margin));
        self.append(item);
        self.push(&comments.beside.as_ref().map_or("\n".to_owned(), |comment| format!(" {comment}\n")));
    }

    pub fn push_comments(&mut self, margin: usize, comments: &Comments) {
        for comment in &comments.above {
            let margin = if comment.is_empty() { 0 } else { margin };
            self.push(&format!("{}{}\n", " ".repeat(margin), code::indented(comment, margin)));
        }
    }

    pub fn print(&self, name: &dyn Fn(InstanceId) -> String) -> Printed {
        let mut printed = Printed::default();
        for piece in &self.pieces {
            match piece {
                Piece::Plain(text) => printed.text += text,
                Piece::Name(instance) => printed.text += &name(*instance),
                Piece::Origin(range) => printed.origins.push((printed.text.len(), range.clone())),
            }
        }
        printed
    }
}

impl Printed {
    /// The new text has the first origin.
    pub fn prepend(&mut self, text: &str) {
        self.text.insert_str(0, text);
        self.origins.iter_mut().skip(1).for_each(|(offset, _)| *offset += text.len());
    }

    /// The bytes of the LALRPOP file that an offset stands for.
    pub fn origin(&self, offset: usize) -> Range<usize> {
        let known = &self.origins[..self.origins.partition_point(|(start, _)| *start <= offset)];
        known.last().map_or(0..0, |(_, range)| range.clone())
    }
}
