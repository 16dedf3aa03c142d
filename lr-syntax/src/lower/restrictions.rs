//! `!X` and `!line_break`: what must not come next.

use lr_core::{Symbol, TerminalId};
use proc_macro2::Span;

use super::{Lowering, ValueUse};
use crate::ast::{self, Forbidden, Sequence};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Restriction {
    /// How many symbols come before it.
    pub position: usize,
    /// `None` is a line break.
    pub terminal: Option<TerminalId>,
}

impl<'a> Lowering<'a> {
    /// In order. The sequence has been lowered to `length` symbols.
    pub(super) fn lower_restrictions(&mut self, sequence: &'a Sequence, length: usize) -> Vec<Restriction> {
        let mut restrictions = Vec::new();
        for written in &sequence.restrictions {
            let position = written.position.min(length);
            match &written.forbidden {
                Forbidden::LineBreak(span) => {
                    self.use_line_breaks(*span);
                    restrictions.push(Restriction { position, terminal: None });
                }
                Forbidden::Symbol(symbol) => {
                    let terminals = self.forbidden_terminals(symbol).into_iter();
                    restrictions.extend(terminals.map(|terminal| Restriction { position, terminal: Some(terminal) }));
                }
            }
        }
        restrictions.sort();
        restrictions.dedup();
        restrictions
    }

    pub(super) fn use_line_breaks(&mut self, span: Span) {
        let Some(extern_tokens) = &self.model.extern_tokens else {
            self.model.sees_line_breaks = true;
            return;
        };
        let message = "`line_break` looks at the text between tokens, and with `extern` tokens the parser sees none\n\
                       let your lexer make a token of it, or tell tokens apart by what stands before them";
        self.diagnostics.error(span, message).relate(extern_tokens.span, "the other lexer is here");
    }

    /// A parameter may stand for a group of terminals.
    fn forbidden_terminals(&mut self, written: &'a ast::Symbol) -> Vec<TerminalId> {
        let symbol = self.lower_symbol(written, ValueUse::Deferred);
        let terminals = self.helpers.choice_of_terminals(symbol).unwrap_or_default();
        let is_unread = |&id: &TerminalId| self.model.is_implied(id) || self.model.error_terminal == Some(id);
        let fault = match symbol {
            Symbol::Rule(_) if terminals.is_empty() => "is a rule, but `!` looks at one token; list the tokens",
            _ if terminals.iter().any(is_unread) => "is never read from the input, so it cannot be the next token",
            _ => return terminals,
        };
        self.diagnostics.error(written.extent, format!("`{}` {fault}", self.scope.text(written)));
        Vec::new()
    }
}
