//! Long results on standard output: headings, aligned columns and JSON, written as they are made.

use std::io;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use super::{Console, has_colour, write_out};
use crate::status::Failed;

const CHUNK_BYTES: usize = 1 << 16;

/// A longer cell pushes the rest of its row aside, and does not widen its column.
const MAX_COLUMN: usize = 72;

/// How text stands out on a terminal. The values are those of ANSI.
#[derive(Clone, Copy)]
pub enum Style {
    Heading = 1,
    Bad = 31,
    Good = 32,
}

/// What is given to it must be [`printable`](super::printable) already.
pub struct Printer {
    buffer: String,
    has_colour: bool,
    is_blank: bool,
    written: io::Result<()>,
}

impl Printer {
    pub fn new() -> Self {
        Self { buffer: String::new(), has_colour: has_colour(&io::stdout()), is_blank: true, written: Ok(()) }
    }

    /// Whether more is of any use. It is not once the reader has gone away.
    pub fn is_open(&self) -> bool {
        self.written.is_ok()
    }

    /// Not for the cells of a grid, whose widths it would upset.
    pub fn styled(&self, style: Style, text: &str) -> String {
        if self.has_colour { format!("\x1b[{}m{text}\x1b[0m", style as u8) } else { text.to_owned() }
    }

    pub fn line(&mut self, text: &str) {
        self.buffer += text.trim_end();
        self.buffer.push('\n');
        self.is_blank = false;
        if self.buffer.len() >= CHUNK_BYTES {
            self.flush();
        }
    }

    /// A line that a blank one parts from what is above.
    pub fn paragraph(&mut self, style: Style, text: &str) {
        if !self.is_blank {
            self.line("");
        }
        self.line(&self.styled(style, text));
    }

    pub fn heading(&mut self, text: &str) {
        self.paragraph(Style::Heading, text);
    }

    /// Indented rows in aligned columns, flush left.
    pub fn grid(&mut self, rows: &[Vec<String>]) {
        self.grid_with_right(rows, None);
    }

    /// As [`grid`](Self::grid), with one column flush right.
    pub fn grid_with_right(&mut self, rows: &[Vec<String>], right: Option<usize>) {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            widths[column] = widths[column].max(cell.width().min(MAX_COLUMN));
        }
        for row in rows {
            let mut line = String::new();
            for (column, cell) in row.iter().enumerate() {
                let padding = " ".repeat(widths[column].saturating_sub(cell.width()));
                line.extend(if right == Some(column) { ["  ", &padding, cell] } else { ["  ", cell, &padding] });
            }
            self.line(&line);
        }
    }

    /// One object: the `fields`, then a list that is too long to hold at once. Each element has a line.
    pub fn json(&mut self, fields: &Value, key: &str, list: impl Iterator<Item = Value>) {
        self.line("{");
        for (name, value) in fields.as_object().into_iter().flatten() {
            self.line(&format!("  \"{name}\": {value},"));
        }
        self.line(&format!("  \"{key}\": ["));
        let mut list = list.peekable();
        while self.is_open()
            && let Some(element) = list.next()
        {
            self.line(&format!("    {element}{}", if list.peek().is_some() { "," } else { "" }));
        }
        self.line("  ]\n}");
    }

    pub fn finish(mut self, console: &Console) -> Result<(), Failed> {
        self.flush();
        console.judge_write(self.written)
    }

    fn flush(&mut self) {
        if self.is_open() {
            self.written = write_out(&self.buffer);
        }
        self.buffer.clear();
    }
}
