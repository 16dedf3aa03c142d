//! Follows all readings from a fork on, side by side, until one is left.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::Origin;
use super::frontier::{Frontier, Recording};
use super::graph::{Edge, Graph, MAX_DEPTH, NodeId, Nodes};
use super::log::{LogId, Logs};
use super::queries::{View, can_accept};
use crate::ids::{ImpliedSet, Lookahead, State};
use crate::terminal::TerminalSet;
use crate::token::{Peek, Place, Token};

/// The steps that a parse starts with, which take some tens of milliseconds.
const FIRST_STEPS: usize = 1 << 22;
/// The steps that each new token brings: enough for several readings to go through all tiers of expressions.
const STEPS_PER_TOKEN: usize = 512;
/// How many of those can be saved up, for the end of a long choice. Saving all would let quadratic work run for long.
const SAVED_PER_TOKEN: usize = 32;
/// The lexer reads this many bytes in the time of a step.
const BYTES_PER_STEP: usize = 16;
/// The most entries in the graph and the logs, which take up to 24 bytes each.
const MAX_ENTRIES: usize = 1 << 24;

/// The top of the stacks that are in one state at one place.
#[derive(Clone, Copy)]
struct Head {
    node: NodeId,
    place: Place,
}

pub(super) enum Outcome {
    /// One reading is left, or several that have met.
    Decided(LogId),
    /// All readings have failed. The log is that of one which came as far as the token.
    Failed(LogId, Token),
    /// A push parser has not been fed this token yet.
    Waiting(Token),
    TooComplex(Token),
}

/// The steps that are left. They last over all episodes of a parse.
#[derive(Default)]
struct Budget {
    /// Of `FIRST_STEPS` and the savings.
    spent: usize,
    tokens: usize,
    /// Only tokens beyond this offset are new.
    reach: usize,
}

impl Budget {
    fn left(&self) -> usize {
        (FIRST_STEPS + self.tokens.saturating_mul(SAVED_PER_TOKEN)).saturating_sub(self.spent)
    }

    fn spend(&mut self, steps: usize) {
        self.spent = self.spent.saturating_add(steps);
    }

    fn reach(&mut self, offset: usize) {
        if offset > self.reach {
            (self.reach, self.tokens) = (offset, self.tokens + 1);
            self.spent = self.spent.saturating_sub(STEPS_PER_TOKEN - SAVED_PER_TOKEN);
        }
    }
}

#[derive(Default)]
pub(super) struct Episode {
    nodes: Nodes,
    pub(super) logs: Logs,
    frontier: Frontier,
    budget: Budget,
    heads: Vec<Head>,
    /// The heads at the furthest place that has been read, and the written token there.
    furthest: Vec<Head>,
    furthest_token: Option<Token>,
    awaited: Option<Token>,
    /// The best of the readings that have accepted.
    accepted: Option<LogId>,
    // Work lists.
    unread: Vec<NodeId>,
    read: Vec<(NodeId, Token)>,
    tops: Vec<NodeId>,
    shifted: Vec<(State, Edge)>,
}

impl Episode {
    /// Starts from the real stack and its current token.
    pub(super) fn start(&mut self, origin: Origin<'_>, token: Token, input: &mut dyn Peek) -> Outcome {
        self.nodes.clear();
        self.logs.clear();
        self.heads.clear();
        self.furthest.clear();
        self.read.clear();
        self.accepted = None;
        if origin.depth > MAX_DEPTH {
            return Outcome::TooComplex(token);
        }
        self.read.push((NodeId::real(origin.depth), token));
        self.advance(origin, origin.place, input).unwrap_or_else(|| self.go_on(origin, input))
    }

    pub(super) fn go_on(&mut self, origin: Origin<'_>, input: &mut dyn Peek) -> Outcome {
        loop {
            let Some(place) = self.heads.iter().map(|head| head.place).min() else { return self.conclude(origin) };
            // Until the last head is past the others, an error would also expect what they could take.
            if let [Head { node, .. }] = self.heads[..]
                && self.accepted.is_none()
                && self.nodes.is_linear(node)
                && self.furthest.first().is_none_or(|other| other.place.in_input() < place.in_input())
            {
                return Outcome::Decided(self.log_of(origin, node));
            }
            if let Some(outcome) = self.read_tokens(origin, place, input).or_else(|| self.advance(origin, place, input))
            {
                return outcome;
            }
        }
    }

    fn conclude(&mut self, origin: Origin<'_>) -> Outcome {
        match (self.accepted, self.furthest.first(), self.furthest_token) {
            (None, Some(head), Some(token)) => Outcome::Failed(self.log_of(origin, head.node), token),
            (accepted, ..) => Outcome::Decided(accepted.unwrap_or(LogId::EMPTY)),
        }
    }

    /// The choices of the first stack under a node.
    fn log_of(&mut self, origin: Origin<'_>, top: NodeId) -> LogId {
        let graph = Graph::new(origin.tables, origin.frames, &self.nodes);
        graph.path(top).fold(LogId::EMPTY, |later, node| self.logs.join(graph.first_edge(node).log, later))
    }

    /// Moves the heads at a place to `read`, each with its token.
    fn read_tokens(&mut self, origin: Origin<'_>, place: Place, input: &mut dyn Peek) -> Option<Outcome> {
        self.unread.clear();
        self.unread.extend(self.heads.iter().rev().filter(|head| head.place == place).map(|head| head.node));
        self.budget.spend(self.heads.len());
        while let Some(top) = self.unread.pop() {
            let (graph, lexed) = (Graph::new(origin.tables, origin.frames, &self.nodes), input.peeked().steps);
            let frontier = RefCell::new(&mut self.frontier);
            let view = View { graph, top, frontier, disagrees: Cell::new(false), steps: Cell::new(1) };
            let token = input.peek(place, &view);
            self.budget.spend(view.steps.get() + (input.peeked().steps - lexed) / BYTES_PER_STEP);
            if token.is_awaited() {
                self.awaited = Some(token);
                return Some(Outcome::Waiting(token));
            }
            if !(view.disagrees.get() && self.split(origin, top)) {
                self.read.push((top, token));
            } else if self.is_exhausted() {
                return Some(Outcome::TooComplex(token));
            }
        }
        self.heads.retain(|head| head.place != place);
        None
    }

    /// Makes an unread head for each edge of the highest node under `top` that has several, if there is one.
    fn split(&mut self, origin: Origin<'_>, top: NodeId) -> bool {
        let graph = Graph::new(origin.tables, origin.frames, &self.nodes);
        let Some(branching) = graph.path(top).find(|&node| graph.branches(node)) else { return false };
        let describe = |node| (graph.state(node), graph.context(node), graph.first_edge(node));
        let above: Vec<_> = graph.path(top).take_while(|&node| node != branching).map(describe).collect();
        let ((state, context, _), edges) = (describe(branching), graph.edges(branching).collect::<Vec<_>>());
        for edge in edges.into_iter().rev().take(self.budget.left() / (above.len() + 1) + 1) {
            self.budget.spend(above.len() + 1);
            let lowest = self.nodes.add(origin.tables, state, context, edge);
            self.unread.push(above.iter().rev().fold(lowest, |below, &(state, context, edge)| {
                self.nodes.add(origin.tables, state, context, Edge { below, ..edge })
            }));
        }
        true
    }

    fn is_exhausted(&self) -> bool {
        self.budget.left() == 0 || self.nodes.size() + self.logs.size() > MAX_ENTRIES
    }

    /// Gives the heads in `read` their tokens. Those that share a token reduce together.
    fn advance(&mut self, origin: Origin<'_>, place: Place, input: &mut dyn Peek) -> Option<Outcome> {
        if self.furthest.first().is_none_or(|other| other.place.in_input() < place.in_input()) {
            self.furthest.clear();
            self.furthest_token = None;
        }
        self.furthest.extend(self.read.iter().map(|&(node, _)| Head { node, place }));
        while let Some(&(_, token)) = self.read.first() {
            if self.furthest_token.is_none_or(|known| known.is_implied()) {
                self.furthest_token = Some(token);
            }
            self.tops.clear();
            self.tops.extend(self.read.iter().filter(|read| read.1 == token).map(|read| read.0));
            self.read.retain(|read| read.1 != token);
            self.budget.reach(token.after.offset);

            let graph = Graph::new(origin.tables, origin.frames, &self.nodes);
            let recording = Recording { token: token.span, last_end: place.last_end, input };
            self.frontier.reduce(graph, &self.tops, token.lookahead(), Some(recording), self.budget.left());
            if self.frontier.steps <= self.budget.left() {
                self.shift(origin, &token);
            }
            self.budget.spend(self.frontier.steps + self.read.len());
            if self.is_exhausted() {
                return Some(Outcome::TooComplex(token));
            }
        }
        None
    }

    fn shift(&mut self, origin: Origin<'_>, token: &Token) {
        self.accepted = self.frontier.accepted(origin.tables, &mut self.logs, token.span, self.accepted);
        self.frontier.keep(origin.tables, (&mut self.nodes, Some(&mut self.logs)), token.span, &mut self.shifted);
        for (state, edge) in self.shifted.drain(..) {
            let graph = Graph::new(origin.tables, origin.frames, &self.nodes);
            let context = graph.context(edge.below);
            let is_same = |head: &&Head| {
                graph.state(head.node) == state && head.place == token.after && graph.context(head.node) == context
            };
            self.budget.spend(self.heads.len());
            match self.heads.iter().find(is_same) {
                Some(head) => self.nodes.add_edge(origin.tables, head.node, edge),
                None => {
                    let node = self.nodes.add(origin.tables, state, context, edge);
                    self.heads.push(Head { node, place: token.after });
                }
            }
        }
    }

    /// After a failure, waits again at the furthest place, for another token.
    pub(super) fn step_back(&mut self) {
        self.heads.extend(self.furthest.drain(..).filter(|head| head.place.implied == ImpliedSet::NONE));
    }

    /// The place at which the episode has failed.
    pub(super) fn furthest_place(&self) -> Option<Place> {
        self.furthest.first().map(|head| head.place.in_input())
    }

    /// What the heads that wait could take, or else those that have failed furthest.
    pub(super) fn expected(&self, origin: Origin<'_>) -> TerminalSet {
        let (tables, heads) = (origin.tables, if self.heads.is_empty() { &self.furthest } else { &self.heads });
        let graph = Graph::new(tables, origin.frames, &self.nodes);
        let next = if self.heads.is_empty() { self.furthest_token } else { self.awaited };
        let follows_line_break = next.is_some_and(|token| token.follows_line_break);
        tables.terminals_where(|terminal| {
            let next = Lookahead { terminal, follows_line_break };
            let mut first_heads = heads.iter().filter(|head| head.place.implied == heads[0].place.implied);
            first_heads.any(|head| can_accept(graph, head.node, next, tables.implied_before(next)))
        })
    }
}
