//! Recursive descent, with one procedure for each rule.
//!
//! A procedure picks its alternative by the next terminal. Where that leaves several it tries them in turn, and may be
//! resumed even after it has returned, so every grammar without left recursion is parsed. The call stack is data.

use super::{Ll1Table, Prediction};
use crate::ids::define_id;
use crate::workbench::{MAX_PARSE_STEPS, Outcome, ParseTree};
use crate::{ProductionId, RuleId, Symbol, TerminalId};

/// Something that happens within `depth` calls.
#[derive(Clone, Copy, Debug)]
pub struct DescentStep {
    pub depth: usize,
    pub position: usize,
    pub call: Call,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    /// A procedure is called, and picks this alternative.
    Enter(ProductionId),
    /// After a failure, the latest call that has another alternative starts again with it.
    Retry(ProductionId),
    Match(TerminalId),
    Return(RuleId),
    /// The input does not start with this symbol.
    Fail(Symbol),
}

define_id! {
    /// A place in `Descent::suspended`.
    FrameId
}

/// A call in progress.
#[derive(Clone, Copy)]
struct Frame {
    production: ProductionId,
    dot: usize,
    depth: usize,
    caller: Option<FrameId>,
}

/// An alternative that is yet to be tried, and what to restore for it.
struct Choice {
    frame: Frame,
    position: usize,
    productions_used: usize,
}

struct Descent<'a> {
    table: &'a Ll1Table<'a>,
    input: &'a [TerminalId],
    observe: &'a mut dyn FnMut(DescentStep),
    /// Frames that wait for a callee. None is removed, since backtracking may come back to it.
    suspended: Vec<Frame>,
    choices: Vec<Choice>,
    left_parse: Vec<ProductionId>,
    position: usize,
    furthest: usize,
}

impl Ll1Table<'_> {
    /// Parses `input` by recursive descent, and shows each event to `observe`.
    pub fn descend(&self, start: RuleId, input: &[TerminalId], observe: &mut dyn FnMut(DescentStep)) -> Outcome {
        let (suspended, choices, left_parse) = (Vec::new(), Vec::new(), Vec::new());
        let mut descent =
            Descent { table: self, input, observe, suspended, choices, left_parse, position: 0, furthest: 0 };
        let mut running = descent.call(start, 0, None);
        for _ in 0..MAX_PARSE_STEPS {
            let Some(frame) = running.or_else(|| descent.backtrack()) else {
                return Outcome::Rejected(descent.furthest);
            };
            let advanced = Frame { dot: frame.dot + 1, ..frame };
            running = match self.grammar.symbols(frame.production).get(frame.dot).copied() {
                Some(Symbol::Terminal(terminal)) => descent.expect(terminal, frame.depth + 1).then_some(advanced),
                Some(Symbol::Rule(rule)) => {
                    descent.suspended.push(advanced);
                    descent.call(rule, frame.depth + 1, Some(FrameId::new(descent.suspended.len() - 1)))
                }
                None => {
                    descent.tell(frame.depth, Call::Return(self.grammar.rule_of(frame.production)));
                    if frame.caller.is_none() && descent.expect(TerminalId::END, 0) {
                        return Outcome::Accepted(ParseTree(descent.left_parse));
                    }
                    frame.caller.map(|caller| descent.suspended[caller.index()])
                }
            };
        }
        Outcome::TooLong
    }
}

impl Descent<'_> {
    fn next(&self) -> TerminalId {
        self.input.get(self.position).copied().unwrap_or(TerminalId::END)
    }

    fn tell(&mut self, depth: usize, call: Call) {
        self.furthest = self.furthest.max(self.position);
        (self.observe)(DescentStep { depth, position: self.position, call });
    }

    fn expect(&mut self, terminal: TerminalId, depth: usize) -> bool {
        let is_there = self.next() == terminal;
        self.tell(depth, if is_there { Call::Match(terminal) } else { Call::Fail(Symbol::Terminal(terminal)) });
        self.position += usize::from(is_there);
        is_there
    }

    fn call(&mut self, rule: RuleId, depth: usize, caller: Option<FrameId>) -> Option<Frame> {
        let Prediction::Expand(productions) = self.table.cell(rule, self.next()) else {
            self.tell(depth, Call::Fail(Symbol::Rule(rule)));
            return None;
        };
        let frame = |production: ProductionId| Frame { production, dot: 0, depth, caller };
        let (position, productions_used) = (self.position, self.left_parse.len());
        let others = productions[1..].iter().rev();
        self.choices.extend(others.map(|&other| Choice { frame: frame(other), position, productions_used }));
        self.tell(depth, Call::Enter(productions[0]));
        self.left_parse.push(productions[0]);
        Some(frame(productions[0]))
    }

    fn backtrack(&mut self) -> Option<Frame> {
        let Choice { frame, position, productions_used } = self.choices.pop()?;
        self.position = position;
        self.left_parse.truncate(productions_used);
        self.left_parse.push(frame.production);
        self.tell(frame.depth, Call::Retry(frame.production));
        Some(frame)
    }
}
