//! Proposes precedence lines, and applies them to a grammar. Levels that exist keep their order.

use std::collections::{BTreeMap, BTreeSet};

use super::Subject;
use super::causes::Cause;
use super::conventions::Rank;
use super::operators::Operators;
use crate::grammar::last_terminal;
use crate::{Associativity, Grammar, PrecedenceLevel, ProductionId, RuleId, Symbol, TerminalId};

/// Where a line goes among those that the grammar has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    First,
    Before(PrecedenceLevel),
    /// It takes the place of this level's line, and keeps its members.
    Instead(PrecedenceLevel),
    Last,
}

#[derive(PartialEq, Eq)]
pub(super) struct Line {
    pub place: Place,
    pub associativity: Associativity,
    /// Those that have no precedence yet.
    pub terminals: Vec<TerminalId>,
    /// A fresh name, which the `marked` written productions take their precedence from.
    pub name: Option<String>,
    pub marked: BTreeSet<ProductionId>,
}

impl Line {
    fn new(place: Place, associativity: Associativity) -> Self {
        Self { place, associativity, terminals: Vec::new(), name: None, marked: BTreeSet::new() }
    }
}

/// Lines for all the operators on `operand` that are in conflict, loosest first.
pub(super) fn for_operators(subject: Subject, operand: RuleId) -> Vec<Line> {
    let (grammar, operators) = (subject.grammar, Operators::new(subject));
    let customary = |terminal| Rank::of(&subject.notation.terminal(terminal));
    let is_operand = |symbol| subject.is_instance(symbol, operand);
    let mut ranks = BTreeMap::new();
    let mut reductions = BTreeSet::new();
    let mut tied = BTreeSet::new();
    for conflict in subject.table.conflicts().iter().filter(|conflict| conflict.has_shift()) {
        let terminal = conflict.terminal();
        for &reduction in conflict.reductions() {
            let instance = operators.operand(conflict, reduction).filter(|&own| is_operand(Symbol::Rule(own)));
            let Some(instance) = instance else { continue };
            reductions.insert(reduction);
            let level = grammar.terminal_precedence(terminal);
            tied.extend(level.filter(|_| level == grammar.production_precedence(reduction)));
            ranks.entry(terminal).or_insert_with(|| {
                let forms = operators.continuations(conflict, instance).map(|form| grammar.symbols(form));
                let rank = |symbols: &[Symbol]| match symbols {
                    [_, .., last] if !is_operand(*last) => Rank::Postfix,
                    [_, _] => Rank::Adjacent,
                    _ => customary(terminal).unwrap_or(Rank::Unknown),
                };
                forms.map(rank).min().unwrap_or(Rank::Unknown)
            });
        }
    }

    let mut marked: BTreeMap<Rank, BTreeSet<ProductionId>> = BTreeMap::new();
    for reduction in reductions.into_iter().filter(|&reduction| grammar.production_precedence(reduction).is_none()) {
        let symbols = grammar.symbols(reduction);
        let last = last_terminal(symbols);
        let rank = match (is_operand(symbols[0]), symbols.iter().find_map(Symbol::as_terminal)) {
            (true, Some(first)) => ranks.get(&first).copied().or(customary(first)).unwrap_or(Rank::Unknown),
            (true, None) => Rank::Adjacent,
            (false, _) if symbols.len() > 2 => Rank::Clause,
            (false, first) => first.and_then(customary).filter(|&rank| rank == Rank::Not).unwrap_or(Rank::Prefix),
        };
        // A terminal that is both prefix and infix, as `-` often is, can stand for only one of the two.
        let can_lend = |last: &TerminalId| {
            grammar.productions[reduction.index()].inherits_precedence && ranks.get(last).is_none_or(|&own| own == rank)
        };
        match last.filter(can_lend) {
            Some(last) => _ = ranks.insert(last, rank),
            None => _ = marked.entry(rank).or_default().insert(subject.alternative(reduction)),
        }
    }
    ranks.retain(|&terminal, _| grammar.terminal_precedence(terminal).is_none());
    lay_out(subject, &ranks, marked, &tied)
}

/// Whether a mark of the lines would put infix operators on one level that belong on several. An alternative such as
/// `E ("+" | "*") "\n"? E` has only one place for a mark.
pub(super) fn flattens(subject: Subject, operand: RuleId, lines: &[Line]) -> bool {
    let grammar = subject.grammar;
    let mut levels = BTreeMap::new();
    for production in grammar.productions() {
        let (written, symbols) = (subject.alternative(production), grammar.symbols(production));
        if symbols.first().is_some_and(|&first| subject.is_instance(first, operand))
            && lines.iter().any(|line| line.marked.contains(&written))
            && let Some(operator) = symbols.iter().find_map(Symbol::as_terminal)
        {
            let declared = grammar.terminal_precedence(operator);
            let level = (declared, Rank::of(&subject.notation.terminal(operator)).filter(|_| declared.is_none()));
            if *levels.entry(written).or_insert(level) != level {
                return true;
            }
        }
    }
    false
}

/// One line for each rank. `tied` levels lack only an associativity.
fn lay_out(
    subject: Subject,
    ranks: &BTreeMap<TerminalId, Rank>,
    mut marked: BTreeMap<Rank, BTreeSet<ProductionId>>,
    tied: &BTreeSet<PrecedenceLevel>,
) -> Vec<Line> {
    let grammar = subject.grammar;
    let mut declared = BTreeMap::new();
    for terminal in grammar.terminals().skip(1) {
        if let Some(level) = grammar.terminal_precedence(terminal)
            && let Some(rank) = Rank::of(&subject.notation.terminal(terminal))
        {
            declared.entry(level).or_insert(rank);
        }
    }
    let mut lines: Vec<Line> =
        tied.iter().map(|&level| Line::new(Place::Instead(level), Associativity::Left)).collect();
    for rank in ranks.values().chain(marked.keys()).copied().collect::<BTreeSet<_>>() {
        // A prefix operator goes above every looser one, even if `^` is declared among those as an exclusive or.
        let floor = declared.iter().rfind(|&(_, &known)| rank == Rank::Prefix && known < rank).map(|(level, _)| level);
        let mut line = match declared.iter().find(|&(level, &known)| known >= rank && Some(level) > floor) {
            Some((&level, &known)) if known == rank && !tied.contains(&level) => {
                let own = Some(grammar.associativity(level)).filter(|&own| own != Associativity::Unspecified);
                Line::new(Place::Instead(level), own.unwrap_or(rank.associativity()))
            }
            Some((&level, _)) => Line::new(Place::Before(level), rank.associativity()),
            None => Line::new(Place::Last, rank.associativity()),
        };
        line.terminals.extend(ranks.iter().filter(|&(_, &own)| own == rank).map(|(&terminal, _)| terminal));
        if let Some(productions) = marked.get_mut(&rank).map(std::mem::take) {
            let stem = match rank {
                Rank::Prefix | Rank::Not => "PREFIX",
                Rank::Adjacent => "ADJACENT",
                Rank::Clause => "CLAUSE",
                _ => "INFIX",
            };
            (line.name, line.marked) = (Some(fresh_name(grammar, stem, &lines)), productions);
        }
        lines.push(line);
    }
    lines
}

/// Lines by which the shifts of a cause beat the reduction of the written `production`.
pub(super) fn for_shift(subject: Subject, cause: &Cause, production: ProductionId) -> Vec<Line> {
    let grammar = subject.grammar;
    let mut lines = Vec::new();
    if cause.pairs.iter().any(|pair| grammar.production_precedence(pair.reduction).is_none()) {
        let token = &grammar.terminal_name(cause.pairs[0].conflict.terminal()).to_ascii_uppercase();
        let word = token.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "");
        let stem = if word.is_empty() { "LOWEST".to_owned() } else { format!("LOWER_THAN_{word}") };
        let name = Some(fresh_name(grammar, &stem, &[]));
        lines.push(Line {
            name,
            marked: BTreeSet::from_iter([production]),
            ..Line::new(Place::First, Associativity::Unspecified)
        });
    }
    let lacks_level = |&terminal: &_| terminal != TerminalId::END && grammar.terminal_precedence(terminal).is_none();
    let terminals: Vec<_> = cause.terminals().into_iter().filter(lacks_level).collect();
    if !terminals.is_empty() {
        lines.push(Line { terminals, ..Line::new(Place::Last, Associativity::Unspecified) });
    }
    lines
}

/// Does to a grammar what pasting the lines and their marks would, and returns the level of each line.
///
/// `alternative` maps the grammar's productions to those that the lines mark.
pub(super) fn apply(
    grammar: &mut Grammar,
    lines: &[Line],
    alternative: impl Fn(ProductionId) -> ProductionId,
) -> Vec<PrecedenceLevel> {
    let mut levels = Vec::new();
    let mut of_line = vec![PrecedenceLevel(0); lines.len()];
    let mut insert = |place: Place, levels: &mut Vec<Associativity>| {
        for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.place == place) {
            of_line[index] = PrecedenceLevel::new(levels.len());
            levels.push(line.associativity);
        }
    };
    insert(Place::First, &mut levels);
    let mut renumbered = Vec::new();
    for (index, &associativity) in grammar.levels.iter().enumerate() {
        insert(Place::Before(PrecedenceLevel::new(index)), &mut levels);
        let level = PrecedenceLevel::new(levels.len());
        insert(Place::Instead(PrecedenceLevel::new(index)), &mut levels);
        if levels.len() == level.index() {
            levels.push(associativity);
        }
        renumbered.push(level);
    }
    insert(Place::Last, &mut levels);

    grammar.levels = levels;
    let of_terminals = grammar.terminals.iter_mut().map(|terminal| &mut terminal.precedence);
    let of_productions = grammar.productions.iter_mut().map(|production| &mut production.precedence);
    for level in of_terminals.chain(of_productions).flatten() {
        *level = renumbered[level.index()];
    }
    for (line, &level) in lines.iter().zip(&of_line) {
        line.terminals.iter().for_each(|terminal| grammar.terminals[terminal.index()].precedence = Some(level));
        for production in grammar.productions().filter(|&production| line.marked.contains(&alternative(production))) {
            grammar.productions[production.index()].precedence = Some(level);
        }
    }
    of_line
}

fn fresh_name(grammar: &Grammar, stem: &str, lines: &[Line]) -> String {
    let is_taken = |name: &str| {
        grammar.terminals.iter().any(|terminal| terminal.name == name)
            || grammar.rules.iter().any(|rule| rule.name == name)
            || lines.iter().any(|line| line.name.as_deref() == Some(name))
    };
    let (mut name, mut number) = (stem.to_owned(), 1);
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}_{number}");
    }
    name
}
