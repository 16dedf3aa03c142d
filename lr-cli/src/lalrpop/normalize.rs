//! Applies `#[cfg]`, turns levels of precedence into rules, and checks that every name is declared.

use std::collections::{BTreeMap, BTreeSet};

use super::ast::{Alternative, Associativity, Element, File, Predicate, Rule, Selection, Spelling, Symbol, SymbolKind};
use super::problem::{Problem, Result};

/// The features that the `#[cfg]`s name.
pub fn features(file: &File) -> BTreeSet<&str> {
    let of_rules = file.rules.iter().flat_map(|rule| {
        rule.predicates.iter().chain(rule.alternatives.iter().flat_map(|alternative| &alternative.predicates))
    });
    let mut pending: Vec<_> = of_rules.chain(file.conversions.iter().flat_map(|it| &it.predicates)).collect();
    let mut features = BTreeSet::new();
    while let Some(predicate) = pending.pop() {
        match predicate {
            Predicate::Feature(name) => _ = features.insert(name.as_str()),
            Predicate::Not(inner) => pending.push(inner),
            Predicate::All(inner) | Predicate::Any(inner) => pending.extend(inner),
        }
    }
    features
}

fn holds(predicate: &Predicate, features: &[&str]) -> bool {
    match predicate {
        Predicate::Feature(name) => features.contains(&name.as_str()),
        Predicate::Not(inner) => !holds(inner, features),
        Predicate::All(inner) => inner.iter().all(|inner| holds(inner, features)),
        Predicate::Any(inner) => inner.iter().any(|inner| holds(inner, features)),
    }
}

/// In the result every `SymbolKind::Rule` names a rule, and has as many arguments as that has parameters.
pub fn configured(file: &File, features: &[&str]) -> Result<File> {
    let is_on = |predicates: &[Predicate]| predicates.iter().all(|predicate| holds(predicate, features));
    let mut result = File { rules: Vec::new(), rules_before_tokens: 0, ..file.clone() };
    result.conversions.retain(|conversion| is_on(&conversion.predicates));
    for (index, rule) in file.rules.iter().enumerate().filter(|(_, rule)| is_on(&rule.predicates)) {
        let mut rule = rule.clone();
        rule.alternatives.retain(|alternative| is_on(&alternative.predicates));
        result.rules.extend(tiers(rule)?);
        if index < file.rules_before_tokens {
            result.rules_before_tokens = result.rules.len();
        }
    }
    resolve(&mut result)?;
    check_chosen_arguments(&result)?;
    Ok(result)
}

/// One rule for each level, the tightest first. The last keeps the name.
fn tiers(mut rule: Rule) -> Result<Vec<Rule>> {
    let Some(marked) = rule.alternatives.iter().find(|it| it.level.is_some() || it.associativity.is_some()) else {
        return Ok(vec![rule]);
    };
    if rule.alternatives[0].level.is_none() || !rule.parameters.is_empty() {
        let message = "this needs a rule that is no macro, and whose first alternative has a `#[precedence]`";
        return Err(Problem::new(&marked.range, message));
    }
    let mut levels: BTreeMap<u32, Vec<(Associativity, Alternative)>> = BTreeMap::new();
    let (mut level, mut associativity) = (0, Associativity::All);
    for alternative in std::mem::take(&mut rule.alternatives) {
        (level, associativity) = alternative.level.map_or((level, associativity), |new| (new, Associativity::All));
        associativity = alternative.associativity.unwrap_or(associativity);
        levels.entry(level).or_default().push((associativity, alternative));
    }
    let (count, mut tiers) = (levels.len(), Vec::<Rule>::new());
    for (level, alternatives) in levels {
        let mut tier = rule.clone();
        rule.comments = Default::default();
        rule.comments.above.push(String::new());
        if tiers.len() + 1 < count {
            (tier.name, tier.visibility) = (format!("{}{level}", rule.name), None);
            tier.last_comments = Default::default();
        }
        let tighter = tiers.last().map(Rule::symbol);
        for (associativity, mut alternative) in alternatives {
            if tighter.is_none() && associativity != Associativity::All {
                return Err(Problem::new(&alternative.range, "the first level cannot have an `#[assoc]`"));
            }
            let is_own = |kind: &SymbolKind| matches!(kind, SymbolKind::Rule(name, none) if *name == rule.name && none.is_empty());
            let symbols = alternative.elements.iter().flat_map(|element| element.symbol.descendants());
            let (total, mut seen) = (symbols.filter(|symbol| is_own(&symbol.kind)).count(), 0);
            for element in &mut alternative.elements {
                element.symbol.rewrite(&mut |symbol| {
                    is_own(&symbol.kind).then(|| {
                        seen += 1;
                        let repeats = match associativity {
                            Associativity::Left => seen == 1,
                            Associativity::Right => seen == total,
                            Associativity::None => false,
                            Associativity::All => true,
                        };
                        tighter.clone().filter(|_| !repeats).unwrap_or_else(|| tier.symbol()).kind
                    })
                });
            }
            tier.alternatives.push(alternative);
        }
        tier.alternatives.extend(tighter.map(|symbol| Alternative {
            range: symbol.range.clone(),
            elements: vec![Element::plain(symbol)],
            ..Alternative::default()
        }));
        tiers.push(tier);
    }
    Ok(tiers)
}

fn resolve(file: &mut File) -> Result<()> {
    let declared = file.conversions.iter().map(|it| &it.terminal);
    let declared = declared.chain(file.match_groups.iter().flatten().filter_map(|entry| entry.terminal.as_ref()));
    let terminals: BTreeSet<Spelling> = declared.cloned().collect();
    let mut arities = BTreeMap::new();
    for rule in &file.rules {
        let is_terminal = terminals.contains(&Spelling::Bare(rule.name.clone()));
        if arities.insert(rule.name.clone(), rule.parameters.len()).is_some() || is_terminal {
            return Err(Problem::new(&rule.range, format!("`{}` is declared twice", rule.name)));
        }
        if rule.visibility.is_some() && !rule.parameters.is_empty() {
            return Err(Problem::new(&rule.range, "a macro cannot be `pub`"));
        }
    }
    for rule in &mut file.rules {
        for element in rule.alternatives.iter_mut().flat_map(|alternative| &mut alternative.elements) {
            element.symbol.rewrite(&mut |symbol| match &symbol.kind {
                SymbolKind::Rule(name, arguments) if arguments.is_empty() => {
                    terminals.get(&Spelling::Bare(name.clone())).cloned().map(SymbolKind::Terminal)
                }
                _ => None,
            });
        }
        for symbol in rule.symbols() {
            let SymbolKind::Rule(name, arguments) = &symbol.kind else { continue };
            let message = match arities.get(name) {
                Some(&arity) if arity == arguments.len() => continue,
                Some(arity) => format!("`{name}` has {arity} parameters, and here {} arguments", arguments.len()),
                None => format!("there is no rule or terminal `{name}`"),
            };
            return Err(Problem::new(&symbol.range, message));
        }
    }
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        return Err(Problem::new(&file.header.range, "no rule of this grammar is `pub`"));
    }
    Ok(())
}

/// The brackets of `List<<X>>` go into the macro with the `X`. That is refused wherever they could select something.
fn check_chosen_arguments(file: &File) -> Result<()> {
    let is_parameter = |symbol: &Symbol| matches!(symbol.kind, SymbolKind::Parameter(_));
    let leaves_one_open = |elements: &[Element]| {
        elements.len() > 1 && elements.iter().any(|it| it.selection == Selection::None && is_parameter(&it.symbol))
    };
    let may_select = |rule: &&Rule| {
        rule.alternatives.iter().any(|alternative| leaves_one_open(&alternative.elements))
            || rule.symbols().any(|symbol| match &symbol.kind {
                SymbolKind::Group(elements) => leaves_one_open(elements),
                SymbolKind::Rule(name, arguments) => *name != rule.name && arguments.iter().any(is_parameter),
                _ => false,
            })
    };
    let selecting: BTreeSet<&String> = file.rules.iter().filter(may_select).map(|rule| &rule.name).collect();
    for symbol in file.rules.iter().flat_map(Rule::symbols) {
        let SymbolKind::Rule(name, arguments) = &symbol.kind else { continue };
        for argument in arguments {
            if let SymbolKind::Group(elements) = &argument.kind
                && let [Element { selection: Selection::Argument, symbol: inner, .. }] = &elements[..]
                && (selecting.contains(name) || inner.height() > 1)
            {
                let message = "an argument in `<…>` cannot be translated here; select the parameter inside the macro";
                return Err(Problem::new(&argument.range, message));
            }
        }
    }
    Ok(())
}
