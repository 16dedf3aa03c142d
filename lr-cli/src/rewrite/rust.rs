//! Writes a rewritten grammar as a `grammar!`. All that concerns tokens is copied from the file as it stands.

use std::collections::BTreeSet;

use lr_core::internal::workbench::Rewritten;
use lr_core::{ProductionId, RuleId, Table};
use lr_syntax::Sources;
use lr_syntax::model::{Model, Rule};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::names::{alternatives, rule_names};
use crate::load::loaded::{Loaded, Macro};
use crate::namespace::Namespace;

/// The items that speak of the old rules.
const REPLACED_ITEMS: [&str; 10] =
    ["extend", "flag", "rule", "struct", "enum", "start", "left", "right", "nonassoc", "precedence"];
const REPLACED_OPTIONS: [&str; 4] = ["conflicts", "derive", "spanned", "visit"];
/// The items that end with a block. Every other ends with `;`.
const BLOCK_ITEMS: [&str; 6] = ["extend", "rule", "enum", "mode", "extern", "layout"];

const MAX_WIDTH: usize = 100;
/// The most words that the name of a helper takes from what it stands for.
const MAX_WORDS: usize = 3;

pub fn write(compiled: &Macro, loaded: &Loaded, rewritten: &Rewritten) -> String {
    let (model, grammar) = (&compiled.model, &rewritten.grammar);
    let rules = rule_identifiers(model, rewritten);
    let terminals = model.terminals.iter().zip(grammar.terminals()).map(|(terminal, id)| match terminal.is_literal {
        true => format!("{:?}", terminal.name),
        false if Some(id) == model.error_terminal => terminal.name.clone(),
        false => identifier(&terminal.name),
    });
    let terminals: Vec<String> = terminals.collect();

    let mut text = "use lr_macro::grammar;\n\ngrammar! {\n".to_owned();
    for item in all_kept_items(&compiled.invocation.sources) {
        let extent = compiled.invocation.extent(item[0].span(), item[item.len() - 1].span());
        let (file, range) = loaded.source.resolve(&extent);
        let written = String::from_utf8_lossy(&file.bytes()[range]);
        // The new rules are those of one configuration, so the tokens must be too.
        let decided = written.contains("[cfg").then(|| TokenStream::from_iter(item).to_string());
        text += &format!("    {}\n", decided.as_deref().unwrap_or(&written).trim_end());
    }
    let starts: Vec<&str> = grammar.starts().iter().map(|start| rules[start.index()].as_str()).collect();
    text += &format!("    start {};\n\n", starts.join(", "));
    let marked = lookahead_marks(model, rewritten);
    for rule in grammar.rules() {
        let mut alternatives = alternatives(rewritten, rule, &terminals, &rules);
        alternatives.iter_mut().filter(|words| words.is_empty()).for_each(|words| *words += "=> ()");
        for (words, _) in alternatives.iter_mut().zip(grammar.productions_of(rule)).filter(|it| marked.contains(it.1)) {
            words.insert_str(0, "#[lookahead] ");
        }
        let name = &rules[rule.index()];
        let line = format!("    rule {name} {{ {} }}\n", alternatives.join(", "));
        text += &match line.len() <= MAX_WIDTH {
            true => line,
            false => format!("    rule {name} {{\n        {},\n    }}\n", alternatives.join(",\n        ")),
        };
    }
    text + "}\n"
}

/// Rewriting moves the conflicts. So if the original reads ahead, the result gets one mark for each of its own.
fn lookahead_marks(model: &Model, rewritten: &Rewritten) -> BTreeSet<ProductionId> {
    let table = model.reads_ahead.then(|| Table::build(&rewritten.grammar, model.options.algorithm).ok()).flatten();
    table.iter().flat_map(Table::conflicts).map(|conflict| conflict.reductions()[0]).collect()
}

/// The generated types that the items which stay still name. Their rules no longer declare them.
pub fn lost_types(compiled: &Macro) -> Vec<String> {
    let mut words = BTreeSet::new();
    let mut pending: Vec<TokenTree> = all_kept_items(&compiled.invocation.sources).concat();
    while let Some(tree) = pending.pop() {
        match tree {
            TokenTree::Group(group) => pending.extend(group.stream()),
            TokenTree::Ident(word) => _ = words.insert(word),
            _ => {}
        }
    }
    compiled.model.node_types.iter().filter(|ty| words.contains(&ty.name)).map(|ty| ty.name.to_string()).collect()
}

/// Those of the parser, with the items of each part in place of its first `use`.
fn all_kept_items(sources: &Sources) -> Vec<Vec<TokenTree>> {
    let mut items = Vec::new();
    splice_unit(sources, 0, &mut BTreeSet::new(), &mut items);
    items
}

fn splice_unit(sources: &Sources, unit: usize, seen: &mut BTreeSet<usize>, items: &mut Vec<Vec<TokenTree>>) {
    let trees = Vec::from_iter(sources.units[unit].tokens.clone());
    let mut uses = sources.units[unit].uses.iter();
    let is_off = |tree: &TokenTree| tree.to_string().replace(' ', "") == "[cfg(false)]";
    for item in kept_items(&trees).into_iter().filter(|item| !item.iter().any(is_off)) {
        match item
            .iter()
            .find(|tree| matches!(tree, TokenTree::Ident(word) if word != "pub"))
            .map(ToString::to_string)
            .as_deref()
        {
            Some("use") => {
                if let Some(&part) = uses.next().filter(|&&part| seen.insert(part)) {
                    splice_unit(sources, part, seen, items);
                }
            }
            Some("part") | None if unit > 0 => {}
            _ => items.push(item.to_vec()),
        }
    }
}

/// The options and items that stay, each with its attributes. The grammar is known to have no syntax error.
fn kept_items(mut trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    let is_mark =
        |tree: Option<&TokenTree>, mark: char| matches!(tree, Some(TokenTree::Punct(it)) if it.as_char() == mark);
    let is_among = |tree: Option<&TokenTree>, words: &[&str]| matches!(tree, Some(TokenTree::Ident(word)) if words.iter().any(|known| word == known));
    let mut items = Vec::new();
    while !trees.is_empty() {
        let (last, is_replaced) = match trees {
            [_, _, TokenTree::Group(option), ..] if is_mark(trees.first(), '#') && is_mark(trees.get(1), '!') => {
                (Some(2), is_among(option.stream().into_iter().next().as_ref(), &REPLACED_OPTIONS))
            }
            _ => {
                let keyword = trees.iter().find(|tree| matches!(tree, TokenTree::Ident(_)));
                let ends = |&place: &usize| match &trees[place] {
                    // Braces before `>` or `,` are a constant in a type.
                    TokenTree::Group(group) if is_among(keyword, &BLOCK_ITEMS) => {
                        let next = trees.get(place + 1);
                        group.delimiter() == Delimiter::Brace && !is_mark(next, '>') && !is_mark(next, ',')
                    }
                    tree => is_mark(Some(tree), ';'),
                };
                ((0..trees.len()).find(ends), is_among(keyword, &REPLACED_ITEMS))
            }
        };
        let (item, rest) = trees.split_at(last.map_or(trees.len(), |last| last + 1));
        items.extend((!is_replaced).then_some(item));
        trees = rest;
    }
    items
}

fn rule_identifiers(model: &Model, rewritten: &Rewritten) -> Vec<String> {
    let has_own_name = |rule: &&Rule| !rule.is_helper && !rule.is_instance && rule.flags.is_empty();
    let tokens = model.terminals.iter().filter(|terminal| !terminal.is_literal).map(|terminal| terminal.name.clone());
    let declared = model.rules.iter().filter(has_own_name).map(|rule| rule.name.clone());
    let mut namespace = Namespace::for_rust(tokens.chain(declared));
    let origin = |rule: &Rule| match rule {
        _ if has_own_name(&rule) => rule.name.clone(),
        Rule { is_helper: false, is_instance: false, .. } => namespace.claim(&rule.name, ""),
        _ => namespace.claim(&helper_name(&rule.name), ""),
    };
    let origins: Vec<String> = model.rules.iter().map(origin).collect();
    let origin_name = |rule: RuleId| origins[rule.index()].clone();
    let names = rule_names(rewritten, &mut namespace, origin_name, |origin, role| format!("{origin}{role}"));
    names.iter().map(|name| identifier(name)).collect()
}

/// `ExprList` for `Expr+ % ","`, `ElseBlockOpt` for `("else" Block)?`, and `ParensExpr` for `Parens<Expr>`.
fn helper_name(written: &str) -> String {
    let (mut words, mut word, mut suffix) = (Vec::new(), String::new(), "Group");
    let (mut depth, mut is_quoted, mut is_escaped) = (0, false, false);
    for character in written.replace("r#", "").chars().chain([' ']) {
        match character {
            _ if is_escaped => {}
            'a'..='z' | 'A'..='Z' if word.is_empty() => word.push(character.to_ascii_uppercase()),
            'a'..='z' | 'A'..='Z' | '0'..='9' if !word.is_empty() => word.push(character),
            _ => words.extend((!word.is_empty()).then(|| std::mem::take(&mut word))),
        }
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' | '<' => depth += 1,
            ')' => depth -= 1,
            '>' => (depth, suffix) = (depth - 1, if depth == 1 { "" } else { suffix }),
            _ if depth > 0 => {}
            '?' => suffix = "Opt",
            '+' => suffix = "List",
            '*' => suffix = "ListOpt",
            '%' => break,
            _ => {}
        }
    }
    words.truncate(MAX_WORDS);
    if words.is_empty() && suffix.is_empty() { "Instance".to_owned() } else { words.concat() + suffix }
}

fn identifier(name: &str) -> String {
    if lr_syntax::is_keyword(name) || name == "error" { format!("r#{name}") } else { name.to_owned() }
}
