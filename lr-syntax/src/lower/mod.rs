//! A syntax tree to a model and the input of the automata.
//!
//! The ids of the grammar builder index the model's vectors. The user's rules and productions come first, in the order
//! written, and then instances and helpers. Whatever could not be parsed or resolved stands as a terminal of unknown type: it
//! derives something and is never empty, so it is the cause of no further error.

mod action_usage;
mod actions;
mod alternatives;
mod context;
mod copies;
mod default_values;
mod entries;
mod extern_tokens;
mod flags;
mod helpers;
mod implied;
mod kinds;
mod layout;
mod nodes;
mod precedence;
mod productions;
mod restrictions;
mod soft_and_modes;
mod targets;
mod templates;
mod terminals;
mod termination;
mod types;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lr_core::{GrammarBuilder, Inlining, ProductionId, RuleId, Symbol, TerminalId};
use proc_macro2::{Ident, Span};
use quote::ToTokens;

pub use self::action_usage::ActionUsage;
use self::productions::{ProductionMarks, RuleMarks};
use crate::ast::{self, DeclaredType, Item, Text};
use crate::diagnostic::{Diagnostics, Extent};
use crate::model::{self, Model, Production, Recipe, ValueType};
use crate::names::{self, unraw};

/// A suggestion takes time in proportion to the grammar, so only this many unknown names get one.
const MAX_SUGGESTIONS: usize = 50;

pub struct Lowered<'a> {
    pub model: Model,
    pub builder: GrammarBuilder,
    /// In the order in which they win a tie.
    pub patterns: Vec<PatternSource>,
    /// By `RuleId`: the name, or the symbol at a helper's first use, such as `X*` for the helper `X+`.
    pub written_names: Vec<String>,
    pub source_map: SourceMap<'a>,
}

/// What ties the productions and precedences to the syntax tree, for the sake of warnings.
pub struct SourceMap<'a> {
    pub grammar: &'a ast::Grammar,
    /// An alternative of a rule with parameters comes once for each instance.
    pub alternatives: Vec<WrittenAlternative<'a>>,
    /// The keys of the precedence entries that some `#[prec(…)]` names.
    pub named_by_prec: BTreeSet<String>,
}

/// The source of a production that is no helper's.
pub struct WrittenAlternative<'a> {
    pub production: ProductionId,
    pub rule: &'a ast::Rule,
    pub alternative: &'a ast::Alternative,
}

/// A literal, or the pattern of a token or `skip`.
pub struct PatternSource {
    pub text: Text,
    pub is_literal: bool,
    pub lexeme: model::Lexeme,
}

/// What lowering knows about a symbol beside its entry in the model.
#[derive(Clone, Copy)]
struct SymbolFacts {
    is_silent: bool,
    type_is_known: bool,
}

/// What becomes of the value of a symbol at one place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ValueUse {
    Used,
    Discarded,
    /// An argument, whose rule may yet use it.
    Deferred,
    /// An error is in the way.
    Unknown,
}

struct Lowering<'a> {
    diagnostics: Diagnostics,
    builder: GrammarBuilder,
    model: Model,
    terminal_facts: Vec<SymbolFacts>,
    rule_facts: Vec<SymbolFacts>,
    rule_marks: Vec<RuleMarks>,
    production_marks: Vec<ProductionMarks>,
    flags: Vec<&'a ast::Flag>,
    written_names: Vec<String>,
    /// The rules and named tokens, with their declarations.
    names: BTreeMap<String, (Symbol, Span)>,
    literals: BTreeMap<String, TerminalId>,
    unparsed_words: BTreeSet<&'a str>,
    suggestions_left: usize,
    /// Stands for all that is broken.
    placeholder: Option<TerminalId>,
    helpers: helpers::Helpers,
    precedences: precedence::Precedences<'a>,
    named_by_prec: BTreeSet<String>,
    node_names: BTreeMap<String, model::NodeTypeId>,
    /// By the index of its type and its name, the place of each variant.
    variant_places: BTreeMap<(usize, String), usize>,
    /// By the name of each `enum Name -> Target`, the type that gets its variants, unless the target is wrong.
    targets: BTreeMap<String, model::NodeTypeId>,
    /// By the number of each alternative that has built a variant, whether it was found not to agree with the others.
    variant_alternatives: BTreeMap<usize, bool>,
    /// The alternatives whose default value was reported not to fit.
    unfit_defaults: BTreeSet<*const ast::Sequence>,
    templates: templates::Templates<'a>,
    scope: Rc<templates::Scope<'a>>,
    /// For each written rule, the number of its first alternative. After a mistake two rules may share a name.
    first_numbers: BTreeMap<*const ast::Rule, usize>,
    alternatives: Vec<WrittenAlternative<'a>>,
}

pub fn lower<'a>(grammar: &'a ast::Grammar, diagnostics: &mut Diagnostics) -> Lowered<'a> {
    let mut lowering = Lowering::new(grammar, std::mem::take(diagnostics));
    let mut rules = Vec::new();
    let mut matchers = Vec::new();
    let (mut templates, mut guarded, mut implied) = (Vec::new(), Vec::new(), Vec::new());
    for (name, node) in grammar.rules().filter_map(|rule| Some((&rule.name, rule.node.as_ref()?))) {
        lowering.declare_node_type(name, node);
    }
    lowering.resolve_targets(grammar);
    for item in &grammar.items {
        match item {
            Item::Rule(rule) if rule.is_only_a_type(grammar) => {}
            Item::Rule(rule) if !rule.parameters.is_empty() => templates.push(rule),
            Item::Rule(rule) => rules.push((lowering.declare_rule(rule), rule)),
            Item::Token(token) => {
                if let (Some(terminal), Some(matcher)) = (lowering.declare_token(token), &token.matcher) {
                    matchers.push((Some(terminal), matcher));
                }
            }
            Item::GuardedToken(token) => guarded.push(token),
            Item::Implied(line) => {
                lowering.declare_implied(line);
                implied.push(line);
            }
            Item::Context(context) => lowering.declare_context(context),
            Item::Flag(flag) => lowering.declare_flag(flag),
            Item::Skip(matcher) => matchers.push((None, matcher)),
            Item::Extern(block) => lowering.declare_extern(block),
            Item::Layout(layout) => lowering.declare_layout(layout),
            Item::Start(_) | Item::Precedence(..) | Item::Soft(_) | Item::Extension(_) => {}
        }
    }
    lowering.declare_guarded_tokens(&guarded);
    lowering.declare_templates(&templates);
    lowering.declare_precedences(&grammar.items);
    for (id, rule) in rules {
        lowering.lower_rule(id, rule);
    }
    lowering.finish_instances();
    lowering.check_uninstantiated_templates(&templates);
    lowering.declare_entries(grammar);
    lowering.finish_helpers();
    lowering.finish_node_types();
    lowering.finish_precedences();
    lowering.finish_extern(&grammar.items);
    lowering.finish_layout(&grammar.items);
    lowering.finish_implied(&implied);
    lowering.declare_soft_tokens(grammar);
    lowering.check_modes(&grammar.items);
    lowering.list_kinds(grammar);
    if grammar.header_is_broken {
        lowering.model.drop_code();
    }
    lowering.copy_rules();
    lowering.hand_over_rules();
    let patterns = lowering.patterns(&matchers);
    let Lowering { model, builder, written_names, alternatives, named_by_prec, .. } = lowering;
    *diagnostics = lowering.diagnostics;
    assert!(lowering.placeholder.is_none() || diagnostics.has_errors(), "only a reported mistake leaves a placeholder");
    let source_map = SourceMap { grammar, alternatives, named_by_prec };
    Lowered { model, builder, patterns, written_names, source_map }
}

impl<'a> Lowering<'a> {
    fn new(grammar: &'a ast::Grammar, diagnostics: Diagnostics) -> Self {
        let model = Model {
            header: grammar.header.clone(),
            options: grammar.options.clone(),
            entries: Vec::new(),
            terminals: vec![terminals::valueless("end of input", grammar.header.name.span())],
            lexemes: Vec::new(),
            modes: grammar.modes.clone(),
            extern_tokens: None,
            layout: None,
            reads_ahead: false,
            sees_line_breaks: false,
            other_line_breaks: Vec::new(),
            implied: Vec::new(),
            contexts: Vec::new(),
            guards: Vec::new(),
            effects: Vec::new(),
            error_terminal: None,
            rules: Vec::new(),
            productions: Vec::new(),
            actions: Vec::new(),
            node_types: Vec::new(),
            kinds: Vec::new(),
        };
        Self {
            diagnostics,
            builder: GrammarBuilder::new(),
            model,
            terminal_facts: vec![SymbolFacts { is_silent: true, type_is_known: true }],
            rule_facts: Vec::new(),
            rule_marks: Vec::new(),
            production_marks: Vec::new(),
            flags: Vec::new(),
            written_names: Vec::new(),
            names: BTreeMap::new(),
            literals: BTreeMap::new(),
            unparsed_words: grammar.unparsed_words.iter().map(String::as_str).collect(),
            suggestions_left: MAX_SUGGESTIONS,
            placeholder: None,
            helpers: helpers::Helpers::default(),
            precedences: BTreeMap::new(),
            named_by_prec: BTreeSet::new(),
            node_names: BTreeMap::new(),
            variant_places: BTreeMap::new(),
            targets: BTreeMap::new(),
            variant_alternatives: BTreeMap::new(),
            unfit_defaults: BTreeSet::new(),
            templates: templates::Templates::default(),
            scope: Rc::default(),
            first_numbers: alternatives::first_numbers(grammar),
            alternatives: Vec::new(),
        }
    }

    /// Adds a rule, or an instance of one under the current scope.
    fn add_written_rule(&mut self, rule: &ast::Rule, name: String) -> RuleId {
        let ty = match (&rule.node, &rule.ty) {
            (Some(_), _) => self.node_names.get(&unraw(&rule.name)).map(|&id| ValueType::Node(id)),
            _ if rule.adds_variants => self.targets.get(&unraw(&rule.name)).map(|&id| ValueType::Node(id)),
            (None, DeclaredType::Written(ty)) => {
                let arguments = self.type_arguments(&ty.to_token_stream());
                arguments.map(|arguments| types::resolve(ty, &self.node_names, &arguments))
            }
            (None, DeclaredType::Absent) => Some(ValueType::Unit),
            (None, DeclaredType::Broken) => None,
        };
        let is_silent = rule.node.is_none() && matches!(rule.ty, DeclaredType::Absent);
        let facts = SymbolFacts { is_silent, type_is_known: ty.is_some() };
        let declared = model::Rule {
            name: name.clone(),
            flags: String::new(),
            label: rule.label.clone(),
            is_helper: false,
            is_inline: rule.is_inline,
            is_instance: !rule.parameters.is_empty(),
            recovery: None,
            attributes: rule.docs.clone(),
            ty: ty.unwrap_or(ValueType::Unit),
            span: rule.name.span(),
        };
        let id = self.add_rule(declared, facts, name);
        self.rule_marks[id.index()].inlining = rule.is_inline.then_some(Inlining::Always);
        id
    }

    fn declare_rule(&mut self, rule: &ast::Rule) -> RuleId {
        let id = self.add_written_rule(rule, unraw(&rule.name));
        if !self.declare_name(&rule.name, Symbol::Rule(id))
            && let Some(Symbol::Rule(first)) = self.look_up(&rule.name)
        {
            // The second declaration may be the one that ends the recursion of the first.
            self.add_broken_production(first, rule.name.span());
        }
        id
    }

    /// Returns whether the name was free.
    fn declare_name(&mut self, name: &Ident, symbol: Symbol) -> bool {
        let text = unraw(name);
        let Some(&(earlier, first)) = self.names.get(&text) else {
            self.names.insert(text, (symbol, name.span()));
            return true;
        };
        let kind = if matches!(earlier, Symbol::Rule(_)) { "rule" } else { "token" };
        self.diagnostics.duplicate(name.span(), first, format!("there is already a {kind} named `{text}`"));
        false
    }

    fn add_rule(&mut self, rule: model::Rule, facts: SymbolFacts, written_name: String) -> RuleId {
        let id = RuleId::new(self.model.rules.len());
        self.rule_marks.push(RuleMarks { inlining: None, is_repeat: false, family: id, setting: None });
        self.model.rules.push(rule);
        self.rule_facts.push(facts);
        self.written_names.push(written_name);
        id
    }

    /// `spans` has one for each symbol as written, so that a default value of the wrong type is blamed on its first.
    fn add_production(
        &mut self,
        rule: RuleId,
        symbols: Vec<Symbol>,
        recipe: Recipe,
        (extent, spans): (Extent, &[Span]),
    ) -> ProductionId {
        let id = ProductionId::new(self.model.productions.len());
        self.production_marks.push(ProductionMarks::default());
        let first_pick = if let Recipe::Pick(picks) = &recipe { picks.first() } else { None };
        let (first_span, last_span) = (extent.first, extent.last);
        let value_span = first_pick.and_then(|&position| spans.get(position).copied()).unwrap_or(first_span);
        let production =
            Production { rule, symbols, recipe, effect: None, number: None, first_span, last_span, value_span };
        self.model.productions.push(production);
        id
    }

    fn add_broken_production(&mut self, rule: RuleId, span: Span) {
        let symbols = vec![self.placeholder()];
        self.add_production(rule, symbols, Recipe::Pick(Vec::new()), (span.into(), &[]));
    }

    fn look_up(&self, name: &Ident) -> Option<Symbol> {
        self.names.get(&unraw(name)).map(|&(symbol, _)| symbol)
    }

    /// Looks a name up, and reports it if it is unknown.
    fn resolve(&mut self, name: &Ident) -> Option<Symbol> {
        let symbol = self.look_up(name);
        if symbol.is_some() {
            return symbol;
        }
        let text = unraw(name);
        if let Some(&template) = self.templates.by_name.get(&text) {
            self.report_argument_count(name, template, 0);
        } else if self.node_names.contains_key(&text) {
            let message =
                format!("`{text}` has no alternatives, so it is only a type; use a rule that gives it variants");
            self.diagnostics.error(name.span(), message);
        } else if !self.unparsed_words.contains(text.as_str()) {
            let mut message = format!("no rule or token is named `{text}`");
            if self.suggestions_left > 0 {
                self.suggestions_left -= 1;
                message += &names::suggestion(&text, self.names.keys().chain(self.templates.by_name.keys()));
            }
            self.diagnostics.error(name.span(), message);
        }
        None
    }

    /// For a line that lists terminals, once the rules have declared all literals. One that no rule uses is `None`.
    fn resolve_reference(&mut self, reference: &ast::Reference) -> Option<Symbol> {
        match reference {
            ast::Reference::Name(name) => self.resolve(name),
            ast::Reference::Literal(text) => self.literals.get(&text.value).copied().map(Symbol::Terminal),
        }
    }

    fn facts(&self, symbol: Symbol) -> SymbolFacts {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_facts[terminal.index()],
            Symbol::Rule(rule) => self.rule_facts[rule.index()],
        }
    }

    /// `None` if an error has left it unknown.
    fn type_of(&self, symbol: Symbol) -> Option<ValueType> {
        self.facts(symbol).type_is_known.then(|| self.model.type_of(symbol).clone())
    }

    /// The type of the default value that the symbols at `picks` make.
    fn type_of_picks(&self, symbols: &[Symbol], picks: &[usize]) -> Option<ValueType> {
        picks.iter().map(|&position| self.type_of(symbols[position])).collect::<Option<Vec<_>>>().map(types::product)
    }
}
