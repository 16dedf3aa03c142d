//! What only recovery does to a forest.

use alloc::vec::Vec;

use super::{Forest, Lost, Siblings};
use crate::Span;
use crate::ids::{RuleId, State, TerminalId};
use crate::tree::entry::{Entry, Label};

/// What shifts and reductions can change in a forest.
#[derive(Default)]
pub(crate) struct ForestMark {
    symbols: Vec<Siblings>,
    /// The entries that may be replaced: the first of each symbol by a pair, and the last of all by a wrapped one.
    exposed: Vec<(usize, Entry)>,
    entry_count: usize,
    side_count: usize,
    gaps: usize,
    covered: usize,
}

impl Forest {
    #[inline]
    pub(crate) fn mark(&self) -> ForestMark {
        let (symbols, entry_count) = (self.symbols.clone(), self.entries.len());
        let indices = symbols.iter().map(|symbol| symbol.first).chain(entry_count.checked_sub(1));
        let exposed = indices.filter_map(|index| Some((index, *self.entries.get(index)?))).collect();
        ForestMark {
            symbols,
            exposed,
            entry_count,
            side_count: self.side.len(),
            gaps: self.gaps,
            covered: self.covered,
        }
    }

    /// Undoes the shifts and reductions since the mark.
    #[inline]
    pub(crate) fn go_back(&mut self, mark: ForestMark) {
        self.entries.truncate(mark.entry_count);
        self.side.truncate(mark.side_count);
        mark.exposed.into_iter().for_each(|(index, entry)| self.entries[index] = entry);
        (self.symbols, self.gaps, self.covered) = (mark.symbols, mark.gaps, mark.covered);
    }

    #[inline]
    pub(crate) fn add_missing(&mut self, terminal: TerminalId, span: Span) {
        let is_implied = self.tables.implied.is_some_and(|implied| implied.contains(terminal));
        self.push_leaf(if is_implied { Label::Terminal(terminal) } else { Label::Missing(terminal) }, span);
    }

    /// Pushes an error, perhaps as the only child of a rule. It will hold what has been set aside since the last symbol.
    #[inline]
    pub(crate) fn add_error(&mut self, rule: Option<RuleId>) {
        let kept_end = self.symbols.last().map_or(0, |symbol| symbol.end);
        let lost = self.lost.iter().rev().map(|lost| lost.span).take_while(|span| span.start >= kept_end);
        let span = lost.reduce(|one, other| Span::new(one.start.min(other.start), one.end.max(other.end)));
        self.push_alone(Label::Error, span.unwrap_or(Span::empty(kept_end)));
        let alternative = rule.and_then(|rule| self.tree_tables.any_alternative(rule));
        self.entries.extend(alternative.zip(self.symbols.last()).map(|(alternative, error)| error.parent(alternative)));
    }

    /// Sets aside a token, or text that is none.
    #[inline]
    pub(crate) fn add_passed(&mut self, terminal: Option<TerminalId>, span: Span) {
        self.push_leaf(terminal.map_or(Label::Skipped, Label::Terminal), span);
        self.set_aside();
    }

    /// Pops the top symbol.
    #[inline]
    pub(crate) fn set_aside(&mut self) {
        let Some(symbol) = self.symbols.pop() else { return };
        let (first, entries) = (self.side.len(), self.entries.drain(symbol.first..));
        if !symbol.span().is_empty() {
            self.side.extend(entries);
            self.lost.push(Lost { entries: first..self.side.len(), count: symbol.count, span: symbol.span() });
        }
    }

    /// Sets aside all symbols and the rest of the text, under a root for the rule of a start state.
    #[inline]
    pub(crate) fn abandon(&mut self, start: State, text: Span) {
        while !self.symbols.is_empty() {
            self.set_aside();
        }
        self.add_passed(None, text);
        let root = self.tree_tables.entry_rule(start).and_then(|rule| self.tree_tables.any_alternative(rule));
        self.push_alone(root.map_or(Label::Error, Label::Rule), text);
    }
}
