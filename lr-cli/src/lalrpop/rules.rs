//! Writes each instance of each rule, and then keeps one of all those that come out alike.
//!
//! So a macro stays one rule with parameters, unless its conditions or its positions make its instances differ.

use std::collections::BTreeMap;

use super::actions::{LINE_WIDTH, MARGIN};
use super::ast::{Alternative, Comments, Rule, Symbol, SymbolKind};
use super::code;
use super::idioms;
use super::names::{self, Names};
use super::positions::Context;
use super::problem::Result;
use super::symbols::Scope;
use super::text::{InstanceId, Text};
use super::types;
use super::writer::{Instance, Style, Writer};

/// The rules of the output.
pub struct Rules {
    /// By the name of the rule that they stand for or, if they were groups, stand in.
    pub texts: BTreeMap<String, Vec<Text>>,
    /// By `InstanceId`.
    pub names: Vec<String>,
}

struct Written {
    /// The LALRPOP rule that it is listed under.
    home: String,
    is_inline: bool,
    /// What it would like to be called, if another instance has the rule's own name.
    other_name: String,
    /// What follows the name.
    text: Text,
}

impl Writer<'_> {
    pub fn rules(&mut self) -> Result<Rules> {
        let mut written = Vec::new();
        // An inline rule is taken by itself only if nothing gives it a context.
        for is_first_pass in [true, false] {
            for rule in self.file.rules.iter().filter(|rule| rule.parameters.is_empty()) {
                let is_root = !rule.is_inline || rule.visibility.is_some();
                let mut known = self.instance_ids.range((rule.name.clone(), Context::LEAST)..);
                if is_root == is_first_pass && (is_root || known.next().is_none_or(|(key, _)| key.0 != rule.name)) {
                    self.instance(&rule.symbol(), Context::REDUCED);
                }
            }
            while written.len() < self.instances.len() {
                written.push(self.write_instance(InstanceId(written.len()))?);
            }
        }
        let classes = self.classes(&written)?;
        Ok(self.name_classes(written, &classes))
    }

    fn write_instance(&mut self, id: InstanceId) -> Result<Written> {
        let Instance { symbol, context } = &self.instances[id.0];
        let (symbol, context) = (symbol.clone(), *context);
        let SymbolKind::Rule(name, arguments) = &symbol.kind else { return self.write_group(&symbol, context) };
        let rule = self.grammar.rule(name);
        let scope = self.scope(rule, arguments)?;
        let kept: Vec<&str> = scope.names.iter().flatten().map(String::as_str).collect();
        let mut text = Text::plain(&if kept.is_empty() { String::new() } else { format!("<{}>", kept.join(", ")) });
        let absorbed: Vec<_> = (0..arguments.len()).filter(|&index| scope.names[index].is_none()).collect();
        let mut types: Vec<_> = scope.names.iter().map(|name| name.clone().unwrap_or_default()).collect();
        for &index in absorbed.iter().filter(|&&index| types::names_parameter(&scope.ty, index)) {
            types[index] = self.types.of_symbol(&arguments[index])?;
        }
        let ty = types::filled(&scope.ty, |index| types[index].clone());
        let alternatives = if self.parameters.has_flags(name) {
            self.flagged_alternatives(rule, arguments, &ty)?
        } else {
            let mut texts = Vec::new();
            for alternative in self.grammar.alternatives(rule, arguments)? {
                let mut alternative = alternative.clone();
                for element in &mut alternative.elements {
                    element.symbol = element.symbol.substituted(|at| absorbed.contains(&at).then(|| &arguments[at]));
                }
                let text = self.alternative_or_idiom(&alternative, context, &scope, &ty)?;
                texts.push((alternative.comments, text));
            }
            texts
        };
        text.append(body(&ty, alternatives, &rule.last_comments, name.len() + text.column));
        let suffixes = absorbed.iter().map(|&index| names::camel_case(arguments[index].to_string().trim_matches('"')));
        let other_name = names::identifier(name) + &suffixes.collect::<String>();
        Ok(Written { home: name.clone(), is_inline: rule.is_inline, other_name, text })
    }

    fn write_group(&mut self, group: &Symbol, context: Context) -> Result<Written> {
        let elements = if let SymbolKind::Group(elements) = &group.kind { elements.clone() } else { Vec::new() };
        let alternative = Alternative { elements, range: group.range.clone(), ..Alternative::default() };
        let scope = Scope { ty: self.types.of_symbol(group)?, ..Scope::default() };
        let alternatives = vec![(Comments::default(), self.alternative(&alternative, context, &scope, &scope.ty)?)];
        let rules = &self.file.rules;
        let home = &rules[rules.partition_point(|rule| rule.range.start < group.range.start).saturating_sub(1)].name;
        let other_name = names::camel_case(home) + "Group";
        let text = body(&scope.ty, alternatives, &Comments::default(), other_name.len());
        Ok(Written { home: home.clone(), is_inline: true, other_name, text })
    }

    fn scope(&self, rule: &Rule, arguments: &[Symbol]) -> Result<Scope> {
        let ty = self.types.of_rule(self.grammar.rule(&rule.name))?;
        // In `grammar!` a parameter's name is a type wherever it stands, so it must not be one that means something else.
        let code = rule.actions().map(|action| &action.code).chain([&ty]).filter(|_| !arguments.is_empty());
        let mut taken = Names::of(code.flat_map(|code| code::words(code)));
        let mut names = Vec::new();
        for (index, (name, argument)) in rule.parameters.iter().zip(arguments).enumerate() {
            let mut name = names::identifier(name);
            // Nor may it hide a rule or token that the alternatives name.
            if !taken.is_free(&name) || !self.names.is_free(&name) {
                name += "Symbol";
            }
            names.push((!self.is_absorbed(&rule.name, index, argument)).then(|| taken.fresh(&name)));
        }
        Ok(Scope { arguments: arguments.to_vec(), names, ty })
    }

    fn alternative_or_idiom(&mut self, it: &Alternative, context: Context, scope: &Scope, ty: &str) -> Result<Text> {
        // Recovery would pop such a list in other steps.
        let may_differ = self.style == Style::Idiomatic && !self.grammar.has_recovery && ty.starts_with("Vec<");
        let Some((element, separator)) = idioms::separated_list(it).filter(|_| may_differ) else {
            return self.alternative(it, context, scope, ty);
        };
        let mut text = self.symbol(element, true, Context::REDUCED, scope)?;
        text.push("* %% ");
        text.append(self.symbol(separator, false, Context::REDUCED, scope)?);
        Ok(text)
    }

    /// All alternatives that some instance has. Those that this one lacks are written as in another.
    fn flagged_alternatives(&mut self, rule: &Rule, own: &[Symbol], ty: &str) -> Result<Vec<(Comments, Text)>> {
        let (grammar, mut texts) = (self.grammar, Vec::new());
        for alternative in &rule.alternatives {
            let (mut text, mut arguments) = (Text::from(&alternative.range), Some(own));
            if let Some(condition) = &alternative.condition {
                grammar.steps.spend(grammar.count(), &condition.range)?;
                let holds = |it: &&[Symbol]| grammar.matches(condition, &it[0]) == Ok(!condition.is_negated);
                arguments = [own].into_iter().chain(grammar.instances(&rule.name)).find(holds);
                let flag = self.parameters.flag(condition).unwrap_or_default();
                let test = if condition.is_negated { format!("not({flag})") } else { flag.to_owned() };
                text.push(&format!("#[when({test})]\n{:MARGIN$}", ""));
            }
            let Some(arguments) = arguments else {
                self.warn(
                    &alternative.range,
                    "no use of the macro meets this condition, so the alternative is left out",
                );
                continue;
            };
            text.append(self.alternative(alternative, Context::REDUCED, &self.scope(rule, arguments)?, ty)?);
            texts.push((alternative.comments.clone(), text));
        }
        Ok(texts)
    }

    /// For each instance, the first that is written alike. Classes are split until none changes, as in Moore's algorithm.
    fn classes(&self, written: &[Written]) -> Result<Vec<InstanceId>> {
        let (mut classes, mut count) = (vec![InstanceId(0); written.len()], 0);
        loop {
            let mut firsts = BTreeMap::new();
            let mut finer = Vec::new();
            for (index, (one, instance)) in written.iter().zip(&self.instances).enumerate() {
                let text = one.text.print(&|id| classes[id.0].0.to_string()).text;
                self.grammar.steps.spend(20 + text.len() / 8, &instance.symbol.range)?;
                let rule = if let SymbolKind::Rule(name, _) = &instance.symbol.kind { Some(name) } else { None };
                finer.push(*firsts.entry((rule, classes[index], text)).or_insert(InstanceId(index)));
            }
            classes = finer;
            if std::mem::replace(&mut count, firsts.len()) == firsts.len() {
                return Ok(classes);
            }
        }
    }

    fn name_classes(&mut self, written: Vec<Written>, classes: &[InstanceId]) -> Rules {
        let is_group = |index: usize| matches!(self.instances[index].symbol.kind, SymbolKind::Group(_));
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for index in (0..written.len()).filter(|&index| classes[index].0 == index && !is_group(index)) {
            *counts.entry(written[index].home.clone()).or_default() += 1;
        }
        let (mut rules, mut own_names) = (Rules { texts: BTreeMap::new(), names: Vec::new() }, Names::default());
        for (index, Written { home, is_inline, other_name, text }) in written.into_iter().enumerate() {
            if classes[index].0 < index {
                rules.names.push(rules.names[classes[index].0].clone());
                continue;
            }
            let may_keep = !is_group(index) && (counts[&home] == 1 || other_name == home);
            let keeps = may_keep && names::identifier(&home) == home && own_names.is_free(&home);
            let name = if keeps { own_names.fresh(&home) } else { self.names.fresh(&other_name) };
            let mut rule = Text::from(&self.grammar.rule(&home).range);
            rule.push(&format!("{}rule {name}", if is_inline { "#[inline]\n    " } else { "" }));
            rule.append(text);
            rules.texts.entry(home).or_default().push(rule);
            rules.names.push(name);
        }
        rules
    }
}

/// A rule from its type on. `used_columns` is the width of its name and parameters.
fn body(ty: &str, mut alternatives: Vec<(Comments, Text)>, last_comments: &Comments, used_columns: usize) -> Text {
    let mut text = Text::plain(&if ty == "()" { " {".to_owned() } else { format!(" -> {ty} {{") });
    if let Some((first, _)) = alternatives.first_mut() {
        first.above.drain(..first.above.iter().take_while(|line| line.is_empty()).count());
    }
    let is_blank = |comments: &Comments| comments.above.iter().all(String::is_empty) && comments.beside.is_none();
    if let [(comments, only)] = &alternatives[..]
        && is_blank(comments)
        && is_blank(last_comments)
        && !only.has_line_break
        && "    rule   }".len() + used_columns + text.column + only.column <= LINE_WIDTH
    {
        text.push(" ");
        text.append(only.clone());
        text.push(" }");
        return text;
    }
    text.push("\n");
    for (comments, mut alternative) in alternatives {
        alternative.push(",");
        text.push_item(MARGIN, &comments, alternative);
    }
    if !is_blank(last_comments) {
        text.push_comments(MARGIN, last_comments);
    }
    text.push("    }");
    text
}
