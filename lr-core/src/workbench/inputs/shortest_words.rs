//! The shortest words of each node, after Knuth, "A generalization of Dijkstra's algorithm" (1977).
//!
//! A longer word may fit where a shorter does not. So a node keeps each word that no other of its words could replace
//! everywhere.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ShortestInput;
use super::binary_grammar::{BinaryGrammar, Node, Seed};
use super::forbidden::{ForbiddenId, ForbiddenSets};
use crate::TerminalId;
use crate::ids::define_id;

/// The most shifts and reductions in an input. A small grammar can need exponentially many.
pub(crate) const MAX_ACTIONS: u32 = 100_000;

/// What keeping a word costs, beside looking at it.
const STEPS_PER_WORD: usize = 8;

define_id! {
    /// A word of one search, in order of offer.
    WordId
}

#[derive(Clone, Copy)]
enum Parts {
    Nothing,
    Terminal(TerminalId),
    Pair(WordId, WordId),
}

#[derive(Clone, Copy)]
pub(super) struct Word {
    node: Node,
    /// The representative of its first terminal. An arrival has the end of input, since nothing comes before it.
    first: Option<TerminalId>,
    /// What may not follow.
    forbidden: ForbiddenId,
    /// Whether it reduces a wanted production.
    pub is_wanted: bool,
    length: u32,
    actions: u32,
    parts: Parts,
}

impl Word {
    pub fn forbids_nothing(&self) -> bool {
        self.forbidden == ForbiddenId::NOTHING
    }
}

pub(super) struct ShortestWords {
    sets: ForbiddenSets,
    words: Vec<Word>,
    /// For each node, the words that have been queued, in order of first terminal.
    offered: Vec<Vec<(u32, WordId)>>,
    /// For each node, the words that are known to be needed, shortest first.
    settled: Vec<Vec<WordId>>,
    queue: BinaryHeap<Reverse<(u32, WordId)>>,
    steps: usize,
    /// Whether no limit has kept a word out.
    is_complete: bool,
}

impl ShortestWords {
    /// `usable` is by terminal, and `wanted` by production. Takes what it uses from `steps_left`.
    pub fn run(binary: &BinaryGrammar, usable: &[bool], wanted: &[bool], steps_left: &mut usize) -> Self {
        let nodes = binary.joins.len();
        let mut search = Self {
            sets: binary.sets.clone(),
            words: Vec::new(),
            offered: vec![Vec::new(); nodes],
            settled: vec![Vec::new(); nodes],
            queue: BinaryHeap::new(),
            steps: nodes,
            is_complete: true,
        };
        for &(node, seed) in &binary.seeds {
            let (forbidden, parts) = (ForbiddenId::NOTHING, Parts::Nothing);
            let empty = Word { node, first: None, forbidden, is_wanted: false, length: 0, actions: 1, parts };
            search.offer(match seed {
                Seed::Terminal(terminal) if !usable[terminal.index()] => continue,
                Seed::Terminal(terminal) => {
                    let first = Some(binary.representatives[terminal.index()]);
                    Word { first, length: 1, parts: Parts::Terminal(terminal), ..empty }
                }
                Seed::Reduction(production, forbidden) => {
                    Word { forbidden, is_wanted: wanted[production.index()], ..empty }
                }
                Seed::Start => Word { first: Some(TerminalId::END), ..empty },
            });
        }
        while let Some(Reverse((_, id))) = search.queue.pop() {
            if search.steps > *steps_left {
                search.is_complete = false;
                break;
            }
            search.settle(binary, id);
        }
        *steps_left = steps_left.saturating_sub(search.steps);
        search
    }

    pub fn allows(&self, word: &Word, next: TerminalId) -> bool {
        !self.sets.forbids(word.forbidden, next)
    }

    /// The shortest word of a node that `fits`.
    pub fn shortest(&self, node: Node, max_length: u32, fits: impl Fn(&Word) -> bool) -> ShortestInput {
        let Some(&found) = self.settled[node.index()].iter().find(|id| fits(&self.words[id.index()])) else {
            return if self.is_complete { ShortestInput::Impossible } else { ShortestInput::Unknown };
        };
        if self.words[found.index()].length > max_length {
            return ShortestInput::Unknown;
        }
        let (mut terminals, mut pending) = (Vec::new(), vec![found]);
        while let Some(id) = pending.pop() {
            match self.words[id.index()] {
                Word { parts: Parts::Terminal(terminal), .. } => terminals.push(terminal),
                Word { parts: Parts::Pair(left, right), length: 1.., .. } => pending.extend([right, left]),
                _ => {}
            }
        }
        ShortestInput::Found(terminals)
    }

    fn settle(&mut self, binary: &BinaryGrammar, id: WordId) {
        let word = self.words[id.index()];
        let node = word.node.index();
        if self.is_replaceable(&word, Some(id)) {
            return;
        }
        self.settled[node].push(id);
        for join in &binary.joins[node] {
            self.steps += 1;
            let mut place = 0;
            while let Some(&other) = self.settled[join.partner.index()].get(place) {
                let (left, right) = if join.is_left { (id, other) } else { (other, id) };
                self.concatenate(left, right, join.result);
                place += 1;
            }
        }
    }

    fn concatenate(&mut self, left_id: WordId, right_id: WordId, node: Node) {
        self.steps += 1;
        let (left, right) = (&self.words[left_id.index()], &self.words[right_id.index()]);
        let forbidden = match right.first {
            Some(first) if self.sets.forbids(left.forbidden, first) => return,
            Some(_) => right.forbidden,
            None => self.sets.union(left.forbidden, right.forbidden),
        };
        self.offer(Word {
            node,
            first: left.first.or(right.first),
            forbidden,
            is_wanted: left.is_wanted || right.is_wanted,
            length: left.length + right.length,
            actions: left.actions + right.actions,
            parts: Parts::Pair(left_id, right_id),
        });
    }

    fn offer(&mut self, word: Word) {
        if self.is_replaceable(&word, None) {
            return;
        }
        if word.actions > MAX_ACTIONS {
            self.is_complete = false;
            return;
        }
        self.steps += STEPS_PER_WORD;
        let (id, key) = (WordId::new(self.words.len()), sort_key(&word));
        let offered = &mut self.offered[word.node.index()];
        offered.insert(offered.partition_point(|entry| entry.0 <= key), (key, id));
        self.queue.push(Reverse((word.length, id)));
        self.words.push(word);
    }

    /// Whether a word other than `itself` has been offered that is as short, and fits wherever this one does.
    fn is_replaceable(&mut self, word: &Word, itself: Option<WordId>) -> bool {
        let (offered, key) = (&self.offered[word.node.index()], sort_key(word));
        for &(other_key, id) in &offered[offered.partition_point(|entry| entry.0 < key)..] {
            if other_key != key {
                break;
            }
            self.steps += 1;
            let other = &self.words[id.index()];
            if other.length <= word.length
                && other.is_wanted >= word.is_wanted
                && self.sets.is_within(other.forbidden, word.forbidden)
                && Some(id) != itself
            {
                return true;
            }
        }
        false
    }
}

fn sort_key(word: &Word) -> u32 {
    word.first.map_or(0, |first| first.0 + 1)
}
