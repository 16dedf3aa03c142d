//! A LALRPOP file as it is written. Rust's types, patterns and expressions stay text, with `'src` for `'input`.

use std::fmt::{self, Display};
use std::ops::Range;

#[derive(Clone, Default)]
pub struct File {
    /// The inner attributes and `use` lines, each with its comments.
    pub preamble: Vec<(Comments, String)>,
    pub header: Header,
    pub location_type: Option<String>,
    pub error_type: Option<String>,
    pub token_type: Option<String>,
    pub conversions: Vec<Conversion>,
    /// The groups of the `match` block, from the first.
    pub match_groups: Vec<Vec<MatchEntry>>,
    /// Those of the `extern` and `match` blocks themselves.
    pub token_comments: Comments,
    /// How many rules stand before the declarations of tokens.
    pub rules_before_tokens: usize,
    pub rules: Vec<Rule>,
    pub last_comments: Comments,
}

/// The `grammar` line.
#[derive(Clone, Default)]
pub struct Header {
    pub comments: Comments,
    pub generics: Vec<String>,
    /// Names and types.
    pub parameters: Vec<(String, String)>,
    /// What follows `where`.
    pub bounds: Option<String>,
    pub range: Range<usize>,
}

#[derive(Clone, Default)]
pub struct Comments {
    /// An empty one stands for a blank line.
    pub above: Vec<String>,
    pub beside: Option<String>,
}

/// The condition of a `#[cfg(…)]`.
#[derive(Clone)]
pub enum Predicate {
    Feature(String),
    Not(Box<Predicate>),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
}

/// How a terminal is written.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    Quoted(String),
    Regex(String),
    Bare(String),
}

/// An entry of the `enum` in an `extern` block.
#[derive(Clone)]
pub struct Conversion {
    pub comments: Comments,
    pub predicates: Vec<Predicate>,
    pub terminal: Spelling,
    /// The text around the values. There is one more than there are values.
    pub pattern: Vec<String>,
    pub value_types: Vec<String>,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub struct MatchEntry {
    pub comments: Comments,
    /// `None` for `_`.
    pub pattern: Option<Spelling>,
    /// `None` if what matches is skipped.
    pub terminal: Option<Spelling>,
    pub range: Range<usize>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub comments: Comments,
    pub predicates: Vec<Predicate>,
    pub is_inline: bool,
    /// Present for an entry point.
    pub visibility: Option<String>,
    pub name: String,
    pub parameters: Vec<String>,
    pub ty: Option<String>,
    pub alternatives: Vec<Alternative>,
    /// Those before the closing brace.
    pub last_comments: Comments,
    /// Of the name.
    pub range: Range<usize>,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub comments: Comments,
    pub predicates: Vec<Predicate>,
    pub level: Option<u32>,
    pub associativity: Option<Associativity>,
    pub elements: Vec<Element>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    pub range: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Associativity {
    Left,
    Right,
    None,
    All,
}

/// `if X == "a"`, and its like.
#[derive(Clone)]
pub struct Condition {
    pub parameter: usize,
    pub is_regex: bool,
    pub is_negated: bool,
    pub operand: String,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub struct Action {
    /// Its later lines are indented as if the first began at the margin.
    pub code: String,
    pub is_fallible: bool,
    pub starts_line: bool,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub struct Element {
    pub selection: Selection,
    pub symbol: Symbol,
    pub starts_line: bool,
}

#[derive(Clone, PartialEq)]
pub enum Selection {
    None,
    /// `<X>`.
    Chosen,
    /// `<X>` as the argument of a macro, which is read as a group of just that.
    Argument,
    /// `<pattern:X>`.
    Bound(String),
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub enum SymbolKind {
    Terminal(Spelling),
    /// With the arguments, if it is a macro.
    Rule(String, Vec<Symbol>),
    Parameter(usize),
    Group(Vec<Element>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    Position(Position),
    /// `!`.
    Error,
}

#[derive(Clone, Copy)]
pub struct Position {
    /// `@L`, and not `@R`.
    pub looks_ahead: bool,
    /// Written as `=>@L` or `=>@R`, which is no symbol to LALRPOP.
    pub is_action: bool,
}

impl Element {
    pub fn plain(symbol: Symbol) -> Self {
        Self { selection: Selection::None, symbol, starts_line: false }
    }
}

/// The places of the elements that `<>` and a default value stand for.
pub fn selected(elements: &[Element]) -> Vec<usize> {
    let those = |test: fn(&Selection) -> bool| -> Vec<usize> {
        (0..elements.len()).filter(|&at| test(&elements[at].selection)).collect()
    };
    let marked = [those(|it| matches!(it, Selection::Bound(_))), those(|it| *it == Selection::Chosen)];
    marked.into_iter().find(|places| !places.is_empty()).unwrap_or_else(|| those(|_| true))
}

impl Symbol {
    pub fn children(&self) -> Vec<&Symbol> {
        match &self.kind {
            SymbolKind::Rule(_, arguments) => arguments.iter().collect(),
            SymbolKind::Group(elements) => elements.iter().map(|element| &element.symbol).collect(),
            SymbolKind::Repeat(inner, _) => vec![inner],
            _ => Vec::new(),
        }
    }

    /// Visits this symbol and those in it, from the left. What `visit` puts in a symbol's place is not entered.
    pub fn rewrite(&mut self, visit: &mut impl FnMut(&Symbol) -> Option<SymbolKind>) {
        if let Some(kind) = visit(self) {
            self.kind = kind;
            return;
        }
        match &mut self.kind {
            SymbolKind::Rule(_, arguments) => arguments.iter_mut().for_each(|argument| argument.rewrite(visit)),
            SymbolKind::Group(elements) => elements.iter_mut().for_each(|element| element.symbol.rewrite(visit)),
            SymbolKind::Repeat(inner, _) => inner.rewrite(visit),
            _ => {}
        }
    }

    /// With the parameters replaced for which there is an argument.
    pub fn substituted<'a>(&self, argument: impl Fn(usize) -> Option<&'a Symbol>) -> Self {
        let mut copy = self.clone();
        copy.rewrite(&mut |symbol| match symbol.kind {
            SymbolKind::Parameter(index) => argument(index).map(|argument| argument.kind.clone()),
            _ => None,
        });
        copy
    }

    /// This symbol and all those in it.
    pub fn descendants(&self) -> Vec<&Symbol> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(symbol) = pending.pop() {
            found.push(symbol);
            pending.extend(symbol.children().into_iter().rev());
        }
        found
    }

    pub fn height(&self) -> usize {
        1 + self.children().into_iter().map(Self::height).max().unwrap_or(0)
    }
}

impl Rule {
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(|it| &it.elements).flat_map(|element| element.symbol.descendants())
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.alternatives.iter().filter_map(|alternative| alternative.action.as_ref())
    }

    /// A symbol that names this rule, which is no macro.
    pub fn symbol(&self) -> Symbol {
        Symbol { kind: SymbolKind::Rule(self.name.clone(), Vec::new()), range: self.range.clone() }
    }
}

/// As in LALRPOP's lists of expected tokens.
impl Display for Spelling {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Quoted(text) => write!(out, "{text:?}"),
            Self::Regex(text) => write!(out, "r#{text:?}#"),
            Self::Bare(name) => out.write_str(name),
        }
    }
}

/// The name of the nonterminal that LALRPOP makes of a symbol. It inlines them in the order of these names.
impl Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            SymbolKind::Terminal(spelling) => spelling.fmt(out),
            SymbolKind::Rule(name, arguments) if arguments.is_empty() => out.write_str(name),
            SymbolKind::Rule(name, arguments) => {
                write!(out, "{name}<{}>", arguments.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
            SymbolKind::Parameter(index) => write!(out, "${index}"),
            SymbolKind::Group(elements) => {
                let text = |Element { selection, symbol, .. }: &Element| match selection {
                    Selection::None => symbol.to_string(),
                    _ => format!("<{symbol}>"),
                };
                write!(out, "({})", elements.iter().map(text).collect::<Vec<_>>().join(" "))
            }
            SymbolKind::Repeat(inner, operator) => write!(out, "{inner}{operator}"),
            SymbolKind::Position(position) => out.write_str(if position.looks_ahead { "@L" } else { "@R" }),
            SymbolKind::Error => out.write_str("error"),
        }
    }
}
