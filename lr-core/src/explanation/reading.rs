//! Draws the two sides of a counterexample as terminals with brackets: `Expr[Expr[1 + 2] + 3]`.
//!
//! A drawing has as few brackets as still tell the two sides apart. What only fills a rule with terminals has none.

use super::action_pairs::ActionPair;
use super::{RuleKind, Subject};
use crate::internal::{Counterexample, Counterexamples, Derivation, Origin, Part, Validity};
use crate::{Item, ProductionId, RuleId, TerminalId};

/// How many words an example keeps on each side of the part that matters, so that it fits a line.
const CONTEXT: usize = 10;

pub(super) const DOT: &str = "•";

pub(super) struct Readings {
    pub is_ambiguous: bool,
    pub shares_prefix: bool,
    /// The terminals of the first side, with the dot.
    pub input: String,
    /// The rule that the first side derives from.
    pub root: Option<RuleId>,
    /// That of the reduction, and that of its rival.
    pub sides: [Side; 2],
}

pub(super) struct Side {
    /// Only a valid reading may be shown.
    pub validity: Validity,
    pub drawing: String,
    /// The item of the table's grammar that acts. Accepting has none.
    pub item: Option<Item>,
    /// The written production that the item is part of.
    pub owner: Option<ProductionId>,
    /// The first copy of that production.
    pub alternative: Option<ProductionId>,
    /// The start rule and the terminals, if the side is a whole sentence by itself.
    pub sentence: Option<(RuleId, Vec<TerminalId>)>,
}

impl Readings {
    pub fn new(subject: Subject, search: &Counterexamples, example: &Counterexample, pair: ActionPair) -> Self {
        let Counterexample { is_ambiguous, validity, .. } = *example;
        let shares_prefix = example.shares_prefix && validity == [Validity::Valid; 2];
        let derivations = [&example.reduction, &example.rival];
        let spelt = derivations.map(|derivation| search.spell_out(derivation));
        let trees = [0, 1].map(|side| Tree::new(subject, derivations[side], &spelt[side]));
        let draw = |detail| trees.each_ref().map(|tree| Renderer { subject, detail, is_ambiguous }.drawing(tree));
        let mut attempts = [Detail::Outline, Detail::Rules, Detail::Helpers].into_iter().map(draw);
        let drawings = attempts.find(|[first, second]| first != second).unwrap_or_else(|| draw(Detail::Outline));

        let sides = [0, 1].map(|side| {
            let (item, owner) = actor(subject, derivations[side], [Some(pair.reduction), pair.other][side]);
            let sentence = sentence(subject, &spelt[side]).filter(|_| !is_ambiguous && shares_prefix);
            let alternative = owner.map(|owner| subject.notation.first_copy(owner));
            Side { validity: validity[side], drawing: drawings[side].clone(), item, owner, alternative, sentence }
        });
        let input = spelt[0].leaves().into_iter().map(|leaf| word(subject, leaf)).collect::<Vec<_>>().join(" ");
        let root = if let Tree::Node { rule, .. } = trees[0] { Some(rule) } else { None };
        Self { is_ambiguous, shares_prefix, input, root, sides }
    }
}

/// The item and the owner of a side that makes this reduction, or for `None` shifts.
fn actor(subject: Subject, root: &Derivation, reduction: Option<ProductionId>) -> (Option<Item>, Option<ProductionId>) {
    let mut path = Vec::new();
    descend(root, reduction.is_none(), &mut false, &mut path);
    let item = reduction.map(|production| Item::completed(subject.grammar, production)).or(path.last().copied());
    let productions = item.iter().chain(path.iter().rev()).map(|item| item.production);
    let owner = productions.clone().find(|&production| subject.kind_of(production) != RuleKind::Helper);
    (item, owner.or(productions.clone().next()).map(|production| subject.written_production(production)))
}

/// Leaves in `path` the items from the root to the dot, or to the terminal after it.
fn descend(derivation: &Derivation, to_terminal: bool, is_past_dot: &mut bool, path: &mut Vec<Item>) -> bool {
    match derivation {
        Derivation::Dot => {
            *is_past_dot = true;
            !to_terminal
        }
        Derivation::Terminal(_) => *is_past_dot,
        Derivation::Rule(_) => false,
        Derivation::Node { production, children } => {
            let mut dot = 0;
            for child in children {
                path.push(Item { production: *production, dot });
                if descend(child, to_terminal, is_past_dot, path) {
                    return true;
                }
                path.pop();
                dot += usize::from(!matches!(child, Derivation::Dot));
            }
            false
        }
    }
}

fn sentence(subject: Subject, root: &Derivation) -> Option<(RuleId, Vec<TerminalId>)> {
    let Derivation::Node { production, .. } = root else { return None };
    let start =
        Some(subject.grammar.original_rule_of(*production)).filter(|rule| subject.grammar.starts().contains(rule))?;
    let mut terminals = Vec::new();
    for leaf in root.leaves() {
        match leaf {
            Derivation::Rule(_) => return None,
            Derivation::Terminal(terminal) if *terminal != TerminalId::END => terminals.push(*terminal),
            _ => {}
        }
    }
    Some((start, terminals))
}

fn word(subject: Subject, leaf: &Derivation) -> String {
    match *leaf {
        Derivation::Terminal(TerminalId::END) => "(end of input)".to_owned(),
        Derivation::Terminal(terminal) => subject.notation.terminal(terminal),
        Derivation::Rule(rule) => subject.notation.rule(rule),
        Derivation::Dot | Derivation::Node { .. } => DOT.to_owned(),
    }
}

/// A derivation in terms of the written grammar.
enum Tree {
    Dot,
    Words(Vec<String>),
    Node {
        rule: RuleId,
        children: Vec<Tree>,
        /// Whether it is the production that the dot is in.
        acts: bool,
    },
}

impl Tree {
    /// `spelt` is `derivation` with its rules spelt out.
    fn new(subject: Subject, derivation: &Derivation, spelt: &Derivation) -> Self {
        match (derivation, spelt) {
            (Derivation::Dot, _) => Self::Dot,
            (Derivation::Node { production, children }, Derivation::Node { children: spelt, .. }) => {
                let acts = children.iter().any(|child| matches!(child, Derivation::Dot));
                let mut trees = children.iter().zip(spelt).map(|(child, spelt)| Self::new(subject, child, spelt));
                let mut children = Vec::new();
                if let Some(expansion) = subject.expansion {
                    children = Self::regroup(subject, expansion.origin(*production), &mut trees);
                }
                children.extend(trees);
                Self::Node { rule: subject.grammar.original_rule_of(*production), children, acts }
            }
            _ => Self::Words(spelt.leaves().into_iter().map(|leaf| word(subject, leaf)).collect::<Vec<_>>()),
        }
    }

    /// Puts the children of an expanded production back under the rules that were written out.
    fn regroup(subject: Subject, origin: &Origin, trees: &mut dyn Iterator<Item = Tree>) -> Vec<Tree> {
        let mut children = Vec::new();
        for part in &origin.parts {
            match part {
                Part::Symbol => {
                    children.extend(trees.next());
                    if matches!(children.last(), Some(Self::Dot)) {
                        children.extend(trees.next());
                    }
                }
                Part::Inlined(inner) => {
                    let rule = subject.written.rule_of(inner.production);
                    children.push(Self::Node { rule, children: Self::regroup(subject, inner, trees), acts: false });
                }
            }
        }
        children
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    /// No brackets for a rule that only passes one symbol on, unless it acts.
    Outline,
    Rules,
    /// Lists, options and groups have brackets too.
    Helpers,
}

struct Renderer<'a> {
    subject: Subject<'a>,
    detail: Detail,
    is_ambiguous: bool,
}

/// The words of a drawing, and its brackets in the order in which they close.
#[derive(Default)]
struct Layout {
    words: Vec<String>,
    brackets: Vec<Bracket>,
}

struct Bracket {
    rule: RuleId,
    first: usize,
    last: usize,
}

impl Renderer<'_> {
    fn drawing(&self, tree: &Tree) -> String {
        let mut layout = Layout::default();
        self.layout(tree, None, &mut layout);
        let Layout { mut words, mut brackets } = layout;
        let mut focus = 0..words.len();
        if !self.is_ambiguous && self.detail == Detail::Outline {
            // A whole sentence is mostly context: keep the brackets up to the first around the dot and the next word.
            let dot = words.iter().position(|word| word == DOT).unwrap_or(0);
            let next = (dot + 1..words.len()).find(|&place| !words[place].is_empty()).unwrap_or(dot);
            if let Some(outer) = brackets.iter().position(|bracket| bracket.first <= dot && next <= bracket.last) {
                focus = brackets[outer].first..brackets[outer].last + 1;
                brackets.truncate(outer + 1);
                brackets.retain(|bracket| focus.contains(&bracket.first));
            }
        }
        for Bracket { rule, first, last } in brackets {
            words[first].insert_str(0, &format!("{}[", self.subject.notation.rule(rule)));
            words[last].push(']');
        }
        if words.len() > focus.end + CONTEXT + 1 {
            words.truncate(focus.end + CONTEXT);
            words.push("…".to_owned());
        }
        if focus.start > CONTEXT + 1 {
            words = words.split_off(focus.start - CONTEXT - 1);
            words[0] = "…".to_owned();
        }
        words.join(" ")
    }

    fn layout(&self, tree: &Tree, parent: Option<RuleId>, layout: &mut Layout) {
        let (rule, children, acts) = match tree {
            Tree::Dot if self.is_ambiguous => return,
            Tree::Dot => return layout.words.push(DOT.to_owned()),
            Tree::Words(words) => return layout.words.extend_from_slice(words),
            Tree::Node { rule, children, acts } => (*rule, children, *acts),
        };
        let first = layout.words.len();
        children.iter().for_each(|child| self.layout(child, Some(rule), layout));
        let is_empty = layout.words.len() == first;
        let is_drawn = match (self.subject.notation.kind(rule), self.detail) {
            (RuleKind::Helper, detail) => detail == Detail::Helpers && !self.repeats(rule, parent),
            (RuleKind::Action, Detail::Outline) => acts,
            (RuleKind::Named, Detail::Outline) => acts || parent.is_none() || (children.len() > 1 && !is_empty),
            _ => true,
        };
        if is_drawn {
            if is_empty {
                layout.words.push(String::new());
            }
            layout.brackets.push(Bracket { rule, first, last: layout.words.len() - 1 });
        }
    }

    /// Whether a helper is only the earlier part of a list, or the `X+` inside `X*`.
    fn repeats(&self, helper: RuleId, parent: Option<RuleId>) -> bool {
        parent.is_some_and(|parent| is_same_list(self.subject, parent, helper))
    }
}

/// Whether two helpers differ at most in allowing no elements or a trailing separator.
pub(super) fn is_same_list(subject: Subject, one: RuleId, other: RuleId) -> bool {
    let shape = |rule| subject.notation.rule(rule).replace('*', "+").replace("%%", "%");
    shape(one) == shape(other)
}
