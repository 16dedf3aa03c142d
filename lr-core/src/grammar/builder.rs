//! Assembles a [`Grammar`]. No call panics: the first misuse is kept, and `build` returns it.

use std::fmt;

use super::{
    Associativity, Grammar, Guarded, Implied, Inlining, MAX_IMPLIED, MAX_PRODUCTIONS, Preference, Production,
    Restriction, Rule, Symbol, Terminal,
};
use crate::{PrecedenceLevel, ProductionId, RuleId, TerminalId};

/// Why a [`GrammarBuilder`] could not make a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrammarError {
    /// No rule was made a start rule.
    NoStart,
    /// An id lies beyond those that this builder has handed out. One of another builder is not noticed otherwise.
    ForeignId,
    /// This production mentions [`TerminalId::END`].
    EndInProduction(ProductionId),
    /// There are more than 50,000 productions.
    TooManyProductions,
    /// There are more than 16 implied tokens.
    #[doc(hidden)]
    TooManyImplied,
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoStart => f.write_str("the grammar has no start rule"),
            Self::ForeignId => f.write_str("the grammar uses an id that its builder did not create"),
            Self::EndInProduction(production) => {
                write!(f, "production {} mentions the end of input, which only follows a start rule", production.0)
            }
            Self::TooManyImplied => write!(f, "the grammar has more than {MAX_IMPLIED} implied tokens"),
            Self::TooManyProductions => write!(
                f,
                "the grammar has more than {MAX_PRODUCTIONS} productions; split it, or let similar alternatives share a rule"
            ),
        }
    }
}

impl std::error::Error for GrammarError {}

/// Collects the parts of a [`Grammar`]. The [crate's documentation](crate) has an example.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    grammar: Grammar,
    error: Option<GrammarError>,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl GrammarBuilder {
    /// A builder that has only the terminal [`TerminalId::END`].
    pub fn new() -> Self {
        let grammar = Grammar {
            terminals: vec![Terminal { name: "end of input".to_owned(), precedence: None, is_keyword: false }],
            rules: Vec::new(),
            productions: Vec::new(),
            levels: Vec::new(),
            starts: Vec::new(),
            keeps_unreachable_states: false,
            implied: Vec::new(),
            guarded: Vec::new(),
        };
        Self { grammar, error: None }
    }

    /// Adds a terminal. Names are only for display, and need not differ.
    pub fn terminal(&mut self, name: &str) -> TerminalId {
        self.grammar.terminals.push(Terminal { name: name.to_owned(), precedence: None, is_keyword: false });
        TerminalId::new(self.grammar.terminals.len() - 1)
    }

    /// Adds a rule that has no productions yet. Names are only for display, and need not differ.
    pub fn rule(&mut self, name: &str) -> RuleId {
        self.grammar.rules.push(Rule::new(name.to_owned()));
        RuleId::new(self.grammar.rules.len() - 1)
    }

    /// Adds the production `rule -> symbols`.
    pub fn production(&mut self, rule: RuleId, symbols: &[Symbol]) -> ProductionId {
        let id = ProductionId::new(self.grammar.productions.len());
        if id.index() >= MAX_PRODUCTIONS {
            self.error.get_or_insert(GrammarError::TooManyProductions);
        }
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(TerminalId::END) => {
                    self.error.get_or_insert(GrammarError::EndInProduction(id));
                }
                Symbol::Terminal(terminal) => _ = self.owns(terminal.index(), self.grammar.terminals.len()),
                Symbol::Rule(rule) => _ = self.owns(rule.index(), self.grammar.rules.len()),
            }
        }
        if self.owns(rule.index(), self.grammar.rules.len()) {
            self.grammar.rules[rule.index()].productions.push(id);
        }
        self.grammar.productions.push(Production::new(rule, symbols.to_vec()));
        id
    }

    /// Makes a rule an entry point. There may be any number, and they share one automaton.
    pub fn start(&mut self, rule: RuleId) {
        if self.owns(rule.index(), self.grammar.rules.len()) {
            self.grammar.starts.push(rule);
        }
    }

    /// Adds a level of precedence that binds tighter than all before it.
    pub fn precedence_level(&mut self, associativity: Associativity) -> PrecedenceLevel {
        self.grammar.levels.push(associativity);
        PrecedenceLevel::new(self.grammar.levels.len() - 1)
    }

    /// Gives a terminal a precedence, and with it the productions whose last terminal it is.
    pub fn set_terminal_precedence(&mut self, terminal: TerminalId, level: PrecedenceLevel) {
        if self.owns(terminal.index(), self.grammar.terminals.len()) && self.owns_level(level) {
            self.grammar.terminals[terminal.index()].precedence = Some(level);
        }
    }

    /// Gives a production this precedence in place of its last terminal's, as yacc's `%prec` does.
    pub fn set_production_precedence(&mut self, production: ProductionId, level: PrecedenceLevel) {
        if self.owns(production.index(), self.grammar.productions.len()) && self.owns_level(level) {
            self.grammar.productions[production.index()].precedence = Some(level);
        }
    }

    /// Leaves a production without a precedence, whatever its last terminal has.
    #[doc(hidden)]
    pub fn remove_production_precedence(&mut self, production: ProductionId) {
        if self.owns(production.index(), self.grammar.productions.len()) {
            let production = &mut self.grammar.productions[production.index()];
            (production.precedence, production.inherits_precedence) = (None, false);
        }
    }

    /// Says how to settle the conflicts of a production, whatever its precedence.
    pub fn set_preference(&mut self, production: ProductionId, preference: Preference) {
        if self.owns(production.index(), self.grammar.productions.len()) {
            self.grammar.productions[production.index()].preference = Some(preference);
        }
    }

    /// Leaves the conflicts in which a production could end for the parser to decide, by reading further ahead.
    #[doc(hidden)]
    pub fn set_lookahead(&mut self, production: ProductionId) {
        if self.owns(production.index(), self.grammar.productions.len()) {
            self.grammar.productions[production.index()].has_lookahead = true;
        }
    }

    /// Says that none of `terminals` may come next after the first `position` symbols of a production.
    #[doc(hidden)]
    pub fn forbid_next(&mut self, production: ProductionId, position: usize, terminals: &[TerminalId]) {
        if self.owns_terminals(terminals) {
            self.restrict(production, Restriction { position, terminals: terminals.to_vec(), line_break: false });
        }
    }

    /// Says that no line break may come next after the first `position` symbols of a production.
    #[doc(hidden)]
    pub fn forbid_line_break(&mut self, production: ProductionId, position: usize) {
        self.restrict(production, Restriction { position, terminals: Vec::new(), line_break: true });
    }

    /// Says that a terminal is a fixed word, which examples do without where another terminal will do.
    #[doc(hidden)]
    pub fn set_keyword(&mut self, terminal: TerminalId) {
        if self.owns_terminals(&[terminal]) {
            self.grammar.terminals[terminal.index()].is_keyword = true;
        }
    }

    /// Makes a terminal an implied token, which may be supplied `before` these terminals, and perhaps after a line break.
    #[doc(hidden)]
    pub fn set_implied(&mut self, terminal: TerminalId, before: &[TerminalId], before_line_break: bool) {
        if self.grammar.implied.len() == MAX_IMPLIED {
            self.error.get_or_insert(GrammarError::TooManyImplied);
        } else if self.owns_terminals(&[terminal]) && self.owns_terminals(before) {
            self.grammar.implied.push(Implied { terminal, before: before.to_vec(), before_line_break });
        }
    }

    /// Says that a guard makes `terminal` of `base`. Guards are asked in the order of these calls.
    #[doc(hidden)]
    pub fn set_guarded(&mut self, terminal: TerminalId, base: TerminalId) {
        if self.owns_terminals(&[terminal, base]) {
            self.grammar.guarded.push(Guarded { terminal, base });
        }
    }

    /// Says that reducing a production changes the lexer's context. Its rule is then never written out.
    #[doc(hidden)]
    pub fn set_effect(&mut self, production: ProductionId) {
        if self.owns(production.index(), self.grammar.productions.len()) {
            self.grammar.productions[production.index()].has_effect = true;
        }
    }

    /// Says that a rule stands for a repeat, so that the lookahead mark of a production that holds it covers it too.
    #[doc(hidden)]
    pub fn set_repeat(&mut self, rule: RuleId) {
        if self.owns(rule.index(), self.grammar.rules.len()) {
            self.grammar.rules[rule.index()].is_repeat = true;
        }
    }

    /// Marks a rule for `Expansion` to write out. `Table::build` takes no notice of it.
    #[doc(hidden)]
    pub fn set_inlining(&mut self, rule: RuleId, inlining: Inlining) {
        if self.owns(rule.index(), self.grammar.rules.len()) {
            self.grammar.rules[rule.index()].inlining = Some(inlining);
        }
    }

    /// Finishes the grammar.
    ///
    /// # Errors
    ///
    /// The first misuse of the builder, or the lack of a start rule.
    pub fn build(self) -> Result<Grammar, GrammarError> {
        let Self { mut grammar, error } = self;
        if let Some(error) = error {
            return Err(error);
        }
        if grammar.starts.is_empty() {
            return Err(GrammarError::NoStart);
        }
        let mut seen = vec![false; grammar.rules.len()];
        grammar.starts.retain(|rule| !std::mem::replace(&mut seen[rule.index()], true));
        grammar.mark_repeats();
        Ok(grammar)
    }

    /// The grammar as it stands, which may have any number of productions.
    #[cfg(feature = "workbench")]
    pub(crate) fn build_unchecked(self) -> Grammar {
        self.grammar
    }

    fn restrict(&mut self, production: ProductionId, restriction: Restriction) {
        if self.owns(production.index(), self.grammar.productions.len())
            && self.owns(restriction.position, self.grammar.symbols(production).len() + 1)
        {
            restriction.add_to(&mut self.grammar.productions[production.index()].restrictions);
        }
    }

    fn owns_terminals(&mut self, terminals: &[TerminalId]) -> bool {
        terminals.iter().all(|terminal| self.owns(terminal.index(), self.grammar.terminals.len()))
    }

    fn owns_level(&mut self, level: PrecedenceLevel) -> bool {
        self.owns(level.index(), self.grammar.levels.len())
    }

    fn owns(&mut self, index: usize, count: usize) -> bool {
        if index >= count {
            self.error.get_or_insert(GrammarError::ForeignId);
        }
        index < count
    }
}
