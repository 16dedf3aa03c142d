//! Implied tokens, which the parser supplies itself.

use lr_core::internal::MAX_IMPLIED;
use lr_core::{Symbol, TerminalId};

use super::{Lowering, SymbolFacts, terminals};
use crate::ast::{self, Reference};
use crate::model::{Implied, Terminal};
use crate::names::unraw;

impl Lowering<'_> {
    pub(super) fn declare_implied(&mut self, line: &ast::Implied) {
        let terminal = terminals::valueless(&unraw(&line.name), line.name.span());
        let facts = SymbolFacts { is_silent: true, type_is_known: true };
        let terminal = self.add_terminal(Terminal { label: line.label.clone(), ..terminal }, facts);
        self.declare_name(&line.name, Symbol::Terminal(terminal));
        self.model.implied.push(Implied { terminal, before: Vec::new(), before_line_break: line.line_break.is_some() });
    }

    /// Resolves what each is implied before, once the rules have declared all literals. `lines` are those declared.
    pub(super) fn finish_implied(&mut self, lines: &[&ast::Implied]) {
        for (index, line) in lines.iter().enumerate() {
            line.line_break.into_iter().for_each(|span| self.use_line_breaks(span));
            let mut before: Vec<TerminalId> = line.before.iter().filter_map(|next| self.implied_before(next)).collect();
            before.extend(line.is_before_end.then_some(TerminalId::END));
            let implied = &mut self.model.implied[index];
            implied.before = before;
            if index < MAX_IMPLIED {
                self.builder.set_implied(implied.terminal, &implied.before, implied.before_line_break);
            } else if index == MAX_IMPLIED {
                self.diagnostics.error(line.name.span(), format!("a grammar has at most {MAX_IMPLIED} implied tokens"));
            }
        }
    }

    fn implied_before(&mut self, next: &Reference) -> Option<TerminalId> {
        let kind = match self.resolve_reference(next)? {
            Symbol::Terminal(terminal) if !self.model.is_implied(terminal) => return Some(terminal),
            Symbol::Terminal(_) => "implied itself",
            Symbol::Rule(_) => "a rule",
        };
        let message = format!("`{next}` is {kind}, but `before` lists tokens of the input, `line_break` and `end`");
        self.diagnostics.isolated_error(next.span(), message);
        None
    }
}
