//! Adapts a yacc grammar to what `grammar!` accepts, and counts the conflicts of the result.
//!
//! The counts come from a grammar that is built as the macro will build it, so they hold even where it had to change.

use std::borrow::Cow;
use std::collections::BTreeSet;

use lr_core::internal::last_terminal;
use lr_core::internal::workbench::ConflictCounts;
use lr_core::yacc::YaccFile;
use lr_core::{Algorithm, Conflict, Grammar, GrammarBuilder, Preference, RuleId, Table, TerminalId};

use crate::algorithms;
use crate::load::yacc::cycles;

/// An attribute on an alternative.
#[derive(Clone, Copy)]
pub enum Annotation {
    Precedence(TerminalId),
    PreferShift,
}

/// The size of a table.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Figures {
    states: usize,
    pub conflicts: ConflictCounts,
}

pub struct Plan<'f> {
    /// Without cycles, if they could be removed.
    pub file: Cow<'f, YaccFile>,
    /// Every rule, in the order to write.
    pub rules: Vec<RuleId>,
    /// For each production.
    pub annotations: Vec<Option<Annotation>>,
    pub algorithm: Algorithm,
    pub figures: Figures,
}

impl<'f> Plan<'f> {
    pub fn new(original: &'f YaccFile, notes: &mut Vec<String>) -> Self {
        let file = without_cycles(original, notes);
        let table = Table::build(file.grammar(), file.algorithm());
        let conflicts = table.as_ref().map_or(&[][..], Table::conflicts);
        let (rules, annotations) = (file.rule_order(conflicts), annotations(&file, conflicts, notes));
        let mut plan = Self { algorithm: file.algorithm(), file, rules, annotations, figures: Figures::default() };
        plan.note_lost_winners(conflicts, notes);
        match table {
            Ok(table) if matches!(plan.file, Cow::Borrowed(_)) => plan.count(Figures::of(&table), notes),
            Ok(table) => {
                let with_cycles = Table::build(original.grammar(), original.algorithm());
                plan.count(Figures::of(with_cycles.as_ref().unwrap_or(&table)), notes);
            }
            Err(error) => notes.push(format!("the grammar will not compile as it is: {error}")),
        }
        plan
    }

    fn count(&mut self, before: Figures, notes: &mut Vec<String>) {
        let grammar = self.grammar();
        let figures = |algorithm| Table::build(&grammar, algorithm).ok().map(|table| Figures::of(&table));
        self.figures = figures(self.algorithm).unwrap_or(before);
        if self.algorithm == Algorithm::Ielr && self.figures.conflicts.any() {
            let lalr = figures(Algorithm::Lalr).unwrap_or(self.figures);
            // Where IELR splits no state it is LALR. Elsewhere only canonical tables parse as it does.
            let canonical = if lalr == self.figures { None } else { figures(Algorithm::Lr1) };
            let effect =
                if lalr == self.figures || canonical.is_some() { "parses alike" } else { "may parse otherwise" };
            (self.algorithm, self.figures) = canonical.map_or((Algorithm::Lalr, lalr), |it| (Algorithm::Lr1, it));
            let keyword = algorithms::keyword(self.algorithm);
            notes.push(format!("changed `ielr`, which takes no `#![conflicts]`, to `{keyword}`, which {effect}"));
        }
        let after = self.figures;
        if after != before {
            notes.push(format!(
                "these changes take the states from {} to {}, the shift/reduce conflicts from {} to {} and the \
                 reduce/reduce conflicts from {} to {}",
                before.states,
                after.states,
                before.conflicts.shift_reduce,
                after.conflicts.shift_reduce,
                before.conflicts.reduce_reduce,
                after.conflicts.reduce_reduce
            ));
        }
        let expectations = [
            ("%expect", self.file.expected_shift_reduce(), after.conflicts.shift_reduce),
            ("%expect-rr", self.file.expected_reduce_reduce(), after.conflicts.reduce_reduce),
        ];
        for (directive, expected, found) in expectations {
            if let Some(expected) = expected.filter(|&expected| expected != found) {
                notes.push(format!("replaced `{directive} {expected}` by the true count, {found}"));
            }
        }
    }

    /// The grammar that the output declares. Its rules and terminals have the ids that they have in the file.
    fn grammar(&self) -> Grammar {
        let source = self.file.grammar();
        let mut builder = GrammarBuilder::new();
        source.terminals().skip(1).for_each(|terminal| _ = builder.terminal(source.terminal_name(terminal)));
        source.rules().for_each(|rule| _ = builder.rule(source.rule_name(rule)));
        source.starts().iter().for_each(|&start| builder.start(start));
        for line in self.file.precedence_lines() {
            let level = builder.precedence_level(line.associativity);
            for &terminal in line.terminals.iter().filter(|&&terminal| terminal != TerminalId::END) {
                builder.set_terminal_precedence(terminal, level);
            }
        }
        for &original in self.rules.iter().flat_map(|&rule| source.productions_of(rule)) {
            let production = builder.production(source.rule_of(original), source.symbols(original));
            match (self.annotations[original.index()], source.production_precedence(original)) {
                (Some(Annotation::Precedence(_)), Some(level)) => builder.set_production_precedence(production, level),
                (Some(Annotation::PreferShift), _) => builder.set_preference(production, Preference::Shift),
                _ => {}
            }
        }
        builder.build().expect("a reordered grammar is as valid as its source")
    }

    /// No order keeps every winner if two rules each win a conflict with the other.
    fn note_lost_winners(&self, conflicts: &[Conflict], notes: &mut Vec<String>) {
        let grammar = self.file.grammar();
        let mut places = vec![0; self.rules.len()];
        self.rules.iter().enumerate().for_each(|(place, rule)| places[rule.index()] = place);
        let mut reversed = BTreeSet::new();
        for conflict in conflicts.iter().filter(|conflict| !conflict.has_shift()) {
            let rules = conflict.reductions().iter().map(|&production| grammar.rule_of(production));
            let before = grammar.rule_of(conflict.reductions()[0]);
            let after = rules.min_by_key(|rule| places[rule.index()]).filter(|&after| after != before);
            reversed.extend(after.map(|after| (grammar.rule_name(after), grammar.rule_name(before))));
        }
        notes.extend(reversed.iter().map(|(after, before)| {
            format!("`{after}` now wins a reduce/reduce conflict with `{before}`, as each rule is in one place")
        }));
    }
}

impl Figures {
    fn of(table: &Table) -> Self {
        Self { states: table.state_count(), conflicts: ConflictCounts::of(table) }
    }
}

fn without_cycles<'f>(file: &'f YaccFile, notes: &mut Vec<String>) -> Cow<'f, YaccFile> {
    let cyclic = cycles(file);
    let rewritten = if cyclic.is_empty() { None } else { file.without_cycles() };
    notes.extend(cyclic.iter().map(|(name, _)| match rewritten {
        Some(_) => format!("rewrote `{name}`, which derived itself; it has the same sentences"),
        None => format!("the grammar will not compile as it is: `{name}` derives itself, and is too large to rewrite"),
    }));
    rewritten.map_or(Cow::Borrowed(file), Cow::Owned)
}

/// In `grammar!` an alternative cannot renounce the precedence of its last terminal. Where that precedence would settle
/// a conflict that yacc leaves to the shift, the alternative says so itself.
fn annotations(file: &YaccFile, conflicts: &[Conflict], notes: &mut Vec<String>) -> Vec<Option<Annotation>> {
    let grammar = file.grammar();
    let has_level = |terminal: &TerminalId| grammar.terminal_precedence(*terminal).is_some();
    let settleable = conflicts.iter().filter(|conflict| conflict.has_shift() && has_level(&conflict.terminal()));
    let contested: BTreeSet<_> = settleable.flat_map(Conflict::reductions).collect();
    let mut told = BTreeSet::new();
    let mut tell = |note: String| notes.extend(told.insert(note.clone()).then_some(note));
    let annotate = |production| {
        match file.precedence_terminal(production) {
            Some(terminal) if has_level(&terminal) => return Some(Annotation::Precedence(terminal)),
            Some(terminal) => {
                tell(format!("dropped `%prec {}`: it has no precedence", grammar.terminal_name(terminal)))
            }
            None => {}
        }
        let would_inherit = grammar.production_precedence(production).is_none()
            && last_terminal(grammar.symbols(production)).iter().any(has_level);
        if would_inherit && file.precedence_terminal(production).is_none() {
            tell("dropped `%no-default-prec`".to_owned());
        }
        (would_inherit && contested.contains(&production)).then(|| {
            let name = grammar.rule_name(grammar.rule_of(production));
            tell(format!(
                "added `#[prefer(shift)]` in `{name}`, where an alternative without precedence lost to a shift"
            ));
            Annotation::PreferShift
        })
    };
    grammar.productions().map(annotate).collect()
}
