//! Writes what stands between the braces of `grammar!`, for one choice of features.

use std::collections::BTreeSet;

use super::actions::LINE_WIDTH;
use super::ast::{Comments, File, Rule, Spelling};
use super::code;
use super::names::{self, Names};
use super::nonterminals::Nonterminals;
use super::parameters::Parameters;
use super::positions::Context;
use super::problem::{Problem, Result, Steps};
use super::rules::Rules;
use super::terminals::{Terminal, Terminals};
use super::text::{Printed, Text};
use super::types::{self, Types};
use super::writer::{Additions, Failure, Needs, Style, Writer};

/// What is asked of an import.
#[derive(Clone, Copy)]
pub struct Settings {
    pub keeps_api: bool,
    /// The minor version of LALRPOP that the file is for, such as 23.
    pub version: u32,
}

pub struct Grammar {
    pub body: Printed,
    pub entries: Vec<Entry>,
    pub terminals: Vec<Terminal>,
    /// The arguments of an entry point, which are named as its parameters are.
    pub arguments: Vec<String>,
    pub failure: Failure,
    pub has_recovery: bool,
    pub has_positions: bool,
    /// Whether an action takes the value of `!`.
    pub reads_recovery: bool,
    pub warnings: Vec<Problem>,
}

pub struct Entry {
    /// In the LALRPOP file, and in `grammar!`.
    pub old_name: String,
    pub name: String,
    pub visibility: String,
    pub ty: String,
}

pub fn write(file: &File, settings: Settings, style: Style, additions: &Additions) -> Result<Grammar> {
    let steps = Steps::default();
    let grammar = Nonterminals::new(file, &steps)?;
    // A token that must be kept as a value is no literal, and the rules are written again once those are known.
    let mut kept = BTreeSet::<Spelling>::new();
    loop {
        let mut names = Names::of(file.rules.iter().map(|rule| rule.name.as_str()));
        let terminals = Terminals::new(file, &grammar, &kept, &mut names)?;
        let types = Types::new(file, &grammar, &terminals);
        let mut parameters = Parameters::new(file, &grammar, &types)?;
        if style == Style::Idiomatic {
            parameters.choose_flags(file, &mut names);
        }
        let (failure, version) = (failure(file, settings, &grammar), settings.version);
        let (instances, instance_ids, needs) = Default::default();
        let mut writer = Writer {
            file,
            grammar: &grammar,
            terminals: &terminals,
            types: &types,
            parameters,
            additions,
            style,
            failure,
            version,
            names,
            instances,
            instance_ids,
            needs,
        };
        let rules = writer.rules()?;
        let count = kept.len();
        kept.extend(writer.needs.tokens.iter().filter(|(_, maker)| maker.is_none()).map(|(it, _)| it.clone()));
        if kept.len() > count {
            continue;
        }
        let entries = writer.entries(&rules)?;
        let parameters = writer.parameter_list();
        let body = writer.items(&rules, &entries, &parameters, settings).print(&|id| rules.names[id.0].clone());
        let Needs { recovery, has_positions, .. } = &writer.needs;
        let (reads_recovery, has_positions, warnings) = (recovery.is_some(), *has_positions, writer.needs.warnings());
        let (arguments, has_recovery) = (parameters.into_iter().map(|(name, _)| name).collect(), grammar.has_recovery);
        let terminals = terminals.all;
        return Ok(Grammar {
            body,
            entries,
            terminals,
            arguments,
            failure,
            has_recovery,
            has_positions,
            reads_recovery,
            warnings,
        });
    }
}

fn failure(file: &File, settings: Settings, grammar: &Nonterminals<'_>) -> Failure {
    let mut fallible = file.rules.iter().flat_map(Rule::actions).filter(|action| action.is_fallible).peekable();
    if fallible.peek().is_none() {
        Failure::Never
    } else if !settings.keeps_api
        && !grammar.has_recovery
        && fallible.all(|it| code::without_parse_error(&it.code).is_some())
    {
        Failure::Own
    } else {
        Failure::ParseError
    }
}

impl Writer<'_> {
    fn entries(&mut self, rules: &Rules) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for rule in &self.file.rules {
            let Some(visibility) = rule.visibility.clone() else { continue };
            let name = rules.names[self.instance(&rule.symbol(), Context::REDUCED).0].clone();
            entries.push(Entry { old_name: rule.name.clone(), name, visibility, ty: self.types.of_rule(rule)? });
        }
        Ok(entries)
    }

    /// The user's parameters, and those that stand for what LALRPOP gives every action.
    fn parameter_list(&self) -> Vec<(String, String)> {
        let mut parameters = self.file.header.parameters.clone();
        let names_input = || self.file.rules.iter().flat_map(Rule::actions).any(|it| code::mentions(&it.code, "input"));
        if self.file.token_type.is_none() && (self.needs.recovery.is_some() || names_input()) {
            parameters.push(("input".to_owned(), "&'src str".to_owned()));
        }
        if let Some(name) =
            self.additions.locations.clone().filter(|_| self.needs.has_positions || self.needs.recovery.is_some())
        {
            parameters.push((name, format!("&{}::Locations<{}>", self.additions.support, types::location(self.file))));
        }
        parameters
    }

    fn items(&mut self, rules: &Rules, entries: &[Entry], parameters: &[(String, String)], settings: Settings) -> Text {
        let file = self.file;
        let mut text = Text::from(&file.header.range);
        if self.needs.has_late_ends || self.grammar.has_recovery {
            text.push("    #![empty_rules(next)]\n");
        }
        if self.needs.recovery.is_some() {
            text.push("    #![error_details]\n");
        }
        let comments = Comments { above: Vec::new(), ..file.header.comments.clone() };
        let visibility = if settings.keeps_api { String::new() } else { widest_visibility(entries) + " " };
        text.push_item(4, &comments, Text::plain(&self.parser_line(&visibility, parameters)));
        text.push("    start");
        for (index, Entry { name, .. }) in entries.iter().enumerate() {
            text.push(if index > 0 && text.column + name.len() + 2 > LINE_WIDTH { "\n        " } else { " " });
            text.push(&format!("{name}{}", if index + 1 == entries.len() { ";\n" } else { "," }));
        }
        match self.failure {
            Failure::Never => {}
            Failure::Own => text.push(&format!("    type Error = {};\n", types::error(file))),
            Failure::ParseError => text.push(&format!("    type Error = {};\n", types::of_lalrpop("ParseError", file))),
        }
        for (name, _) in &self.parameters.flags {
            text.push(&format!("    flag {name} = false;\n"));
        }
        for index in 0..=file.rules.len() {
            if index == file.rules_before_tokens {
                text.push("\n");
                let above = file.token_comments.above.iter().filter(|line| !line.is_empty()).cloned().collect();
                text.push_comments(4, &Comments { above, beside: None });
                text.append(self.terminals.declarations.clone());
            }
            let Some(rule) = file.rules.get(index) else { break };
            let Some(copies) = rules.texts.get(&rule.name) else {
                self.warn(&rule.range, format!("the macro `{}` is never used, so it is left out", rule.name));
                continue;
            };
            let mut comments = rule.comments.clone();
            if [0, file.rules_before_tokens].contains(&index) && comments.above.first().is_none_or(|it| !it.is_empty())
            {
                comments.above.insert(0, String::new());
            }
            for copy in copies {
                text.push_item(4, &std::mem::take(&mut comments), copy.clone());
            }
        }
        text.append(Text::from(&file.header.range));
        text.push(&self.added_rules());
        text.push_comments(4, &file.last_comments);
        text
    }

    fn parser_line(&self, visibility: &str, parameters: &[(String, String)]) -> String {
        let header = &self.file.header;
        let generics: Vec<&str> = header.generics.iter().map(String::as_str).filter(|&it| it != "'src").collect();
        let mut line = format!("{visibility}parser {}", names::identifier(&self.additions.parser));
        if !generics.is_empty() {
            line += &format!("<{}>", generics.join(", "));
        }
        if !parameters.is_empty() {
            let parameters: Vec<String> = parameters.iter().map(|(name, ty)| format!("{name}: {ty}")).collect();
            let joined = format!("({})", parameters.join(", "));
            line += &if 4 + line.len() + joined.len() < LINE_WIDTH { joined } else { in_lines(&parameters) };
        }
        line + &header.bounds.as_ref().map_or(";".to_owned(), |bounds| format!("\n    where {bounds};"))
    }

    /// Those that make the values which LALRPOP gives to terminals.
    fn added_rules(&self) -> String {
        let mut text = String::new();
        for (spelling, maker) in &self.needs.tokens {
            let (Some(maker), Some(terminal)) = (maker, self.terminals.get(spelling)) else { continue };
            let (ty, value) = (types::token(self.file), terminal.constructor.as_deref().unwrap_or_default());
            text += &format!("    #[inline]\n    rule {maker} -> {ty} {{ {} => {value} }}\n", terminal.symbol());
        }
        if let Some(name) = &self.needs.recovery {
            let (ty, support) = (types::of_lalrpop("ErrorRecovery", self.file), &self.additions.support);
            let mut variables = Names::of(self.file.header.parameters.iter().map(|(name, _)| name.as_str()));
            let (skipped, source) = (variables.fresh("skipped"), source_argument(self.file, self.additions));
            text += &format!("    #[inline]\n    rule {name} -> {ty} {{\n");
            text += &format!("        {skipped}:error => {support}::recovery({skipped}{source}),\n    }}\n");
        }
        if text.is_empty() { text } else { format!("\n{text}") }
    }
}

/// What the functions of the support module take beside an error, after a comma.
pub fn source_argument(file: &File, additions: &Additions) -> String {
    let name = if file.token_type.is_none() { Some("input") } else { additions.locations.as_deref() };
    name.map_or(String::new(), |name| format!(", {name}"))
}

pub fn widest_visibility(entries: &[Entry]) -> String {
    let visibilities: BTreeSet<&str> = entries.iter().map(|entry| entry.visibility.as_str()).collect();
    visibilities.first().filter(|_| visibilities.len() == 1).map_or("pub", |only| only).to_owned()
}

/// Parameters in brackets, one on each line, for an owner that is indented once.
pub fn in_lines(parameters: &[String]) -> String {
    format!("(\n        {},\n    )", parameters.join(",\n        "))
}
