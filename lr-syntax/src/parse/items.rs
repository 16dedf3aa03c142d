//! The items after the `parser` line.

use std::collections::BTreeSet;
use std::mem::take;

use lr_core::Associativity;
use proc_macro2::{Delimiter, Span};

use super::attributes::{self, Attributes, Target};
use super::boundaries::{KEYWORDS, LATER_KEYWORDS, at_boundary, at_declaration, semicolon, skip_item};
use super::cursor::Cursor;
use super::parts::{self, Reading};
use super::symbols::symbol_name;
use super::{
    Parsed, SyntaxError, conditions, depth, extern_tokens, flags, header, layout, nodes, options, rules, rust,
    token_lines,
};
use crate::ast::{self, DeclaredType, Grammar, Item};
use crate::diagnostic::Diagnostics;
use crate::model::{Attribute, ModeId};
use crate::names;
use crate::sources::Sources;
use crate::tokens::{self, Kind, Token};

/// Parses all that is left.
pub fn items(cursor: &mut Cursor<'_>, grammar: &mut Grammar, sources: Option<&Sources>, diagnostics: &mut Diagnostics) {
    let reading = Reading::new(sources);
    ItemParser { grammar, diagnostics, error_type_span: None, mode: None, reading, lints: Vec::new() }.items(cursor);
}

/// Keeps only what stubs need from a grammar whose end is missing, so that nothing is reported about that end.
pub fn make_opaque(grammar: &mut Grammar) {
    grammar.modes.clear();
    grammar.items.retain(|item| matches!(item, Item::Start(_) | Item::Rule(_)));
    for item in &mut grammar.items {
        match item {
            Item::Start(names) => grammar.unparsed_words.extend(names.iter().map(names::unraw)),
            Item::Rule(rule) => rule.alternatives = None,
            _ => {}
        }
    }
}

fn collect_words(tokens: &[Token], words: &mut Vec<String>) {
    for token in tokens {
        match &token.kind {
            Kind::Word(ident, _) => words.push(names::unraw(ident)),
            Kind::Group(group, _) => collect_words(&tokens::classify(group.stream()), words),
            _ => {}
        }
    }
}

/// Collects the keys of all names and literals.
fn collect_keys(tokens: &[Token], keys: &mut BTreeSet<String>) {
    for (at, token) in tokens.iter().enumerate() {
        match &token.kind {
            Kind::Group(group, _) => collect_keys(&tokens::classify(group.stream()), keys),
            Kind::Punct(..) => {}
            _ => keys.extend(Cursor::over(&tokens[at..]).reference("").ok().map(|reference| reference.key())),
        }
    }
}

struct ItemParser<'a> {
    grammar: &'a mut Grammar,
    diagnostics: &'a mut Diagnostics,
    error_type_span: Option<Span>,
    /// The one whose braces the cursor is in.
    mode: Option<ModeId>,
    reading: Reading<'a>,
    /// Those on the `use` and `part` lines that led here.
    lints: Vec<Attribute>,
}

impl ItemParser<'_> {
    fn items(&mut self, cursor: &mut Cursor<'_>) {
        while !cursor.is_empty() {
            let start = *cursor;
            if options::option_at(cursor).is_some() {
                cursor.advance(3);
                self.diagnostics.error(cursor.extent_since(&start), "options go before the `parser` line");
                continue;
            }
            let declared = self.grammar.items.len();
            let is_disabled = attributes::is_disabled(attributes::take(&mut { start }));
            let Err(error) = (if is_disabled { self.disabled_item(cursor) } else { self.item(cursor) }) else {
                continue;
            };
            error.report(self.diagnostics);
            if cursor.since(&start).is_empty() && !cursor.at(";") {
                cursor.advance(1);
            }
            skip_item(cursor);
            if self.grammar.items.len() == declared {
                collect_words(cursor.since(&start), &mut self.grammar.unparsed_words);
            }
        }
    }

    /// As in Rust, the item must be sound even so.
    fn disabled_item(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let start = *cursor;
        let mut grammar = Grammar::new(self.grammar.options.clone(), self.grammar.header.clone());
        let (diagnostics, mode, reading) = (&mut *self.diagnostics, self.mode, Reading::new(None));
        ItemParser { grammar: &mut grammar, diagnostics, error_type_span: None, mode, reading, lints: Vec::new() }
            .item(cursor)?;
        collect_keys(cursor.since(&start), &mut self.grammar.used_elsewhere);
        self.grammar.lacks_alternatives |= !grammar.uses.is_empty()
            || grammar.items.iter().any(|item| matches!(item, Item::Rule(_) | Item::Extension(_) | Item::Start(_)));
        Ok(())
    }

    fn item(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let attributes = attributes::take(cursor);
        let start = *cursor;
        if !rust::visibility(cursor)?.is_empty() && !matches!(cursor.word(), Some("parser" | "part")) {
            let message = "only the parser has a visibility, which the generated types share\n\
                           to call a rule from outside, list it after `start`";
            self.diagnostics.isolated_error(cursor.extent_since(&start), message);
        }
        let keyword = match cursor.word() {
            Some(word) if KEYWORDS.contains(&word) || LATER_KEYWORDS.contains(&word) => word,
            _ => return Err(unknown_item(cursor)),
        };
        if self.mode.is_some() && !matches!(keyword, "token" | "skip") {
            self.diagnostics.isolated_error(cursor.span(), "a `mode` holds only `token` and `skip` lines");
        }
        cursor.advance(1);
        let target = match keyword {
            "rule" => Target::Rule,
            "struct" => Target::Struct,
            "enum" if nodes::has_target(*cursor) => Target::Variants,
            "enum" => Target::Enum,
            "token" => Target::Token,
            "implied" => Target::TextlessToken,
            "flag" => Target::Flag,
            "use" | "extend" => Target::Import,
            "left" | "right" | "nonassoc" | "precedence" => Target::Precedence,
            _ => Target::OtherItem,
        };
        let mut attributes = attributes::interpret(attributes, target, self.diagnostics);
        attributes.lints.splice(..0, self.lints.iter().cloned());
        match keyword {
            "use" => self.part(cursor, attributes.lints)?,
            "extend" => return self.extension(cursor, attributes),
            "rule" | "struct" | "enum" => return self.rule(cursor, target, attributes),
            "extern" => return self.extern_tokens(cursor),
            "layout" => return self.layout(cursor),
            "mode" => return self.mode(cursor),
            "soft" => self.grammar.items.push(Item::Soft(references(cursor, "soft", self.diagnostics)?)),
            "token" => self.token(cursor, attributes)?,
            "flag" => {
                self.grammar.items.push(Item::Flag(flags::declaration(cursor, attributes.docs, attributes.lints)?))
            }
            "implied" => {
                self.grammar.items.push(Item::Implied(token_lines::implied(cursor, attributes, self.diagnostics)?))
            }
            "context" => self.context(cursor)?,
            "skip" => self.skip(cursor)?,
            "start" => self.start(cursor)?,
            "type" => self.error_type(cursor)?,
            _ => {
                let associativity = match keyword {
                    "left" => Associativity::Left,
                    "right" => Associativity::Right,
                    "nonassoc" => Associativity::NonAssociative,
                    _ => Associativity::Unspecified,
                };
                let (lints, entries) = (attributes.lints, references(cursor, "precedence", self.diagnostics)?);
                self.grammar.items.push(Item::Precedence(ast::PrecedenceLine { lints, associativity, entries }));
            }
        }
        semicolon(cursor, self.diagnostics)
    }

    fn rule(&mut self, cursor: &mut Cursor<'_>, target: Target, mut attributes: Attributes) -> Parsed<()> {
        let (name, ty, node) = if matches!(target, Target::Rule | Target::Variants) {
            (symbol_name(cursor, "the rule's name", self.diagnostics)?, DeclaredType::Broken, None)
        } else {
            rust::identifier(&mut cursor.clone(), "the type's name")?;
            let (is_enum, is_spanned) = (target == Target::Enum, attributes.is_spanned);
            let node = ast::NodeDeclaration { is_enum, is_spanned, attributes: take(&mut attributes.passed) };
            (symbol_name(cursor, "the type's name", self.diagnostics)?, DeclaredType::Absent, Some(node))
        };
        let (docs, lints, is_inline) = (take(&mut attributes.docs), take(&mut attributes.lints), attributes.is_inline);
        let (recovery, mut label) = (attributes.recovery_value.take(), attributes.label.take());
        if label.take_if(|_| is_inline).is_some() {
            let message = "an `#[inline]` rule is written out where it is used, so it cannot have a `#[label]`\n\
                           remove one of the two attributes";
            self.diagnostics.isolated_error(name.span(), message);
        }
        let adds_variants = target == Target::Variants;
        let mut rule =
            ast::Rule { docs, lints, label, is_inline, recovery, ty, node, adds_variants, ..ast::Rule::named(name) };
        let outcome = match target {
            Target::Struct => nodes::struct_body(cursor, &mut rule, attributes, self.diagnostics),
            Target::Enum => nodes::enum_body(cursor, &mut rule, self.diagnostics),
            Target::Variants => rules::rule(cursor, &mut rule, nodes::variant, self.diagnostics),
            _ => rules::rule(cursor, &mut rule, rules::alternative, self.diagnostics),
        };
        self.note_disabled(&rule);
        self.grammar.own_rules.extend((!self.reading.is_in_part()).then(|| names::unraw(&rule.name)));
        self.grammar.items.push(Item::Rule(rule));
        outcome
    }

    fn note_disabled(&mut self, rule: &ast::Rule) {
        if !rule.disabled.is_empty() {
            collect_keys(&tokens::classify(rule.disabled.clone()), &mut self.grammar.used_elsewhere);
            self.grammar.lacks_alternatives = true;
        }
    }

    fn extension(&mut self, cursor: &mut Cursor<'_>, Attributes { lints, .. }: Attributes) -> Parsed<()> {
        let adds_variants = cursor.eat_word("enum");
        if !adds_variants && !cursor.eat_word("rule") {
            let error = cursor.expected("`rule` or `enum`");
            cursor.advance_until(|ahead| ahead.word().is_none());
            return Err(error);
        }
        let mut rule = ast::Rule { lints, adds_variants, ..ast::Rule::named(cursor.name("the rule's name")?) };
        rules::parameters(cursor, &mut rule, self.diagnostics)?;
        if cursor.at("->") {
            self.diagnostics
                .isolated_error(cursor.extent(), "an extension has the type of its rule; leave it out here");
            cursor.advance_until(|ahead| ahead.at_group(Delimiter::Brace) || at_boundary(ahead));
        }
        rules::body(
            cursor,
            &mut rule,
            if adds_variants { nodes::variant } else { rules::alternative },
            self.diagnostics,
        )?;
        self.note_disabled(&rule);
        self.grammar.items.push(Item::Extension(rule));
        Ok(())
    }

    /// Parses what follows `use`, and then the items of the part.
    fn part(&mut self, cursor: &mut Cursor<'_>, mut lints: Vec<Attribute>) -> Parsed<()> {
        let (path, extent) = parts::path(cursor)?;
        self.grammar.uses.extend((!self.reading.is_in_part()).then_some(path));
        let Some(input) = self.reading.enter(extent)? else { return Ok(()) };
        let (shallow, too_deep) = depth::shallow_prefix(input.clone());
        let tokens = tokens::classify(shallow);
        let mut inner = Cursor::over(&tokens);
        if let Some(part) = header::head(&mut inner, self.diagnostics) {
            self.reading.name(part.header.name.to_string());
            if conditions::is_public_part(input) {
                collect_keys(&tokens, &mut self.grammar.used_elsewhere);
            }
            lints.extend(part.header.attributes.into_iter().filter(|attribute| !attribute.is("doc")));
            let outer = std::mem::replace(&mut self.lints, lints);
            self.items(&mut inner);
            self.lints = outer;
        }
        self.reading.leave();
        too_deep.map_or(Ok(()), Err)
    }

    fn token(&mut self, cursor: &mut Cursor<'_>, attributes: Attributes) -> Parsed<()> {
        let token = attributes.into_token(symbol_name(cursor, "the token's name", self.diagnostics)?);
        let (item, outcome) = token_lines::token(cursor, token, self.mode);
        self.grammar.items.push(item);
        outcome
    }

    fn context(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        // Without it, rustc would not find its name in guards and effects.
        let context = token_lines::context(cursor).inspect_err(|_| self.grammar.header_is_broken = true)?;
        self.grammar.items.push(Item::Context(context));
        Ok(())
    }

    fn mode(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let name = cursor.name("the mode's name")?;
        let braces = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` and the mode's tokens"))?;
        let outer = self.mode.replace(ModeId::new(self.grammar.modes.len()));
        self.grammar.modes.push(name);
        Cursor::inside(braces, |inner| self.items(inner));
        self.mode = outer;
        Ok(())
    }

    fn layout(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let span = cursor.previous_span();
        let braces = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` and the layout's lines"))?;
        let (layout, is_whole) = Cursor::inside(braces, |inner| layout::block(inner, span, self.diagnostics));
        if !is_whole {
            collect_words(&tokens::classify(braces.stream()), &mut self.grammar.unparsed_words);
        }
        self.grammar.items.push(Item::Layout(layout));
        Ok(())
    }

    fn extern_tokens(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let mut block = ast::Extern { span: cursor.previous_span(), ty: None, tokens: Vec::new(), is_broken: false };
        let outcome = extern_tokens::block(cursor, &mut block, self.diagnostics);
        block.is_broken |= outcome.is_err();
        self.grammar.items.push(Item::Extern(block));
        outcome
    }

    fn skip(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        self.grammar.items.push(Item::Skip(token_lines::matcher(cursor, self.mode)?));
        if cursor.at("=>") {
            return Err(SyntaxError::new(cursor.extent(), "a `skip` has no value, so it takes no action"));
        }
        Ok(())
    }

    fn start(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        let mut names = vec![cursor.name("the name of a rule")?];
        while cursor.eat(",") && !at_boundary(cursor) && cursor.word().is_some() {
            names.push(cursor.name("the name of a rule")?);
        }
        self.grammar.items.push(Item::Start(names));
        Ok(())
    }

    fn error_type(&mut self, cursor: &mut Cursor<'_>) -> Parsed<()> {
        // Until the type is known, fallible actions could only be checked against the wrong one.
        let was_broken = std::mem::replace(&mut self.grammar.header_is_broken, true);
        let span = cursor.span();
        if !cursor.eat_word("Error") {
            return Err(cursor.expected("`Error`, the only type that a grammar declares this way"));
        }
        cursor.expect("=")?;
        let ty = rust::ty(cursor, |_| false)?;
        match self.error_type_span {
            Some(first) => self.diagnostics.duplicate(span, first, "`type Error` is declared twice"),
            None => {
                self.error_type_span = Some(span);
                self.grammar.header.error_type = Some(ty);
                self.grammar.header_is_broken = was_broken;
            }
        }
        Ok(())
    }
}

/// The literals and names of a line such as `left "+" "-";`.
fn references(cursor: &mut Cursor<'_>, line: &str, diagnostics: &mut Diagnostics) -> Parsed<Vec<ast::Reference>> {
    let mut entries = vec![cursor.reference("a literal or a name")?];
    while !cursor.is_empty() && !cursor.at(";") && !cursor.at("#") && !at_declaration(cursor) {
        if cursor.eat(",") {
            diagnostics.isolated_error(cursor.previous_span(), format!("a {line} line has no commas"));
        } else {
            entries.push(cursor.reference("a literal, a name or `;`")?);
        }
    }
    Ok(entries)
}

fn unknown_item(cursor: &mut Cursor<'_>) -> SyntaxError {
    let error = match cursor.word() {
        Some("part") => {
            SyntaxError::new(cursor.span(), "each `part` is a `grammar!` of its own, which starts with that line")
        }
        Some("parser") => SyntaxError::new(cursor.span(), "a grammar has only one `parser` line"),
        word => {
            let mut error = cursor.expected("an item such as `rule`, `token` or `skip`");
            error.message +=
                &word.map_or_else(String::new, |word| names::suggestion(word, KEYWORDS.iter().chain(LATER_KEYWORDS)));
            error
        }
    };
    if cursor.word().is_some() {
        cursor.advance(1);
    }
    error
}
