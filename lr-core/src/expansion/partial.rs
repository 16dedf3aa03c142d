//! Productions that are partly written out. Those of one written production always derive, together, what it does.

use super::helpers::Helpers;
use super::{Origin, Part};
use crate::grammar::{Production, Restriction};
use crate::{Grammar, ProductionId, RuleId, Symbol};

/// The most nodes that all productions may have. Helpers that repeat one another grow in length, not in number.
const MAX_NODES: usize = 4_000_000;

/// The most partial productions that one may become in a round by writing out further occurrences beside its first.
/// More would save rounds, but write out occurrences that the next table might have shown to be harmless.
const MAX_FAN_OUT: usize = 16;

/// A helper among the symbols of a production of the expanded grammar.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Occurrence {
    pub production: ProductionId,
    pub position: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Node {
    Leaf(Symbol),
    /// A written production, whose symbols are the subtrees before it.
    Choice(ProductionId),
}

/// A tree of written productions in postorder. Read backwards, it has the annotations that win first.
#[derive(Clone)]
pub(super) struct PartialProduction {
    pub nodes: Vec<Node>,
}

impl PartialProduction {
    pub fn new(written: &Grammar, production: ProductionId) -> Self {
        let leaves = written.symbols(production).iter().map(|&symbol| Node::Leaf(symbol));
        Self { nodes: leaves.chain([Node::Choice(production)]).collect() }
    }

    /// The written production at the root.
    pub fn production(&self) -> ProductionId {
        match self.nodes.last() {
            Some(&Node::Choice(production)) => production,
            _ => unreachable!("a partial production ends in its root"),
        }
    }

    /// Each symbol, with its place among the nodes.
    pub fn leaves(&self) -> impl Iterator<Item = (usize, Symbol)> {
        self.nodes.iter().enumerate().filter_map(|(place, node)| match *node {
            Node::Leaf(symbol) => Some((place, symbol)),
            Node::Choice(_) => None,
        })
    }

    pub fn origin(&self, written: &Grammar) -> Origin {
        let mut parts = Vec::new();
        for &node in &self.nodes[..self.nodes.len() - 1] {
            let part = match node {
                Node::Leaf(_) => Part::Symbol,
                Node::Choice(production) => {
                    let parts = parts.split_off(parts.len() - written.symbols(production).len());
                    Part::Inlined(Origin { production, parts })
                }
            };
            parts.push(part);
        }
        Origin { production: self.production(), parts }
    }
}

/// Some leaves of a partial production, by their places in ascending order, each with what may replace it.
pub(super) struct Substitution<'a> {
    pub partial: &'a PartialProduction,
    pub holes: Vec<(usize, Vec<&'a PartialProduction>)>,
}

impl Substitution<'_> {
    /// How many partial productions it gives. Saturates.
    pub fn count(&self) -> usize {
        self.holes.iter().fold(1, |product, (_, fillings)| product.saturating_mul(fillings.len()))
    }

    /// A bound on the nodes of all those partial productions together. Saturates.
    pub fn nodes(&self) -> usize {
        let longest =
            |fillings: &[&PartialProduction]| fillings.iter().map(|partial| partial.nodes.len()).max().unwrap_or(0);
        let added: usize = self.holes.iter().map(|(_, fillings)| longest(fillings)).sum();
        self.count().saturating_mul(self.partial.nodes.len() + added)
    }

    /// Every combination of fillings, with the last hole varying fastest.
    pub fn apply(&self) -> impl Iterator<Item = PartialProduction> {
        let count = self.count();
        (0..count).map(move |combination| {
            let (mut nodes, mut copied, mut period) = (Vec::new(), 0, count);
            for (place, fillings) in &self.holes {
                period /= fillings.len();
                nodes.extend_from_slice(&self.partial.nodes[copied..*place]);
                nodes.extend_from_slice(&fillings[combination / period % fillings.len()].nodes);
                copied = place + 1;
            }
            nodes.extend_from_slice(&self.partial.nodes[copied..]);
            PartialProduction { nodes }
        })
    }
}

/// What a round of writing out would have too many of.
pub(super) enum Excess {
    Productions,
    Symbols,
}

/// The partial productions of each written production.
#[derive(Clone)]
pub(super) struct PartialGrammar(pub Vec<Vec<PartialProduction>>);

impl PartialGrammar {
    pub fn of(&self, production: ProductionId) -> &[PartialProduction] {
        &self.0[production.index()]
    }

    pub fn of_rule(&self, written: &Grammar, rule: RuleId) -> Vec<&PartialProduction> {
        written.productions_of(rule).iter().flat_map(|&production| self.of(production)).collect()
    }

    /// The productions of the expanded grammar: all in order, but for those of helpers that nothing uses.
    pub fn in_use(&self, written: &Grammar, helpers: &Helpers) -> Vec<&PartialProduction> {
        let mut used: Vec<bool> = written.rules().map(|rule| !helpers.contains(rule)).collect();
        let mut pending: Vec<RuleId> = written.rules().filter(|rule| used[rule.index()]).collect();
        while !helpers.order.is_empty()
            && let Some(rule) = pending.pop()
        {
            for node in self.of_rule(written, rule).into_iter().flat_map(|partial| &partial.nodes) {
                if let Node::Leaf(Symbol::Rule(inner)) = *node
                    && !std::mem::replace(&mut used[inner.index()], true)
                {
                    pending.push(inner);
                }
            }
        }
        let productions = written.productions().filter(|&production| used[written.rule_of(production).index()]);
        productions.flat_map(|production| self.of(production)).collect()
    }

    /// Writes out some of the sorted `occurrences` in each partial production that has any. They index `used`.
    ///
    /// Taking a few at a time, from the left, lets the next table show which of the others still matter.
    pub fn write_out(
        &self,
        written: &Grammar,
        used: &[&PartialProduction],
        occurrences: &[Occurrence],
        size_limit: usize,
    ) -> Result<PartialGrammar, Excess> {
        debug_assert!(occurrences.is_sorted(), "each partial takes its occurrences together, from the left");
        let mut count = used.len();
        let mut nodes: usize = used.iter().map(|partial| partial.nodes.len()).sum();
        let mut substitutions: Vec<Option<Substitution>> = used.iter().map(|_| None).collect();
        for in_partial in occurrences.chunk_by(|a, b| a.production == b.production) {
            let number = in_partial[0].production.index();
            let substitution = self.substitution(written, used[number], in_partial);
            count = count - 1 + substitution.count();
            nodes = nodes.saturating_add(substitution.nodes());
            if count > size_limit {
                return Err(Excess::Productions);
            } else if nodes > MAX_NODES {
                return Err(Excess::Symbols);
            }
            substitutions[number] = Some(substitution);
        }

        let mut next = self.clone();
        let mut substitutions = &substitutions[..];
        for old in used.chunk_by(|a, b| a.production() == b.production()) {
            let own;
            (own, substitutions) = substitutions.split_at(old.len());
            if own.iter().all(Option::is_none) {
                continue;
            }
            let new = &mut next.0[old[0].production().index()];
            new.clear();
            for (&partial, substitution) in old.iter().zip(own) {
                match substitution {
                    Some(substitution) => new.extend(substitution.apply()),
                    None => new.push(partial.clone()),
                }
            }
            // Order decides between reductions, so it must not depend on which helper was written out first.
            new.sort_by_key(|partial| partial.origin(written));
        }
        Ok(next)
    }

    fn substitution<'a>(
        &'a self,
        written: &Grammar,
        partial: &'a PartialProduction,
        occurrences: &[Occurrence],
    ) -> Substitution<'a> {
        let leaves: Vec<(usize, Symbol)> = partial.leaves().collect();
        let (mut holes, mut count) = (Vec::new(), 1);
        for occurrence in occurrences {
            let (place, Symbol::Rule(helper)) = leaves[occurrence.position] else { continue };
            let fillings = self.of_rule(written, helper);
            count *= fillings.len();
            if count > MAX_FAN_OUT && !holes.is_empty() {
                break;
            }
            holes.push((place, fillings));
        }
        Substitution { partial, holes }
    }
}

/// The grammar that has these partial productions as its productions.
pub(super) fn grammar(written: &Grammar, partials: &[&PartialProduction]) -> Grammar {
    let mut grammar = Grammar {
        keeps_unreachable_states: false,
        terminals: written.terminals.clone(),
        rules: written.rules.clone(),
        productions: Vec::with_capacity(partials.len()),
        levels: written.levels.clone(),
        starts: written.starts.clone(),
        implied: written.implied.clone(),
        guarded: written.guarded.clone(),
    };
    for rule in &mut grammar.rules {
        rule.productions.clear();
    }
    for partial in partials {
        let rule = written.rule_of(partial.production());
        let mut production = Production::new(rule, Vec::new());
        // Where each subtree that has no parent yet starts, and one more.
        let mut starts = vec![0];
        for &node in &partial.nodes {
            match node {
                Node::Leaf(symbol) => production.symbols.push(symbol),
                Node::Choice(choice) => {
                    let choice = &written.productions[choice.index()];
                    let first = starts.len() - 1 - choice.symbols.len();
                    for restriction in &choice.restrictions {
                        let position = starts[first + restriction.position];
                        Restriction { position, ..restriction.clone() }.add_to(&mut production.restrictions);
                    }
                    starts.truncate(first + 1);
                    production.precedence = choice.precedence.or(production.precedence);
                    production.preference = choice.preference.or(production.preference);
                    production.has_lookahead |= choice.has_lookahead;
                    production.has_effect |= choice.has_effect;
                }
            }
            starts.push(production.symbols.len());
        }
        grammar.rules[rule.index()].productions.push(ProductionId::new(grammar.productions.len()));
        grammar.productions.push(production);
    }
    grammar
}
