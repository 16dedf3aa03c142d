//! Looks for an edit that removes a cause. Those that keep the language come first; each is confirmed by a trial.

use std::collections::BTreeSet;

use super::causes::{Cause, Kind};
use super::precedence::{self, Line};
use super::reading::Readings;
use super::trial::{Trial, Trials};
use super::{RuleKind, Subject};
use crate::table::Verdict;
use crate::{Grammar, Inlining, Interpreter, Preference, ProductionId, RuleId, Symbol};

/// The most rules that one fix asks to inline, beside those of operators.
const MAX_INLINED: usize = 4;

pub(super) enum Fix {
    Ielr,
    Inline(Vec<RuleId>),
    /// Either list may be empty.
    Operators {
        inlined: Vec<RuleId>,
        lines: Vec<Line>,
    },
    /// One alternative has operators of several levels, and none gives it its precedence.
    SplitOperators,
    /// Lines by which the shift wins.
    ShiftByPrecedence(Vec<Line>, Loss),
    /// A preference on the alternative that the error stands on.
    Prefer(Preference, Loss),
    /// Nothing that was tried works.
    Unknown,
    /// The budget ran out.
    Untried,
}

/// What it costs always to take one action.
#[derive(Clone, Copy)]
pub(super) enum Loss {
    /// Only the other reading, as with a dangling `else`.
    Reading,
    /// Any input that needs the other action.
    Possible,
    /// The example of the other action is rejected.
    Example,
}

pub(super) fn find(subject: Subject, cause: &Cause, readings: &Readings, trials: &mut Trials) -> Fix {
    let mut search = Search { subject, cause, readings, trials };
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
    fix.unwrap_or(if trials.is_exhausted { Fix::Untried } else { Fix::Unknown })
}

struct Search<'a, 't> {
    subject: Subject<'a>,
    cause: &'a Cause<'a>,
    readings: &'a Readings,
    trials: &'a mut Trials<'t>,
}

impl Search<'_, '_> {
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
            let trial = self.trials.run(|grammar| inline(subject, grammar, &inlined))?;
            if self.trials.objections(self.cause, &trial).is_empty() {
                return Some(Fix::Operators { inlined, lines: Vec::new() });
            }
            propose(trial.subject(subject))
        };
        let Some(lines) = lines else { return Some(Fix::SplitOperators) };
        self.trials.confirm(self.cause, |grammar| {
            inline(subject, grammar, &inlined);
            precedence::apply(grammar, &lines);
        })?;
        Some(Fix::Operators { inlined, lines })
    }

    /// The rules such as `Op` in `Expr Op Expr`, which hide operators from precedence.
    fn operator_rules(&self, operand: RuleId) -> Vec<RuleId> {
        let grammar = self.subject.grammar;
        let lists_tokens = |rule: RuleId| {
            let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
            let is_tokens = |symbols: &[Symbol]| !symbols.is_empty() && symbols.iter().all(is_token);
            grammar.productions_of(rule).iter().all(|&production| is_tokens(grammar.symbols(production)))
        };
        let reductions: BTreeSet<_> = self.cause.clashes.iter().map(|clash| clash.reduction).collect();
        let is_open = |production: &ProductionId| grammar.production_precedence(*production).is_none();
        let mut rules = BTreeSet::new();
        for reduction in reductions.into_iter().filter(is_open) {
            if let [.., Symbol::Rule(rule), _] = *grammar.symbols(reduction) {
                rules.insert(rule);
            }
        }
        rules.retain(|&rule| rule != operand && lists_tokens(rule) && self.can_inline(rule));
        rules.into_iter().collect()
    }

    /// Inlining puts off a decision, so it may move the conflict to the rule's user, which is then inlined too.
    fn inline(&mut self) -> Option<Fix> {
        if self.readings.is_ambiguous {
            return None;
        }
        let (subject, clash) = (self.subject, self.cause.clashes[0]);
        let reductions = [clash.reduction].into_iter().chain(clash.other);
        let mut suspects: Vec<_> = reductions.map(|reduction| subject.grammar.rule_of(reduction)).collect();
        let mut rules = Vec::new();
        while rules.len() < MAX_INLINED {
            rules.push(suspects.into_iter().find(|rule| !rules.contains(rule) && self.can_inline(*rule))?);
            let trial = self.trials.run(|grammar| inline(subject, grammar, &rules))?;
            let objections = self.trials.objections(self.cause, &trial);
            if objections.is_empty() {
                // Precedence may now settle the conflict, and not in favour of both examples.
                return (!self.rejects(&trial, 0) && !self.rejects(&trial, 1)).then_some(Fix::Inline(rules));
            }
            suspects = objections.into_iter().map(|production| subject.written.rule_of(production)).collect::<Vec<_>>();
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
        let edit = |grammar: &mut Grammar| grammar.productions[production.index()].preference = Some(preference);
        let trial = self.trials.confirm(self.cause, edit)?;
        Some(Fix::Prefer(preference, self.loss(&trial, preference)))
    }

    fn shift_by_precedence(&mut self, production: ProductionId) -> Option<Fix> {
        let lines = precedence::for_shift(self.subject, self.cause, production);
        if lines.is_empty() || !self.can_mark(production) {
            return None;
        }
        let trial = self.trials.confirm(self.cause, |grammar| precedence::apply(grammar, &lines))?;
        Some(Fix::ShiftByPrecedence(lines, self.loss(&trial, Preference::Shift)))
    }

    fn can_mark(&self, production: ProductionId) -> bool {
        let written = self.subject.written;
        self.subject.notation.kind(written.rule_of(production)) == RuleKind::Named
            && written.preference(production).is_none()
    }

    /// Whether a preference would also overturn what precedence has settled for the alternative.
    fn would_override(&self, production: ProductionId, preference: Preference) -> bool {
        let agrees = if preference == Preference::Shift { Verdict::Shift } else { Verdict::Reduce };
        let mut verdicts = self.subject.table.contests.iter().flat_map(|contest| &contest.settled_by);
        verdicts.any(|&(settled, verdict)| verdict != agrees && self.subject.written_production(settled) == production)
    }

    fn loss(&self, trial: &Trial, winner: Preference) -> Loss {
        if self.rejects(trial, usize::from(winner == Preference::Reduce)) {
            Loss::Example
        } else if winner == Preference::Shift && self.readings.is_ambiguous && self.is_dangling() {
            Loss::Reading
        } else {
            Loss::Possible
        }
    }

    /// Whether the edited grammar's parser rejects the example of the reduction (0) or of its rival (1).
    fn rejects(&self, trial: &Trial, side: usize) -> bool {
        let Subject { grammar, table, .. } = trial.subject(self.subject);
        self.readings.sides[side]
            .sentence
            .as_ref()
            .is_some_and(|(start, terminals)| Interpreter::new(grammar, table).parse(*start, terminals).is_err())
    }

    /// Whether the terminal only ever continues a longer form of the alternative, so that the nearest can take it.
    fn is_dangling(&self) -> bool {
        let (grammar, first) = (self.subject.grammar, self.cause.clashes[0]);
        let (terminal, short) = (first.conflict.terminal(), grammar.symbols(first.reduction));
        let extends = |production: ProductionId| {
            grammar.rule_of(production) == grammar.rule_of(first.reduction)
                && grammar.symbols(production).strip_prefix(short).and_then(<[_]>::first)
                    == Some(&Symbol::Terminal(terminal))
        };
        let mut users =
            grammar.productions().filter(|&user| grammar.symbols(user).contains(&Symbol::Terminal(terminal)));
        self.cause.clashes.iter().all(|clash| clash.conflict.terminal() == terminal) && users.all(extends)
    }
}

/// Marks `rules`, and with each the others of its declaration.
fn inline(subject: Subject, grammar: &mut Grammar, rules: &[RuleId]) {
    let notation = subject.notation;
    for &rule in rules {
        grammar.rules[rule.index()].inlining = Some(Inlining::Always);
        if notation.kind(rule) == RuleKind::Named {
            let name = notation.declaration(rule);
            let is_sibling =
                |&other: &_| notation.kind(other) == RuleKind::Named && notation.declaration(other) == name;
            for sibling in grammar.rules().filter(is_sibling) {
                grammar.rules[sibling.index()].inlining = Some(Inlining::Always);
            }
        }
    }
}
