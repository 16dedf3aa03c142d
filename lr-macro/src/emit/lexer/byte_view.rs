//! What each byte does in each state of the DFA, which itself reads classes of characters.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

use lr_core::internal::encoding::{LOW_CODE_POINTS, high_ranges};
use lr_core::lexer::{ClassId, Dfa, DfaStateId, END_OF_INPUT};
use lr_syntax::model::Options;

use crate::plan::structure::NodeId;

/// The nodes of the DFA's states start here.
pub const FIRST_STATE: NodeId = NodeId(2);

pub fn node_of(state: DfaStateId) -> NodeId {
    NodeId(state.index() + FIRST_STATE.0)
}

/// What a byte leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Takes the byte.
    Take(NodeId),
    /// Takes the character, if it leads to this state as it does from that one.
    TakeWide {
        to: DfaStateId,
        as_from: DfaStateId,
    },
    /// Lets another state decide on the same byte.
    Defer(NodeId),
    /// The token ends before the byte, and is this terminal.
    Found(usize),
    /// The token ends before the byte, and the parser chooses among the matches of this state.
    Ask(DfaStateId),
    /// A `skip` ends before the byte.
    Skipped,
    /// The match of this token's lexeme ends before the byte, and its scanner decides the rest.
    Scan(usize),
    /// Nothing has matched since the `skip` that ended at `__skipped`.
    Back,
    GiveUp,
}

/// The DFA's moves on the bytes of the input.
pub struct ByteView<'a> {
    dfa: &'a Dfa,
    /// The runs of bytes that no pattern tells apart. A row has a move for each. Under `str`, the last has all beyond ASCII.
    pub runs: Vec<RangeInclusive<u8>>,
    /// Of the runs of single bytes.
    low_classes: Vec<ClassId>,
    /// Each with its number of ranges.
    high_classes: Vec<(ClassId, usize)>,
    /// For each list of the targets of those classes, the first state that has it.
    by_high_targets: BTreeMap<Vec<DfaStateId>, DfaStateId>,
    /// Whether the code takes characters beyond ASCII. A fixed stack asks for little code.
    decodes: bool,
}

impl<'a> ByteView<'a> {
    pub fn new(dfa: &'a Dfa, options: &Options) -> Self {
        let is_surrogate =
            |start: u32| (0xd800..0xe000).contains(&start) && dfa.class_of(0xdfff) != dfa.class_of(0xe000);
        let ranges = high_ranges(dfa).iter().filter(|&&(start, _)| start <= char::MAX.into() && !is_surrogate(start));
        let mut classes: Vec<ClassId> = ranges.map(|&(_, class)| class).collect();
        classes.sort_unstable();
        let high_classes = classes.chunk_by(PartialEq::eq).map(|run| (run[0], run.len())).collect();
        let single_bytes = if options.reads_bytes.is_some() { 256 } else { LOW_CODE_POINTS };
        let boundaries: BTreeSet<u32> = dfa.aheads().flatten().copied().filter(|&byte| byte < single_bytes).collect();
        let bytes = Vec::from_iter((0..single_bytes).map(|byte| (byte as u8, dfa.class_of(byte))));
        let alike = || bytes.chunk_by(|one, next| one.1 == next.1 && !boundaries.contains(&next.0.into()));
        let low_classes = alike().map(|run| run[0].1).collect();
        let mut runs = Vec::from_iter(alike().map(|run| run[0].0..=run[run.len() - 1].0));
        runs.extend(u8::try_from(single_bytes).map(|first| first..=u8::MAX));
        Self {
            dfa,
            runs,
            low_classes,
            high_classes,
            by_high_targets: BTreeMap::new(),
            decodes: options.stack.is_none(),
        }
    }

    pub fn row(&mut self, state: DfaStateId, ending: impl Fn(Range<u32>) -> Move) -> Vec<Move> {
        let step = |to: DfaStateId, next| if to == DfaStateId::DEAD { ending(next) } else { Move::Take(node_of(to)) };
        let low = self.runs.iter().map(|run| u32::from(*run.start())).zip(&self.low_classes);
        let mut row: Vec<Move> = low.map(|(byte, &class)| step(self.dfa.next(state, class), byte..byte + 1)).collect();
        if row.len() == self.runs.len() {
            return row;
        }
        // The bytes of a character can be taken one by one if the first leads to a state that keeps all the others.
        let beyond_ascii = match self.only_high_target(state).filter(|&next| self.only_high_target(next) == Some(next))
        {
            Some(to) => step(to, LOW_CODE_POINTS..END_OF_INPUT),
            None if self.decodes => self.wide_move(state, &row).unwrap_or(Move::GiveUp),
            None => Move::GiveUp,
        };
        row.push(beyond_ascii);
        row
    }

    /// The number of bytes on which two rows differ.
    pub fn differences(&self, one: &[Move], other: &[Move]) -> usize {
        (0..one.len()).filter(|&run| one[run] != other[run]).map(|run| self.runs[run].len()).sum()
    }

    /// The node that takes most bytes of a row.
    pub fn commonest_target(&self, row: &[Move]) -> Option<NodeId> {
        let mut counts = BTreeMap::new();
        for (step, run) in row.iter().zip(&self.runs) {
            if let Move::Take(to) = *step {
                *counts.entry(to).or_insert(0) += run.len();
            }
        }
        counts.into_iter().max_by_key(|&(_, count)| count).map(|(to, _)| to)
    }

    /// The move of most characters beyond ASCII, if an ASCII one makes it too. Any other would slow the code for all.
    fn wide_move(&mut self, state: DfaStateId, low_row: &[Move]) -> Option<Move> {
        let targets: Vec<DfaStateId> =
            self.high_classes.iter().map(|&(class, _)| self.dfa.next(state, class)).collect();
        let known =
            targets.iter().zip(&self.high_classes).filter(|(to, _)| low_row.contains(&Move::Take(node_of(**to))));
        let (&to, _) = known.max_by_key(|(_, (_, ranges))| ranges)?;
        Some(Move::TakeWide { to, as_from: *self.by_high_targets.entry(targets).or_insert(state) })
    }

    /// The state to which every character beyond ASCII leads.
    fn only_high_target(&self, state: DfaStateId) -> Option<DfaStateId> {
        let mut targets = self.high_classes.iter().map(|&(class, _)| self.dfa.next(state, class));
        targets.next().filter(|&first| targets.all(|other| other == first))
    }
}
