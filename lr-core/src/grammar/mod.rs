//! Context-free grammars with yacc's annotations.
//!
//! A [`Grammar`] has at least one start rule, and every id in it is its own. It may still have [`Defect`]s.

mod builder;
mod copies;
mod defects;
mod derivable;
mod endless;
mod repeats;
mod restriction;
mod tokens;

pub use builder::{GrammarBuilder, GrammarError};
pub use defects::Defect;
#[cfg(feature = "yacc")]
pub(crate) use defects::unit_derivations;
pub use restriction::Restriction;
pub use tokens::{Guarded, Implied, MAX_IMPLIED};

use crate::{PrecedenceLevel, ProductionId, RuleId, TerminalId};

/// The most productions that a grammar may have.
pub const MAX_PRODUCTIONS: usize = 50_000;

/// One element of a production's right-hand side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token of the input.
    Terminal(TerminalId),
    /// Whatever this rule derives.
    Rule(RuleId),
}

impl Symbol {
    pub(crate) fn as_terminal(&self) -> Option<TerminalId> {
        if let Self::Terminal(terminal) = *self { Some(terminal) } else { None }
    }

    pub(crate) fn as_rule(&self) -> Option<RuleId> {
        if let Self::Rule(rule) = *self { Some(rule) } else { None }
    }

    /// Whether it is a rule whose entry in `rules` is true.
    pub(crate) fn is_among(&self, rules: &[bool]) -> bool {
        matches!(*self, Self::Rule(rule) if rules.get(rule.index()) == Some(&true))
    }
}

/// What happens when a reduction meets a shift of the same precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// The reduction wins.
    Left,
    /// The shift wins.
    Right,
    /// The input is in error.
    NonAssociative,
    /// The conflict stays, as with Bison's `%precedence`.
    Unspecified,
}

/// How the conflicts of one production are settled, before precedence is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preference {
    /// Its reduction gives way to any shift.
    Shift,
    /// Its reduction wins over shifts, and over reductions that do not have this preference.
    Reduce,
}

/// Marks a rule that stands for its alternatives written out in place.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Inlining {
    /// A helper for `?`, `*` or a group.
    WhereNeeded,
    /// A rule that its author asked to have written out.
    Always,
}

#[derive(Clone, Debug)]
pub(crate) struct Terminal {
    pub name: String,
    pub precedence: Option<PrecedenceLevel>,
    pub is_keyword: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub productions: Vec<ProductionId>,
    pub inlining: Option<Inlining>,
    /// Whether it stands for `+`, or for the elements of `*`.
    pub is_repeat: bool,
    pub copy_of: Option<RuleId>,
}

impl Rule {
    /// Without productions.
    pub fn new(name: String) -> Self {
        Self { name, productions: Vec::new(), inlining: None, is_repeat: false, copy_of: None }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    /// The level given explicitly, in place of the last terminal's.
    pub precedence: Option<PrecedenceLevel>,
    /// Whether the last terminal's level applies when none is given.
    pub inherits_precedence: bool,
    pub preference: Option<Preference>,
    /// Whether the conflicts in which it could end are left for the parser to decide, by reading further ahead.
    pub has_lookahead: bool,
    /// In order of position, and at most one for each.
    pub restrictions: Vec<Restriction>,
    /// Whether its reduction changes the lexer's context.
    pub has_effect: bool,
    pub copy_of: Option<ProductionId>,
}

impl Production {
    /// Without annotations.
    pub fn new(rule: RuleId, symbols: Vec<Symbol>) -> Self {
        Self {
            rule,
            symbols,
            precedence: None,
            inherits_precedence: true,
            preference: None,
            has_lookahead: false,
            restrictions: Vec::new(),
            has_effect: false,
            copy_of: None,
        }
    }
}

/// A context-free grammar, made by a [`GrammarBuilder`].
///
/// Its methods panic on an id that is out of its range.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) productions: Vec<Production>,
    pub(crate) levels: Vec<Associativity>,
    pub(crate) starts: Vec<RuleId>,
    /// Whether tables keep the states that precedence cuts off, as a Bison file may ask.
    pub(crate) keeps_unreachable_states: bool,
    pub(crate) implied: Vec<Implied>,
    pub(crate) guarded: Vec<Guarded>,
}

impl Grammar {
    /// The number of terminals, counting [`TerminalId::END`].
    pub fn terminal_count(&self) -> usize {
        self.terminals.len()
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// The number of productions.
    pub fn production_count(&self) -> usize {
        self.productions.len()
    }

    /// Every terminal, from [`TerminalId::END`] on.
    pub fn terminals(&self) -> impl DoubleEndedIterator<Item = TerminalId> + ExactSizeIterator + use<> {
        (0..self.terminals.len() as u32).map(TerminalId)
    }

    /// Every rule, in order of creation.
    pub fn rules(&self) -> impl DoubleEndedIterator<Item = RuleId> + ExactSizeIterator + use<> {
        (0..self.rules.len() as u32).map(RuleId)
    }

    /// Every production, in order of creation.
    pub fn productions(&self) -> impl DoubleEndedIterator<Item = ProductionId> + ExactSizeIterator + use<> {
        (0..self.productions.len() as u32).map(ProductionId)
    }

    /// The name that the terminal was given. That of [`TerminalId::END`] is `end of input`.
    pub fn terminal_name(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()].name
    }

    /// The name that the rule was given.
    pub fn rule_name(&self, rule: RuleId) -> &str {
        &self.rules[rule.index()].name
    }

    /// The name of a terminal or a rule.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_name(terminal),
            Symbol::Rule(rule) => self.rule_name(rule),
        }
    }

    /// The left-hand side of a production.
    pub fn rule_of(&self, production: ProductionId) -> RuleId {
        self.productions[production.index()].rule
    }

    /// The right-hand side of a production.
    pub fn symbols(&self, production: ProductionId) -> &[Symbol] {
        &self.productions[production.index()].symbols
    }

    /// The alternatives of a rule, in order of creation.
    pub fn productions_of(&self, rule: RuleId) -> &[ProductionId] {
        &self.rules[rule.index()].productions
    }

    /// The start rules, each once, in the order given.
    pub fn starts(&self) -> &[RuleId] {
        &self.starts
    }

    /// How ties at this level are settled.
    pub fn associativity(&self, level: PrecedenceLevel) -> Associativity {
        self.levels[level.index()]
    }

    /// The precedence of a terminal, if it was given one.
    pub fn terminal_precedence(&self, terminal: TerminalId) -> Option<PrecedenceLevel> {
        self.terminals[terminal.index()].precedence
    }

    /// The precedence that the production was given, or else that of its last terminal.
    pub fn production_precedence(&self, production: ProductionId) -> Option<PrecedenceLevel> {
        let production = &self.productions[production.index()];
        production.precedence.or_else(|| {
            let last = last_terminal(&production.symbols);
            self.terminal_precedence(last.filter(|_| production.inherits_precedence)?)
        })
    }

    /// The preference of a production, if it was given one.
    pub fn preference(&self, production: ProductionId) -> Option<Preference> {
        self.productions[production.index()].preference
    }

    /// Whether the production was marked by [`GrammarBuilder::set_lookahead`].
    #[doc(hidden)]
    pub fn has_lookahead(&self, production: ProductionId) -> bool {
        self.productions[production.index()].has_lookahead
    }

    /// What must not come next at places in a production, in order of position.
    #[doc(hidden)]
    pub fn restrictions(&self, production: ProductionId) -> &[Restriction] {
        &self.productions[production.index()].restrictions
    }

    /// Whether any production has a restriction.
    #[doc(hidden)]
    pub fn has_restrictions(&self) -> bool {
        self.productions.iter().any(|production| !production.restrictions.is_empty())
    }

    /// Whether the production was marked by [`GrammarBuilder::set_effect`].
    #[doc(hidden)]
    pub fn has_effect(&self, production: ProductionId) -> bool {
        self.productions[production.index()].has_effect
    }

    /// The implied tokens, in the order given.
    #[doc(hidden)]
    pub fn implied(&self) -> &[Implied] {
        &self.implied
    }

    /// The tokens that guards make, in the order given.
    #[doc(hidden)]
    pub fn guarded(&self) -> &[Guarded] {
        &self.guarded
    }

    /// The preference that removes actions. Beside a lookahead mark, one only ranks the choices of a fork.
    pub(crate) fn settling_preference(&self, production: ProductionId) -> Option<Preference> {
        let production = &self.productions[production.index()];
        if production.has_lookahead { None } else { production.preference }
    }

    /// Rules that are of no use or that derive themselves. Takes time linear in the size of the grammar.
    pub fn defects(&self) -> Vec<Defect> {
        defects::find(self)
    }

    /// A copy in which no precedence, preference or lookahead mark settles any conflict.
    pub(crate) fn unsettled(&self) -> Self {
        let mut copy = self.clone();
        copy.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
        for production in &mut copy.productions {
            (production.precedence, production.preference, production.has_lookahead) = (None, None, false);
        }
        copy
    }
}

/// The one that gives an alternative its precedence.
pub fn last_terminal(symbols: &[Symbol]) -> Option<TerminalId> {
    symbols.iter().rev().find_map(Symbol::as_terminal)
}
