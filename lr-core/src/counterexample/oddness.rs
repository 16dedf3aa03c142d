//! Ranks terminals by how much they would distract in an example, where several would do.
//!
//! `if (Name) Name;` shows a dangling `else` better than `if (this) debugger;` does. A reader takes a keyword to have a part
//! in the conflict, and cannot type an implied token.

use crate::Grammar;

const KEYWORD: usize = 1;
/// An example with such a terminal may also be thrown away, since the search does not know of restrictions.
const RESTRICTED: usize = 2;
const IMPLIED: usize = 4;

/// For each terminal. Punctuation and tokens with a pattern have none.
pub(super) fn of_terminals(grammar: &Grammar) -> Vec<usize> {
    let mut oddness: Vec<usize> =
        grammar.terminals.iter().map(|terminal| if terminal.is_keyword { KEYWORD } else { 0 }).collect();
    for production in &grammar.productions {
        let leading = production.restrictions.iter().filter(|own| own.position < production.symbols.len());
        leading.flat_map(|own| &own.terminals).for_each(|terminal| oddness[terminal.index()] = RESTRICTED);
    }
    grammar.implied().iter().for_each(|implied| oddness[implied.terminal.index()] = IMPLIED);
    oddness
}
