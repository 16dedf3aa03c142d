//! Named tokens, literals, and the patterns that the lexer is built from.

use lr_core::{Symbol, TerminalId};
use proc_macro2::{Ident, Span};
use quote::quote;

use super::{Lowering, PatternSource, SymbolFacts, types};
use crate::ast::{self, DeclaredType, Matcher, Text};
use crate::model::{Lexeme, Terminal, TokenValue, ValueType};
use crate::names::unraw;
use crate::parse;

pub fn valueless(name: &str, span: Span) -> Terminal {
    Terminal {
        name: name.to_owned(),
        is_literal: false,
        label: None,
        ty: ValueType::Unit,
        value: TokenValue::Unit,
        is_soft: false,
        mode: None,
        insertion: None,
        span,
    }
}

impl Lowering<'_> {
    /// Returns `None` if the name is taken.
    pub(super) fn declare_token(&mut self, token: &ast::Token) -> Option<TerminalId> {
        let mode = token.matcher.as_ref().and_then(|matcher| matcher.mode);
        let terminal = Terminal { mode, ..self.valued_terminal(token, true) };
        self.add_named_token(&token.name, token, terminal, false)
    }

    /// The terminal with the value that the token's type and action give it. Unless it `is_sound`, the action is dropped.
    pub(super) fn valued_terminal<S>(&mut self, token: &ast::Token<Ident, S>, is_sound: bool) -> Terminal {
        let reads_bytes = self.model.options.reads_bytes.is_some();
        let (ty, mut value) = match &token.ty {
            DeclaredType::Absent => (self.model.text_type(), TokenValue::Text),
            DeclaredType::Written(ty) if reads_bytes && types::is_source_bytes(ty) => {
                (ValueType::Bytes, TokenValue::Text)
            }
            DeclaredType::Written(ty) if reads_bytes && types::is_source_text(ty) => {
                (ValueType::Text, TokenValue::Utf8)
            }
            DeclaredType::Written(ty) if types::is_source_text(ty) => (ValueType::Text, TokenValue::Text),
            DeclaredType::Written(ty) if !types::is_unit(ty) => (ValueType::Written(ty.clone()), TokenValue::FromStr),
            DeclaredType::Written(_) | DeclaredType::Broken => (ValueType::Unit, TokenValue::Unit),
        };
        if let Some(body) = token.action.as_ref().filter(|_| is_sound) {
            let action = self.add_action(body, &[], Some(Vec::new()), Some(ty.clone()), token.lints.clone());
            value = action.map_or(TokenValue::Unit, TokenValue::Action);
        } else if token.matcher.is_none() || !is_sound {
            value = TokenValue::Unit;
        }
        Terminal { ty, value, ..valueless(&unraw(&token.name), token.name.span()) }
    }

    /// Completes the terminal with the token's attributes. Returns `None` if the name is taken.
    pub(super) fn add_named_token<N, S>(
        &mut self,
        name: &Ident,
        token: &ast::Token<N, S>,
        terminal: Terminal,
        is_silent: bool,
    ) -> Option<TerminalId> {
        let type_is_known = !matches!(token.ty, DeclaredType::Broken);
        let ty = type_is_known.then(|| terminal.ty.clone());
        let insertion = self.add_recovery_value(token.insertion.as_ref(), ty, &token.lints);
        let terminal = Terminal { label: token.label.clone(), insertion, ..terminal };
        let id = self.add_terminal(terminal, SymbolFacts { is_silent, type_is_known });
        self.declare_name(name, Symbol::Terminal(id)).then_some(id)
    }

    pub(super) fn literal(&mut self, text: &Text) -> TerminalId {
        if let Some(&id) = self.literals.get(&text.value) {
            return id;
        }
        let (ty, value) = match self.model.options.ignores_case {
            Some(_) => (self.model.text_type(), TokenValue::Text),
            None => (ValueType::Spelling, TokenValue::Spelling),
        };
        let terminal = Terminal { is_literal: true, ty, value, ..valueless(&text.value, text.span) };
        let id = self.add_terminal(terminal, SymbolFacts { is_silent: true, type_is_known: true });
        self.literals.insert(text.value.clone(), id);
        id
    }

    pub(super) fn error_terminal(&mut self, span: Span) -> TerminalId {
        let id = self.model.error_terminal.unwrap_or_else(|| {
            let terminal = Terminal { ty: self.error_value(), ..valueless("error", span) };
            self.add_terminal(terminal, SymbolFacts { is_silent: true, type_is_known: true })
        });
        *self.model.error_terminal.insert(id)
    }

    /// The type of the symbol `error`.
    fn error_value(&self) -> ValueType {
        let options = &self.model.options;
        if options.error_details.is_none() {
            return ValueType::Unit;
        }
        let runtime = options.runtime.clone().unwrap_or_else(|| quote!(::lr_runtime));
        let token =
            self.model.extern_tokens.as_ref().map(|tokens| tokens.ty.as_ref().map_or(quote!(()), |ty| quote!(#ty)));
        ValueType::Written(parse::known_type(quote!(#runtime::Skipped<#token>)))
    }

    pub(super) fn placeholder(&mut self) -> Symbol {
        let id = self.placeholder.unwrap_or_else(|| {
            let terminal = valueless("…", self.model.header.name.span());
            self.add_terminal(terminal, SymbolFacts { is_silent: false, type_is_known: false })
        });
        self.placeholder = Some(id);
        Symbol::Terminal(id)
    }

    pub(super) fn add_terminal(&mut self, terminal: Terminal, facts: SymbolFacts) -> TerminalId {
        let id = self.builder.terminal(&terminal.name);
        if terminal.is_literal && terminal.name.starts_with(char::is_alphabetic) {
            self.builder.set_keyword(id);
        }
        debug_assert_eq!(id.index(), self.model.terminals.len(), "the builder's ids index the model");
        self.model.terminals.push(terminal);
        self.terminal_facts.push(facts);
        id
    }

    /// The literals, which win a tie, then the patterns in the order written, and last the layout's line break.
    pub(super) fn patterns(&self, matchers: &[(Option<TerminalId>, &Matcher)]) -> Vec<PatternSource> {
        let literals = self.model.terminals.iter().enumerate().filter(|(_, terminal)| terminal.is_literal);
        let literals = literals.map(|(index, terminal)| PatternSource {
            text: Text { value: terminal.name.clone(), span: terminal.span },
            is_literal: true,
            lexeme: Lexeme { terminal: Some(TerminalId::new(index)), scanner: None, scanner_context: None, mode: None },
        });
        let patterns = matchers.iter().map(|&(terminal, matcher)| PatternSource {
            text: matcher.pattern.clone(),
            is_literal: false,
            lexeme: self.lexeme(terminal, matcher),
        });
        let line_break = self.model.layout.as_ref().map(|layout| PatternSource {
            text: Text { value: r"\r\n|\r|\n".to_owned(), span: layout.span },
            is_literal: false,
            lexeme: Lexeme { terminal: Some(layout.newline), scanner: None, scanner_context: None, mode: None },
        });
        literals.chain(patterns).chain(line_break).collect()
    }
}
