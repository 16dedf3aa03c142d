//! The terminals that `layout` gives a role.

use super::Fields;
use crate::{Grammar, TerminalId};

/// The fields of `LayoutTables`. Each of `brackets` is an opener with its closer.
pub fn layout_tables(
    grammar: &Grammar,
    [newline, indent, dedent]: [TerminalId; 3],
    brackets: &[(TerminalId, TerminalId)],
) -> Fields {
    // The last is for the invalid token.
    let mut roles = vec![0; grammar.terminal_count() + 1];
    for (opener, closer) in brackets {
        (roles[opener.index()], roles[closer.index()]) = (1, 2);
    }
    Fields {
        numbers: vec![("newline", newline.0), ("indent", indent.0), ("dedent", dedent.0)],
        arrays: vec![("brackets", roles)],
    }
}
