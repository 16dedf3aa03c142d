//! A random grammar while it grows, and its source.

use std::fmt::Write;

#[derive(Clone, Default)]
pub struct Draft {
    pub options: Vec<String>,
    /// What only the generated lexer needs.
    pub lexer: Vec<String>,
    pub declarations: Vec<String>,
    pub rules: Vec<Rule>,
    /// A parser whose values need no spans may keep none.
    pub has_spans: bool,
}

#[derive(Clone)]
pub struct Rule {
    pub attributes: &'static str,
    pub name: &'static str,
    /// `Node` for a rule with actions, or else a generated `enum`.
    pub value: &'static str,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub attributes: String,
    pub symbols: Vec<Symbol>,
    /// Whether it has the value of its one bound symbol, in place of a node of its own.
    pub passes_on: bool,
}

#[derive(Clone)]
pub struct Symbol {
    pub text: String,
    pub is_bound: bool,
}

impl Draft {
    /// Whether the macro takes the grammar without a warning.
    pub fn is_sound(&self) -> bool {
        let (options, lexer, items) = (self.options.join(" "), self.lexer.join(" "), self.items());
        let source = format!("{options} parser Parser; {lexer} {items}");
        let compiled = lr_syntax::compile_unexplained(source.parse().unwrap());
        compiled.diagnostics.is_empty() && compiled.automata.is_some()
    }

    /// The alternative that a trace calls 7 makes a node that prints as `N7`, its children, and perhaps its span.
    pub fn items(&self) -> String {
        let mut out: String = self.declarations.iter().map(|line| format!("        {line}\n")).collect();
        let mut numbers = 1..;
        for Rule { attributes, name, value, alternatives } in &self.rules {
            let head = match *value {
                "Node" => format!("rule {name} -> Node"),
                own if own == *name && self.has_spans => format!("#[spanned] enum {name}"),
                own if own == *name => format!("enum {name}"),
                other => format!("enum {name} -> {other}"),
            };
            writeln!(out, "        {attributes}{head} {{").unwrap();
            for (alternative, number) in alternatives.iter().zip(&mut numbers) {
                writeln!(out, "            {},", alternative.source(number, *value != "Node", self.has_spans)).unwrap();
            }
            out += "        }\n";
        }
        out
    }
}

impl Alternative {
    fn source(&self, number: usize, is_variant: bool, has_span: bool) -> String {
        let (mut symbols, mut children) = (Vec::new(), Vec::new());
        for (index, Symbol { text, is_bound }) in self.symbols.iter().enumerate() {
            symbols.push(if *is_bound { format!("c{index}:{text}") } else { text.clone() });
            children.extend(is_bound.then(|| format!("&c{index}")));
        }
        let (attributes, children) = (&self.attributes, children.join(", "));
        let symbols = if symbols.is_empty() { String::from("()") } else { symbols.join(" ") };
        let span = if has_span { "span!()" } else { "()" };
        match (self.passes_on, is_variant) {
            (true, true) => format!("{attributes}_ = {symbols}"),
            (true, false) => format!("{attributes}{symbols}"),
            (false, true) => format!("{attributes}N{number} = {symbols}"),
            (false, false) => format!("{attributes}{symbols} => node(\"N{number}\", &[{children}], {span})"),
        }
    }
}
