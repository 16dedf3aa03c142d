//! Judges claims about conflicts by brute force: a parser that tries every action, and Knuth's LR(2) item sets.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Action, Analysis, Grammar, Item, ProductionId, RuleId, StateId, Symbol, Table, TerminalId};

use crate::support::earley::productive;

/// A reduction, or `None` for shifting or accepting.
pub type Choice = Option<ProductionId>;

type Stack = Vec<StateId>;

/// Whether empty rules can grow a stack without end, so that [`Glr`] would never stop.
pub fn has_hidden_left_recursion(grammar: &Grammar, table: &Table) -> bool {
    let analysis = Analysis::new(grammar);
    let mut states: BTreeSet<StateId> = table.states().collect();
    for _ in table.states() {
        let gotos = states.iter().flat_map(|&state| table.gotos(state));
        states = gotos.filter(|goto| analysis.is_nullable(goto.0)).map(|goto| goto.1).collect();
    }
    !states.is_empty()
}

/// A parser that may take any action that precedence has left in a cell.
pub struct Glr<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
}

impl Glr<'_> {
    fn choices(&self, state: StateId, terminal: TerminalId) -> BTreeSet<Choice> {
        let conflicts = self.table.conflicts().iter().filter(|it| (it.state(), it.terminal()) == (state, terminal));
        let winner = self.table.action(state, terminal).map(|action| match action {
            Action::Reduce(production) => Some(production),
            _ => None,
        });
        conflicts.flat_map(|conflict| conflict.reductions()).copied().map(Some).chain(winner).collect()
    }

    fn reduce(&self, stack: &[StateId], production: ProductionId) -> Option<Stack> {
        let kept = &stack[..stack.len().checked_sub(self.grammar.symbols(production).len())?];
        Some([kept, &[self.table.goto(*kept.last()?, self.grammar.rule_of(production))?]].concat())
    }

    /// These stacks, and all that reductions before `next` make of them.
    fn closure(&self, mut pending: Vec<Stack>, next: TerminalId) -> BTreeSet<Stack> {
        let mut stacks = BTreeSet::new();
        while let Some(stack) = pending.pop() {
            if stacks.insert(stack.clone()) {
                let reductions = self.choices(stack[stack.len() - 1], next).into_iter().flatten();
                pending.extend(reductions.filter_map(|production| self.reduce(&stack, production)));
            }
        }
        stacks
    }

    fn shift(&self, stack: &[StateId], terminal: TerminalId) -> Option<Stack> {
        let Action::Shift(target) = self.table.action(*stack.last()?, terminal)? else { return None };
        Some([stack, &[target]].concat())
    }

    /// The stacks after `input`, with `next` in sight.
    fn run(&self, stack: Stack, input: &[TerminalId], next: TerminalId) -> BTreeSet<Stack> {
        let mut stacks = vec![stack];
        for &terminal in input {
            let reduced = self.closure(stacks, terminal);
            stacks = reduced.iter().filter_map(|stack| self.shift(stack, terminal)).collect();
        }
        self.closure(stacks, next)
    }

    pub fn accepts(&self, start: RuleId, input: &[TerminalId]) -> bool {
        let stacks = self.run(vec![self.table.start_state(start).unwrap()], input, TerminalId::END);
        stacks.iter().any(|stack| self.table.action(stack[stack.len() - 1], TerminalId::END) == Some(Action::Accept))
    }

    /// For each stack at the dot that has a conflict, the choices that go on to make `root` before `follower`.
    pub fn choices_at_dot(
        &self,
        (origin, root, follower): (StateId, RuleId, TerminalId),
        [before, after]: &[Vec<TerminalId>; 2],
    ) -> Vec<BTreeSet<Choice>> {
        let Some(goal) = self.table.goto(origin, root).map(|last| vec![origin, last]) else { return Vec::new() };
        let next = *after.first().unwrap_or(&follower);
        let completes = |stack: &Stack, choice: Choice| {
            let (stack, rest) = match choice {
                Some(production) => (self.reduce(stack, production), &after[..]),
                None if after.is_empty() => return follower == TerminalId::END && *stack == goal,
                None => (self.shift(stack, next), &after[1..]),
            };
            stack.is_some_and(|stack| self.run(stack, rest, follower).contains(&goal))
        };
        let at_dot = |stack: Stack| {
            let choices = Some(self.choices(stack[stack.len() - 1], next)).filter(|choices| choices.len() > 1)?;
            Some(choices.into_iter().filter(|&choice| completes(&stack, choice)).collect())
        };
        self.run(vec![origin], before, next).into_iter().filter_map(at_dot).collect()
    }
}

/// Up to two terminals.
type Lookahead = Vec<TerminalId>;

/// The production, or for the augmented one its start rule; the dot; and a lookahead.
type Lr2Item = (Result<ProductionId, RuleId>, usize, Lookahead);

/// The kernel, the first terminal and the actions of each cell of the canonical LR(2) table, without precedence.
pub fn lr2_cells(grammar: &Grammar) -> BTreeSet<(Vec<Item>, TerminalId, BTreeSet<Choice>)> {
    let productive = productive(grammar);
    let first_of = |firsts: &[BTreeSet<Lookahead>], symbols: &[Symbol], then: &Lookahead| {
        symbols.iter().rev().fold(BTreeSet::from([then.clone()]), |rests, symbol| {
            let heads = match *symbol {
                Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                Symbol::Rule(rule) => &firsts[rule.index()],
            };
            let join = |head: &Lookahead, rest: &Lookahead| head.iter().chain(rest).copied().take(2).collect();
            heads.iter().flat_map(|head| rests.iter().map(move |rest| join(head, rest))).collect()
        })
    };
    let (mut firsts, mut earlier) = (vec![BTreeSet::new(); grammar.rule_count()], Vec::new());
    while firsts != earlier {
        earlier = firsts.clone();
        for &production in &productive {
            firsts[grammar.rule_of(production).index()].extend(first_of(
                &earlier,
                grammar.symbols(production),
                &Vec::new(),
            ));
        }
    }
    let starts = grammar.starts().iter().map(|&start| vec![(Err(start), 0, vec![TerminalId::END])]);
    let (mut kernels, mut seen, mut cells): (Vec<Vec<Lr2Item>>, _, _) =
        (starts.collect(), BTreeSet::new(), BTreeSet::new());
    while let Some(mut kernel) = kernels.pop() {
        kernel.sort();
        if !seen.insert(kernel.clone()) {
            continue;
        }
        let mut core: Vec<_> =
            kernel.iter().filter_map(|item| Some(Item { production: item.0.ok()?, dot: item.1 })).collect();
        core.dedup();
        let (mut items, mut successors) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
        let mut actions: BTreeMap<Lookahead, BTreeSet<Choice>> = BTreeMap::new();
        while let Some(item) = kernel.pop() {
            if !items.insert(item.clone()) {
                continue;
            }
            let (production, dot, lookahead) = item;
            let symbols =
                production.map_or_else(|start| vec![Symbol::Rule(start)], |own| grammar.symbols(own).to_vec());
            let Some(&next) = symbols.get(dot) else {
                actions.entry(lookahead).or_default().insert(production.ok());
                continue;
            };
            if let Symbol::Rule(rule) = next {
                for after in first_of(&firsts, &symbols[dot + 1..], &lookahead) {
                    let predicted = grammar.productions_of(rule).iter().filter(|own| productive.contains(own));
                    kernel.extend(predicted.map(|&own| (Ok(own), 0, after.clone())));
                }
            } else {
                for shifted in first_of(&firsts, &symbols[dot..], &lookahead) {
                    actions.entry(shifted).or_default().insert(None);
                }
            }
            successors.entry(next).or_default().push((production, dot + 1, lookahead));
        }
        cells.extend(actions.into_iter().map(|(lookahead, choices)| (core.clone(), lookahead[0], choices)));
        kernels.extend(successors.into_values());
    }
    cells
}
