//! Answers a lexer's questions about one token, from the parser's stack and the context.

use core::cell::RefCell;

use super::contexts::Contexts;
use crate::ids::{Lookahead, State, TerminalId};
use crate::lexer::Acceptor;
use crate::semantics::TokenRules;
use crate::source::Source;
use crate::stack::ParserView;
use crate::tables::{LexemeId, Tables};
use crate::{Span, line_breaks};

pub struct Guide<'a, 'src, R: TokenRules<'src>, P: ?Sized> {
    pub(super) tables: &'static Tables,
    pub(super) source: &'src R::Source,
    pub(super) parser: &'a P,
    /// The end of the token before.
    pub(super) last_end: usize,
    pub(super) contexts: RefCell<&'a mut Contexts<'src, R>>,
}

impl<'src, R: TokenRules<'src>, P: ParserView + ?Sized> Guide<'_, 'src, R, P> {
    #[inline(always)]
    pub(super) fn lookahead(&self, terminal: TerminalId, start: usize) -> Lookahead {
        let follows_line_break =
            R::HAS_LINE_BREAKS && line_breaks::is_between(self.tables, self.source.bytes(), self.last_end, start);
        Lookahead { terminal, follows_line_break }
    }

    /// What the guards make of a token that the patterns call `base`.
    #[inline(always)]
    pub(super) fn refine(&self, base: TerminalId, span: Span) -> TerminalId {
        if R::HAS_CONTEXT
            && let Some(context) = self.tables.context
        {
            let holds = |&guarded: &TerminalId| {
                self.ask(Some([guarded, base]), span.start, |context| R::guard(guarded, context, span, self.source))
            };
            return context.guarded(base).find(holds).unwrap_or(base);
        }
        base
    }

    /// Shows `question` the context after the effects of all that ends before a token at `start`, if that is the first of
    /// the `terminals` which fits. Before skipped text, only what ends whatever comes next has ended.
    #[inline]
    pub(super) fn ask<T>(
        &self,
        terminals: Option<[TerminalId; 2]>,
        start: usize,
        question: impl FnOnce(&R::Context) -> T,
    ) -> T {
        let (mut contexts, mut version) = (self.contexts.borrow_mut(), self.parser.context());
        if self.tables.context.is_some_and(|context| context.may_reach_effect(self.parser.state())) {
            let candidates = terminals.into_iter().flatten().map(|terminal| self.lookahead(terminal, start));
            let next = candidates.into_iter().find(|&next| self.parser.can_accept(next));
            self.parser.visit_effects(next, start, &mut |production, symbols| {
                version = contexts.after(version, production, symbols, (self.tables, self.source));
            });
        }
        question(contexts.get(version, self.source))
    }

    /// The first of a terminal and those that guards make of it which the parser can accept.
    #[inline]
    fn acceptable(&self, base: TerminalId, start: usize) -> Option<TerminalId> {
        let next = self.lookahead(base, start);
        let fits = |&terminal: &TerminalId| self.parser.can_accept(Lookahead { terminal, ..next });
        let context = self.tables.context.filter(|_| R::HAS_CONTEXT);
        Some(base).filter(fits).or_else(|| context?.guarded(base).find(fits))
    }
}

impl<'src, R: TokenRules<'src>, P: ParserView + ?Sized> Acceptor for Guide<'_, 'src, R, P> {
    #[inline(always)]
    fn state(&self) -> State {
        self.parser.state()
    }

    fn can_accept(&self, terminal: TerminalId, start: usize) -> bool {
        self.acceptable(terminal, start).is_some()
    }

    fn scan(&self, lexeme: LexemeId, terminal: Option<TerminalId>, matched: Span) -> Option<Option<usize>> {
        if !R::HAS_CONTEXT {
            return None;
        }
        let scanner = R::context_scanner(lexeme)?;
        let terminals = terminal.map(|base| [self.acceptable(base, matched.start).unwrap_or(base); 2]);
        let rest = Span::new(matched.end, self.source.bytes().len());
        Some(
            self.ask(terminals, matched.start, |context| {
                scanner(self.source.cut(matched), self.source.cut(rest), context)
            }),
        )
    }
}
