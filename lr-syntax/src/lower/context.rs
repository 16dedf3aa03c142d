//! The lexer's context, and the guards, effects and scanners that use it.

use lr_core::{Symbol, TerminalId};
use proc_macro2::{Delimiter, TokenStream};

use super::action_usage::ActionUsage;
use super::{Lowering, types};
use crate::ast::{self, Alternative, DeclaredType, Element, GuardedToken, Matcher};
use crate::model::{Attribute, Context, ContextCode, ContextId, EffectId, Guard, Lexeme, Terminal, TokenValue};
use crate::names::unraw;
use crate::tokens;

impl Lowering<'_> {
    pub(super) fn declare_context(&mut self, written: &ast::Context) {
        let ast::Context { name, ty, value } = written;
        match self.model.contexts.iter().find(|first| unraw(&first.name) == unraw(name)) {
            Some(first) => {
                let message = format!("there is already a context named `{name}`");
                self.diagnostics.duplicate(name.span(), first.name.span(), message);
            }
            None => self.model.contexts.push(Context { name: name.clone(), ty: ty.clone(), value: value.clone() }),
        }
    }

    /// Comes after all other tokens and the rules are declared.
    pub(super) fn declare_guarded_tokens(&mut self, lines: &[&GuardedToken]) {
        for token in lines {
            let base = token.matcher.as_ref().and_then(|guard| self.guard_base(guard, lines));
            let Some(terminal) = self.declare_guarded_token(token, base) else { continue };
            let (Some(base), Some(guard)) = (base, &token.matcher) else { continue };
            self.builder.set_guarded(terminal, base);
            if let Some(condition) = self.context_code(&guard.condition, &[], &token.lints) {
                let token_pattern = self.model.token_pattern(base).cloned();
                self.model.guards.push(Guard { terminal, base, token_pattern, condition });
            }
        }
    }

    fn guard_base(&mut self, guard: &ast::Guard, lines: &[&GuardedToken]) -> Option<TerminalId> {
        let name = &guard.base;
        let kind = if lines.iter().any(|line| unraw(&line.name) == unraw(name)) {
            "made by a guard itself; name the token that it is made from, and join the conditions"
        } else {
            match self.resolve(name)? {
                Symbol::Terminal(id) if self.model.is_textless(id) => {
                    "not read from the input, so no guard can ask about it"
                }
                Symbol::Terminal(id) => return Some(id),
                Symbol::Rule(_) => "a rule, but a guard makes one token of another",
            }
        };
        self.diagnostics.error(name.span(), format!("`{name}` is {kind}"));
        None
    }

    /// Without a type or an action of its own, it has the value of its base.
    fn declare_guarded_token(&mut self, token: &GuardedToken, base: Option<TerminalId>) -> Option<TerminalId> {
        let is_inherited = matches!(token.ty, DeclaredType::Absent) && token.action.is_none();
        let mut terminal = self.valued_terminal(token, base.is_some());
        let Some(base) = base else {
            let id = self.add_named_token(&token.name, token, terminal, false)?;
            self.terminal_facts[id.index()].type_is_known &= !is_inherited;
            return Some(id);
        };
        let (original, facts) = (&self.model.terminals[base.index()], self.terminal_facts[base.index()]);
        terminal.mode = original.mode;
        if is_inherited {
            terminal = Terminal { ty: original.ty.clone(), value: original.value, ..terminal };
        } else if let Some(pattern) = self.model.token_pattern(base).cloned() {
            match terminal.value {
                TokenValue::Action(action) if !matches!(token.ty, DeclaredType::Absent) => {
                    self.model.actions[action.index()].token_pattern = Some(pattern);
                }
                _ if token.action.is_none() || matches!(token.ty, DeclaredType::Absent) => {
                    let message = "with `extern` tokens, a value of its own needs both a type and `=> …`";
                    self.diagnostics.error(token.name.span(), message);
                    terminal.value = TokenValue::Unit;
                }
                _ => {}
            }
        }
        let id = self.add_named_token(&token.name, token, terminal, is_inherited && facts.is_silent)?;
        self.terminal_facts[id.index()].type_is_known &= !is_inherited || facts.type_is_known;
        Some(id)
    }

    pub(super) fn add_effect(&mut self, rule: &ast::Rule, alternative: &Alternative) -> Option<EffectId> {
        let effect = alternative.effect.as_ref().filter(|_| !alternative.sequence.is_broken)?;
        let fault = if rule.is_inline {
            "an `#[inline]` rule ends only with the alternative around it, so its effect would come too late\n\
             remove `#[inline]`, or move the effect to that alternative"
        } else if !self.model.contexts.is_empty() {
            let lints: Vec<Attribute> = rule.lints.iter().chain(&alternative.lints).cloned().collect();
            let code = self.context_code(&effect.value, &alternative.sequence.elements, &lints)?;
            self.model.effects.push(code);
            return Some(EffectId::new(self.model.effects.len() - 1));
        } else if self.unparsed_words.contains("context") {
            return None;
        } else {
            "an effect changes a context, and this grammar has none; declare one: `context name: Type = value;`"
        };
        self.diagnostics.isolated_error(effect.span, fault);
        None
    }

    fn context_code(&mut self, body: &TokenStream, elements: &[Element], lints: &[Attribute]) -> Option<ContextCode> {
        let (usage, body) = ActionUsage::of(body);
        let locations = self.locations(&usage, elements)?;
        Some(ContextCode { body, locations, attributes: super::actions::without_expectations(lints) })
    }

    pub(super) fn names_a_context(&self, code: &TokenStream) -> bool {
        self.model.contexts.iter().any(|context| types::mentions(code.clone(), &unraw(&context.name)))
    }

    /// `with f(name)` is a call like any other, unless `name` is a context.
    pub(super) fn lexeme(&self, terminal: Option<TerminalId>, matcher: &Matcher) -> Lexeme {
        let with_context = |scanner: &TokenStream| {
            let written = tokens::classify(scanner.clone());
            let (arguments, function) = written.split_last().filter(|(_, function)| !function.is_empty())?;
            let [argument] = &tokens::classify(arguments.group(Delimiter::Parenthesis)?.stream())[..] else {
                return None;
            };
            let name = unraw(argument.ident()?);
            let index = self.model.contexts.iter().position(|context| unraw(&context.name) == name)?;
            Some((tokens::to_stream(function), ContextId::new(index)))
        };
        let (function, scanner_context) = matcher.scanner.as_ref().and_then(with_context).unzip();
        Lexeme { terminal, scanner: function.or_else(|| matcher.scanner.clone()), scanner_context, mode: matcher.mode }
    }
}
