//! The three tokens of a `layout`, and its brackets.

use lr_core::{Symbol, TerminalId};

use super::{Lowering, SymbolFacts, terminals};
use crate::ast::{self, Item, LayoutRole, Reference};
use crate::model::{Layout, Terminal};
use crate::names::unraw;

impl Lowering<'_> {
    pub(super) fn declare_layout(&mut self, block: &ast::Layout) {
        let mut declared = [None; 3];
        for token in &block.tokens {
            let label = token.label.as_deref().unwrap_or(match token.role {
                LayoutRole::Newline => "end of line",
                LayoutRole::Indent => "an indented block",
                LayoutRole::Dedent => "end of block",
            });
            // A repeated line or block is reported already, and most likely repeats the name too.
            let is_repeated = self.model.layout.is_some() || declared[token.role as usize].is_some();
            if is_repeated && self.look_up(&token.name).is_some() {
                continue;
            }
            let terminal = terminals::valueless(&unraw(&token.name), token.name.span());
            let terminal = Terminal { label: Some(label.to_owned()), ..terminal };
            let id = self.add_terminal(terminal, SymbolFacts { is_silent: true, type_is_known: true });
            self.declare_name(&token.name, Symbol::Terminal(id));
            declared[token.role as usize].get_or_insert(id);
        }
        if let Some(first) = &self.model.layout {
            self.diagnostics.duplicate(block.span, first.span, "a grammar has only one `layout`");
        } else if let [Some(newline), Some(indent), Some(dedent)] = declared {
            self.model.layout = Some(Layout { newline, indent, dedent, brackets: Vec::new(), span: block.span });
        }
    }

    /// Resolves the brackets, once the rules have declared all literals.
    pub(super) fn finish_layout(&mut self, items: &[Item]) {
        let Some(block) = items.iter().find_map(|item| if let Item::Layout(it) = item { Some(it) } else { None })
        else {
            return;
        };
        if let Some(extern_tokens) = &self.model.extern_tokens {
            let message = "`layout` reads line breaks and indentation, and with `extern` tokens the parser sees no text\n\
                           let your lexer make these tokens, and list them in the `extern` block";
            self.diagnostics.isolated_error(block.span, message).relate(extern_tokens.span, "the other lexer is here");
            self.model.layout = None;
            return;
        }
        let mut pairs: Vec<(TerminalId, TerminalId)> = Vec::new();
        for [opener, closer] in &block.brackets {
            // A literal that no rule uses is no token, so a pair with one never occurs.
            let (Some(open), Some(close)) = (self.bracket(opener), self.bracket(closer)) else { continue };
            let closes_too = open == close || pairs.iter().any(|pair| pair.1 == open);
            if closes_too || pairs.iter().any(|pair| pair.0 == close) {
                let both = if closes_too { opener } else { closer };
                let message = format!("`{both}` both opens and closes, so the lexer could not tell which it does");
                self.diagnostics.isolated_error(both.span(), message);
            } else if !pairs.contains(&(open, close)) {
                pairs.push((open, close));
            }
        }
        if let Some(layout) = &mut self.model.layout {
            layout.brackets = pairs;
        }
    }

    fn bracket(&mut self, written: &Reference) -> Option<TerminalId> {
        let kind = match self.resolve_reference(written)? {
            Symbol::Terminal(terminal) if self.model.is_implied(terminal) => "implied",
            Symbol::Terminal(terminal) if self.model.base_of(terminal).is_some() => "made by a guard",
            Symbol::Terminal(terminal) if !self.model.is_layout_token(terminal) => return Some(terminal),
            Symbol::Terminal(_) => "made by the layout itself",
            Symbol::Rule(_) => "a rule",
        };
        let message = format!("`{written}` is {kind}, but a bracket is a literal or a `token`");
        self.diagnostics.isolated_error(written.span(), message);
        None
    }
}
