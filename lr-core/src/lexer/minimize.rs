//! Hopcroft's minimisation ("An n log n algorithm for minimizing states in a finite automaton", 1971).
//!
//! The result has no two equivalent states and no two classes with the same transitions. States that cannot reach an
//! accepting one become the dead state. The others keep their order.

use super::subset::Automaton;
use super::{ClassId, DfaStateId};
use crate::interner::Interner;

const NONE: u32 = u32::MAX;

/// Returns the minimal automaton, and for each old class the new class that holds it.
pub(super) fn minimize(automaton: Automaton) -> (Automaton, Vec<ClassId>) {
    let incoming = Incoming::new(&automaton);
    let mut partition = Partition::new(&initial_blocks(&automaton, &incoming));
    refine(&mut partition, &incoming, automaton.class_count);
    quotient(automaton, &partition)
}

/// The transitions into each state but the dead one, as linked lists of cells of the table.
struct Incoming {
    first_cell: Vec<u32>,
    next_cell: Vec<u32>,
}

impl Incoming {
    fn new(automaton: &Automaton) -> Self {
        let transitions = &automaton.transitions[..];
        let mut incoming =
            Self { first_cell: vec![NONE; automaton.accepts.len()], next_cell: vec![0; transitions.len()] };
        let (first_cell, next_cell) = (&mut incoming.first_cell[..], &mut incoming.next_cell[..]);
        let mut cell = transitions.len();
        while cell > 0 {
            cell -= 1;
            let target = transitions[cell].0 as usize;
            if target != 0 {
                next_cell[cell] = first_cell[target];
                first_cell[target] = cell as u32;
            }
        }
        incoming
    }
}

/// A block for each state: 0 if it can never accept, else one for its list of accepted patterns.
fn initial_blocks(automaton: &Automaton, incoming: &Incoming) -> Vec<usize> {
    let (accepts, next_cell) = (&automaton.accepts[..], &incoming.next_cell[..]);
    let mut initial: Vec<usize> = accepts.iter().map(|&list| if list == 0 { 0 } else { list + 1 }).collect();
    let blocks = &mut initial[..];
    let mut live: Vec<usize> = (0..accepts.len()).filter(|&state| accepts[state] != 0).collect();
    while let Some(state) = live.pop() {
        let mut cell = incoming.first_cell[state];
        while cell != NONE {
            let source = cell as usize / automaton.class_count;
            if blocks[source] == 0 {
                blocks[source] = 1;
                live.push(source);
            }
            cell = next_cell[cell as usize];
        }
    }
    initial
}

/// Uses each block once to split the others. A split appends the smaller half, which is all that needs another turn.
/// One initial block may be left out, and leaving out block 0 spares every transition to the dead state.
fn refine(partition: &mut Partition, incoming: &Incoming, class_count: usize) {
    let next_cell = &incoming.next_cell[..];
    let sources_by_class = &mut vec![Vec::new(); class_count][..];
    let mut classes = Vec::new();
    let mut splitter = 1;
    while splitter < partition.blocks.len() {
        let (blocks, block_of) = (&partition.blocks[..], &partition.block_of[..]);
        for &target in &partition.states[blocks[splitter].start..blocks[splitter].end] {
            let mut cell = incoming.first_cell[target];
            while cell != NONE {
                let (source, class) = (cell as usize / class_count, cell as usize % class_count);
                let block = &blocks[block_of[source]];
                if block.end - block.start > 1 {
                    if sources_by_class[class].is_empty() {
                        classes.push(class);
                    }
                    sources_by_class[class].push(source);
                }
                cell = next_cell[cell as usize];
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources_by_class[class]);
            sources_by_class[class].clear();
        }
        splitter += 1;
    }
}

/// The refinable partition of Valmari and Lehtinen ("Efficient minimization of DFAs with partial transition
/// functions", 2008).
struct Partition {
    /// The states, block by block.
    states: Vec<usize>,
    position_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

/// A range of [`Partition::states`], with the marked states at its front.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Self { start, marked_end: start, end }
    }
}

impl Partition {
    fn new(block_of: &[usize]) -> Self {
        let mut sizes = vec![0; block_of.iter().max().map_or(0, |last| last + 1)];
        for &block in block_of {
            sizes[block] += 1;
        }
        let mut blocks = Vec::new();
        let mut start = 0;
        for size in sizes {
            blocks.push(Block::new(start, start));
            start += size;
        }
        let (mut states, mut position_of) = (vec![0; block_of.len()], Vec::new());
        for (state, &block) in block_of.iter().enumerate() {
            states[blocks[block].end] = state;
            position_of.push(blocks[block].end);
            blocks[block].end += 1;
        }
        Self { states, position_of, block_of: block_of.to_vec(), blocks }
    }

    /// Separates the distinct states `marked` from the other states of their blocks.
    fn split(&mut self, mut marked: &[usize]) {
        let (states, position_of) = (&mut self.states[..], &mut self.position_of[..]);
        let (block_of, blocks) = (&mut self.block_of[..], &mut self.blocks[..]);
        let mut touched = Vec::new();
        while let [state, rest @ ..] = marked {
            let block = &mut blocks[block_of[*state]];
            if block.marked_end == block.start {
                touched.push(block_of[*state]);
            }
            let (position, displaced) = (position_of[*state], states[block.marked_end]);
            (states[position], position_of[displaced]) = (displaced, position);
            (states[block.marked_end], position_of[*state]) = (*state, block.marked_end);
            block.marked_end += 1;
            marked = rest;
        }
        while let Some(block) = touched.pop() {
            let Block { start, marked_end, end } = self.blocks[block];
            let (front, back) = (Block::new(start, marked_end), Block::new(marked_end, end));
            let (smaller, larger) = if marked_end - start <= end - marked_end { (front, back) } else { (back, front) };
            self.blocks[block] = larger;
            if smaller.start < smaller.end {
                for &state in &states[smaller.start..smaller.end] {
                    block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}

/// Keeps the first state of each block, and the first of any classes with equal columns.
fn quotient(old: Automaton, partition: &Partition) -> (Automaton, Vec<ClassId>) {
    let mut kept_states = Vec::new();
    let mut state_of_block = vec![None; partition.blocks.len()];
    let mut renumbered = Vec::with_capacity(old.accepts.len());
    for (state, &block) in partition.block_of.iter().enumerate() {
        renumbered.push(*state_of_block[block].get_or_insert_with(|| {
            kept_states.push(state);
            DfaStateId::new(kept_states.len() - 1)
        }));
    }
    let (kept_states, renumbered, old_transitions) = (&kept_states[..], &renumbered[..], &old.transitions[..]);
    let state_count = kept_states.len();

    let mut columns = Interner::new();
    let column = &mut vec![0; state_count][..];
    let mut merged_classes = Vec::with_capacity(old.class_count);
    for class in 0..old.class_count {
        let mut state = 0;
        while state < state_count {
            column[state] = renumbered[old_transitions[kept_states[state] * old.class_count + class].0 as usize].0;
            state += 1;
        }
        merged_classes.push(ClassId::new(columns.intern(column)));
    }

    let class_count = columns.len();
    let mut transitions = [DfaStateId::DEAD].repeat(state_count * class_count);
    for class in 0..class_count {
        let (column, transitions) = (columns.get(class), &mut transitions[..]);
        let mut state = 0;
        while state < state_count {
            transitions[state * class_count + class] = DfaStateId(column[state]);
            state += 1;
        }
    }
    let accepts: Vec<_> = kept_states.iter().map(|&state| old.accepts[state]).collect();
    let starts: Vec<_> = old.starts.iter().map(|start| renumbered[start.index()]).collect();
    (Automaton { class_count, transitions, accepts, accept_lists: old.accept_lists, starts }, merged_classes)
}
