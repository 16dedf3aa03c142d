//! Which precedences, preferences and lookahead marks a partial production could end up with, were the helpers left in it
//! written out.
//!
//! The sources are tracked apart, so a combination may be reported that no expansion has; none is ever missed.

use super::helpers::Helpers;
use super::partial::{Node, PartialProduction};
use crate::resolution::Verdict;
use crate::{Grammar, PrecedenceLevel, Preference, Symbol, TerminalId};

/// The values that one annotation can take over all expansions.
#[derive(Clone)]
struct Range<T> {
    values: Vec<T>,
    may_be_absent: bool,
    /// The position among the partial production's symbols of the helper that has the first say, if any has one.
    decided_at: Option<usize>,
}

impl<T: Copy + PartialEq> Range<T> {
    const EMPTY: Self = Self { values: Vec::new(), may_be_absent: false, decided_at: None };

    fn add(&mut self, values: &[T]) {
        for value in values {
            if !self.values.contains(value) {
                self.values.push(*value);
            }
        }
    }

    fn options(&self) -> impl Iterator<Item = Option<T>> {
        self.values.iter().copied().map(Some).chain(self.may_be_absent.then_some(None))
    }
}

/// One annotation: how to read it off a node, and its range in each helper.
struct Annotation<T> {
    read: fn(&Grammar, Node) -> Option<T>,
    of_helper: Vec<Option<Range<T>>>,
}

impl<T: Copy + PartialEq> Annotation<T> {
    fn new(written: &Grammar, helpers: &Helpers, read: fn(&Grammar, Node) -> Option<T>) -> Self {
        let mut source = Self { read, of_helper: vec![None; written.rule_count()] };
        for &helper in &helpers.order {
            let mut all = Range::EMPTY;
            for &production in written.productions_of(helper) {
                let range = source.range(written, &PartialProduction::new(written, production));
                all.add(&range.values);
                all.may_be_absent |= range.may_be_absent;
            }
            source.of_helper[helper.index()] = Some(all);
        }
        source
    }

    /// The last node that has the annotation decides, so this reads backwards until one is sure to.
    fn range(&self, written: &Grammar, partial: &PartialProduction) -> Range<T> {
        let mut range = Range::EMPTY;
        let mut position = partial.leaves().count();
        for &node in partial.nodes.iter().rev() {
            position -= usize::from(matches!(node, Node::Leaf(_)));
            if let Some(value) = (self.read)(written, node) {
                range.add(&[value]);
                return range;
            }
            if let Node::Leaf(Symbol::Rule(rule)) = node
                && let Some(inner) = &self.of_helper[rule.index()]
                && !inner.values.is_empty()
            {
                range.add(&inner.values);
                range.decided_at.get_or_insert(position);
                if !inner.may_be_absent {
                    return range;
                }
            }
        }
        range.may_be_absent = true;
        range
    }
}

pub(super) struct Annotations<'a> {
    written: &'a Grammar,
    preference: Annotation<Preference>,
    lookahead: Annotation<()>,
    explicit: Annotation<PrecedenceLevel>,
    /// The precedence of the last terminal, which may have none.
    last_terminal: Annotation<Option<PrecedenceLevel>>,
}

/// The ranges of one partial production.
pub(super) struct AnnotationRanges {
    preference: Range<Preference>,
    lookahead: Range<()>,
    explicit: Range<PrecedenceLevel>,
    last_terminal: Range<Option<PrecedenceLevel>>,
}

impl<'a> Annotations<'a> {
    pub fn new(written: &'a Grammar, helpers: &Helpers) -> Self {
        Self {
            written,
            preference: Annotation::new(written, helpers, |grammar, node| match node {
                Node::Choice(production) => grammar.preference(production),
                Node::Leaf(_) => None,
            }),
            lookahead: Annotation::new(written, helpers, |grammar, node| {
                matches!(node, Node::Choice(production) if grammar.has_lookahead(production)).then_some(())
            }),
            explicit: Annotation::new(written, helpers, |grammar, node| match node {
                Node::Choice(production) => grammar.productions[production.index()].precedence,
                Node::Leaf(_) => None,
            }),
            last_terminal: Annotation::new(written, helpers, |grammar, node| match node {
                Node::Leaf(Symbol::Terminal(terminal)) => Some(grammar.terminal_precedence(terminal)),
                _ => None,
            }),
        }
    }

    /// Whether some expansion has a lookahead mark.
    pub fn may_have_lookahead(&self, partial: &PartialProduction) -> bool {
        !self.lookahead.range(self.written, partial).values.is_empty()
    }

    pub fn ranges(&self, partial: &PartialProduction) -> AnnotationRanges {
        AnnotationRanges {
            preference: self.preference.range(self.written, partial),
            lookahead: self.lookahead.range(self.written, partial),
            explicit: self.explicit.range(self.written, partial),
            last_terminal: self.last_terminal.range(self.written, partial),
        }
    }
}

impl AnnotationRanges {
    /// The position of a helper to write out, if some expansion could get another verdict than the `present` one.
    pub fn deciding_helper(
        &self,
        grammar: &Grammar,
        present: Option<Verdict>,
        shift: Option<TerminalId>,
    ) -> Option<usize> {
        let differs = |preference, precedence| Verdict::of(grammar, preference, precedence, shift) != present;
        let (preference, explicit, last) = (&self.preference, &self.explicit, &self.last_terminal);
        let by_precedence = explicit.decided_at.or(last.decided_at);
        // Beside a lookahead mark a preference has no verdict, but the expansions that have it must stand apart.
        let has_lookahead = !self.lookahead.values.is_empty();
        if let Some(position) = self.lookahead.decided_at.or(preference.decided_at.filter(|_| has_lookahead)) {
            return Some(position);
        } else if preference.decided_at.is_none() && by_precedence.is_none() {
            return None;
        } else if !has_lookahead && preference.values.iter().any(|&value| differs(Some(value), None)) {
            return preference.decided_at;
        }
        let precedence_differs = explicit.options().any(|level| match level {
            Some(_) => differs(None, level),
            None => last.options().any(|level| differs(None, level.flatten())),
        });
        by_precedence.filter(|_| (has_lookahead || preference.may_be_absent) && precedence_differs)
    }
}
