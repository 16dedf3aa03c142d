//! What must not come next at a place in a production.

use crate::TerminalId;

/// A condition on the token after a place in a production. It matches nothing and is no symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Restriction {
    /// How many symbols of the production stand before it.
    pub position: usize,
    /// What the token must not be, in ascending order.
    pub terminals: Vec<TerminalId>,
    /// Whether no line break may stand before the token.
    pub line_break: bool,
}

impl Restriction {
    /// Adds it to a list that is in order of position and has at most one for each.
    pub(crate) fn add_to(self, list: &mut Vec<Restriction>) {
        if self.terminals.is_empty() && !self.line_break {
            return;
        }
        let place = list.partition_point(|other| other.position < self.position);
        if list.get(place).is_none_or(|other| other.position != self.position) {
            list.insert(place, Restriction { position: self.position, ..Restriction::default() });
        }
        let joined = &mut list[place];
        joined.terminals.extend(self.terminals);
        joined.terminals.sort_unstable();
        joined.terminals.dedup();
        joined.line_break |= self.line_break;
    }
}
