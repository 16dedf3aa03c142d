//! Thompson's construction ("Regular expression search algorithm", 1968), with ordered forks.
//!
//! A pattern gets one [`Fragment`] for each presence that some start gives it. A fragment's nodes are contiguous and
//! lead only to each other. Repeats take the shapes that the `regex` crate gives them, since the shape decides which
//! match is preferred when a loop can be empty.

use super::around::END_OF_INPUT;
use super::expr::{Expr, Repeat};
use super::limits::{MAX_NFA_NODES, Refusal};
use super::{DfaError, Encoding, Pattern, PatternId, Presence};
use crate::interner::Interner;

/// An index into [`Nfa::nodes`]. It is a plain word so that lists of nodes can be interned.
pub(super) type NodeIndex = u32;

#[derive(Clone, Copy)]
pub(super) enum Node {
    /// Takes one character from the set with this index in [`Nfa::sets`].
    Take {
        set: u32,
        next: NodeIndex,
    },
    Fork {
        preferred: NodeIndex,
        other: NodeIndex,
    },
    Accept,
    /// Remembers that the last character was one of its fragment's `behind`. No node leads to it.
    Behind,
}

pub(super) struct Fragment {
    pub pattern: PatternId,
    pub is_firm: bool,
    pub is_lazy: bool,
    pub is_literal: bool,
    pub has_scanner: bool,
    pub is_anchored: bool,
    /// The next characters that allow a match, as indices into [`Nfa::aheads`]. The second applies after `behind`.
    pub aheads: Option<[u32; 2]>,
    /// An index into [`Nfa::sets`], and the node that remembers a character of that set.
    pub behind: Option<(u32, NodeIndex)>,
    /// For a lazy pattern, `aheads` as indices into [`Nfa::sets`].
    pub settling: Option<[u32; 2]>,
}

pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    /// For each node, an index into `fragments`.
    pub owners: Vec<u32>,
    pub fragments: Vec<Fragment>,
    /// The distinct sets of characters, as lists of boundaries.
    pub sets: Interner<u32>,
    /// The distinct sets of next characters that patterns ask for.
    pub aheads: Interner<u32>,
    /// For each start, the entry nodes of its fragments.
    pub starts: Vec<Vec<NodeIndex>>,
    pub pattern_count: usize,
}

impl Nfa {
    pub fn new(patterns: &[Pattern], starts: &[Vec<(PatternId, Presence)>]) -> Result<Nfa, DfaError> {
        let mut nfa = Nfa {
            nodes: Vec::new(),
            owners: Vec::new(),
            fragments: Vec::new(),
            sets: Interner::new(),
            aheads: Interner::new(),
            starts: Vec::new(),
            pattern_count: patterns.len(),
        };
        let mut known_entries = vec![[None; 2]; patterns.len()];
        for start in starts {
            let mut entries = Vec::with_capacity(start.len());
            for &(id, presence) in start {
                let is_firm = presence == Presence::Firm;
                let known = &mut known_entries[id.index()][usize::from(is_firm)];
                if known.is_none() {
                    let entry = nfa.add_fragment(id, &patterns[id.index()], is_firm);
                    *known = Some(entry.map_err(|refusal| nfa.blame_largest(refusal))?);
                }
                entries.extend(*known);
            }
            nfa.starts.push(entries);
        }
        Ok(nfa)
    }

    pub fn fragment_of(&self, node: NodeIndex) -> &Fragment {
        &self.fragments[self.owners[node as usize] as usize]
    }

    /// Blames the pattern with the most nodes.
    pub fn blame_largest(&self, refusal: Refusal) -> DfaError {
        let mut sizes = vec![0; self.pattern_count];
        for &owner in &self.owners {
            sizes[self.fragments[owner as usize].pattern.index()] += 1;
        }
        DfaError::blaming(refusal, &sizes)
    }

    fn add_fragment(&mut self, id: PatternId, pattern: &Pattern, is_firm: bool) -> Result<NodeIndex, Refusal> {
        let Pattern { ref tree, is_literal, has_scanner, is_anchored, ref ahead, encoding, .. } = *pattern;
        let sets: Vec<_> = (0..tree.sets.len()).map(|set| self.sets.intern(tree.sets.get(set)) as u32).collect();
        let mut compiler = Compiler { nodes: &mut self.nodes, sets };
        let entry = compiler.add(Node::Accept).and_then(|accept| compiler.expr(&tree.root, accept));
        let behind = ahead.as_ref().and_then(|ahead| ahead.behind.as_ref()).map(|behind| {
            self.nodes.push(Node::Behind);
            (self.sets.intern(behind) as u32, self.nodes.len() as NodeIndex - 1)
        });
        let next = ahead.as_ref().map(|ahead| ahead.next.each_ref());
        let aheads = next.map(|next| next.map(|set| self.aheads.intern(set) as u32));
        let end = if encoding == Encoding::Bytes { 0x100 } else { END_OF_INPUT };
        let characters = |set: &Vec<u32>| -> Vec<u32> {
            set.chunks_exact(2).filter(|range| range[0] < end).flat_map(|range| [range[0], range[1].min(end)]).collect()
        };
        let settling =
            next.filter(|_| tree.has_lazy_repeat).map(|next| next.map(|set| self.sets.intern(&characters(set)) as u32));
        self.owners.resize(self.nodes.len(), self.fragments.len() as u32);
        self.fragments.push(Fragment {
            pattern: id,
            is_firm,
            is_lazy: tree.has_lazy_repeat,
            is_literal,
            has_scanner,
            is_anchored,
            aheads,
            behind,
            settling,
        });
        entry
    }
}

/// Works from right to left: each method takes the node that follows and returns the entry.
struct Compiler<'a> {
    nodes: &'a mut Vec<Node>,
    /// The NFA's index for each set of the pattern.
    sets: Vec<u32>,
}

impl Compiler<'_> {
    fn add(&mut self, node: Node) -> Result<NodeIndex, Refusal> {
        let index = self.nodes.len();
        if index >= MAX_NFA_NODES {
            return Err(Refusal::NfaNodes);
        }
        self.nodes.push(node);
        Ok(index as NodeIndex)
    }

    fn expr(&mut self, expr: &Expr, next: NodeIndex) -> Result<NodeIndex, Refusal> {
        match expr {
            Expr::Set(set) => self.add(Node::Take { set: self.sets[*set], next }),
            Expr::Sequence(parts) => parts.iter().try_rfold(next, |entry, part| self.expr(part, entry)),
            Expr::Choice(alternatives) => {
                let last = alternatives.len() - 1;
                let mut entry = self.expr(&alternatives[last], next)?;
                for alternative in alternatives[..last].iter().rev() {
                    let preferred = self.expr(alternative, next)?;
                    entry = self.add(Node::Fork { preferred, other: entry })?;
                }
                Ok(entry)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, next),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, next: NodeIndex) -> Result<NodeIndex, Refusal> {
        let enter_or_leave = |body| match repeat.is_lazy {
            true => Node::Fork { preferred: next, other: body },
            false => Node::Fork { preferred: body, other: next },
        };
        let mut entry = next;
        let mut required = repeat.min;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let body = self.expr(&repeat.body, entry)?;
                entry = self.add(enter_or_leave(body))?;
            }
        } else {
            let again = self.add(enter_or_leave(next))?;
            let body = self.expr(&repeat.body, again)?;
            self.nodes[again as usize] = enter_or_leave(body);
            entry = if required > 0 {
                required -= 1;
                body
            } else if repeat.always_advances {
                again
            } else {
                // As `(x+)?`, so that an empty turn may leave the loop ahead of the alternatives after it.
                self.add(enter_or_leave(body))?
            };
        }
        (0..required).try_fold(entry, |entry, _| self.expr(&repeat.body, entry))
    }
}
