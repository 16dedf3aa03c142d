//! Random derivations that use a given production, after Purdom, "A sentence generator for testing parsers" (1972).
//!
//! They follow the grammar alone, so the parser may read one in another way, or refuse it.

use std::collections::VecDeque;

use super::random::Random;
use crate::shortest::Shortest;
use crate::workbench::inputs::MAX_ACTIONS;
use crate::{Grammar, Item, ProductionId, RuleId, Symbol, TerminalId};

/// How many rules a derivation expands at random for each terminal that it may add. Cycles add none.
const CHOICES_PER_TERMINAL: usize = 20;
/// The most steps from a production up to the start that are taken at random.
const MAX_DETOURS: usize = 4;
/// The odds, to one, of choosing among the wanted productions. Always doing so would repeat a mistake in every attempt.
const EAGERNESS: usize = 3;
/// Looking through this many productions counts as one step.
const SCANNED_PER_STEP: usize = 8;

pub(super) struct Deriver<'a> {
    grammar: &'a Grammar,
    start: RuleId,
    shortest: Shortest,
    /// For each production, its fewest terminals, unless it needs one that is not usable.
    lengths: Vec<Option<usize>>,
    /// For each rule, where it is used in productions that can be part of a sentence. The first is nearest the start.
    uses: Vec<Vec<Item>>,
    /// The nodes of all derivations so far.
    pub steps: usize,
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar, start: RuleId, usable: &[bool]) -> Self {
        let shortest = Shortest::avoiding(grammar, |terminal| !usable[terminal.index()]);
        let add = |sum: usize, &symbol: &Symbol| Some(sum.saturating_add(shortest.symbol_length(symbol)?));
        let total = |production: ProductionId| grammar.symbols(production).iter().try_fold(0, add);
        let lengths: Vec<Option<usize>> = grammar.productions().map(total).collect();

        let mut uses: Vec<Vec<Item>> = vec![Vec::new(); grammar.rule_count()];
        let mut queue = VecDeque::from([start]);
        while let Some(rule) = queue.pop_front() {
            for &production in grammar.productions_of(rule).iter().filter(|id| lengths[id.index()].is_some()) {
                for (dot, &symbol) in grammar.symbols(production).iter().enumerate() {
                    if let Symbol::Rule(used) = symbol {
                        queue.extend((used != start && uses[used.index()].is_empty()).then_some(used));
                        uses[used.index()].push(Item { production, dot });
                    }
                }
            }
        }
        Self { grammar, start, shortest, lengths, uses, steps: 0 }
    }

    /// Whether some derivation of usable terminals from the start has this production.
    pub fn can_use(&self, production: ProductionId) -> bool {
        let rule = self.grammar.rule_of(production);
        self.lengths[production.index()].is_some() && (rule == self.start || !self.uses[rule.index()].is_empty())
    }

    /// A sentence that uses `target`, with up to `slack` terminals added at random. It favours `wanted` productions.
    ///
    /// `None` if it grows too large.
    pub fn sentence(
        &mut self,
        target: ProductionId,
        slack: usize,
        wanted: &[bool],
        random: &mut Random,
    ) -> Option<Vec<TerminalId>> {
        let form = self.form_around(target, slack, random);
        let nodes = |symbol: &Symbol| symbol.as_rule().map_or(Some(1), |rule| Some(self.shortest.size(rule)?.nodes));
        if form.iter().filter_map(nodes).fold(0, usize::saturating_add) > MAX_ACTIONS as usize {
            return None;
        }
        let mut pending: Vec<(Symbol, usize)> = Vec::new();
        share(&form, slack, random, &mut pending);
        let (mut terminals, mut choices_left) = (Vec::new(), CHOICES_PER_TERMINAL * slack);
        // What a rule does not use goes to the next.
        let mut spare = 0;
        for _ in 0..MAX_ACTIONS {
            self.steps += 1;
            let Some((symbol, slack)) = pending.pop() else { return Some(terminals) };
            let slack = slack + std::mem::take(&mut spare);
            match symbol {
                Symbol::Terminal(terminal) => {
                    terminals.push(terminal);
                    spare = slack;
                }
                Symbol::Rule(rule) => {
                    let production = match choices_left.checked_sub(1) {
                        Some(fewer) => {
                            choices_left = fewer;
                            self.choose(rule, slack, wanted, random)?
                        }
                        None => self.shortest.production(rule)?,
                    };
                    let extra = self.lengths[production.index()]? - self.shortest.length(rule)?;
                    spare = share(self.grammar.symbols(production), slack - extra, random, &mut pending);
                }
            }
        }
        None
    }

    /// A sentential form in which `target` has been expanded. A few steps on the way up to the start are random.
    fn form_around(&mut self, target: ProductionId, slack: usize, random: &mut Random) -> Vec<Symbol> {
        let mut form: VecDeque<Symbol> = self.grammar.symbols(target).iter().copied().collect();
        let (mut rule, mut detours) = (self.grammar.rule_of(target), random.up_to(slack.min(MAX_DETOURS)));
        while rule != self.start {
            let uses = &self.uses[rule.index()];
            let Item { production, dot } = uses[if detours > 0 { random.up_to(uses.len() - 1) } else { 0 }];
            detours = detours.saturating_sub(1);
            let symbols = self.grammar.symbols(production);
            symbols[..dot].iter().rev().for_each(|&symbol| form.push_front(symbol));
            form.extend(&symbols[dot + 1..]);
            rule = self.grammar.rule_of(production);
            self.steps += symbols.len();
        }
        form.into()
    }

    fn choose(&mut self, rule: RuleId, slack: usize, wanted: &[bool], random: &mut Random) -> Option<ProductionId> {
        let most = self.shortest.length(rule)?.saturating_add(slack);
        let fits = |production: &ProductionId| self.lengths[production.index()].is_some_and(|length| length <= most);
        let fitting: Vec<ProductionId> = self.grammar.productions_of(rule).iter().copied().filter(fits).collect();
        let fresh: Vec<ProductionId> =
            fitting.iter().copied().filter(|production| wanted[production.index()]).collect();
        self.steps += fitting.len() / SCANNED_PER_STEP;
        let is_eager = !fresh.is_empty() && random.up_to(EAGERNESS) > 0;
        random.pick(if is_eager { &fresh } else { &fitting })
    }
}

/// Pushes `symbols`, last first, and splits `slack` among their rules. Returns it if there is none.
fn share(symbols: &[Symbol], mut slack: usize, random: &mut Random, pending: &mut Vec<(Symbol, usize)>) -> usize {
    let mut rules = symbols.iter().filter(|symbol| matches!(symbol, Symbol::Rule(_))).count();
    for &symbol in symbols.iter().rev() {
        let mut part = 0;
        if let Symbol::Rule(_) = symbol {
            part = if rules == 1 { slack } else { random.up_to(2 * slack / rules).min(slack) };
            rules -= 1;
        }
        slack -= part;
        pending.push((symbol, part));
    }
    slack
}
