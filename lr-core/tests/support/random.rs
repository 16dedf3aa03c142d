//! Small random grammars, and input that is in their languages or nearly so.

use fastrand::Rng;
use lr_core::{
    Associativity, Grammar, GrammarBuilder, Inlining, PrecedenceLevel, Preference, RuleId, Symbol, TerminalId,
};

#[derive(Clone, Debug)]
pub struct Alternative {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    pub precedence: Option<PrecedenceLevel>,
    pub preference: Option<Preference>,
    pub has_lookahead: bool,
}

/// A grammar as plain data, which a test can rewrite before it builds it.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub levels: Vec<Associativity>,
    /// The precedence of each terminal after the end of input.
    pub terminals: Vec<Option<PrecedenceLevel>>,
    pub rules: Vec<Option<Inlining>>,
    pub alternatives: Vec<Alternative>,
    pub starts: Vec<RuleId>,
}

impl Sketch {
    /// A grammar that may have empty productions, useless rules, cycles and two start rules.
    pub fn new(rng: &mut Rng) -> Self {
        let (terminals, rules) = (rng.usize(2..=5), rng.usize(1..=5));
        let mut sketch = Self::empty(terminals, rules);
        for rule in 0..rules {
            for _ in 0..rng.usize(1..=3) {
                let symbols = (0..rng.usize(0..=4)).map(|_| sketch.symbol(rng, 0..rules, 40)).collect();
                sketch.add(rule, symbols);
            }
        }
        if rules > 1 && rng.u8(..4) == 0 {
            sketch.starts.push(RuleId::new(1));
        }
        sketch
    }

    /// A grammar whose last rules are marked. Those use only ordinary rules and marked rules after them.
    pub fn with_helpers(rng: &mut Rng) -> Self {
        let (terminals, plain, marked) = (rng.usize(3..=9), rng.usize(1..=3), rng.usize(2..=4));
        let rules = plain + marked;
        let mut sketch = Self::empty(terminals, rules);
        for rule in 0..rules {
            let is_marked = rule >= plain;
            let mark = if rng.u8(..6) == 0 { Inlining::Always } else { Inlining::WhereNeeded };
            sketch.rules[rule] = is_marked.then_some(mark);
            for alternative in 0..if is_marked { rng.usize(2..=3) } else { rng.usize(1..=3) } {
                let length = if is_marked { rng.usize(alternative.min(1)..=2) } else { rng.usize(1..=4) };
                let symbols = (0..length).map(|_| match rng.u8(..5) {
                    0 => sketch.symbol(rng, 0..plain, if alternative == 0 { 0 } else { 100 }),
                    _ if is_marked => sketch.symbol(rng, rule + 1..rules, 15),
                    _ => sketch.symbol(rng, plain..rules, 70),
                });
                sketch.add(rule, symbols.collect());
            }
        }
        sketch
    }

    /// A grammar that uses a few similar rules in several contexts, so that merging their states tends to do harm.
    pub fn with_contexts(rng: &mut Rng) -> Self {
        let (terminals, rules) = (rng.usize(3..=6), rng.usize(3..=6));
        let mut sketch = Self::empty(terminals, rules);
        for _ in 0..rng.usize(2..=6) {
            let mut symbols = vec![sketch.symbol(rng, 0..0, 0), sketch.symbol(rng, 1..rules, 100)];
            symbols.extend((0..rng.usize(0..=2)).map(|_| sketch.symbol(rng, 0..rules, 15)));
            sketch.add(0, symbols);
        }
        let stem: Vec<Symbol> = (0..rng.usize(0..=2)).map(|_| sketch.symbol(rng, 1..rules, 10)).collect();
        for rule in 1..rules {
            for _ in 0..rng.usize(1..=2) {
                let mut symbols = if rng.u8(..3) > 0 { stem.clone() } else { Vec::new() };
                symbols.extend((0..rng.usize(0..=2)).map(|_| sketch.symbol(rng, 1..rules, 35)));
                sketch.add(rule, symbols);
            }
        }
        if rng.u8(..4) == 0 {
            sketch.starts.push(RuleId::new(1));
        }
        sketch
    }

    /// A nestable statement that prefers to shift and ends in helpers, most of them optional. It has its annotations.
    pub fn with_trailing_clauses(rng: &mut Rng) -> Self {
        let mut sketch = Self::empty(rng.usize(6..=14), 6);
        let rule = |number| Symbol::Rule(RuleId::new(number));
        let terminal = |number| Symbol::Terminal(TerminalId::new(number));
        sketch.add(0, vec![terminal(1)]);
        sketch.add(0, [terminal(2)].into_iter().chain([0, 2, 3, 4, 5].map(rule)).collect());
        let other = (0..rng.usize(0..=2)).map(|_| sketch.symbol(rng, 0..6, 50));
        sketch.add(0, [terminal(3)].into_iter().chain(other).collect());
        sketch.add(1, (0..rng.usize(0..=1)).map(|_| sketch.symbol(rng, 0..0, 0)).collect());
        for helper in 2..6 {
            sketch.rules[helper] = Some(Inlining::WhereNeeded);
            for alternative in 0..2 {
                let length = if alternative == 0 { usize::from(rng.u8(..8) == 0) } else { rng.usize(1..=2) };
                sketch.add(helper, (0..length).map(|_| sketch.symbol(rng, 0..2, 10)).collect());
            }
        }
        sketch.annotate(rng);
        sketch.alternatives[1].preference = Some(Preference::Shift);
        sketch
    }

    /// Nestable statements, some of which have a longer form, as with a dangling `else`. They share a few keywords.
    pub fn with_optional_endings(rng: &mut Rng) -> Self {
        let mut sketch = Self::empty(5, 2);
        let terminal = |number| Symbol::Terminal(TerminalId::new(number));
        sketch.add(0, vec![terminal(1)]);
        sketch.add(1, vec![sketch.symbol(rng, 0..1, 50)]);
        for opener in 2..rng.usize(3..=4) {
            let short = vec![terminal(opener), sketch.symbol(rng, 0..2, 90)];
            let keyword = terminal(rng.usize(4..=5));
            let ending = (0..rng.usize(0..=2)).map(|_| sketch.symbol(rng, 0..2, 80));
            let long = short.iter().copied().chain([keyword]).chain(ending).collect();
            sketch.add(0, long);
            if rng.u8(..5) > 0 {
                sketch.add(0, short);
            }
        }
        sketch
    }

    /// Hands out precedences and preferences.
    pub fn annotate(&mut self, rng: &mut Rng) {
        use Associativity::{Left, NonAssociative, Right, Unspecified};
        let count = rng.usize(1..=4);
        self.levels =
            (0..count).map(|_| [Left, Left, Right, Right, NonAssociative, Unspecified][rng.usize(..6)]).collect();
        for terminal in &mut self.terminals {
            *terminal = (rng.u8(..8) > 0).then(|| PrecedenceLevel::new(rng.usize(..count)));
        }
        for alternative in &mut self.alternatives {
            alternative.precedence = (rng.u8(..5) == 0).then(|| PrecedenceLevel::new(rng.usize(..count)));
            alternative.preference = [Preference::Shift, Preference::Reduce].get(rng.usize(..14)).copied();
        }
    }

    /// Gives each alternative a lookahead mark, with the chance given.
    pub fn mark(&mut self, rng: &mut Rng, percent: u8) {
        self.alternatives.iter_mut().for_each(|alternative| alternative.has_lookahead = rng.u8(..100) < percent);
    }

    pub fn build(&self) -> Grammar {
        self.builder().build().unwrap()
    }

    pub fn builder(&self) -> GrammarBuilder {
        let mut builder = GrammarBuilder::new();
        for &associativity in &self.levels {
            builder.precedence_level(associativity);
        }
        for (number, level) in self.terminals.iter().enumerate() {
            let terminal = builder.terminal(&format!("t{}", number + 1));
            level.inspect(|&level| builder.set_terminal_precedence(terminal, level));
        }
        for (number, inlining) in self.rules.iter().enumerate() {
            let rule = builder.rule(&format!("R{number}"));
            inlining.inspect(|&inlining| builder.set_inlining(rule, inlining));
        }
        for alternative in &self.alternatives {
            let production = builder.production(alternative.rule, &alternative.symbols);
            alternative.precedence.inspect(|&level| builder.set_production_precedence(production, level));
            alternative.preference.inspect(|&preference| builder.set_preference(production, preference));
            if alternative.has_lookahead {
                builder.set_lookahead(production);
            }
        }
        self.starts.iter().for_each(|&start| builder.start(start));
        builder
    }

    fn empty(terminals: usize, rules: usize) -> Self {
        let (terminals, rules, starts) = (vec![None; terminals], vec![None; rules], vec![RuleId::new(0)]);
        Self { levels: Vec::new(), terminals, rules, alternatives: Vec::new(), starts }
    }

    fn add(&mut self, rule: usize, symbols: Vec<Symbol>) {
        self.alternatives.push(Alternative {
            rule: RuleId::new(rule),
            symbols,
            precedence: None,
            preference: None,
            has_lookahead: false,
        });
    }

    /// One of `rules` with the chance given, or else a terminal.
    fn symbol(&self, rng: &mut Rng, rules: std::ops::Range<usize>, percent: u8) -> Symbol {
        if !rules.is_empty() && rng.u8(..100) < percent {
            Symbol::Rule(RuleId::new(rng.usize(rules)))
        } else {
            Symbol::Terminal(TerminalId::new(rng.usize(1..=self.terminals.len())))
        }
    }
}

/// A sentence of `start`, or the beginning of one if the derivation runs long; half of the time with one mistake.
pub fn input(rng: &mut Rng, grammar: &Grammar, start: RuleId) -> Vec<TerminalId> {
    let (mut input, mut pending) = (Vec::new(), vec![Symbol::Rule(start)]);
    for _ in 0..40 {
        match pending.pop() {
            Some(Symbol::Terminal(terminal)) => input.push(terminal),
            Some(Symbol::Rule(rule)) => {
                if let Some(&production) = rng.choice(grammar.productions_of(rule)) {
                    pending.extend(grammar.symbols(production).iter().rev());
                }
            }
            None => break,
        }
    }
    match rng.u8(..4) {
        0 => input.insert(rng.usize(..=input.len()), TerminalId::new(rng.usize(1..grammar.terminal_count()))),
        1 if !input.is_empty() => _ = input.remove(rng.usize(..input.len())),
        _ => {}
    }
    input
}
