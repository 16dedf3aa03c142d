//! The subset construction (Rabin and Scott, "Finite automata and their decision problems", 1959).
//!
//! A state is a list of *threads*: NFA nodes that take a character or accept. The threads of a lazy pattern stay in
//! order of preference, and those after an accepting one are dropped, so that its last match is the leftmost-first one
//! (Cox, "Regular expression matching in the wild", 2010). A firm scanner pattern that accepts drops every pattern
//! without a scanner. So a driver only has to remember the last state that accepted.
//!
//! A pattern that looks around counts only where the driver finds that it may, so it hides no other. If it is lazy, the
//! next character decides whether the threads after the accepting one are dropped.

use super::alphabet::Alphabet;
use super::around;
use super::groups::Groups;
use super::limits::{Budget, MAX_DFA_STATES, Refusal};
use super::nfa::{Fragment, Nfa, Node, NodeIndex};
use super::{DfaError, DfaStateId};
use crate::interner::Interner;

/// Steps charged for each cell of the table, which include minimising it.
const STEPS_PER_CELL: usize = 6;
/// Steps charged for each node that a closure visits, which include sorting and interning it.
const STEPS_PER_VISIT: usize = 12;
/// How many threads are looked at to find the pattern to blame.
const BLAME_SAMPLE: usize = 100_000;

/// A deterministic automaton in which every state but the dead one can be reached from a start.
pub(super) struct Automaton {
    pub class_count: usize,
    /// A row of `class_count` targets for each state.
    pub transitions: Vec<DfaStateId>,
    /// For each state, an index into `accept_lists`.
    pub accepts: Vec<usize>,
    /// Lists of matches, best first. Each is a pattern's index, and one more than its index in `Nfa::aheads` or else 0.
    /// List 0 is empty.
    pub accept_lists: Interner<u32>,
    pub starts: Vec<DfaStateId>,
}

pub(super) fn determinize(nfa: &Nfa, alphabet: &Alphabet, budget: &mut Budget) -> Result<Automaton, DfaError> {
    let mut construction = Construction {
        nfa,
        alphabet,
        budget,
        states: Interner::new(),
        kernels: Interner::new(),
        state_of_kernel: Vec::new(),
        last_visits: vec![0; nfa.nodes.len()],
        closure_count: 0,
        automaton: Automaton {
            class_count: alphabet.class_count,
            transitions: Vec::new(),
            accepts: Vec::new(),
            accept_lists: Interner::new(),
            starts: Vec::new(),
        },
    };
    match construction.run() {
        Ok(()) => Ok(construction.automaton),
        Err(refusal) => Err(construction.blame(refusal)),
    }
}

struct Construction<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    /// The threads of each state. Those of one fragment are adjacent.
    states: Interner<u32>,
    /// A kernel is a list of nodes before closure. Most recur, and are then found without one.
    kernels: Interner<u32>,
    state_of_kernel: Vec<DfaStateId>,
    /// For each node, the number of the last closure that visited it.
    last_visits: Vec<u32>,
    closure_count: u32,
    automaton: Automaton,
}

impl<'a> Construction<'a> {
    fn run(&mut self) -> Result<(), Refusal> {
        // The first state is the dead one.
        self.state_of(&[])?;
        for entries in &self.nfa.starts {
            let start = self.state_of(entries)?;
            self.automaton.starts.push(start);
        }
        let mut state = 0;
        while state < self.states.len() {
            self.add_row(state)?;
            state += 1;
        }
        Ok(())
    }

    /// Finds one target for each group of classes that the same threads take.
    fn add_row(&mut self, state: usize) -> Result<(), Refusal> {
        let (nodes, classes_of_set) = (&self.nfa.nodes[..], &self.alphabet.classes_of_set[..]);
        let class_count = self.alphabet.class_count;
        self.budget.spend(class_count * STEPS_PER_CELL)?;
        let mut groups = Groups::new(class_count);
        let mut threads = self.states.get(state);
        let mut settled = Vec::new();
        if self.nfa.aheads.len() > 0 {
            self.budget.spend(4 * threads.len())?;
            settled = self.look_around(threads, &mut groups);
        }
        // Backwards, because a group lists its labels in reverse.
        while let [rest @ .., thread] = threads {
            if let Node::Take { set, next } = nodes[*thread as usize] {
                let classes = &classes_of_set[set as usize][..];
                self.budget.spend(classes.len() * 2 + 6)?;
                if let Some(&Some(settling)) = settled.get(rest.len()) {
                    let settling = &classes_of_set[settling as usize];
                    self.budget.spend(classes.len() * settling.len() / 4)?;
                    groups.split(&Vec::from_iter(classes.iter().copied().filter(|own| !settling.contains(own))), next);
                } else {
                    groups.split(classes, next);
                }
            }
            threads = rest;
        }

        let targets = &mut vec![None; groups.count()][..];
        targets[0] = Some(DfaStateId::DEAD);
        let row = &mut vec![DfaStateId::DEAD; class_count][..];
        let group_of_class = groups.of_members();
        let mut kernel = Vec::new();
        let mut class = 0;
        while class < class_count {
            let group = group_of_class[class];
            row[class] = match targets[group as usize] {
                Some(target) => target,
                None => {
                    groups.labels(group, &mut kernel);
                    *targets[group as usize].insert(self.state_of(&kernel)?)
                }
            };
            class += 1;
        }
        self.automaton.transitions.extend_from_slice(row);
        Ok(())
    }

    /// Tells apart the characters that fragments remember. Returns for each thread the set of the characters before which
    /// a match of its own pattern is preferred to it, if there is such a match.
    fn look_around(&self, threads: &[NodeIndex], groups: &mut Groups) -> Vec<Option<u32>> {
        let (nfa, mut settled) = (self.nfa, Vec::new());
        for own in threads.chunk_by(|&a, &b| nfa.owners[a as usize] == nfa.owners[b as usize]) {
            let fragment = nfa.fragment_of(own[0]);
            if let Some((set, node)) = fragment.behind {
                groups.split(&self.alphabet.classes_of_set[set as usize], node);
            }
            let settling = fragment.settling.map(|sets| sets[usize::from(remembers(fragment, threads))]);
            let accept = own.iter().position(|&thread| matches!(nfa.nodes[thread as usize], Node::Accept));
            settled
                .extend((0..own.len()).map(|place| settling.filter(|_| accept.is_some_and(|accept| accept < place))));
        }
        settled
    }

    fn state_of(&mut self, kernel: &[NodeIndex]) -> Result<DfaStateId, Refusal> {
        self.budget.spend(kernel.len() * 3 + 20)?;
        let known = self.kernels.intern(kernel);
        if known < self.state_of_kernel.len() {
            return Ok(self.state_of_kernel[known]);
        }
        let (mut threads, mut accepting) = self.closure(kernel)?;
        accepting.sort_by_key(|fragment| (!fragment.has_scanner, !fragment.is_literal, fragment.pattern));
        let is_certain = |fragment: &&Fragment| fragment.is_firm && !fragment.is_anchored && fragment.aheads.is_none();
        if let Some(first_firm) = accepting.iter().position(is_certain) {
            accepting.truncate(first_firm + 1);
            if accepting[first_firm].has_scanner {
                threads.retain(|&thread| self.nfa.fragment_of(thread).has_scanner);
            }
        }

        let state = self.states.intern(&threads);
        if state == MAX_DFA_STATES {
            return Err(Refusal::DfaStates);
        }
        if state == self.automaton.accepts.len() {
            let matches = self.matches(&accepting, &threads);
            self.automaton.accepts.push(self.automaton.accept_lists.intern(&matches));
        }
        self.state_of_kernel.push(DfaStateId::new(state));
        Ok(DfaStateId::new(state))
    }

    /// The accept list of a state. It leaves out a pattern that counts only where a better firm one does.
    fn matches(&self, accepting: &[&Fragment], threads: &[NodeIndex]) -> Vec<u32> {
        let ahead = |fragment: &Fragment| fragment.aheads.map(|sets| sets[usize::from(remembers(fragment, threads))]);
        let set = |fragment: &Fragment| ahead(fragment).map(|ahead| self.nfa.aheads.get(ahead as usize));
        let hides = |better: &Fragment, other: &Fragment| {
            better.is_firm
                && (other.is_anchored || !better.is_anchored)
                && set(better).is_none_or(|whole| set(other).is_some_and(|part| around::is_subset(part, whole)))
        };
        let mut matches = Vec::new();
        for (place, fragment) in accepting.iter().enumerate() {
            let looks_around = fragment.is_anchored || fragment.aheads.is_some();
            if !looks_around || !accepting[..place].iter().any(|better| hides(better, fragment)) {
                matches.extend([fragment.pattern.0, ahead(fragment).map_or(0, |ahead| ahead + 1)]);
            }
        }
        matches
    }

    /// The threads that `kernel` leads to without taking a character, and the fragments that accept.
    fn closure(&mut self, mut kernel: &[NodeIndex]) -> Result<(Vec<NodeIndex>, Vec<&'a Fragment>), Refusal> {
        self.closure_count += 1;
        let nfa = self.nfa;
        let (nodes, owners, fragments) = (&nfa.nodes[..], &nfa.owners[..], &nfa.fragments[..]);
        let last_visits = &mut self.last_visits[..];
        let (mut unordered, mut ordered, mut accepting) = (Vec::new(), Vec::new(), Vec::new());
        let (mut postponed, mut behind) = (Vec::new(), Vec::new());
        let mut settled_owner = u32::MAX;
        let mut visit_count = 0;
        while let [entry, rest @ ..] = kernel {
            kernel = rest;
            let owner = owners[*entry as usize];
            if owner == settled_owner {
                continue;
            }
            let fragment = &fragments[owner as usize];
            let threads = if fragment.is_lazy { &mut ordered } else { &mut unordered };
            let mut node = *entry;
            loop {
                if last_visits[node as usize] != self.closure_count {
                    last_visits[node as usize] = self.closure_count;
                    visit_count += 1;
                    match nodes[node as usize] {
                        Node::Fork { preferred, other } => {
                            postponed.push(other);
                            node = preferred;
                            continue;
                        }
                        Node::Take { .. } => threads.push(node),
                        Node::Behind => behind.push(node),
                        Node::Accept => {
                            threads.push(node);
                            accepting.push(fragment);
                            if fragment.is_lazy && fragment.aheads.is_none() {
                                settled_owner = owner;
                                postponed.clear();
                            }
                        }
                    }
                }
                let Some(other) = postponed.pop() else { break };
                node = other;
            }
        }
        self.budget.spend(visit_count * STEPS_PER_VISIT)?;
        // The last character matters only to a fragment that accepts.
        unordered.extend(
            accepting.iter().filter_map(|fragment| Some(fragment.behind?.1)).filter(|node| behind.contains(node)),
        );
        unordered.sort();
        unordered.append(&mut ordered);
        Ok((unordered, accepting))
    }

    /// Blames the pattern whose threads vary most among the newest states. A pattern that is only carried along, as
    /// a name is beside keywords, has the same few threads in all of them.
    fn blame(&self, refusal: Refusal) -> DfaError {
        let owners = &self.nfa.owners;
        let mut costs = vec![0; self.nfa.pattern_count];
        let mut seen = Interner::new();
        let mut sampled = 0;
        for state in (0..self.states.len()).rev() {
            for threads in self.states.get(state).chunk_by(|&a, &b| owners[a as usize] == owners[b as usize]) {
                let seen_before = seen.len();
                if seen.intern(threads) == seen_before {
                    costs[self.nfa.fragment_of(threads[0]).pattern.index()] += threads.len();
                }
                sampled += threads.len();
            }
            if sampled > BLAME_SAMPLE {
                break;
            }
        }
        DfaError::blaming(refusal, &costs)
    }
}

/// Whether the last character was one that the fragment remembers.
fn remembers(fragment: &Fragment, threads: &[NodeIndex]) -> bool {
    fragment.behind.is_some_and(|(_, node)| threads.contains(&node))
}
