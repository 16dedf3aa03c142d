//! Puts an explanation into words: the conflict, the example with its two readings, and last the fix.

use std::collections::BTreeSet;

use super::causes::{Cause, Kind};
use super::fixes::{Fix, Loss};
use super::operators::{self, Grouping};
use super::precedence::{Line, Place};
use super::reading::{DOT, Readings, Side, is_same_list};
use super::{Explanation, RuleKind, Subject};
use crate::internal::{Origin, Part, Validity};
use crate::{Algorithm, Item, PrecedenceLevel, Preference, ProductionId, RuleId, Symbol, TerminalId};

/// The most tokens that a sentence lists, so that it stays one line.
const MAX_LISTED: usize = 8;

/// What is known of one cause.
pub(super) struct Findings {
    pub readings: Readings,
    pub needs_second_token: bool,
    pub fix: Fix,
    /// Whether a lookahead mark on the alternative that the error stands on is a fix too.
    pub offers_lookahead: bool,
    /// Whether a limit kept some edit from being tried.
    pub has_untried_fix: bool,
}

impl Findings {
    /// Whether two causes prove to be one: they need the same precedence lines, or find the same between the same
    /// alternatives and have no fix, as the productions of a list do.
    pub fn says_as_much_as(&self, other: &Self) -> bool {
        if let (
            Fix::Operators { inlined, lines, .. },
            Fix::Operators { inlined: also_inlined, lines: other_lines, .. },
        ) = (&self.fix, &other.fix)
        {
            return inlined == also_inlined && lines == other_lines;
        }
        let gist = |findings: &Self| {
            let Findings { readings, needs_second_token, fix, offers_lookahead, .. } = findings;
            let owners = readings.sides.each_ref().map(|side| side.alternative);
            matches!(fix, Fix::Unknown).then_some((
                owners,
                readings.is_ambiguous,
                *needs_second_token,
                *offers_lookahead,
            ))
        };
        gist(self).is_some() && gist(self) == gist(other)
    }
}

pub(super) fn write(subject: Subject, cause: &Cause, findings: &Findings) -> Explanation {
    let mut writer = Writer { subject, cause, findings, lines: Vec::new() };
    writer.title();
    writer.example();
    writer.remarks();
    writer.fix();

    let pair = cause.pairs[0];
    let [own, other] = &findings.readings.sides;
    let production = own.alternative.unwrap_or(subject.alternative(pair.reduction));
    let rival = other.alternative.filter(|&rival| rival != production && !matches!(cause.kind, Kind::Operators(_)));
    let verb = if pair.other.is_some() { "end this (reduce)" } else { "go on with this (shift)" };
    let note = format!("the other side of the conflict on {}: the parser could also {verb}", writer.token());
    let message = writer.lines.join("\n");
    Explanation { production, message, rival: rival.map(|rival| (rival, note)), conflicts: cause.pairs.len() }
}

/// Counts the causes that go unexplained.
pub(super) fn rest(causes: &[Cause]) -> String {
    match (causes.iter().map(|cause| cause.pairs.len()).sum(), causes.len()) {
        (1usize, _) => "1 more conflict is not shown".to_owned(),
        (conflicts, 1) => format!("{conflicts} more conflicts, with one cause, are not shown"),
        (conflicts, causes) => format!("{conflicts} more conflicts, with {causes} causes, are not shown"),
    }
}

struct Writer<'a> {
    subject: Subject<'a>,
    cause: &'a Cause<'a>,
    findings: &'a Findings,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn say(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    fn show(&mut self, code: &str) {
        self.say(format!("    {code}"));
    }

    fn title(&mut self) {
        let kind = if self.cause.pairs[0].other.is_some() { "reduce" } else { "shift" };
        let verdict = match (self.cause.kind, self.subject.algorithm) {
            _ if self.findings.readings.is_ambiguous => ": the grammar is ambiguous",
            (Kind::WeakAlgorithm, Algorithm::Lr0) => ": LR(0) is too weak for this grammar",
            (Kind::WeakAlgorithm, Algorithm::Slr) => ": SLR(1) is too weak for this grammar",
            (Kind::WeakAlgorithm, _) => ": LALR(1) is too weak for this grammar",
            _ => "",
        };
        let place = if self.cause.pairs[0].conflict.is_after_line_break() { " after a line break" } else { "" };
        self.say(format!("{kind}/reduce conflict on {}{place}{verdict}", self.token()));
    }

    fn example(&mut self) {
        let readings = &self.findings.readings;
        let [own, other] = &readings.sides;
        if readings.is_ambiguous {
            let notation = self.subject.notation;
            let root = readings.root.filter(|&root| notation.kind(root) == RuleKind::Named);
            let what = root.map_or("input".to_owned(), |root| format!("`{}`", notation.rule(root)));
            let is_cut = readings.input.ends_with(DOT) && self.cause.pairs[0].conflict.terminal() != TerminalId::END;
            let condition = if is_cut { format!(" when {} follows", self.token()) } else { String::new() };
            self.say(format!("this {what} can be read in two ways{condition}:"));
            self.show(&readings.input);
        }
        let first = self.action(own, true);
        let second = match self.action(other, self.cause.pairs[0].other.is_some()) {
            second if second != first => second,
            _ if own.owner == other.owner => "end it with its parts matched in another way (reduce)".to_owned(),
            _ => "end another alternative with the same symbols (reduce)".to_owned(),
        };
        let has_dot = readings.sides.iter().any(|side| side.validity == Validity::Valid);
        let place = if has_dot { format!("at the {DOT}") } else { format!("before {}", self.token()) };
        self.choice(format!("{place}, the parser could {first}"), own);
        self.choice(format!("or {second}"), other);
    }

    fn choice(&mut self, action: String, side: &Side) {
        match side.validity {
            Validity::Valid => {
                self.say(action + if self.findings.readings.is_ambiguous { ":" } else { ", as in:" });
                self.show(&side.drawing);
            }
            Validity::Impossible => self.say(format!("{action}, although {} never follows it here", self.token())),
            Validity::Unconfirmed if self.subject.grammar.has_restrictions() => {
                self.say(action + "; no example was found that precedence and the restrictions allow");
            }
            Validity::Unconfirmed => self.say(action + "; no example was found that precedence allows"),
        }
    }

    fn action(&self, side: &Side, is_reduction: bool) -> String {
        let Some(item) = side.item else { return "accept the input".to_owned() };
        let rule = self.subject.grammar.original_rule_of(item.production);
        // The `X+` in the table may be written `X*`.
        let symbols = side.owner.map_or(&[][..], |owner| self.subject.written.symbols(owner));
        let written = symbols
            .iter()
            .find(|symbol| matches!(**symbol, Symbol::Rule(used) if is_same_list(self.subject, used, rule)));
        let name = self.symbol(written.copied().unwrap_or(Symbol::Rule(rule)));
        match (self.subject.kind_of(item.production), is_reduction) {
            (RuleKind::Named, true) => format!("end {} (reduce)", self.item(item.production, None)),
            (RuleKind::Named, false) => format!("go on with {} (shift)", self.item(item.production, Some(item))),
            (RuleKind::Helper, true) => format!("end one match of `{name}` (reduce)"),
            (RuleKind::Helper, false) => format!("go on with `{name}` (shift)"),
            (RuleKind::Action, _) => format!("run the mid-rule action `{name}` (reduce)"),
        }
    }

    fn remarks(&mut self) {
        let Findings { readings, needs_second_token, .. } = self.findings;
        if self.cause.kind == Kind::WeakAlgorithm {
            self.say(match self.subject.algorithm {
                Algorithm::Lr0 => "LR(0) decides without a look at the next token",
                Algorithm::Slr => "SLR(1) ends a rule before any token that can follow it anywhere in the grammar",
                _ => "LALR(1) merges the two contexts, and so forgets which one it is in",
            });
        } else if readings.sides.iter().any(|side| side.validity == Validity::Impossible) {
            if !matches!(self.subject.algorithm, Algorithm::Lr0 | Algorithm::Slr) {
                self.say("the table still counts input that a settled conflict elsewhere has ruled out");
            }
        } else if *needs_second_token {
            self.say(format!("a second token of lookahead would settle it, but the parser sees only {}", self.token()));
        } else if !readings.is_ambiguous && readings.shares_prefix {
            self.say(format!("the two are alike up to {}, and the parser sees no further", self.token()));
        }
        let count = self.cause.pairs.len();
        if count > 1 {
            self.say(format!("this error covers {count} conflicts, on {}", self.tokens(&self.cause.terminals())));
        }
    }

    fn fix(&mut self) {
        let notation = self.subject.notation;
        if let (Kind::Operators(operand), Fix::Operators { .. }) = (self.cause.kind, &self.findings.fix)
            && let Some(terminal) = operators::other_use(self.subject, operand, &self.cause.terminals())
        {
            let token = self.quoted(terminal);
            self.say(format!("caution: {token} is not only an operator, so the fix below may reject valid input"));
        }
        if self.findings.has_untried_fix {
            self.say(match self.findings.fix {
                Fix::Unknown if !self.findings.offers_lookahead => {
                    "a ready-made fix was not tried, because a limit was reached"
                }
                _ => "another fix was not tried, because a limit was reached",
            });
        }
        let mark = notation.lookahead_mark().filter(|_| self.findings.offers_lookahead);
        let offer =
            mark.map(|mark| format!("to read ahead until only one choice fits, mark this alternative `{mark}`"));
        match (&self.findings.fix, offer) {
            // Unlike these, the mark loses no input.
            (
                Fix::Unknown
                | Fix::Prefer(_, Loss::Possible | Loss::Example)
                | Fix::ShiftByPrecedence(_, Loss::Possible | Loss::Example),
                Some(offer),
            ) => {
                self.say(format!("fix: {offer}"));
                self.say(format!("or, for a faster parser, {}", self.rewrite()));
            }
            (_, offer) => {
                self.edit();
                self.lines.extend(offer.map(|offer| format!("or, {offer}")));
            }
        }
    }

    fn edit(&mut self) {
        let notation = self.subject.notation;
        match &self.findings.fix {
            &Fix::Rank { preference, has_mark, is_operator } => self.rank(preference, has_mark, is_operator),
            Fix::Ielr => self.say(format!("fix: {}", notation.use_ielr())),
            Fix::Inline(rules) => self.say(format!("fix: to put off the decision, {}", self.inline(rules))),
            Fix::Operators { inlined, lines, .. } if lines.is_empty() => {
                self.say(format!("fix: to let precedence see the operators, {}", self.inline(inlined)));
            }
            Fix::Operators { inlined, lines, groupings } => {
                groupings.iter().for_each(|grouping| self.grouping(grouping));
                let mut steps = self.marks(lines);
                if !inlined.is_empty() {
                    steps.push(self.inline(inlined));
                }
                steps.push("declare precedence".to_owned());
                let is_alone = lines.len() == 1 && self.subject.written.levels.is_empty();
                let hint = if is_alone {
                    "`left` gives the first reading, `right` the second"
                } else {
                    "later lines bind tighter; check the order"
                };
                self.say(format!("fix: {} ({hint}):", listed(&steps)));
                self.precedence_lines(lines);
            }
            Fix::SplitOperators => {
                self.say(
                    "an alternative has the precedence of its last terminal, which is not always the operator here",
                );
                self.say("fix: move the terminals after the operator into a rule of their own");
            }
            Fix::ShiftByPrecedence(lines, loss) => {
                self.warn(*loss, Preference::Shift);
                let mut steps = self.marks(lines);
                steps.push("declare".to_owned());
                self.say(format!("fix: {}, {}:", self.aim(Preference::Shift), listed(&steps)));
                self.precedence_lines(lines);
            }
            Fix::Prefer(preference, loss) => {
                self.warn(*loss, *preference);
                let mark = notation.preference_mark(*preference).unwrap_or_default();
                self.say(format!("fix: {}, mark this alternative `{mark}`", self.aim(*preference)));
            }
            Fix::Unknown => {
                self.say(format!("fix: {}", self.rewrite()));
                if let Some(order) = notation.accept_conflicts() {
                    let winner = if self.cause.pairs[0].other.is_some() { "first" } else { "second" };
                    self.say(format!("or, to always take the {winner} {}, {order}", self.noun()));
                }
            }
        }
    }

    fn rank(&mut self, preference: Option<Preference>, has_mark: bool, is_operator: bool) {
        let notation = self.subject.notation;
        let lookahead = notation.lookahead_mark().unwrap_or_default();
        self.say(format!("`{lookahead}` cannot decide this, since both readings succeed"));
        if is_operator {
            self.say("precedence would settle it without reading ahead; remove the mark to be shown how");
        }
        let Some(preference) = preference else { return self.say(format!("fix: {}", self.rewrite())) };
        let which = if preference == Preference::Shift { "second" } else { "first" };
        let marks = notation.preference_mark(preference).unwrap_or_default();
        let marks = if has_mark { marks } else { format!("{lookahead} {marks}") };
        self.say(format!("fix: to take the {which} reading where both fit, mark this alternative `{marks}`"));
    }

    fn grouping(&mut self, grouping: &Grouping) {
        let mut others = grouping.infixes.clone();
        let Some(infix) = others.pop_first() else { return };
        let [prefix, infix] = [grouping.prefix, infix].map(|terminal| self.subject.notation.terminal(terminal));
        let meaning = if grouping.is_prefix_tighter {
            format!("({prefix} a) {infix} b")
        } else {
            format!("{prefix} (a {infix} b)")
        };
        let others =
            if others.is_empty() { String::new() } else { format!(", and likewise with {}", self.tokens(&others)) };
        self.say(format!("after the fix below, `{prefix} a {infix} b` means `{meaning}`{others}"));
    }

    fn rewrite(&self) -> &'static str {
        if self.findings.readings.is_ambiguous {
            "rewrite the rules so that only one reading is left"
        } else {
            "rewrite the rules so that both choices share one rule until they differ"
        }
    }

    fn aim(&self, winner: Preference) -> String {
        let which = if winner == Preference::Shift { "second" } else { "first" };
        format!("to always take the {which} {}", self.noun())
    }

    fn noun(&self) -> &'static str {
        if self.findings.readings.is_ambiguous { "reading" } else { "choice" }
    }

    fn warn(&mut self, loss: Loss, winner: Preference) {
        let loser = if winner == Preference::Shift { "first" } else { "second" };
        let harm = match loss {
            Loss::Nothing => return,
            Loss::Possible => format!("rejects any input that only the {loser} {} fits", self.noun()),
            Loss::Example => format!("makes the {loser} example a syntax error"),
        };
        self.say(format!("caution: the fix below {harm};"));
        self.show(&format!("it is safer to {}", self.rewrite()));
    }

    fn inline(&self, rules: &[RuleId]) -> String {
        let notation = self.subject.notation;
        let (mut names, mut actions, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for &rule in rules {
            match notation.kind(rule) {
                RuleKind::Action => actions.push(format!("`{}`", notation.rule(rule))),
                _ => names.push(format!("`{}`", notation.declaration(rule))),
            }
        }
        names.dedup();
        if !names.is_empty() {
            steps.push(notation.inline(&listed(&names)));
        }
        if !actions.is_empty() {
            steps.push(format!("move {} to the end of the alternative", listed(&actions)));
        }
        listed(&steps)
    }

    /// An order for each fresh name of `lines`.
    fn marks(&self, lines: &[Line]) -> Vec<String> {
        let Subject { written, notation, .. } = self.subject;
        let describe = |&production: &ProductionId| {
            if Some(production) == self.findings.readings.sides[0].alternative {
                return "this alternative".to_owned();
            }
            let words: Vec<_> = written.symbols(production).iter().map(|&symbol| self.symbol(symbol)).collect();
            format!("`{}`", words.join(" "))
        };
        let order = |line: &Line| {
            let mark = notation.precedence_mark(line.name.as_ref()?);
            Some(format!("put `{mark}` on {}", listed(&line.marked.iter().map(describe).collect::<Vec<_>>())))
        };
        lines.iter().filter_map(order).collect()
    }

    fn precedence_lines(&mut self, lines: &[Line]) {
        let Subject { written, notation, .. } = self.subject;
        let members = |level: PrecedenceLevel| {
            let at_level = written.terminals().filter(|&terminal| written.terminal_precedence(terminal) == Some(level));
            at_level.map(|terminal| notation.terminal(terminal)).collect::<Vec<_>>()
        };
        for line in lines {
            let (mut words, comment) = match line.place {
                _ if written.levels.is_empty() => (Vec::new(), String::new()),
                Place::First => (Vec::new(), "  // above the other precedence lines".to_owned()),
                Place::Last => (Vec::new(), "  // below the other precedence lines".to_owned()),
                Place::Before(level) => (Vec::new(), format!("  // above the line of {}", members(level)[0])),
                Place::Instead(level) => {
                    let may_have_names = written.productions.iter().any(|own| own.precedence == Some(level));
                    let reminder = if may_have_names { ", but keep any other names on it" } else { "" };
                    (members(level), format!("  // replaces the line of {}{reminder}", members(level)[0]))
                }
            };
            words.extend(line.terminals.iter().map(|&terminal| notation.terminal(terminal)).chain(line.name.clone()));
            self.show(&(notation.precedence_line(line.associativity, &words.join(" ")) + &comment));
        }
    }

    /// A production of the table's grammar, with its options and groups written out.
    fn item(&self, production: ProductionId, item: Option<Item>) -> String {
        let grammar = self.subject.grammar;
        let mut words: Vec<_> = grammar.symbols(production).iter().map(|&symbol| self.symbol(symbol)).collect();
        if let Some(expansion) = self.subject.expansion {
            self.rename_lists(expansion.origin(production), grammar.symbols(production), &mut words, &mut 0);
        }
        match item {
            Some(item) => words.insert(item.dot, DOT.to_owned()),
            None if words.is_empty() => {
                return format!("an empty `{}`", self.symbol(Symbol::Rule(grammar.original_rule_of(production))));
            }
            None => {}
        }
        format!("`{}: {}`", self.symbol(Symbol::Rule(grammar.original_rule_of(production))), words.join(" "))
    }

    /// Gives the `X+` that is left of `X*` the name that the author wrote. `place` counts the symbols passed.
    fn rename_lists(&self, origin: &Origin, symbols: &[Symbol], words: &mut [String], place: &mut usize) {
        let is_helper = |rule| self.subject.notation.kind(rule) == RuleKind::Helper;
        for part in &origin.parts {
            let Part::Inlined(inner) = part else {
                *place += 1;
                continue;
            };
            let (first, rule) = (*place, self.subject.written.rule_of(inner.production));
            self.rename_lists(inner, symbols, words, place);
            if is_helper(rule) && matches!(symbols[first..*place], [Symbol::Rule(list)] if is_helper(list)) {
                words[first] = self.symbol(Symbol::Rule(rule));
            }
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.subject.notation.terminal(terminal),
            Symbol::Rule(rule) => self.subject.notation.rule(rule),
        }
    }

    /// The terminal of the example.
    fn token(&self) -> String {
        self.quoted(self.cause.pairs[0].conflict.terminal())
    }

    fn tokens(&self, terminals: &BTreeSet<TerminalId>) -> String {
        let mut tokens: Vec<_> = terminals.iter().take(MAX_LISTED).map(|&terminal| self.quoted(terminal)).collect();
        if terminals.len() > MAX_LISTED {
            tokens.push(format!("{} more", terminals.len() - MAX_LISTED));
        }
        listed(&tokens)
    }

    fn quoted(&self, terminal: TerminalId) -> String {
        match terminal {
            TerminalId::END => "the end of input".to_owned(),
            _ => format!("`{}`", self.subject.notation.terminal(terminal)),
        }
    }
}

/// As in "a, b and c".
fn listed(phrases: &[String]) -> String {
    match phrases {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => phrases.concat(),
    }
}
