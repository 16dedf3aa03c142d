//! What an explanation needs to know of the language that a grammar is written in.

use crate::{Associativity, Preference, ProductionId, RuleId, TerminalId};

/// Where a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The author declared it.
    Named,
    /// It stands for a list, an option or a group.
    Helper,
    /// It is empty, and stands for an action in the middle of an alternative.
    Action,
}

/// The names of a grammar's symbols, and the syntax of fixes.
pub trait Notation {
    /// A terminal as it is written in a rule. Never asked of the end of input.
    fn terminal(&self, terminal: TerminalId) -> String;

    /// A rule as it is written where it is used.
    fn rule(&self, rule: RuleId) -> String;

    /// Where a rule comes from.
    fn kind(&self, rule: RuleId) -> RuleKind;

    /// The name in the declaration of a named rule.
    fn declaration(&self, rule: RuleId) -> String {
        self.rule(rule)
    }

    /// The first rule that was made from the same declaration, as the instances of a rule with parameters are.
    fn first_instance(&self, rule: RuleId) -> RuleId {
        rule
    }

    /// The first production that was made from the same written alternative. An edit changes all such copies.
    fn first_copy(&self, production: ProductionId) -> ProductionId {
        production
    }

    /// The terminal of error productions, which examples avoid.
    fn error_terminal(&self) -> Option<TerminalId>;

    /// The line that declares a level of precedence for `members`, which spaces separate.
    fn precedence_line(&self, associativity: Associativity, members: &str) -> String;

    /// What gives an alternative the precedence of `name`.
    fn precedence_mark(&self, name: &str) -> String;

    /// What gives an alternative a preference, if the language has that.
    fn preference_mark(&self, preference: Preference) -> Option<String>;

    /// What lets the parser read further ahead where an alternative could end, if the language has that.
    fn lookahead_mark(&self) -> Option<String> {
        None
    }

    /// An order to inline `rules`, which is a phrase such as "`A` and `B`".
    fn inline(&self, rules: &str) -> String;

    /// An order to use IELR(1).
    fn use_ielr(&self) -> String;

    /// An order to accept all the grammar's conflicts as yacc settles them, if that is the language's custom.
    fn accept_conflicts(&self) -> Option<String>;
}
