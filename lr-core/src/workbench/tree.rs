//! Parse trees and their derivations. A tree is flat, so its depth costs no stack.

use crate::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// A parse tree, kept as its left parse: its productions in preorder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree(pub(super) Vec<ProductionId>);

/// A node of a [`ParseTree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeNode {
    Rule(ProductionId),
    Token(TerminalId),
}

/// Which rule a derivation rewrites next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Leftmost,
    Rightmost,
}

/// A sentential form, or the part of a long one around the rule that is rewritten next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub symbols: Vec<Symbol>,
    pub is_cut_before: bool,
    pub is_cut_after: bool,
}

impl ParseTree {
    /// The tree whose productions are reduced in this order.
    pub(super) fn from_right_parse(grammar: &Grammar, right_parse: &[ProductionId]) -> Self {
        Self(mirrored(grammar, &right_parse.iter().rev().copied().collect::<Vec<_>>()))
    }

    /// The productions of the leftmost derivation.
    pub fn left_parse(&self) -> &[ProductionId] {
        &self.0
    }

    /// The productions in the order in which a bottom-up parser reduces them.
    pub fn right_parse(&self, grammar: &Grammar) -> Vec<ProductionId> {
        mirrored(grammar, &self.0).into_iter().rev().collect()
    }

    /// Every node in preorder, with its depth.
    pub fn nodes(&self, grammar: &Grammar) -> Vec<(usize, TreeNode)> {
        let mut productions = self.0.iter();
        let (mut nodes, mut pending) = (Vec::new(), vec![(0, Symbol::Rule(self.root(grammar)))]);
        while let Some((depth, symbol)) = pending.pop() {
            if let Symbol::Terminal(terminal) = symbol {
                nodes.push((depth, TreeNode::Token(terminal)));
            } else if let Some(&production) = productions.next() {
                nodes.push((depth, TreeNode::Rule(production)));
                pending.extend(grammar.symbols(production).iter().rev().map(|&child| (depth + 1, child)));
            }
        }
        nodes
    }

    /// The leaves.
    pub fn sentence(&self, grammar: &Grammar) -> Vec<TerminalId> {
        let leaves = self.nodes(grammar).into_iter().filter_map(|(_, node)| match node {
            TreeNode::Token(terminal) => Some(terminal),
            TreeNode::Rule(_) => None,
        });
        leaves.collect()
    }

    /// The forms from the root to the sentence, each cut down to at most `width` symbols.
    pub fn derivation(&self, grammar: &Grammar, side: Side, width: usize) -> Vec<Form> {
        let order = if side == Side::Leftmost { self.0.clone() } else { mirrored(grammar, &self.0) };
        // The terminals on the finished side from the outside in, and the other symbols with the next one last.
        let (mut finished, mut pending) = (Vec::new(), vec![Symbol::Rule(self.root(grammar))]);
        let mut forms = vec![Form::around(&finished, &pending, side, width)];
        for production in order {
            pending.pop();
            match side {
                Side::Leftmost => pending.extend(grammar.symbols(production).iter().rev()),
                Side::Rightmost => pending.extend(grammar.symbols(production)),
            }
            while let Some(terminal) = pending.pop_if(|symbol| matches!(symbol, Symbol::Terminal(_))) {
                finished.push(terminal);
            }
            forms.push(Form::around(&finished, &pending, side, width));
        }
        forms
    }

    /// Whether no terminal of its sentence is one that a restriction forbids there.
    pub(super) fn obeys_restrictions(&self, grammar: &Grammar) -> bool {
        let (mut productions, mut forbidden) = (self.0.iter(), Vec::new());
        let mut open = Vec::from_iter(productions.next().map(|&root| (root, 0)));
        while let Some((production, position)) = open.pop() {
            let here = grammar.restrictions(production).iter().filter(|restriction| restriction.position == position);
            forbidden.extend(here.flat_map(|restriction| &restriction.terminals));
            let Some(symbol) = grammar.symbols(production).get(position) else { continue };
            open.push((production, position + 1));
            match symbol {
                Symbol::Terminal(terminal) if forbidden.contains(terminal) => return false,
                Symbol::Terminal(_) => forbidden.clear(),
                Symbol::Rule(_) => open.extend(productions.next().map(|&child| (child, 0))),
            }
        }
        !forbidden.contains(&TerminalId::END)
    }

    fn root(&self, grammar: &Grammar) -> RuleId {
        grammar.original_rule_of(self.0[0])
    }
}

impl Form {
    fn around(finished: &[Symbol], pending: &[Symbol], side: Side, width: usize) -> Self {
        let of_pending = pending.len().min(width - finished.len().min(width / 2));
        let (hidden_finished, hidden_pending) =
            (finished.len().saturating_sub(width - of_pending), pending.len() - of_pending);
        let mut halves = [(finished, hidden_finished), (pending, hidden_pending)];
        if side == Side::Rightmost {
            halves.reverse();
        }
        let [(left, before), (right, after)] = halves;
        let symbols = left[before..].iter().chain(right[after..].iter().rev()).copied().collect();
        Self { symbols, is_cut_before: before > 0, is_cut_after: after > 0 }
    }
}

/// Turns a preorder into the one that visits children in the opposite order.
fn mirrored(grammar: &Grammar, preorder: &[ProductionId]) -> Vec<ProductionId> {
    let arity = |production: ProductionId| grammar.symbols(production).iter().filter_map(Symbol::as_rule).count();
    // A postorder, read backwards, is the opposite preorder.
    let mut postorder = Vec::with_capacity(preorder.len());
    let mut open: Vec<(ProductionId, usize)> = Vec::new();
    for &production in preorder {
        open.push((production, arity(production)));
        while let Some((complete, _)) = open.pop_if(|(_, missing)| *missing == 0) {
            postorder.push(complete);
            if let Some((_, missing)) = open.last_mut() {
                *missing -= 1;
            }
        }
    }
    postorder.reverse();
    postorder
}
