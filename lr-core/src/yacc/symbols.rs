//! Decides which names are tokens and which are rules, and gives the tokens their ids.
//!
//! Terminals are numbered in order of declaration and then of use. `error` and Bison's other predefined tokens exist
//! only if the file mentions them.

use std::collections::HashMap;

use super::document::{Document, Element, Mention, Name, TokenDeclaration};
use super::error::Mistake;
use super::file::TerminalFacts;
use super::literal;
use super::text::excerpt;
use crate::{RuleId, Symbol, TerminalId};

const ERROR: Name = Name::Identifier(b"error");
const END: Name = Name::Identifier(b"YYEOF");
const UNDEFINED: Name = Name::Identifier(b"YYUNDEF");

pub(super) struct Symbols<'s> {
    /// For each alias, the name that it stands for.
    aliases: HashMap<Name<'s>, Name<'s>>,
    /// For each name that has an alias, the first that it was given.
    alias_of: HashMap<Name<'s>, Mention<'s>>,
    by_name: HashMap<Name<'s>, Symbol>,
    /// The name of the token whose number is 0.
    end: Name<'s>,
    /// Indexed by `TerminalId`.
    pub terminals: Vec<TerminalFacts>,
    /// Where each rule is first defined. The ids count useless rules too, unlike those of the final grammar.
    pub rules: Vec<Mention<'s>>,
}

impl<'s> Symbols<'s> {
    pub fn new(document: &Document<'s>) -> Result<Self, Mistake> {
        let mut this = Self {
            aliases: HashMap::from([(Name::Identifier(b"YYerror"), ERROR)]),
            alias_of: HashMap::new(),
            by_name: HashMap::new(),
            end: END,
            terminals: vec![TerminalFacts::default()],
            rules: Vec::new(),
        };
        document.tokens.iter().for_each(|declaration| this.add_alias(declaration));
        this.find_end(document);
        for declaration in &document.tokens {
            this.add_terminal(&declaration.token);
        }
        for rule in document.alternatives.iter().map(|alternative| &alternative.rule).chain(&document.nonterminals) {
            this.add_rule(rule)?;
        }
        for alternative in &document.alternatives {
            for element in &alternative.elements {
                if let Element::Symbol(mention) = element
                    && this.is_token_by_nature(mention)
                {
                    this.add_terminal(mention);
                }
            }
            // `%prec` declares its token.
            alternative.precedence.iter().for_each(|token| this.add_terminal(token));
        }
        this.check_numbers(document)?;
        Ok(this)
    }

    pub fn get(&self, mention: &Mention<'s>) -> Result<Symbol, Mistake> {
        let symbol = self.by_name.get(&self.canonical(mention.name));
        symbol.copied().ok_or_else(|| mention.mistake("is not declared as a token and has no rules"))
    }

    pub fn terminal(&self, mention: &Mention<'s>) -> Result<TerminalId, Mistake> {
        self.get(mention)?.as_terminal().ok_or_else(|| mention.mistake("is a rule, but only a token has a precedence"))
    }

    pub fn rule(&self, mention: &Mention<'s>) -> Result<RuleId, Mistake> {
        self.get(mention)?.as_rule().ok_or_else(|| mention.mistake("is a token, but a rule is needed here"))
    }

    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.by_name.get(&ERROR)?.as_terminal()
    }

    fn canonical(&self, name: Name<'s>) -> Name<'s> {
        let name = *self.aliases.get(&name).unwrap_or(&name);
        if name == END { self.end } else { name }
    }

    /// As in Bison, a second use of a string or a second string for a token makes no alias.
    fn add_alias(&mut self, declaration: &TokenDeclaration<'s>) {
        let name = self.canonical(declaration.token.name);
        if let Some(alias) = &declaration.alias
            && !self.aliases.contains_key(&alias.name)
            && !self.alias_of.contains_key(&name)
        {
            self.aliases.insert(alias.name, name);
            self.alias_of.insert(name, alias.clone());
        }
    }

    /// The token with number 0 is the end of input. If a rule uses it, it becomes an ordinary terminal instead.
    fn find_end(&mut self, document: &Document<'s>) {
        let declared = document.tokens.iter().find(|declaration| declaration.number == Some(0));
        if let Some(declaration) = declared {
            self.end = self.canonical(declaration.token.name);
        }
        let mut elements = document.alternatives.iter().flat_map(|alternative| &alternative.elements);
        let is_end =
            |element: &Element<'s>| matches!(element, Element::Symbol(it) if self.canonical(it.name) == self.end);
        if !elements.any(is_end) {
            self.by_name.insert(self.end, Symbol::Terminal(TerminalId::END));
            if let Some(declaration) = declared {
                self.terminals[0] = self.facts(&declaration.token);
            }
        }
    }

    fn is_token_by_nature(&self, mention: &Mention<'s>) -> bool {
        let name = self.canonical(mention.name);
        !matches!(name, Name::Identifier(_)) || [ERROR, UNDEFINED, self.end].contains(&name)
    }

    fn add_terminal(&mut self, mention: &Mention<'s>) {
        let name = self.canonical(mention.name);
        if !self.by_name.contains_key(&name) {
            self.by_name.insert(name, Symbol::Terminal(TerminalId::new(self.terminals.len())));
            self.terminals.push(self.facts(mention));
        }
    }

    fn facts(&self, mention: &Mention<'s>) -> TerminalFacts {
        let name = self.canonical(mention.name);
        let value = |spelling| literal::read(spelling, 0).ok().map(|(value, _)| literal::text(&value));
        let (identifier, literal) = match name {
            Name::Identifier(identifier) => {
                (Some(literal::text(identifier)), self.alias_of.get(&name).and_then(|alias| value(alias.spelling)))
            }
            Name::Character(byte) => (None, Some(char::from(byte).to_string())),
            Name::String(spelling) => (None, value(spelling)),
        };
        TerminalFacts {
            name: identifier.clone().unwrap_or_else(|| excerpt(mention.spelling)),
            identifier,
            literal,
            range: Some(mention.range.clone()),
            stands_for_end: name == self.end,
        }
    }

    fn add_rule(&mut self, mention: &Mention<'s>) -> Result<(), Mistake> {
        let known = self.by_name.get(&mention.name);
        if matches!(known, Some(Symbol::Terminal(_))) || self.is_token_by_nature(mention) {
            return Err(mention.mistake("is a token, so it cannot be a rule"));
        }
        if known.is_none() {
            self.by_name.insert(mention.name, Symbol::Rule(RuleId::new(self.rules.len())));
            self.rules.push(mention.clone());
        }
        Ok(())
    }

    /// A token has one number, and a number one token. A character's number is its code.
    fn check_numbers(&self, document: &Document<'s>) -> Result<(), Mistake> {
        let characters = (1..=u8::MAX).filter(|&byte| self.by_name.contains_key(&Name::Character(byte)));
        let mut owners: HashMap<u32, Name> = characters.map(|byte| (u32::from(byte), Name::Character(byte))).collect();
        let mut numbers: HashMap<Name, u32> = owners.iter().map(|(&number, &name)| (name, number)).collect();
        for TokenDeclaration { token, number, .. } in &document.tokens {
            let (Some(number), name) = (*number, self.canonical(token.name)) else { continue };
            let earlier = *numbers.entry(name).or_insert(number);
            if earlier != number {
                return Err(token.mistake(&format!("already has the number {earlier}")));
            }
            if *owners.entry(number).or_insert(name) != name {
                return Err(token.mistake(&format!("cannot have the number {number}, which another token has")));
            }
        }
        Ok(())
    }
}
