//! What code generation must know about an action's body, found from its tokens alone.

use lr_core::internal::Gather;
use proc_macro2::{Delimiter, Group, Ident, TokenStream};

use super::Lowering;
use crate::ast::{Element, StandIn};
use crate::fragments;
use crate::model::{Action, ActionId, Attribute, Binding, Location, LocationKind, Recipe, TokenValue, ValueType};
use crate::names::{self, unraw};
use crate::tokens::{self, Kind, Token};

/// The standard macros that never expand to `?` or `return` of their own.
const PLAIN_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "column",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "eprint",
    "eprintln",
    "file",
    "format",
    "format_args",
    "include_bytes",
    "include_str",
    "line",
    "matches",
    "module_path",
    "option_env",
    "panic",
    "print",
    "println",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

impl Lowering<'_> {
    /// Checks an action, and adds it unless rustc would find errors in it that only follow from ours. `bindings` and
    /// `result` are `None` where an error has left them unknown.
    pub(super) fn add_action(
        &mut self,
        body: &TokenStream,
        elements: &[Element],
        bindings: Option<Vec<Binding>>,
        result: Option<ValueType>,
        attributes: Vec<Attribute>,
    ) -> Option<ActionId> {
        let mut survey = Survey::default();
        survey.walk(body.clone());
        let locations = survey.calls.into_iter().map(|call| self.locate(call, elements)).collect_vec();
        let locations = locations.into_iter().collect_all()?;
        let (bindings, result, type_arguments) = (bindings?, result?, self.type_arguments(body)?);
        let id = ActionId::new(self.model.actions.len());
        self.model.actions.push(Action {
            bindings,
            locations,
            token_pattern: None,
            body: fragments::keep_grouping(body),
            result,
            type_arguments,
            may_fail: survey.may_fail,
            attributes,
        });
        Some(id)
    }

    /// The action of `#[insert(…)]` or `#[recover(…)]`.
    pub(super) fn add_stand_in(
        &mut self,
        written: Option<&StandIn>,
        ty: Option<ValueType>,
        lints: &[Attribute],
    ) -> Option<ActionId> {
        // An expectation belongs to the token's own action.
        let lints = lints.iter().filter(|lint| lint.name != "expect").cloned().collect_vec();
        self.add_action(&written?.value, &[], Some(Vec::new()), ty, lints)
    }

    fn locate(&mut self, call: LocationCall, elements: &[Element]) -> Option<Location> {
        let LocationCall { kind, macro_name, subject } = call;
        if kind == LocationKind::Text && self.model.foreign.is_some() {
            let message =
                "a grammar with `extern` tokens never sees the text; use `span!` to cut it from your own copy";
            self.diagnostics.isolated_error(macro_name.span(), message);
            return None;
        }
        let Some(name) = subject else { return Some(Location { kind, subject: None, macro_name }) };
        let text = unraw(&name);
        let position = elements.iter().position(|element| element.names().iter().any(|bound| unraw(bound) == text));
        if position.is_none() {
            let bound: Vec<String> = elements.iter().flat_map(Element::names).map(unraw).collect_vec();
            let suggestion = names::suggestion(&text, &bound.iter().map(String::as_str).collect_vec());
            let message = format!("`{macro_name}!` needs the name of a bound symbol, and `{name}` is none{suggestion}");
            self.diagnostics.isolated_error(name.span(), message);
        }
        Some(Location { kind, subject: Some((name, position?)), macro_name })
    }

    /// For when the parameters or the error type that actions rely on are not known.
    pub(super) fn drop_actions(&mut self) {
        self.model.actions.clear();
        for production in &mut self.model.productions {
            if matches!(production.recipe, Recipe::Action(_)) {
                production.recipe = Recipe::Pick(Vec::new());
            }
        }
        self.model.rules.iter_mut().for_each(|rule| rule.recovery = None);
        for terminal in &mut self.model.terminals {
            terminal.insertion = None;
            if matches!(terminal.value, TokenValue::Action(_)) {
                terminal.value = TokenValue::Unit;
            }
        }
    }
}

struct LocationCall {
    kind: LocationKind,
    macro_name: Ident,
    subject: Option<Ident>,
}

#[derive(Default)]
struct Survey {
    may_fail: bool,
    /// Distinct.
    calls: Vec<LocationCall>,
}

impl Survey {
    fn walk(&mut self, stream: TokenStream) {
        let tokens = tokens::classify(stream);
        for (index, token) in tokens.iter().enumerate() {
            match &token.kind {
                Kind::Word(_, word) => self.may_fail |= word == "return",
                Kind::Punct('?', _) => self.may_fail = true,
                Kind::Punct('!', _) => {
                    if let Some(arguments) = tokens.get(index + 1).and_then(Token::bracketed) {
                        self.exclamation(&tokens[..index], arguments);
                    }
                }
                Kind::Group(group, _) => self.walk(group.stream()),
                Kind::Punct(..) | Kind::Literal(_) => {}
            }
        }
    }

    /// Looks at `before ! (arguments)`, which is a macro call or a negation.
    fn exclamation(&mut self, before: &[Token], arguments: &Group) {
        let Some((last, path)) = before.split_last() else { return };
        let Kind::Word(name, word) = &last.kind else {
            // A `$path` from `macro_rules!`.
            self.may_fail |= last.group(Delimiter::None).is_some();
            return;
        };
        if names::is_keyword(word) {
            return;
        }
        let is_qualified = path.len() >= 2 && tokens::starts_with(&path[path.len() - 2..], "::");
        let is_standard =
            !is_qualified || matches!(path, [.., root, _, _] if matches!(root.word(), Some("std" | "core" | "alloc")));
        let is_location = !is_qualified && self.location(name, word, arguments);
        self.may_fail |= !(is_location || is_standard && PLAIN_MACROS.contains(&word.as_str()));
    }

    /// Records the call if it is one of our two macros.
    fn location(&mut self, macro_name: &Ident, word: &str, arguments: &Group) -> bool {
        let kind = match word {
            "span" => LocationKind::Span,
            "text" => LocationKind::Text,
            _ => return false,
        };
        let subject = match tokens::classify(arguments.stream()).as_slice() {
            [] => None,
            [only] if only.ident().is_some() => only.ident().cloned(),
            _ => return false,
        };
        if !self.calls.iter().any(|call| call.kind == kind && call.subject == subject) {
            self.calls.push(LocationCall { kind, macro_name: macro_name.clone(), subject });
        }
        true
    }
}
