//! The user's actions, with what they bind and locate.

use proc_macro2::TokenStream;
use quote::quote;

use super::Lowering;
use super::action_usage::{ActionUsage, LocationCall};
use crate::ast::{AttributeCode, Element};
use crate::model::{Action, ActionId, Attribute, Binding, Location, LocationKind, ValueType};
use crate::names::{self, is_same_local, unraw};

/// So the list of `digits:Digit+ => text!(digits)` is never collected.
pub fn drop_located_bindings(usage: &ActionUsage, bindings: &mut [Binding]) {
    for binding in bindings.iter_mut().filter(|binding| usage.only_locates(&binding.pattern)) {
        binding.pattern = quote!(_);
    }
}

/// An `#[expect(…)]` belongs to the action, and the other code of its token or alternative could not fulfil it again.
pub fn without_expectations(lints: &[Attribute]) -> Vec<Attribute> {
    lints.iter().filter(|lint| lint.applied.iter().all(|meta| meta.name != "expect")).cloned().collect()
}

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
        let (usage, body) = ActionUsage::of(body);
        let locations = self.locations(&usage, elements)?;
        let (mut bindings, result, type_arguments) = (bindings?, result?, self.type_arguments(&body)?);
        drop_located_bindings(&usage, &mut bindings);
        let id = ActionId::new(self.model.actions.len());
        self.model.actions.push(Action {
            bindings,
            locations,
            token_pattern: None,
            body,
            result,
            type_arguments,
            may_fail: usage.may_fail,
            attributes,
        });
        Some(id)
    }

    /// The action of `#[insert(…)]` or `#[recover(…)]`.
    pub(super) fn add_recovery_value(
        &mut self,
        written: Option<&AttributeCode>,
        ty: Option<ValueType>,
        lints: &[Attribute],
    ) -> Option<ActionId> {
        self.add_action(&written?.value, &[], Some(Vec::new()), ty, without_expectations(lints))
    }

    /// `None` if a call is wrong.
    pub(super) fn locations(&mut self, usage: &ActionUsage, elements: &[Element]) -> Option<Vec<Location>> {
        let locations: Vec<_> = usage.calls.iter().map(|call| self.locate(call, elements)).collect();
        locations.into_iter().collect()
    }

    fn locate(&mut self, call: &LocationCall, elements: &[Element]) -> Option<Location> {
        let LocationCall { kind, macro_name, subject } = call.clone();
        if kind == LocationKind::Text && self.model.extern_tokens.is_some() {
            let message =
                "a grammar with `extern` tokens never sees the text; use `span!` to cut it from your own copy";
            self.diagnostics.isolated_error(macro_name.span(), message);
            return None;
        }
        let Some(mut name) = subject else { return Some(Location { kind, subject: None, macro_name }) };
        let text = unraw(&name);
        let bound =
            || elements.iter().enumerate().flat_map(|(at, element)| element.names().iter().map(move |it| (it, at)));
        // Hygiene only chooses among namesakes, since the argument of these macros is no variable.
        let found = bound().find(|it| is_same_local(it.0, &name)).or_else(|| bound().find(|it| unraw(it.0) == text));
        let Some((binding, position)) = found else {
            let suggestion = names::suggestion(&text, bound().map(|(name, _)| unraw(name)));
            let message = format!("`{macro_name}!` needs the name of a bound symbol, and `{name}` is none{suggestion}");
            self.diagnostics.isolated_error(name.span(), message);
            return None;
        };
        // With the binding's hygiene, generated code can name the variable.
        name.set_span(binding.span());
        Some(Location { kind, subject: Some((name, position)), macro_name })
    }
}
