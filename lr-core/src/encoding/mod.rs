//! Turns tables into the arrays of numbers that `lr_runtime` reads, whose module `tables` describes each array.
//!
//! The macro writes the arrays into generated code. The `lr` command hands them to the runtime directly.

#![allow(missing_docs)]

mod layout;
mod lexer;
mod numbering;
mod packing;
mod parser;
mod tokens;

pub use layout::layout_tables;
pub use lexer::{LOW_CODE_POINTS, PatternRole, condition_tables, high_ranges, lexer_tables, look_around_tables};
pub use numbering::Numbering;
pub use parser::{fork_tables, parser_tables};
pub use tokens::{context_tables, implied_tables, line_break_tables};

/// The fields of one of the runtime's structs, by name.
pub struct Fields {
    pub numbers: Vec<(&'static str, u32)>,
    pub arrays: Vec<(&'static str, Vec<u32>)>,
}

/// The little-endian bytes of an array, and the width of each number, which is as small as the largest allows.
pub fn to_bytes(values: &[u32]) -> (Vec<u8>, u8) {
    let width = match values.iter().max() {
        Some(0x1_0000..) => 4,
        Some(0x100..) => 2,
        _ => 1,
    };
    let mut bytes = vec![0; values.len() * width];
    let mut at = 0;
    while at < bytes.len() {
        bytes[at] = (values[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    (bytes, width as u8)
}

/// The members of all lists, and where each list and one more starts.
fn end_to_end(lists: impl IntoIterator<Item = impl IntoIterator<Item = u32>>) -> (Vec<u32>, Vec<u32>) {
    let (mut members, mut starts) = (Vec::new(), vec![0]);
    for list in lists {
        members.extend(list);
        starts.push(members.len() as u32);
    }
    (members, starts)
}
