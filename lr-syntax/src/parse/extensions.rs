//! Moves the alternatives of each `extend` to the end of its rule, in the order written.

use std::mem::take;

use crate::ast::{Grammar, Item, Rule};
use crate::diagnostic::Diagnostics;
use crate::names::{self, unraw};

/// Leaves no [`Item::Extension`].
pub fn merge(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let extensions: Vec<Item> = grammar.items.extract_if(.., |item| matches!(item, Item::Extension(_))).collect();
    for extension in extensions {
        let Item::Extension(mut extension) = extension else { continue };
        let name = unraw(&extension.name);
        let declared = grammar.items.iter_mut().find_map(|item| match item {
            Item::Rule(rule) if unraw(&rule.name) == name => Some(rule),
            _ => None,
        });
        let Some(rule) = declared else {
            if !grammar.unparsed_words.contains(&name) {
                let suggestion = names::suggestion(&name, grammar.rules().map(|rule| unraw(&rule.name)));
                diagnostics.error(extension.name.span(), format!("there is no rule `{name}` to extend{suggestion}"));
            }
            continue;
        };
        if let Some(message) = misfit(rule, &extension) {
            diagnostics.error(extension.name.span(), message).relate(rule.name.span(), "it is declared here");
        } else if let Some(alternatives) = &mut rule.alternatives {
            for mut alternative in take(&mut extension.alternatives).into_iter().flatten() {
                alternative.lints.splice(..0, extension.lints.iter().cloned());
                alternatives.push(alternative);
            }
        }
    }
}

fn misfit(rule: &Rule, extension: &Rule) -> Option<String> {
    let parameters = |rule: &Rule| Vec::from_iter(rule.parameters.iter().map(unraw));
    let is_enum = rule.node.is_some() || rule.adds_variants;
    if rule.node.as_ref().is_some_and(|node| !node.is_enum) {
        return Some(format!("`{}` is a `struct`, which has one alternative; make it an `enum`", rule.name));
    }
    let keyword = if is_enum { "enum" } else { "rule" };
    let list = if rule.parameters.is_empty() { String::new() } else { format!("<{}>", parameters(rule).join(", ")) };
    (is_enum != extension.adds_variants || parameters(rule) != parameters(extension))
        .then(|| format!("an extension repeats the head of its rule: `extend {keyword} {}{list} {{ … }}`", rule.name))
}
