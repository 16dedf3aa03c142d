//! Looks for an edit that removes a cause. Those that keep the language come first; each is confirmed by a trial.

use std::collections::BTreeSet;

use super::causes::{Cause, Kind};
use super::dangling::Dangling;
use super::operators::{self, Grouping};
use super::precedence::{self, Line};
use super::reading::Readings;
use super::trial::{Edit, Trial, Trials};
use super::{RuleKind, Subject};
use crate::resolution::Verdict;
use crate::{Preference, ProductionId, RuleId, Symbol, TerminalId};

/// The most rules that one fix asks to inline, beside those of operators. Each costs a table, and more are no advice.
const MAX_INLINED: usize = 4;

pub(super) enum Fix {
    Ielr,
    Inline(Vec<RuleId>),
    /// Any list may be empty.
    Operators {
        inlined: Vec<RuleId>,
        lines: Vec<Line>,
        /// What the lines do to prefix operators, if the grammar has levels already.
        groupings: Vec<Grouping>,
    },
    /// One alternative has operators of several levels, and none gives it its precedence.
    SplitOperators,
    /// Lines by which the shift wins.
    ShiftByPrecedence(Vec<Line>, Loss),
    /// A preference on the alternative that the error stands on.
    Prefer(Preference, Loss),
    /// For a fork that is ambiguous.
    Rank {
        /// What would decide it on the alternative that the error stands on, if anything.
        preference: Option<Preference>,
        /// Whether that alternative has a lookahead mark already.
        has_mark: bool,
        /// Whether precedence is made for it.
        is_operator: bool,
    },
    /// Nothing that was tried works.
    Unknown,
}

/// What it costs always to take one action.
#[derive(Clone, Copy)]
pub(super) enum Loss {
    /// No input, as with a dangling `else`.
    Nothing,
    /// Any input that needs the other action.
    Possible,
    /// The example of the other action is rejected.
    Example,
}

pub(super) fn find<'t>(
    subject: Subject,
    cause: &Cause,
    readings: &Readings,
    trials: &mut Trials<'t>,
    dangling: &mut Dangling<'t>,
) -> Fix {
    let mut search = FixSearch { subject, cause, readings, trials, dangling };
    let fix = match cause.kind {
        Kind::WeakAlgorithm => Some(Fix::Ielr),
        Kind::Operators(operand) => search.operators(operand),
        Kind::Shift(production) => search
            .inline()
            .or_else(|| search.prefer(production, Preference::Shift))
            .or_else(|| search.shift_by_precedence(production))
            .or_else(|| search.prefer(production, Preference::Reduce)),
        Kind::Reductions(production, _) => search.inline().or_else(|| search.prefer(production, Preference::Reduce)),
    };
    fix.unwrap_or(Fix::Unknown)
}

/// Whether a lookahead mark on the alternative that the error stands on turns all the cause's conflicts into forks.
pub(super) fn lookahead_works(subject: Subject, cause: &Cause, readings: &Readings, trials: &mut Trials) -> bool {
    let is_named = |&own: &ProductionId| subject.notation.kind(subject.written.rule_of(own)) == RuleKind::Named;
    let lookahead = readings.sides[0].alternative.filter(is_named);
    lookahead.is_some() && trials.confirm(cause, Edit { lookahead, ..Edit::default() }).is_some()
}

struct FixSearch<'a, 't> {
    subject: Subject<'a>,
    cause: &'a Cause<'a>,
    readings: &'a Readings,
    trials: &'a mut Trials<'t>,
    dangling: &'a mut Dangling<'t>,
}

impl FixSearch<'_, '_> {
    fn operators(&mut self, operand: RuleId) -> Option<Fix> {
        let subject = self.subject;
        let inlined = self.operator_rules(operand);
        let propose = |subject: Subject| {
            let lines = precedence::for_operators(subject, operand);
            (!precedence::flattens(subject, operand, &lines)).then_some(lines)
        };
        let lines = if inlined.is_empty() {
            propose(subject)
        } else {
            let trial = self.trials.run(self.cause, Edit { inlined: &inlined, ..Edit::default() })?;
            if self.trials.objections(self.cause, &trial).is_empty() {
                return Some(Fix::Operators { inlined, lines: Vec::new(), groupings: Vec::new() });
            }
            propose(trial.subject(subject))
        };
        let Some(lines) = lines else { return Some(Fix::SplitOperators) };
        let trial = self.trials.confirm(self.cause, Edit { inlined: &inlined, lines: &lines, ..Edit::default() })?;
        // Where the grammar has no levels yet, the lines show the whole order by themselves.
        let placed = if subject.written.levels.is_empty() { &[][..] } else { &trial.levels };
        let groupings = operators::groupings(trial.subject(subject), operand, placed);
        Some(Fix::Operators { inlined, lines, groupings })
    }

    /// The rules such as `Op` in `Expr Op Expr`, which hide operators from precedence.
    fn operator_rules(&self, operand: RuleId) -> Vec<RuleId> {
        let grammar = self.subject.grammar;
        let lists_tokens = |rule: RuleId| {
            let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
            let is_tokens = |symbols: &[Symbol]| !symbols.is_empty() && symbols.iter().all(is_token);
            grammar.productions_of(rule).iter().all(|&production| is_tokens(grammar.symbols(production)))
        };
        let reductions: BTreeSet<_> = self.cause.pairs.iter().map(|pair| pair.reduction).collect();
        let is_open = |production: &ProductionId| grammar.production_precedence(*production).is_none();
        let mut rules = BTreeSet::new();
        for reduction in reductions.into_iter().filter(is_open) {
            if let [.., Symbol::Rule(rule), _] = *grammar.symbols(reduction) {
                rules.insert(rule);
            }
        }
        rules.retain(|&rule| {
            !self.subject.is_instance(Symbol::Rule(rule), operand) && lists_tokens(rule) && self.can_inline(rule)
        });
        rules.into_iter().collect()
    }

    /// Inlining puts off a decision, so it may move the conflict to the rule's user, which is then inlined too.
    fn inline(&mut self) -> Option<Fix> {
        if self.readings.is_ambiguous {
            return None;
        }
        let (subject, pair) = (self.subject, self.cause.pairs[0]);
        let reductions = [pair.reduction].into_iter().chain(pair.other);
        let mut suspects: Vec<_> = reductions.map(|reduction| subject.grammar.original_rule_of(reduction)).collect();
        let mut rules = Vec::new();
        while rules.len() < MAX_INLINED {
            let is_new = |rule| !rules.iter().any(|&known| subject.is_instance(Symbol::Rule(rule), known));
            rules.push(suspects.into_iter().find(|&rule| is_new(rule) && self.can_inline(rule))?);
            let trial = self.trials.run(self.cause, Edit { inlined: &rules, ..Edit::default() })?;
            let objections = self.trials.objections(self.cause, &trial);
            if objections.is_empty() {
                // Precedence may now settle the conflict, and not in favour of both examples.
                return (!self.rejects(&trial, 0) && !self.rejects(&trial, 1)).then_some(Fix::Inline(rules));
            }
            suspects = objections.into_iter().map(|production| subject.written.rule_of(production)).collect();
        }
        None
    }

    fn can_inline(&self, rule: RuleId) -> bool {
        let written = self.subject.written;
        let uses_itself = |&production: &ProductionId| written.symbols(production).contains(&Symbol::Rule(rule));
        self.subject.notation.kind(rule) != RuleKind::Helper
            && written.rules[rule.index()].inlining.is_none()
            && !written.starts().contains(&rule)
            && !written.productions_of(rule).iter().any(uses_itself)
            // An expansion knows nothing of these two features of Bison.
            && !written.keeps_unreachable_states
            && written.productions.iter().all(|production| production.inherits_precedence)
    }

    fn prefer(&mut self, production: ProductionId, preference: Preference) -> Option<Fix> {
        self.subject.notation.preference_mark(preference)?;
        if !self.can_mark(production) || self.would_override(production, preference) {
            return None;
        }
        let trial =
            self.trials.confirm(self.cause, Edit { preference: Some((production, preference)), ..Edit::default() })?;
        Some(Fix::Prefer(preference, self.loss(&trial, production, preference, |_| true)))
    }

    fn shift_by_precedence(&mut self, production: ProductionId) -> Option<Fix> {
        let lines = precedence::for_shift(self.subject, self.cause, production);
        if lines.is_empty() || !self.can_mark(production) {
            return None;
        }
        let trial = self.trials.confirm(self.cause, Edit { lines: &lines, ..Edit::default() })?;
        let edited = trial.subject(self.subject).grammar;
        let loss =
            self.loss(&trial, production, Preference::Shift, |terminal| edited.terminal_precedence(terminal).is_some());
        Some(Fix::ShiftByPrecedence(lines, loss))
    }

    fn can_mark(&self, production: ProductionId) -> bool {
        let written = self.subject.written;
        self.subject.notation.kind(written.rule_of(production)) == RuleKind::Named
            && written.preference(production).is_none()
    }

    /// Whether a preference would also overturn what precedence has settled for the alternative.
    fn would_override(&self, production: ProductionId, preference: Preference) -> bool {
        let agrees = if preference == Preference::Shift { Verdict::Shift } else { Verdict::Reduce };
        let mut verdicts = self.subject.table.resolutions.iter().flat_map(|resolution| &resolution.settled_by);
        verdicts.any(|&(settled, verdict)| verdict != agrees && self.subject.alternative(settled) == production)
    }

    /// The cost of an edit that settles the conflicts of `production` on the terminals that pass the test.
    fn loss(
        &mut self,
        trial: &Trial,
        production: ProductionId,
        winner: Preference,
        is_affected: impl Fn(TerminalId) -> bool,
    ) -> Loss {
        if self.rejects(trial, usize::from(winner == Preference::Reduce)) {
            Loss::Example
        } else if winner == Preference::Shift && self.dangling.is_lossless(production, is_affected) {
            Loss::Nothing
        } else {
            Loss::Possible
        }
    }

    /// Whether the edited grammar's parser rejects the example of the reduction (0) or of its rival (1).
    fn rejects(&self, trial: &Trial, side: usize) -> bool {
        let sentence = self.readings.sides[side].sentence.as_ref();
        sentence.is_some_and(|(start, terminals)| trial.parser(self.subject).surely_rejects(*start, terminals))
    }
}
