//! Prints parse trees and derivations. Deep trees and long forms are cut, so that output stays linear in the parse.

use lr_core::Grammar;
use lr_core::internal::workbench::{ParseTree, Side, TreeNode};

use crate::load::input::Token;
use crate::notation::Names;
use crate::output::Printer;

/// Deeper lines give their depth as a number.
const MAX_INDENT: usize = 40;

/// The most symbols that a line of a derivation shows.
const FORM_WIDTH: usize = 40;

/// `depth` levels of indentation.
pub fn indent(depth: usize) -> String {
    let number = if depth > MAX_INDENT { format!("({depth}) ") } else { String::new() };
    "  ".repeat(1 + depth.min(MAX_INDENT)) + &number
}

/// One node on each line. The leaves show the text of `tokens`.
pub fn draw(printer: &mut Printer, tree: &ParseTree, grammar: &Grammar, names: &Names, tokens: &[Token]) {
    let mut tokens = tokens.iter();
    for (depth, node) in tree.nodes(grammar) {
        let label = match node {
            TreeNode::Rule(production) if grammar.symbols(production).is_empty() => {
                names.production(grammar, production)
            }
            TreeNode::Rule(production) => names.rule(grammar.original_rule_of(production)).to_owned(),
            TreeNode::Token(terminal) => match tokens.next().and_then(|token| token.text.as_ref()) {
                Some(text) => format!("{} `{text}`", names.terminal(terminal)),
                None => names.terminal(terminal).to_owned(),
            },
        };
        printer.line(&(indent(depth) + &label));
    }
}

/// Each sentential form, from the start rule to the sentence.
pub fn derive(printer: &mut Printer, tree: &ParseTree, side: Side, grammar: &Grammar, names: &Names) {
    for (step, form) in tree.derivation(grammar, side, FORM_WIDTH).iter().enumerate() {
        let (before, after) = (if form.is_cut_before { "… " } else { "" }, if form.is_cut_after { " …" } else { "" });
        let arrow = if step == 0 { ' ' } else { '⇒' };
        printer.line(&format!("  {arrow} {before}{}{after}", names.symbols(&form.symbols)));
    }
}
