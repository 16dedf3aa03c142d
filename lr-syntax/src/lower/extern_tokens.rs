//! The tokens of another lexer.

use lr_core::TerminalId;

use super::{Lowering, terminals};
use crate::ast::{DeclaredType, Extern, ExternToken, Item, Reference};
use crate::model::{ExternTokens, Terminal, TokenValue, ValueType};
use crate::names::unraw;

impl Lowering<'_> {
    pub(super) fn declare_extern(&mut self, block: &Extern) {
        if let Some(first) = &self.model.extern_tokens {
            self.diagnostics.duplicate(block.span, first.span, "a grammar has only one `extern` block");
        }
        self.model.extern_tokens.get_or_insert(ExternTokens {
            span: block.span,
            ty: block.ty.clone(),
            patterns: Vec::new(),
        });
        for token in &block.tokens {
            let terminal = self.declare_extern_token(token, block.ty.is_some());
            if let Some(extern_tokens) = &mut self.model.extern_tokens {
                extern_tokens.patterns.extend(terminal.zip(token.matcher.clone()));
            }
        }
    }

    /// Returns `None` if the name or literal is taken.
    fn declare_extern_token(&mut self, token: &ExternToken, token_type_is_known: bool) -> Option<TerminalId> {
        let name = match &token.name {
            Reference::Name(name) => name,
            Reference::Literal(text) => {
                if let Some(first) = self.literals.get(&text.value) {
                    let (first, message) =
                        (self.model.terminals[first.index()].span, "is declared twice; join the patterns with `|`");
                    self.diagnostics.duplicate(text.span, first, format!("`{}` {message}", token.name));
                    return None;
                }
                if let Some(insertion) = &token.insertion {
                    let message = "recovery can insert any literal, so this needs no `#[insert]`";
                    self.diagnostics.isolated_error(insertion.span, message);
                }
                let id = self.literal(text);
                self.model.terminals[id.index()].label.clone_from(&token.label);
                return Some(id);
            }
        };
        let ty = match &token.ty {
            DeclaredType::Written(ty) => ValueType::Written(ty.clone()),
            DeclaredType::Absent | DeclaredType::Broken => ValueType::Unit,
        };
        let body = token.action.as_ref().filter(|_| token_type_is_known && token.matcher.is_some());
        let action =
            body.and_then(|body| self.add_action(body, &[], Some(Vec::new()), Some(ty.clone()), token.lints.clone()));
        if let Some(action) = action {
            self.model.actions[action.index()].token_pattern.clone_from(&token.matcher);
        }
        let value = action.map_or(TokenValue::Unit, TokenValue::Action);
        let terminal = Terminal { ty, value, ..terminals::valueless(&unraw(name), name.span()) };
        self.add_named_token(name, token, terminal, matches!(token.ty, DeclaredType::Absent))
    }

    /// Reports all that needs a lexer of our own, once the rules have declared their literals.
    pub(super) fn finish_extern(&mut self, items: &[Item]) {
        let Some(mut extern_tokens) = self.model.extern_tokens.take() else { return };
        for (_, pattern) in &mut extern_tokens.patterns {
            pattern.reads_context = pattern.guard.as_ref().is_some_and(|guard| self.names_a_context(guard));
        }
        let extern_tokens = &*self.model.extern_tokens.insert(extern_tokens);
        let options = &self.model.options;
        for (span, option) in [(options.ignores_case, "ignore_case"), (options.reads_bytes, "bytes")] {
            if let Some(span) = span {
                let message =
                    format!("`{option}` is for the grammar's own lexer, and an `extern` block takes its place");
                self.diagnostics.isolated_error(span, message);
            }
        }
        let mut declared = vec![false; self.model.terminals.len()];
        let is_broken = items.iter().any(|item| matches!(item, Item::Extern(block) if block.is_broken));
        for item in items {
            let span = match item {
                Item::Token(token) => token.name.span(),
                Item::Skip(matcher) => matcher.pattern.span,
                _ => continue,
            };
            let message = "a grammar with an `extern` block has no `token` or `skip` of its own";
            self.diagnostics.isolated_error(span, message);
        }
        extern_tokens.patterns.iter().for_each(|(terminal, _)| declared[terminal.index()] = true);
        for (terminal, is_declared) in self.model.terminals.iter().zip(declared) {
            if terminal.is_literal && !is_declared && !is_broken {
                let literal = terminal.text();
                let message = format!("the `extern` block has no entry for `{literal}`; add `{literal} = …,` to it");
                self.diagnostics.isolated_error(terminal.span, message);
            }
        }
    }
}
