//! Builds one derivation outwards from its dot, by replaying the edits that a search chose.

use std::collections::VecDeque;

use super::derivation::{Derivation, MAX_DEPTH};
use super::indexed_grammar::{IndexedGrammar, ItemId, NEVER, SymbolId};
use super::left_corners::FirstPaths;
use crate::ids::define_id;
use crate::{ProductionId, Symbol};

/// A change to a reading. Its *pending* parts are the leaves and gaps after the dot that have not been passed.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    /// The root becomes the symbol after this item's dot.
    Climb(ItemId),
    /// The root becomes a left corner of the symbol after this item's dot, with a gap between them.
    Jump(ItemId),
    /// The first pending part is a gap, whose corner becomes the symbol after this item's dot.
    Grow(ItemId),
    /// The first pending part is a gap, whose corner is its goal.
    Close,
    /// The first pending part is a rule, which derives nothing.
    Erase,
    /// The first pending part is a symbol, which begins with this corner. The corner is passed, and a gap remains.
    Pass(SymbolId),
}

define_id! {
    /// A node of a reading.
    NodeId
}

#[derive(Clone)]
enum Node {
    Leaf(SymbolId),
    Dot,
    /// The top has no production.
    Branch(Option<ProductionId>, Vec<NodeId>),
}

#[derive(Clone, Copy)]
struct Pending {
    leaf: NodeId,
    /// If this is a gap, the corner of the leaf that has been read.
    corner: Option<NodeId>,
}

pub(super) struct Reading {
    nodes: Vec<Node>,
    /// The nodes that have the dot below them and were once the root, innermost first.
    roots: Vec<NodeId>,
    pending: VecDeque<Pending>,
}

impl Reading {
    pub fn new(indexed: &IndexedGrammar, item: ItemId) -> Self {
        let mut reading = Self { nodes: vec![Node::Dot], roots: Vec::new(), pending: VecDeque::new() };
        let (mut children, dot) = reading.leaves(indexed, item);
        reading.put_off(&children[dot..]);
        children.insert(dot, NodeId(0));
        let root = reading.add(Node::Branch(indexed.items[item.index()].production, children));
        reading.roots.push(root);
        reading
    }

    pub fn apply(&mut self, indexed: &IndexedGrammar, edit: Edit) {
        if let Edit::Climb(item) | Edit::Jump(item) = edit {
            let (mut children, dot) = self.leaves(indexed, item);
            let root = self.roots[self.roots.len() - 1];
            match edit {
                Edit::Jump(_) => self.pending.push_back(Pending { leaf: children[dot], corner: Some(root) }),
                _ => children[dot] = root,
            }
            self.put_off(&children[dot + 1..]);
            let root = self.add(Node::Branch(indexed.items[item.index()].production, children));
            return self.roots.push(root);
        }
        let Pending { leaf, corner } = self.pending.pop_front().expect("the search saw a pending part");
        match (edit, corner) {
            (Edit::Grow(item), Some(corner)) => {
                let (mut children, dot) = self.leaves(indexed, item);
                children[..dot].iter().for_each(|&child| self.erase(indexed, child));
                children[dot] = corner;
                let grown = self.add(Node::Branch(indexed.items[item.index()].production, children.clone()));
                self.pending.push_front(Pending { leaf, corner: Some(grown) });
                children[dot + 1..]
                    .iter()
                    .rev()
                    .for_each(|&leaf| self.pending.push_front(Pending { leaf, corner: None }));
            }
            (Edit::Close, Some(corner)) => self.nodes[leaf.index()] = self.nodes[corner.index()].clone(),
            (Edit::Erase, None) => self.erase(indexed, leaf),
            (Edit::Pass(symbol), None) => {
                let corner = Some(self.add(Node::Leaf(symbol)));
                self.pending.push_front(Pending { leaf, corner });
            }
            _ => unreachable!("the search tells gaps from symbols"),
        }
    }

    /// Makes the corner that has just been passed begin with the terminal.
    pub fn lead_corner(&mut self, indexed: &IndexedGrammar, firsts: &FirstPaths) {
        self.lead(indexed, self.pending[0].corner.expect("passing leaves a gap"), firsts);
    }

    /// Makes the terminal follow the dot. There must be no gap.
    pub fn bring_forward(&mut self, indexed: &IndexedGrammar, firsts: &FirstPaths) {
        while let Some(Pending { leaf, .. }) = self.pending.pop_front() {
            if matches!(self.nodes[leaf.index()], Node::Leaf(symbol) if firsts.costs[symbol.index()] < NEVER) {
                return self.lead(indexed, leaf, firsts);
            }
            self.erase(indexed, leaf);
        }
    }

    /// The derivation, unless it is too deep. That of accepting is only its start rule, without the dot.
    pub fn whole(&self, indexed: &IndexedGrammar) -> Option<Derivation> {
        let mut is_cut = false;
        let derivation = self.derivation(indexed, self.roots[self.roots.len() - 1], MAX_DEPTH - 1, &mut is_cut);
        (!is_cut).then_some(derivation)
    }

    /// The whole derivation or, if that is too deep, its part around the dot.
    pub fn around_dot(&self, indexed: &IndexedGrammar) -> Derivation {
        self.whole(indexed).unwrap_or_else(|| {
            let root = self.roots[(self.roots.len() - 1).min(MAX_DEPTH / 2)];
            self.derivation(indexed, root, MAX_DEPTH - 1, &mut false)
        })
    }

    fn derivation(&self, indexed: &IndexedGrammar, node: NodeId, depth: usize, is_cut: &mut bool) -> Derivation {
        match &self.nodes[node.index()] {
            Node::Leaf(symbol) => Derivation::leaf(indexed.symbol(*symbol)),
            Node::Dot => Derivation::Dot,
            Node::Branch(None, children) => self.derivation(indexed, children[0], depth, is_cut),
            Node::Branch(Some(production), _) if depth == 0 => {
                *is_cut = true;
                Derivation::Rule(indexed.grammar.rule_of(*production))
            }
            Node::Branch(Some(production), children) => {
                let children: Vec<_> =
                    children.iter().map(|&child| self.derivation(indexed, child, depth - 1, is_cut)).collect();
                Derivation::Node { production: *production, children }
            }
        }
    }

    fn lead(&mut self, indexed: &IndexedGrammar, mut leaf: NodeId, firsts: &FirstPaths) {
        while let Node::Leaf(symbol) = self.nodes[leaf.index()] {
            let Some(item) = firsts.items[symbol.index()] else { return };
            let (children, dot) = self.leaves(indexed, item);
            children[..dot].iter().for_each(|&child| self.erase(indexed, child));
            let corner = children[dot];
            self.nodes[leaf.index()] = Node::Branch(indexed.items[item.index()].production, children);
            leaf = corner;
        }
    }

    /// A rule whose derivation of the empty string is huge stays a leaf.
    fn erase(&mut self, indexed: &IndexedGrammar, leaf: NodeId) {
        let Node::Leaf(symbol) = self.nodes[leaf.index()] else { return };
        if let (Symbol::Rule(rule), ..NEVER) = (indexed.symbol(symbol), indexed.erasing_cost(symbol)) {
            let production = indexed.shortest.production(rule);
            let item = production.and_then(|production| indexed.first_item(production)).expect("it is nullable");
            let (children, _) = self.leaves(indexed, item);
            children.iter().for_each(|&child| self.erase(indexed, child));
            self.nodes[leaf.index()] = Node::Branch(production, children);
        }
    }

    /// A new leaf for each symbol of an item's production, and the place of its dot.
    fn leaves(&mut self, indexed: &IndexedGrammar, item: ItemId) -> (Vec<NodeId>, usize) {
        let facts = &indexed.items[item.index()];
        let symbols = &indexed.next[(item.0 - facts.dot) as usize..(item.0 + facts.remaining) as usize];
        (symbols.iter().map(|&symbol| self.add(Node::Leaf(symbol))).collect(), facts.dot as usize)
    }

    fn put_off(&mut self, leaves: &[NodeId]) {
        for &leaf in leaves {
            self.pending.push_back(Pending { leaf, corner: None });
        }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }
}
