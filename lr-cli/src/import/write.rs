//! Prints the Rust file. It has no inner attribute and no `use`, so that it can be included anywhere.

use std::path::Path;

use lr_core::internal::workbench::ConflictCounts;
use lr_core::{Associativity, ProductionId, RuleId};

use super::identifiers::{Identifiers, TOKEN_TYPE};
use super::notes::escaped;
use super::plan::{Annotation, Plan};
use crate::algorithms;

/// The column after which lines are broken, as by rustfmt.
const WIDTH: usize = 100;

struct Writer<'a> {
    plan: &'a Plan<'a>,
    names: &'a Identifiers,
    text: String,
}

pub fn source(plan: &Plan, names: &Identifiers, file_name: &str, notes: &[String]) -> String {
    let mut writer = Writer { plan, names, text: String::new() };
    writer.heading(file_name, notes);
    writer.token_enum();
    writer.line("lr_macro::grammar! {");
    writer.header();
    writer.extern_block();
    writer.precedence();
    plan.rules.iter().for_each(|&rule| writer.rule(rule));
    writer.line("}");
    writer.text
}

impl Writer<'_> {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text += line.as_ref();
        self.text.push('\n');
    }

    /// Writes words after `opening` and then `closing`, going on after `indent` wherever a line is full.
    fn wrapped<'w>(&mut self, opening: &str, indent: &str, words: impl IntoIterator<Item = &'w str>, closing: &str) {
        let mut line = opening.to_owned();
        for (index, word) in words.into_iter().enumerate() {
            if index > 0 && line.len() + 1 + word.len() + closing.len() > WIDTH {
                self.line(std::mem::replace(&mut line, indent.to_owned()));
            } else if index > 0 {
                line.push(' ');
            }
            line += word;
        }
        self.line(line + closing);
    }

    fn heading(&mut self, file_name: &str, notes: &[String]) {
        let base_name = Path::new(file_name).file_name().map_or(file_name.into(), |name| name.to_string_lossy());
        self.line(format!("// Imported from {} by `lr import`.", escaped(&base_name)));
        self.line("// It needs the crates lr-macro and lr-runtime.");
        if !notes.is_empty() {
            self.line("//");
        }
        notes.iter().for_each(|note| self.wrapped("// - ", "//   ", note.split(' '), ""));
        self.line("");
    }

    fn token_enum(&mut self) {
        self.line(format!("/// The tokens of [`{}`].", self.names.parser));
        self.line("#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]");
        self.line("#[allow(dead_code, missing_docs, clippy::enum_variant_names)]");
        self.line(format!("pub enum {TOKEN_TYPE} {{"));
        self.names.variants.iter().for_each(|(_, variant)| self.line(format!("    {variant},")));
        self.line("}\n");
    }

    fn header(&mut self) {
        self.line(format!("    #![algorithm({})]", algorithms::keyword(self.plan.algorithm)));
        if self.plan.figures.conflicts.any() {
            let ConflictCounts { shift_reduce, reduce_reduce } = self.plan.figures.conflicts;
            self.line(format!("    #![conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]"));
        }
        self.line("    #![allow(unused)]\n");
        self.line(format!("    /// Recognises sequences of [`{TOKEN_TYPE}`]."));
        self.line(format!("    pub parser {};\n", self.names.parser));
        let starts = self.plan.file.grammar().starts().iter();
        let starts = starts.map(|start| self.names.rules[start.index()].as_str()).collect::<Vec<_>>().join(", ");
        self.wrapped("    start ", "        ", starts.split(' '), ";");
    }

    fn extern_block(&mut self) {
        self.line(format!("\n    extern {TOKEN_TYPE} {{"));
        for (terminal, variant) in &self.names.variants {
            self.line(format!("        {} = {TOKEN_TYPE}::{variant},", self.names.terminals[terminal.index()]));
        }
        self.line("    }");
    }

    fn precedence(&mut self) {
        let (lines, names) = (self.plan.file.precedence_lines(), self.names);
        if !lines.is_empty() {
            self.line("");
        }
        for line in lines {
            let opening = match line.associativity {
                Associativity::Left => "    left ",
                Associativity::Right => "    right ",
                Associativity::NonAssociative => "    nonassoc ",
                Associativity::Unspecified => "    precedence ",
            };
            let terminals = line.terminals.iter().map(|terminal| names.terminals[terminal.index()].as_str());
            self.wrapped(opening, "        ", terminals, ";");
        }
    }

    fn rule(&mut self, rule: RuleId) {
        let (file, name) = (&self.plan.file, &self.names.rules[rule.index()]);
        let productions = file.grammar().productions_of(rule);
        if file.is_mid_rule_action(rule) {
            return self.line(format!("\n    rule {name} {{ () }}"));
        }
        self.line(format!("\n    rule {name} {{"));
        productions.iter().for_each(|&production| self.alternative(production));
        self.line("    }");
    }

    fn alternative(&mut self, production: ProductionId) {
        let names = self.names;
        let attribute = match self.plan.annotations[production.index()] {
            Some(Annotation::Precedence(terminal)) => format!("#[prec({})] ", names.terminals[terminal.index()]),
            Some(Annotation::PreferShift) => "#[prefer(shift)] ".to_owned(),
            None => String::new(),
        };
        let symbols = self.plan.file.grammar().symbols(production);
        let words = symbols.iter().map(|&symbol| names.symbol(symbol)).chain(symbols.is_empty().then_some("()"));
        self.wrapped(&format!("        {attribute}"), "            ", words, ",");
    }
}
