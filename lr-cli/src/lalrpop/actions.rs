//! Writes an alternative: names for `<>`, expressions for `@L` and `@R`, and the action in the form that `grammar!` takes.

use super::ast::{Action, Alternative, Selection, SymbolKind};
use super::code;
use super::names::Names;
use super::nonterminals::may_end_late;
use super::parameters;
use super::positions::{Choice, Context, Edge, Run};
use super::problem::{Problem, Result};
use super::scan::{Kind, code_tokens};
use super::symbols::{Scope, Sequence, is_position};
use super::terminals::tuple;
use super::text::Text;
use super::types;
use super::writer::{Failure, Writer};

/// The column of an alternative, and the most columns of a line.
pub const MARGIN: usize = 8;
pub const LINE_WIDTH: usize = 120;

/// An alternative while its action is being written.
struct Draft<'s> {
    sequence: Sequence<'s>,
    scope: &'s Scope,
    variables: Names,
}

impl Writer<'_> {
    /// `ty` is the rule's type as it is written out.
    pub fn alternative(
        &mut self,
        alternative: &Alternative,
        context: Context,
        scope: &Scope,
        ty: &str,
    ) -> Result<Text> {
        let length = alternative.action.as_ref().map_or(0, |action| action.code.len());
        self.grammar.steps.spend((10 + length) * alternative.elements.len(), &alternative.range)?;
        let used = parameters::used(alternative, scope.ty != "()");
        let mut sequence = self.sequence(&alternative.elements, used, context, scope);
        let mut text = Text::from(&alternative.range);
        if alternative.action.is_none() && !sequence.used.iter().any(|&at| is_position(&alternative.elements[at])) {
            if scope.ty != "()" {
                self.bind_default(&mut sequence, scope);
            }
            text.append(self.write_sequence(&sequence, scope, Some(MARGIN))?);
            text.push(if alternative.elements.iter().all(is_position) { "()" } else { "" });
            return Ok(text);
        }
        let mut draft = Draft { sequence, scope, variables: self.variables_in(alternative) };
        let values = self.bind_values(&mut draft);
        let body = match &alternative.action {
            Some(action) => self.body(action, self.with_values(action, &values, alternative)?, ty)?,
            None => tuple(&values),
        };
        let body = self.with_positions(body, &values, &mut draft)?;
        text.append(self.write_sequence(&draft.sequence, scope, Some(MARGIN))?);
        let is_long = MARGIN + text.column + body.find('\n').unwrap_or(body.len()) + " => ,".len() > LINE_WIDTH;
        let was_apart = alternative.action.as_ref().is_some_and(|action| action.starts_line);
        let breaks_line = text.column > 0 && !body.starts_with('{') && (is_long || (was_apart && text.has_line_break));
        let margin = if breaks_line { MARGIN + 4 } else { MARGIN };
        text.push(&if breaks_line { format!("\n{:margin$}", "") } else { " ".repeat(text.column.min(1)) });
        text.append(Text::from(alternative.action.as_ref().map_or(&alternative.range, |action| &action.range)));
        text.push(&format!("=> {}", code::indented(&body, margin)));
        Ok(text)
    }

    /// All the names that a new binding must not hide.
    fn variables_in(&self, alternative: &Alternative) -> Names {
        let patterns = alternative.elements.iter().filter_map(|element| match &element.selection {
            Selection::Bound(pattern) => Some(pattern),
            _ => None,
        });
        let code = alternative.action.iter().map(|action| &action.code).chain(patterns).flat_map(|code| {
            let tokens = code_tokens(code);
            // A format string may name a variable.
            tokens.into_iter().flat_map(|token| token.text.split(|it: char| !it.is_alphanumeric() && it != '_'))
        });
        let parameters = self.file.header.parameters.iter().map(|(name, _)| name).chain(&self.additions.locations);
        Names::of(code.chain(parameters.map(String::as_str)))
    }

    /// Gives each used symbol a pattern, and returns the expressions for their values.
    fn bind_values(&self, Draft { sequence, scope, variables }: &mut Draft<'_>) -> Vec<String> {
        let mut values = Vec::new();
        for &at in &sequence.used {
            let element = &sequence.elements[at];
            let pattern = match &element.selection {
                Selection::Bound(pattern) => pattern.clone(),
                _ => variables.fresh(&self.variable(&element.symbol, scope)),
            };
            let tokens = code_tokens(&pattern);
            let muts = tokens.windows(2).filter(|pair| pair[0].text == "mut");
            values.push(code::edited(&pattern, muts.map(|pair| (pair[0].start..pair[1].start, String::new()))));
            sequence.patterns.insert(at, pattern);
        }
        values
    }

    /// LALRPOP replaces `<>` even inside a string.
    fn with_values(&self, action: &Action, values: &[String], alternative: &Alternative) -> Result<String> {
        let count = action.code.matches("<>").count();
        let is_named = alternative.elements.iter().any(|it| matches!(it.selection, Selection::Bound(_)));
        self.grammar.steps.spend(count * values.concat().len(), &action.range)?;
        // Since 0.23, several `<>` take one unnamed value each.
        if count > 1 && count == values.len() && !is_named && self.version >= 23 {
            return Ok(values.iter().fold(action.code.clone(), |code, value| code.replacen("<>", value, 1)));
        }
        Ok(action.code.replace("<>", &values.join(", ")))
    }

    fn body(&self, action: &Action, mut body: String, ty: &str) -> Result<String> {
        let tokens = code_tokens(&body);
        let is_captured = (0..tokens.len()).any(|at| match &tokens[at..] {
            [name, bang, open, rest @ ..]
                if matches!(name.text, "span" | "text") && bang.text == "!" && open.opens() =>
            {
                rest.iter().find(|it| it.kind != Kind::Word).is_some_and(|it| it.closes())
                    && !(at > 1 && code::starts_with(&tokens[at - 2..], &[":", ":"]))
            }
            _ => false,
        });
        if is_captured {
            let message = "`grammar!` has its own `span!` and `text!`; call yours by a path, such as `crate::span!`";
            return Err(Problem::new(&action.range, message));
        }
        let leaves_early = tokens.iter().any(|token| matches!(token.text, "return" | "?"));
        if code::needs_braces(&body) || (leaves_early && !action.is_fallible && code::inside(&body, &["{"]).is_none()) {
            body = code::after_statements(&[], &body);
        }
        if !action.is_fallible {
            // In `grammar!`, leaving an action early gives a `Result`.
            return Ok(if leaves_early { format!("(|| -> {ty} {body})()") } else { body });
        }
        if self.failure == Failure::Own {
            body = code::without_parse_error(&body).unwrap_or(body);
        }
        let value = code::inside(code::inside(&body, &["{"]).map_or(&body, str::trim), &["Ok", "("]);
        let is_simple =
            |value: &&str| !value.contains('\n') && !value.trim_end().ends_with(',') && !code::needs_braces(value);
        Ok(value.filter(is_simple).map_or_else(|| format!("return {body}"), |value| value.trim().to_owned()))
    }

    /// Replaces the variables of positions by their values, or else declares them.
    fn with_positions(&mut self, body: String, values: &[String], draft: &mut Draft<'_>) -> Result<String> {
        let (mut positions, mut may_substitute, elements) = (Vec::new(), true, draft.sequence.elements);
        for (at, name) in draft.sequence.used.clone().into_iter().zip(values) {
            let (SymbolKind::Position(position), range) = (&elements[at].symbol.kind, &elements[at].symbol.range)
            else {
                continue;
            };
            if types::location(self.file) == "()" {
                return Err(Problem::new(range, "a position needs a `type Location` in the `extern` block"));
            }
            self.needs.has_positions = true;
            let Sequence { facts, context, .. } = &draft.sequence;
            let run = Run { symbols: facts, context: *context, steps: self.grammar.steps, range };
            let choice = run.choice(at, position.looks_ahead)?;
            let pattern = draft.sequence.patterns.remove(&at).unwrap_or_default();
            let mut value = self.offset(&choice, at, draft)?;
            if let Some(locations) = &self.additions.locations {
                value = format!("{locations}.at({value})");
            } else if draft.sequence.patterns.get(&at) == Some(&value) {
                draft.sequence.patterns.insert(at, pattern);
                continue;
            }
            // A condition must be tested before the action moves its value.
            may_substitute &= pattern == *name && !value.contains("if ");
            positions.push((pattern, value));
        }
        let substituted = code::with_values(&body, &positions).filter(|_| may_substitute);
        if positions.is_empty() {
            return Ok(body);
        } else if let Some(shorter) =
            substituted.filter(|it| it.lines().all(|line| MARGIN + 8 + line.len() <= LINE_WIDTH))
        {
            return Ok(shorter);
        }
        let (patterns, values): (Vec<_>, Vec<_>) = positions.iter().cloned().unzip();
        let mut statements = vec![format!("let {} = {};", tuple(&patterns), tuple(&values))];
        if positions.len() > 2 || MARGIN + 4 + statements[0].len() > LINE_WIDTH || !may_substitute {
            statements = positions.iter().map(|(pattern, value)| format!("let {pattern} = {value};")).collect();
        }
        Ok(code::after_statements(&statements, &body))
    }

    /// An expression for the position at a place.
    fn offset(&mut self, choice: &Choice, at: usize, draft: &mut Draft<'_>) -> Result<String> {
        let (elements, facts) = (draft.sequence.elements, &draft.sequence.facts);
        let before = (0..at).rev().find(|&place| !is_position(&elements[place]));
        let after = (at + 1..elements.len()).find(|&place| !is_position(&elements[place]));
        let is_late =
            may_end_late(&facts[..at]) || (facts.iter().all(|it| it.may_vanish) && self.grammar.has_empty_rule());
        Ok(match choice {
            Choice::Always(Edge::Before) => {
                self.needs.has_late_ends |= is_late;
                format!("span!({}).end", after.and(before).map_or(String::new(), |place| self.handle(place, draft)))
            }
            Choice::Always(Edge::After) if before.is_none() && facts.iter().any(|it| !it.is_nullable) => {
                "span!().start".to_owned()
            }
            Choice::Always(Edge::After) => match after.filter(|&place| !facts[place].is_nullable) {
                Some(place) => format!("span!({}).start", self.handle(place, draft)),
                None => draft.sequence.patterns.entry(at).or_insert_with(|| draft.variables.fresh("next")).clone(),
            },
            Choice::Always(Edge::Unknown) => {
                let message = "this position cannot be translated: it depends on which optional symbols are present \
                               around its inline rule or group, or on too many of them\n\
                               take the position in the alternative that uses this one, or remove `#[inline]`";
                return Err(Problem::new(&elements[at].symbol.range, message));
            }
            // That is where `span!` puts a symbol which matched nothing.
            Choice::Depends { place, if_vanished, otherwise }
                if (Some(*place), &**if_vanished, &**otherwise)
                    == (after, &Choice::Always(Edge::Before), &Choice::Always(Edge::After)) =>
            {
                self.needs.has_late_ends |= is_late;
                format!("span!({}).start", self.handle(*place, draft))
            }
            Choice::Depends { .. } => {
                let (answers, if_so, otherwise) = choice.as_condition();
                let tests: Vec<_> =
                    answers.into_iter().map(|(place, answer)| self.test(place, answer, draft)).collect();
                let (first, second) = (self.offset(if_so, at, draft)?, self.offset(otherwise, at, draft)?);
                let second = if second.starts_with("if ") { second } else { format!("{{ {second} }}") };
                format!("if {} {{ {first} }} else {second}", tests.join(" && "))
            }
        })
    }

    /// A condition that the symbol at a place has vanished, or that it has not.
    fn test(&mut self, place: usize, has_vanished: bool, draft: &mut Draft<'_>) -> String {
        let (not, method) = if has_vanished { ("", "is_none") } else { ("!", "is_some") };
        let (name, symbol) = (self.handle(place, draft), &draft.sequence.elements[place].symbol);
        match symbol.kind {
            SymbolKind::Repeat(_, '?') => format!("{name}.{method}()"),
            SymbolKind::Repeat(..) => format!("{not}{name}.is_empty()"),
            _ => {
                if self.file.token_type.is_some() && self.additions.locations.is_none() {
                    let message = "a position depends on whether this symbol matched nothing, which is told by its span\n\
                                   if it matches only tokens of no width, the position may differ from LALRPOP's";
                    self.warn(&symbol.range, message);
                }
                format!("{not}span!({name}).is_empty()")
            }
        }
    }

    /// A name by which `span!` finds the symbol at a place.
    fn handle(&self, place: usize, Draft { sequence, scope, variables }: &mut Draft<'_>) -> String {
        let fresh = || variables.fresh(&self.variable(&sequence.elements[place].symbol, scope));
        let pattern = sequence.patterns.entry(place).or_insert_with(fresh);
        code::words(pattern).find(|word| !matches!(*word, "mut" | "_")).map_or_else(String::new, |word| {
            if lr_syntax::is_keyword(word) { format!("r#{word}") } else { word.to_owned() }
        })
    }
}
