//! What a grammar means, with every name resolved: all that code generation needs beside the automata.
//!
//! Repeats, options and groups have become helper rules, and flags have become copies of rules. The vectors are indexed
//! by the ids of the written [`lr_core::Grammar`].

mod ids;
mod nodes;
mod rust;
mod tokens;
mod value_type;

use lr_core::internal::encoding::PatternRole;
use lr_core::{Algorithm, RuleId, Symbol, TerminalId};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

pub use self::ids::{ActionId, ContextId, EffectId, MAIN_START, ModeId, NodeTypeId};
pub use self::nodes::{Field, FieldSource, NodeType, Variant};
pub use self::rust::{Attribute, Bounds, Form, GenericKind, GenericParameter, Generics, Meta, Type};
pub use self::tokens::{Context, ContextCode, Guard, Implied};
pub use self::value_type::ValueType;

/// A grammar with its types and actions.
pub struct Model {
    pub header: Header,
    pub options: Options,
    pub entries: Vec<Entry>,
    /// By `TerminalId`; the first is the end of input.
    pub terminals: Vec<Terminal>,
    /// By `PatternId`.
    pub lexemes: Vec<Lexeme>,
    /// By [`ModeId`].
    pub modes: Vec<Ident>,
    /// The `extern` block, which takes the place of lexemes.
    pub extern_tokens: Option<ExternTokens>,
    pub layout: Option<Layout>,
    /// Whether some alternative has `#[lookahead]`.
    pub reads_ahead: bool,
    /// Whether some `!line_break` or `implied … before line_break` asks.
    pub sees_line_breaks: bool,
    /// The texts that `#![line_break(…)]` adds to LF and CR.
    pub other_line_breaks: Vec<Vec<u8>>,
    pub implied: Vec<Implied>,
    /// By [`ContextId`].
    pub contexts: Vec<Context>,
    /// In the order in which they are asked.
    pub guards: Vec<Guard>,
    /// By [`EffectId`].
    pub effects: Vec<ContextCode>,
    /// The symbol `error`, if a rule uses it.
    pub error_terminal: Option<TerminalId>,
    /// By `RuleId`.
    pub rules: Vec<Rule>,
    /// By `ProductionId`.
    pub productions: Vec<Production>,
    /// By [`ActionId`].
    pub actions: Vec<Action>,
    /// By [`NodeTypeId`].
    pub node_types: Vec<NodeType>,
    /// The variants of `#![kinds]`, in the order written.
    pub kinds: Vec<Ident>,
}

impl Model {
    /// The type of a stretch of the input.
    pub fn text_type(&self) -> ValueType {
        if self.options.reads_bytes.is_some() { ValueType::Bytes } else { ValueType::Text }
    }

    pub fn type_of(&self, symbol: Symbol) -> &ValueType {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].ty,
            Symbol::Rule(rule) => &self.rules[rule.index()].ty,
        }
    }

    /// Whether the tokens depend on what the parser can accept.
    pub fn is_contextual(&self) -> bool {
        !self.modes.is_empty()
            || self.terminals.iter().any(|terminal| terminal.is_soft)
            || self.lexemes.iter().any(|lexeme| lexeme.scanner_context.is_some())
    }

    /// By `PatternId`.
    pub fn pattern_roles(&self) -> Vec<PatternRole> {
        let role = |lexeme: &Lexeme| PatternRole {
            terminal: lexeme.terminal,
            mode_start: lexeme.mode.map(ModeId::start),
            is_soft: self.is_soft(lexeme),
            is_literal: lexeme
                .terminal
                .is_some_and(|id| self.terminals[id.index()].is_literal || self.is_layout_token(id)),
        };
        self.lexemes.iter().map(role).collect()
    }

    /// Whether it is one of the three tokens that `layout` declares.
    pub fn is_layout_token(&self, terminal: TerminalId) -> bool {
        self.layout.as_ref().is_some_and(|layout| [layout.newline, layout.indent, layout.dedent].contains(&terminal))
    }

    pub fn is_implied(&self, terminal: TerminalId) -> bool {
        self.implied.iter().any(|implied| implied.terminal == terminal)
    }

    /// Whether it is implied or made by the layout, and so stands for no text of its own.
    pub fn is_textless(&self, terminal: TerminalId) -> bool {
        self.is_implied(terminal) || self.is_layout_token(terminal)
    }

    /// The token from which a guard makes this one.
    pub fn base_of(&self, terminal: TerminalId) -> Option<TerminalId> {
        self.guards.iter().find(|guard| guard.terminal == terminal).map(|guard| guard.base)
    }

    /// Its entry in the `extern` block.
    pub fn token_pattern(&self, terminal: TerminalId) -> Option<&TokenPattern> {
        self.extern_tokens.as_ref()?.patterns.iter().find(|(id, _)| *id == terminal).map(|(_, pattern)| pattern)
    }

    pub fn is_soft(&self, lexeme: &Lexeme) -> bool {
        lexeme.terminal.is_some_and(|terminal| self.terminals[terminal.index()].is_soft)
    }

    /// Whether the action can end the parse, which it cannot without an error type.
    pub fn can_fail(&self, action: ActionId) -> bool {
        self.actions[action.index()].may_fail && self.header.error_type.is_some()
    }

    /// Removes the actions, contexts, guards and effects. What is left is only fit for stubs.
    pub(crate) fn drop_code(&mut self) {
        self.actions.clear();
        self.contexts.clear();
        self.guards.clear();
        self.effects.clear();
        for production in &mut self.productions {
            production.effect = None;
            if matches!(production.recipe, Recipe::Action(_)) {
                production.recipe = Recipe::Pick(Vec::new());
            }
        }
        self.rules.iter_mut().for_each(|rule| rule.recovery = None);
        for terminal in &mut self.terminals {
            terminal.insertion = None;
            if matches!(terminal.value, TokenValue::Action(_)) {
                terminal.value = TokenValue::Unit;
            }
        }
    }

    /// Whether a production needs the value of its symbol at `position`. Actions run even if their own value is unwanted.
    pub fn needs(&self, production: &Production, position: usize, is_wanted: bool) -> bool {
        match &production.recipe {
            Recipe::Action(action) => self.actions[action.index()]
                .bindings
                .iter()
                .any(|binding| binding.position == position && binding.takes_value()),
            Recipe::Pick(positions) => is_wanted && positions.contains(&position),
            Recipe::Node { sources, .. } => is_wanted && sources.iter().any(|source| source.position == position),
            Recipe::Append => is_wanted && (position == 0 || position + 1 == production.symbols.len()),
            Recipe::Some | Recipe::None | Recipe::EmptyList | Recipe::NextStart | Recipe::NewList => is_wanted,
        }
    }
}

/// The `parser` line and `type Error`.
#[derive(Clone)]
pub struct Header {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Never declares `'src`.
    pub generics: Generics,
    pub parameters: Vec<Parameter>,
    pub error_type: Option<Type>,
}

/// A value that every action can use.
#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub ty: Type,
}

/// The `#![…]` lines.
#[derive(Clone)]
pub struct Options {
    pub algorithm: Algorithm,
    /// `None` leaves the choice to the macro.
    pub backend: Option<Backend>,
    /// Whether builds with debug assertions run generated code too, and not only tables.
    pub is_always_code: bool,
    pub conflicts: Option<AcceptedConflicts>,
    /// The word `ignore_case`.
    pub ignores_case: Option<Span>,
    /// The word `bytes`.
    pub reads_bytes: Option<Span>,
    /// The pattern of `#![line_break(…)]`.
    pub line_break: Option<(String, Span)>,
    /// `#![empty_rules(next)]`.
    pub has_late_empty_rules: bool,
    /// The word `error_details`.
    pub error_details: Option<Span>,
    pub stack: Option<usize>,
    /// The paths in `#![derive(…)]`.
    pub derives: Option<Vec<TokenStream>>,
    pub is_spanned: bool,
    pub has_visitors: bool,
    /// The word `arena`. The arena is then the first of the parameters.
    pub arena: Option<Span>,
    /// The word `kinds`.
    pub kinds: Option<Span>,
    /// The path in `#![crate(…)]`.
    pub runtime: Option<TokenStream>,
    /// `#![cfg_attr(…, derive(…))]`, as outer attributes for each generated type.
    pub conditional_derives: Vec<Attribute>,
    /// `#![allow(…)]`, as outer attributes.
    pub lints: Vec<Attribute>,
}

/// `#![conflicts(…)]`.
#[derive(Clone, Copy, Debug)]
pub struct AcceptedConflicts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    pub span: Span,
}

/// The form of the generated parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Direct,
    Table,
}

/// An entry point.
pub struct Entry {
    pub rule: RuleId,
    /// In snake case, with the span of the rule's name.
    pub function: Ident,
}

/// A literal, a named token or the end of input.
pub struct Terminal {
    /// The literal's spelling, the token's name without `r#`, or `end of input`.
    pub name: String,
    pub is_literal: bool,
    pub label: Option<String>,
    pub ty: ValueType,
    pub value: TokenValue,
    pub is_soft: bool,
    pub mode: Option<ModeId>,
    /// `#[insert(…)]`.
    pub insertion: Option<ActionId>,
    /// The declaration, or a literal's first use.
    pub span: Span,
}

impl Terminal {
    /// As it is written in a rule.
    pub fn text(&self) -> String {
        if self.is_literal { format!("{:?}", self.name) } else { self.name.clone() }
    }
}

/// Where a terminal's value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenValue {
    Unit,
    Spelling,
    Text,
    /// The text as a `&str`, under `#![bytes]`.
    Utf8,
    FromStr,
    Action(ActionId),
}

/// A pattern of the lexer.
pub struct Lexeme {
    /// `None` for a `skip`.
    pub terminal: Option<TerminalId>,
    /// The expression after `with`, without the `(name)` of a context.
    pub scanner: Option<TokenStream>,
    /// The scanner's third argument.
    pub scanner_context: Option<ContextId>,
    pub mode: Option<ModeId>,
}

/// The tokens of another lexer.
pub struct ExternTokens {
    /// The word `extern`.
    pub span: Span,
    /// `None` after an error.
    pub ty: Option<Type>,
    /// In the order in which they are tried.
    pub patterns: Vec<(TerminalId, TokenPattern)>,
}

/// The tokens that line breaks and indentation make. The last of [`Model::lexemes`] is a line break, as `newline`.
pub struct Layout {
    pub newline: TerminalId,
    pub indent: TerminalId,
    pub dedent: TerminalId,
    /// Each opener with its closer. No terminal is both.
    pub brackets: Vec<(TerminalId, TerminalId)>,
    /// The word `layout`.
    pub span: Span,
}

/// The left side of a `match` arm.
#[derive(Clone)]
pub struct TokenPattern {
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
    /// Whether the guard names a context.
    pub reads_context: bool,
}

/// A rule that the user wrote, or a helper.
#[derive(Clone)]
pub struct Rule {
    /// As the user would write it: `Expr`, or `Expr+ % ","` for a helper.
    pub name: String,
    /// What tells this copy from the others of its name, as in `[+In, -Yield]`. It is empty if no flag matters to it.
    pub flags: String,
    /// What messages call it, in place of its first tokens.
    pub label: Option<String>,
    pub is_helper: bool,
    pub is_inline: bool,
    /// Whether it was made from a rule with parameters, whose spans it shares with other instances.
    pub is_instance: bool,
    /// `#[recover(…)]`.
    pub recovery: Option<ActionId>,
    /// Doc comments.
    pub attributes: Vec<Attribute>,
    pub ty: ValueType,
    pub span: Span,
}

impl Rule {
    /// The name in its declaration: `Parens` for the instance `Parens<Expr>`.
    pub fn declared_name(&self) -> &str {
        self.name.split_once('<').map_or(&self.name, |(template, _)| template)
    }
}

/// An alternative of a rule.
#[derive(Clone)]
pub struct Production {
    pub rule: RuleId,
    pub symbols: Vec<Symbol>,
    pub recipe: Recipe,
    pub effect: Option<EffectId>,
    /// Its place among the written alternatives, from 1, which instances and copies share. A helper's has none.
    pub number: Option<usize>,
    /// Its first and last tokens, without attributes and action. A helper's are those of its first use.
    pub first_span: Span,
    pub last_span: Span,
    /// Where a default value of the wrong type is blamed: the first symbol that is picked, if any is.
    pub value_span: Span,
}

/// How a production makes its value. Numbers are positions in [`Production::symbols`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recipe {
    /// None of the values is `()`, one is itself, and several make a tuple.
    Pick(Vec<usize>),
    Action(ActionId),
    /// `Some` of the only symbol.
    Some,
    None,
    EmptyList,
    /// `@next`.
    NextStart,
    /// A list of the only symbol.
    NewList,
    /// The first symbol is a list, and the last joins it.
    Append,
    /// Builds a variant of a generated type. There is a source for each field.
    Node {
        ty: NodeTypeId,
        variant: usize,
        sources: Vec<FieldSource>,
    },
}

/// The user's code for an alternative or a token.
pub struct Action {
    /// In the order of their positions.
    pub bindings: Vec<Binding>,
    /// The distinct uses of `span!` and `text!`.
    pub locations: Vec<Location>,
    /// For the value of an `extern` token: what takes the token apart.
    pub token_pattern: Option<TokenPattern>,
    /// The expression as written, with the user's spans. It may be half typed.
    pub body: TokenStream,
    pub result: ValueType,
    /// The parameters of the rule that the body names, and the types that they stand for.
    pub type_arguments: Vec<(String, ValueType)>,
    /// Whether the body could leave early: it holds `?`, `return`, or a macro that may expand to either.
    pub may_fail: bool,
    /// Lint attributes on the rule and the alternative, such as `#[allow(clippy::float_cmp)]`.
    pub attributes: Vec<Attribute>,
}

/// `pattern:Symbol`.
pub struct Binding {
    pub position: usize,
    /// `name`, `mut name`, `_` or `(a, b)`.
    pub pattern: TokenStream,
    pub ty: ValueType,
}

impl Binding {
    /// Whether the action takes the value, which `_:X` does not.
    pub fn takes_value(&self) -> bool {
        let mut tokens = self.pattern.clone().into_iter();
        !matches!((tokens.next(), tokens.next()), (Some(TokenTree::Ident(name)), None) if name == "_")
    }
}

/// `span!(…)` or `text!(…)`.
pub struct Location {
    pub kind: LocationKind,
    /// The name in the brackets and the position that it is bound to. `None` means the whole alternative or token.
    pub subject: Option<(Ident, usize)>,
    /// The name by which the body calls it.
    pub macro_name: Ident,
}

/// Which of the two macros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocationKind {
    Span,
    Text,
}
