//! The grammar as it is written: no name is resolved.
//!
//! What could not be parsed has been reported already, and is marked so that later phases say no more about it.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use lr_core::{Associativity, Preference};
use proc_macro2::{Ident, Span, TokenStream};

use crate::diagnostic::Extent;
use crate::model::{Attribute, Header, ModeId, Options, TokenPattern, Type};
use crate::names::unraw;

pub struct Grammar {
    pub options: Options,
    pub header: Header,
    /// Whether the header is a `part` line.
    pub is_part: bool,
    /// Actions may then use parameters or generics that `header` lacks.
    pub header_is_broken: bool,
    pub items: Vec<Item>,
    /// By `ModeId`. Their tokens and skips are among the items.
    pub modes: Vec<Ident>,
    /// The words of items that were not understood, any of which might have been a declaration.
    pub unparsed_words: Vec<String>,
    /// The paths of the `use` lines that are not in a used part.
    pub uses: Vec<TokenStream>,
    /// The names of the rules that come from no used part.
    pub own_rules: Vec<String>,
    /// The [keys](Reference::key) of all that stands where `cfg` is false, or in a `pub` part. None of it is unused.
    pub used_elsewhere: BTreeSet<String>,
    /// Whether `cfg` has turned off alternatives, which may have conflicts with the others.
    pub lacks_alternatives: bool,
}

pub enum Item {
    Start(Vec<Ident>),
    Token(Token),
    GuardedToken(GuardedToken),
    Implied(Implied),
    Context(Context),
    Flag(Flag),
    Skip(Matcher),
    Soft(Vec<Reference>),
    Precedence(PrecedenceLine),
    Rule(Rule),
    /// `extend rule` or, if it `adds_variants`, `extend enum`.
    Extension(Rule),
    Extern(Extern),
    Layout(Layout),
}

/// `left`, `right`, `nonassoc` or `precedence`.
pub struct PrecedenceLine {
    pub lints: Vec<Attribute>,
    pub associativity: Associativity,
    pub entries: Vec<Reference>,
}

/// `#[insert(value)]`, `#[recover(value)]` or `#[effect(value)]`.
pub struct AttributeCode {
    /// The attribute's name.
    pub span: Span,
    pub value: TokenStream,
}

/// A string literal.
#[derive(Clone)]
pub struct Text {
    pub value: String,
    pub span: Span,
}

/// A literal or a name.
pub enum Reference {
    Literal(Text),
    Name(Ident),
}

/// What follows `:` or `->`.
pub enum DeclaredType {
    Absent,
    Written(Type),
    Broken,
}

/// A named token of the grammar's own lexer, or an entry of the `extern` block.
pub struct Token<Name = Ident, Source = Matcher> {
    pub docs: Vec<Attribute>,
    pub label: Option<String>,
    pub insertion: Option<AttributeCode>,
    pub lints: Vec<Attribute>,
    pub name: Name,
    pub ty: DeclaredType,
    /// `None` after a syntax error.
    pub matcher: Option<Source>,
    pub action: Option<TokenStream>,
}

pub type ExternToken = Token<Reference, TokenPattern>;

pub type GuardedToken = Token<Ident, Guard>;

/// `Base if condition`.
pub struct Guard {
    pub base: Ident,
    pub condition: TokenStream,
}

/// `implied Name before …;`.
pub struct Implied {
    pub docs: Vec<Attribute>,
    pub label: Option<String>,
    pub lints: Vec<Attribute>,
    pub name: Ident,
    /// Without the words `line_break` and `end`.
    pub before: Vec<Reference>,
    pub line_break: Option<Span>,
    pub is_before_end: bool,
}

/// `context name: Type = value;`.
pub struct Context {
    pub name: Ident,
    pub ty: Type,
    pub value: TokenStream,
}

/// `flag Name = value;`.
pub struct Flag {
    pub docs: Vec<Attribute>,
    pub lints: Vec<Attribute>,
    pub name: Ident,
    pub value: bool,
}

/// `+Flag` or `-Flag`.
pub struct Setting {
    pub flag: Ident,
    pub value: bool,
}

/// What stands in `#[when(…)]`.
pub enum Condition {
    Flag(Ident),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

pub struct Extern {
    /// The keyword.
    pub span: Span,
    /// `None` after a syntax error.
    pub ty: Option<Type>,
    pub tokens: Vec<ExternToken>,
    /// Whether an entry may be missing or incomplete.
    pub is_broken: bool,
}

/// `layout { … }`.
pub struct Layout {
    /// The keyword.
    pub span: Span,
    /// In the order written, repetitions included.
    pub tokens: Vec<LayoutToken>,
    /// Each opener with its closer.
    pub brackets: Vec<[Reference; 2]>,
}

/// A line such as `indent Indent;`.
pub struct LayoutToken {
    pub docs: Vec<Attribute>,
    pub role: LayoutRole,
    pub label: Option<String>,
    pub name: Ident,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LayoutRole {
    Newline,
    Indent,
    Dedent,
}

/// A pattern, and the scanner that continues it.
pub struct Matcher {
    pub pattern: Text,
    pub scanner: Option<TokenStream>,
    pub mode: Option<ModeId>,
}

pub struct Rule {
    pub docs: Vec<Attribute>,
    pub lints: Vec<Attribute>,
    pub label: Option<String>,
    pub is_inline: bool,
    pub recovery: Option<AttributeCode>,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    /// `Absent` for a `struct` or an `enum` that declares its type.
    pub ty: DeclaredType,
    pub node: Option<NodeDeclaration>,
    /// Whether it is `enum Name -> Target`, whose variants go to the type of another rule.
    pub adds_variants: bool,
    /// `None` after a syntax error.
    pub alternatives: Option<Vec<Alternative>>,
    /// The alternatives that `cfg` has turned off, as they are written.
    pub disabled: TokenStream,
}

/// What a `struct` or `enum` rule says of its type.
pub struct NodeDeclaration {
    pub is_enum: bool,
    pub is_spanned: bool,
    /// Those that pass through to the type.
    pub attributes: Vec<Attribute>,
}

/// The variant that an alternative builds. A `struct` has one, with its own name.
pub struct VariantName {
    pub name: Ident,
    pub attributes: Vec<Attribute>,
}

pub struct Alternative {
    pub lints: Vec<Attribute>,
    pub precedence: Option<Reference>,
    pub preference: Option<(Preference, Span)>,
    /// The word `lookahead`.
    pub lookahead: Option<Span>,
    /// With the word `when`.
    pub condition: Option<(Condition, Span)>,
    pub effect: Option<AttributeCode>,
    pub variant: Option<VariantName>,
    pub sequence: Sequence,
    pub action: Option<TokenStream>,
}

/// The symbols of an alternative, in a rule or in a group.
pub struct Sequence {
    pub elements: Vec<Element>,
    pub restrictions: Vec<Restriction>,
    /// Whether a syntax error cut it short.
    pub is_broken: bool,
    pub extent: Extent,
}

/// `!X`. A `!(X | Y)` makes one for each of its parts.
pub struct Restriction {
    /// How many elements come before it.
    pub position: usize,
    pub forbidden: Forbidden,
}

pub enum Forbidden {
    LineBreak(Span),
    /// Always a [`SymbolKind::Reference`].
    Symbol(Symbol),
}

pub struct Element {
    pub binder: Option<Binder>,
    pub symbol: Symbol,
}

/// What stands before the `:`.
pub struct Binder {
    pub pattern: TokenStream,
    pub names: Vec<Ident>,
}

pub struct Symbol {
    pub kind: SymbolKind,
    pub extent: Extent,
}

pub enum SymbolKind {
    Reference(Reference),
    /// The word `error`.
    Error,
    /// `@next`.
    NextStart,
    Group(Vec<Sequence>),
    Optional(Box<Symbol>),
    Repeat(Box<Repeat>),
    Instance(Instance),
    /// `X[+A, -B]`.
    Flagged(Box<Symbol>, Vec<Setting>),
}

/// `Name<arguments>`.
pub struct Instance {
    pub name: Ident,
    pub arguments: Vec<Symbol>,
}

pub struct Repeat {
    pub element: Symbol,
    /// `*` rather than `+`.
    pub may_be_empty: bool,
    pub separator: Option<Symbol>,
    /// `%%` rather than `%`.
    pub may_trail: bool,
}

impl Grammar {
    /// Without items.
    pub fn new(options: Options, header: Header) -> Self {
        Self {
            options,
            header,
            is_part: false,
            header_is_broken: false,
            items: Vec::new(),
            modes: Vec::new(),
            unparsed_words: Vec::new(),
            uses: Vec::new(),
            own_rules: Vec::new(),
            used_elsewhere: BTreeSet::new(),
            lacks_alternatives: false,
        }
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.items.iter().filter_map(|item| if let Item::Rule(rule) = item { Some(rule) } else { None })
    }

    /// Whether the rule declares a type that some `enum Name -> Target` names.
    pub fn is_target(&self, rule: &Rule) -> bool {
        let names_it =
            |ty: &DeclaredType| matches!(ty, DeclaredType::Written(ty) if ty.bare_name() == Some(&unraw(&rule.name)));
        rule.node.is_some() && self.rules().any(|other| other.adds_variants && names_it(&other.ty))
    }
}

impl Reference {
    /// Equal for references to the same thing: a literal in quotes, or a name without `r#`.
    pub fn key(&self) -> String {
        match self {
            Self::Literal(_) => self.to_string(),
            Self::Name(name) => unraw(name),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Literal(text) => text.span,
            Self::Name(name) => name.span(),
        }
    }
}

impl Rule {
    /// A rule of which nothing else is known yet.
    pub fn named(name: Ident) -> Self {
        Self {
            docs: Vec::new(),
            lints: Vec::new(),
            label: None,
            is_inline: false,
            recovery: None,
            name,
            parameters: Vec::new(),
            ty: DeclaredType::Broken,
            node: None,
            adds_variants: false,
            alternatives: None,
            disabled: TokenStream::new(),
        }
    }

    /// The symbols of all alternatives, at any depth, in the order written.
    pub fn symbols(&self) -> Vec<&Symbol> {
        let sequences = self.alternatives.iter().flatten().map(|alternative| &alternative.sequence);
        sequences.flat_map(Sequence::mentions).flat_map(Symbol::descendants).collect()
    }

    /// Whether it is an `enum Name {}` that other rules give variants to. That declares a type, and no symbol.
    pub fn is_only_a_type(&self, grammar: &Grammar) -> bool {
        let is_namesake = |other: &&Self| unraw(&other.name) == unraw(&self.name);
        self.alternatives.as_ref().is_some_and(Vec::is_empty)
            && grammar.is_target(self)
            && grammar.rules().filter(is_namesake).count() == 1
    }

    /// The position of the parameter with this name.
    pub fn parameter(&self, name: &Ident) -> Option<usize> {
        self.parameters.iter().position(|parameter| unraw(parameter) == unraw(name))
    }
}

impl Sequence {
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.elements.iter().map(|element| &element.symbol)
    }

    /// The symbols, and then those after a `!`.
    pub fn mentions(&self) -> impl Iterator<Item = &Symbol> {
        let forbidden = self.restrictions.iter().filter_map(|restriction| match &restriction.forbidden {
            Forbidden::Symbol(symbol) => Some(symbol),
            Forbidden::LineBreak(_) => None,
        });
        self.symbols().chain(forbidden)
    }

    pub fn is_empty(&self) -> bool {
        self.elements.is_empty() && self.restrictions.is_empty()
    }

    fn text(&self, replace: &dyn Fn(&Ident) -> Option<String>) -> String {
        let mut words: Vec<String> = self.symbols().map(|symbol| symbol.text(replace)).collect();
        for Restriction { position, forbidden } in self.restrictions.iter().rev() {
            let word = match forbidden {
                Forbidden::Symbol(symbol) => format!("!{}", symbol.text(replace)),
                Forbidden::LineBreak(_) => "!line_break".to_owned(),
            };
            words.insert(*position, word);
        }
        words.join(" ")
    }

    /// The first token of each symbol.
    pub fn symbol_spans(&self) -> Vec<Span> {
        self.symbols().map(|symbol| symbol.extent.first).collect()
    }
}

impl Condition {
    /// The flags that it tests.
    pub fn flags(&self) -> Vec<&Ident> {
        match self {
            Self::Flag(name) => vec![name],
            Self::Not(inner) => inner.flags(),
            Self::All(operands) | Self::Any(operands) => operands.iter().flat_map(Self::flags).collect(),
        }
    }
}

impl Element {
    pub fn names(&self) -> &[Ident] {
        self.binder.as_ref().map_or(&[], |binder| &binder.names)
    }
}

impl Display for Reference {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(out, "{:?}", text.value),
            Self::Name(name) => write!(out, "{name}"),
        }
    }
}

impl Symbol {
    /// This symbol and all inside it.
    pub fn descendants(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children().into_iter().flat_map(Self::descendants)).collect()
    }

    /// The symbols directly inside this one.
    pub fn children(&self) -> Vec<&Self> {
        match &self.kind {
            SymbolKind::Reference(_) | SymbolKind::Error | SymbolKind::NextStart => Vec::new(),
            SymbolKind::Group(sequences) => sequences.iter().flat_map(Sequence::mentions).collect(),
            SymbolKind::Optional(inner) | SymbolKind::Flagged(inner, _) => vec![inner],
            SymbolKind::Repeat(repeat) => [&repeat.element].into_iter().chain(&repeat.separator).collect(),
            SymbolKind::Instance(instance) => instance.arguments.iter().collect(),
        }
    }

    /// As the user wrote it, without bindings and flags, and with the names that `replace` knows replaced.
    pub fn text(&self, replace: &dyn Fn(&Ident) -> Option<String>) -> String {
        match &self.kind {
            SymbolKind::Reference(Reference::Name(name)) => replace(name).unwrap_or_else(|| name.to_string()),
            SymbolKind::Reference(literal) => literal.to_string(),
            SymbolKind::Error => "error".to_owned(),
            SymbolKind::NextStart => "@next".to_owned(),
            SymbolKind::Group(sequences) => {
                let branches = sequences.iter().map(|sequence| sequence.text(replace));
                format!("({})", branches.collect::<Vec<_>>().join(" | "))
            }
            SymbolKind::Flagged(inner, _) => inner.text(replace),
            SymbolKind::Optional(inner) => format!("{}?", inner.text(replace)),
            SymbolKind::Repeat(repeat) => {
                let list = format!("{}{}", repeat.element.text(replace), if repeat.may_be_empty { '*' } else { '+' });
                match &repeat.separator {
                    Some(separator) => {
                        format!("{list} {} {}", if repeat.may_trail { "%%" } else { "%" }, separator.text(replace))
                    }
                    None => list,
                }
            }
            SymbolKind::Instance(instance) => {
                let arguments: Vec<String> = instance.arguments.iter().map(|argument| argument.text(replace)).collect();
                format!("{}<{}>", instance.name, arguments.join(", "))
            }
        }
    }
}

impl Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(&|_| None))
    }
}
