//! The trees of the symbols on the parser's stack, as the stepper builds them.
//!
//! They lie end to end in one array, each in postorder, so a move only adds to the end. A symbol stands for a run of
//! siblings, because a helper rule has no node and leaves its children to its user.

mod recovery;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::mem;
use core::ops::Range;

pub(crate) use self::recovery::ForestMark;
use super::entry::{Entry, Label, WrapperId, Wrappers};
use crate::Span;
use crate::ids::{ProductionId, TerminalId};
use crate::semantics::Moved;
use crate::stack::{Frames, Slots};
use crate::stepper::Observer;
use crate::tables::{AlternativeId, Mark, Tables, TreeTables};
use crate::token::Token;
use crate::unit_chains::ChainId;

/// Real programs have an entry for every three or four bytes. Room for them spares copying the array as it grows, until it is
/// so large that an allocator moves its pages instead.
const BYTES_PER_ENTRY: usize = 3;
const MAX_FIRST_ENTRIES: usize = 1 << 20;

/// Some trees that lie side by side.
#[derive(Clone, Copy)]
struct Siblings {
    /// The index of their first entry.
    first: usize,
    count: u32,
    /// Of their first token, or `usize::MAX` if they have none. A token may have no text.
    start: usize,
    end: usize,
}

impl Siblings {
    #[inline(always)]
    fn none(first: usize, end: usize) -> Self {
        Self { first, count: 0, start: usize::MAX, end }
    }

    #[inline(always)]
    fn join(self, right: Self) -> Self {
        Self { first: self.first, count: self.count + right.count, start: self.start.min(right.start), end: right.end }
    }

    #[inline(always)]
    fn span(self) -> Span {
        Span { start: self.start.min(self.end), end: self.end }
    }

    #[inline(always)]
    fn parent(self, alternative: AlternativeId) -> Entry {
        let mut parent = Entry::new(Label::Rule(alternative), self.span());
        parent.below = self.count;
        parent
    }
}

/// Siblings that recovery has passed over or popped.
pub(super) struct Lost {
    /// In the side array.
    pub(super) entries: Range<usize>,
    pub(super) count: u32,
    pub(super) span: Span,
}

/// What is left to do for the production that begins a chain of unit reductions.
#[derive(Clone, Copy)]
enum First {
    /// Its nodes are among the chain's.
    Nothing,
    /// It joins so many symbols, perhaps under a node.
    Join(u32, Option<AlternativeId>),
    FollowMarks,
}

/// The nodes of a chain of unit reductions.
#[derive(Clone, Copy)]
struct Chain {
    first: First,
    all: WrapperId,
    /// The innermost node, and the others.
    split: Option<(AlternativeId, WrapperId)>,
}

pub(crate) struct Forest {
    pub(crate) tables: &'static Tables,
    pub(crate) tree_tables: &'static TreeTables,
    pub(super) entries: Vec<Entry>,
    /// The entries of pairs, and those that are lost.
    pub(super) side: Vec<Entry>,
    pub(super) lost: Vec<Lost>,
    pub(super) wrappers: Wrappers,
    /// How often a leaf did not touch the one before it.
    pub(super) gaps: usize,
    /// The end of the last leaf.
    covered: usize,
    /// One for each symbol on the stack.
    symbols: Vec<Siblings>,
    /// By `ChainId`.
    chains: Vec<Chain>,
    /// By their first and last productions, which tell chains apart unless the grammar is ambiguous.
    chain_ids: BTreeMap<(ProductionId, ProductionId), (Vec<ProductionId>, ChainId)>,
    /// During a reduction, the open nodes, each with the siblings before it.
    open: Vec<(AlternativeId, Siblings)>,
    /// During a reduction, the nodes that belong before some entry, each with the index of that.
    inner: Vec<(usize, Entry)>,
}

impl Forest {
    /// For a text of so many bytes.
    #[inline]
    pub(crate) fn new(tables: &'static Tables, tree_tables: &'static TreeTables, length: usize) -> Self {
        Self {
            tables,
            tree_tables,
            entries: Vec::with_capacity((length / BYTES_PER_ENTRY).min(MAX_FIRST_ENTRIES)),
            side: Vec::new(),
            lost: Vec::new(),
            wrappers: Wrappers::new(),
            gaps: 0,
            covered: 0,
            symbols: Vec::new(),
            chains: alloc::vec![Chain { first: First::FollowMarks, all: WrapperId::NONE, split: None }],
            open: Vec::new(),
            inner: Vec::new(),
            chain_ids: BTreeMap::new(),
        }
    }

    /// The labels of all nodes, each after those of its children, if no chain was crossed.
    #[inline]
    pub(crate) fn postorder(&self) -> impl Iterator<Item = Label> {
        let (mut entries, mut pending) = (self.entries.iter(), None);
        core::iter::from_fn(move || {
            let entry = pending.take().or_else(|| entries.next())?;
            if entry.label() != Label::Pair {
                return Some(entry.label());
            }
            pending = Some(&self.side[entry.span.start + 1]);
            Some(self.side[entry.span.start].label())
        })
    }

    /// Pushes a symbol that is one node without children.
    #[inline(always)]
    fn push_alone(&mut self, label: Label, span: Span) {
        self.symbols.push(Siblings { first: self.entries.len(), count: 1, start: span.start, end: span.end });
        self.entries.push(Entry::new(label, span));
    }

    #[inline(always)]
    fn push_leaf(&mut self, label: Label, span: Span) {
        // A token that is inserted before the first may open a mode, whose next token then takes the blanks before it.
        let span = Span { start: span.start.max(self.covered), end: span.end.max(self.covered) };
        self.gaps += usize::from(span.start > self.covered);
        self.covered = span.end;
        self.push_alone(label, span);
    }

    #[inline(always)]
    pub(crate) fn add_leaf(&mut self, terminal: TerminalId, span: Span) {
        self.push_leaf(Label::Terminal(terminal), span);
    }

    #[inline(always)]
    fn join(&mut self, length: usize, node: Option<AlternativeId>) {
        let base = self.symbols.len() - length;
        let Some((joined, others)) = self.symbols[base..].split_first_mut() else { return };
        *joined = others.iter().fold(*joined, |left, &right| left.join(right));
        if let Some(alternative) = node {
            self.entries.push(joined.parent(alternative));
            joined.count = 1;
        }
        self.symbols.truncate(base + 1);
    }

    #[inline]
    pub(crate) fn add_nodes(&mut self, production: ProductionId) {
        let base = self.symbols.len() - self.tables.length(production);
        let (mut next_symbol, end) = (base, self.entries.len());
        let boundary = |symbol: usize| self.symbols.get(symbol).map_or(end, |symbol| symbol.first);
        let before = self.symbols[..base].last().map_or(0, |before| before.end);
        let mut siblings = Siblings::none(boundary(base), before);
        for mark in self.tree_tables.shape(production) {
            match mark {
                Mark::Symbol => {
                    siblings = siblings.join(self.symbols[next_symbol]);
                    next_symbol += 1;
                }
                Mark::Open(alternative) => {
                    let children = Siblings::none(boundary(next_symbol), siblings.end);
                    self.open.push((alternative, mem::replace(&mut siblings, children)));
                }
                Mark::Close => {
                    let Some((alternative, before)) = self.open.pop() else { continue };
                    match (boundary(next_symbol), siblings.parent(alternative)) {
                        (next, node) if next < end => self.inner.push((next, node)),
                        (_, node) => self.entries.push(node),
                    }
                    siblings = before.join(Siblings { count: 1, ..siblings });
                }
            }
        }
        // The node of an inline rule may end before its production does. Moving the rest could take quadratic time.
        while let Some((next, node)) = self.inner.pop() {
            let pair = Entry::new(Label::Pair, Span::empty(self.side.len()));
            self.side.extend([node, mem::replace(&mut self.entries[next], pair)]);
        }
        self.symbols.truncate(base);
        self.symbols.push(siblings);
    }

    #[inline]
    pub(super) fn name(&mut self, productions: &[ProductionId]) -> ChainId {
        let ends = (productions[0], productions[productions.len() - 1]);
        if let Some((_, known)) = self.chain_ids.get(&ends).filter(|(known, _)| known == productions) {
            return *known;
        }
        let (tree_tables, length) = (self.tree_tables, self.tables.length(productions[0]));
        let (first, units) = match tree_tables.plain_shape(productions[0], length) {
            _ if length == 1 && tree_tables.nests_its_symbol(productions[0]) => (First::Nothing, productions),
            Some(node) if length > 0 => (First::Join(length as u32, node), &productions[1..]),
            _ => (First::FollowMarks, &productions[1..]),
        };
        let nodes =
            Vec::from_iter(units.iter().flat_map(|&unit| tree_tables.shape(unit).rev().filter_map(Mark::opened)));
        let split = nodes.split_first().map(|(&innermost, others)| (innermost, self.wrappers.add(others)));
        let id = ChainId(self.chains.len() as u32);
        self.chains.push(Chain { first, all: self.wrappers.add(&nodes), split });
        self.chain_ids.insert(ends, (productions.to_vec(), id));
        id
    }

    /// Adds the nodes of a production, and of the unit reductions that were crossed after it.
    #[inline(always)]
    pub(super) fn add_chain(&mut self, production: ProductionId, chain: ChainId) {
        let chain = self.chains[chain.0 as usize];
        match chain.first {
            First::Nothing => {}
            First::Join(length, node) => self.join(length as usize, node),
            First::FollowMarks => self.add_nodes(production),
        }
        self.wrap(chain);
    }

    /// Puts the nodes of a chain above the top symbol.
    #[inline(always)]
    fn wrap(&mut self, Chain { all, split, .. }: Chain) {
        let (Some((innermost, others)), Some(symbol)) = (split, self.symbols.last_mut()) else { return };
        match self.entries.last_mut() {
            Some(only) if symbol.count == 1 && only.wrapper == WrapperId::NONE && !only.is(Label::Pair) => {
                only.wrapper = all;
            }
            _ => {
                let mut parent = symbol.parent(innermost);
                (parent.wrapper, symbol.count) = (others, 1);
                self.entries.push(parent);
            }
        }
    }
}

impl<S: Slots, T> Observer<S, T> for Forest {
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, token: &Token, _: &mut T) -> Moved<Infallible> {
        self.add_leaf(token.terminal, token.span);
        Ok(())
    }

    #[inline]
    fn may_cross(&self, unit: ProductionId) -> bool {
        self.tree_tables.nests_its_symbol(unit)
    }

    #[inline]
    fn name_chain(&mut self, productions: &[ProductionId]) -> ChainId {
        self.name(productions)
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        (production, chain): (ProductionId, ChainId),
        _: TerminalId,
        _: &mut Frames<S>,
        _: usize,
        _: &T,
    ) -> Moved<Infallible> {
        self.add_chain(production, chain);
        Ok(())
    }
}
