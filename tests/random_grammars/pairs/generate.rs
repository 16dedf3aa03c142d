//! Writes `grammars.rs`. A grammar starts small and gets one feature after another, each in a random alternative that may
//! also hold the earlier ones. A step is kept only if the macro still takes the grammar.

use std::fmt::Write;

use fastrand::Rng;

use super::draft::{Alternative, Draft, Rule, Symbol};
use super::features::Feature::{self, *};
use super::features::{ALL, can_combine, missing_pairs};

const TRIES: usize = 60;
const MIXING_STEPS: usize = 3;
const NAMES: [&str; 3] = ["A", "B", "C"];
const EFFECT: &str = "#[effect(*state = mix(*state, span!()))] ";

/// The first grammars have as many features as can work together, until each pair has met. The others have a few.
pub fn cases(seed: u64, count: usize) -> String {
    let (mut random, mut source, mut sets) = (Rng::with_seed(seed), String::new(), Vec::new());
    loop {
        let missing = missing_pairs(&Vec::from_iter(sets.iter().map(Vec::as_slice)));
        if missing.is_empty() && sets.len() >= count {
            return source;
        }
        let mut wanted = ALL.to_vec();
        random.shuffle(&mut wanted);
        wanted.truncate(if missing.is_empty() { random.usize(2..10) } else { ALL.len() });
        let mut features = Vec::new();
        // The first grammar reads plain text. A layout would leave few line breaks to the other features.
        let is_allowed = |it: &Feature| !sets.is_empty() || !matches!(it, Bytes | Extern | Layout | Stack);
        for feature in missing.iter().flat_map(|&(a, b)| [a, b]).chain(wanted).filter(is_allowed) {
            if !features.contains(&feature) && features.iter().all(|&other| can_combine(feature, other)) {
                features.push(feature);
            }
        }
        if features.contains(&Arena) && !features.contains(&Trees) {
            features.push(Trees);
        }
        let draft = std::iter::repeat_with(|| Grower::grow(&features, &mut random)).flatten().next().unwrap();
        writeln!(source, "    // Grammar {}", sets.len()).unwrap();
        source += &case(&features, &draft);
        sets.push(features);
    }
}

fn case(features: &[Feature], draft: &Draft) -> String {
    let (mut out, items) = (String::new(), draft.items());
    let kind = [(Extern, "tokens"), (Bytes, "bytes")].into_iter().find(|it| features.contains(&it.0));
    let mut foreign = String::new();
    if features.contains(&Extern) {
        let literals = "abcx()+^<".chars().filter(|it| items.contains(&format!("\"{it}\"")));
        foreign = literals.map(|it| format!("\"{it}\" = '{it}', ")).collect::<String>()
            + if features.contains(&TokenAction) { "X: u8 = 'x' => 1 " } else { "X = 'x' " };
    }
    let arguments = if features.contains(&Arena) { "arena()" } else { "" };
    let alternatives = draft.rules.iter().flat_map(|rule| &rule.alternatives).zip(1..);
    let numbers = Vec::from_iter(alternatives.filter(|it| !it.0.passes_on).map(|it| it.1));
    writeln!(out, "    case!({} {features:?}\n    {numbers:?} ({arguments})", kind.map_or("text", |it| it.1)).unwrap();
    writeln!(out, "    {{ {} }} {{ {} }} {{ {foreign}}} {{", draft.options.join(" "), draft.lexer.join(" ")).unwrap();
    out + &items + "    }),\n"
}

struct Grower<'r> {
    draft: Draft,
    /// The features that the grammar has so far.
    has: Vec<Feature>,
    random: &'r mut Rng,
}

impl Grower<'_> {
    fn grow(features: &[Feature], random: &mut Rng) -> Option<Draft> {
        let (mut has, mut later): (Vec<_>, Vec<_>) = features.iter().partition(|it| {
            matches!(it, Arena | Bytes | Extern | IgnoreCase | Layout | Spans | Stack | TokenAction | Trees)
        });
        random.shuffle(&mut later);
        let mut grower = Grower { draft: Draft::default(), has: std::mem::take(&mut has), random };
        grower.attempt(Grower::start)?;
        for feature in later {
            grower.attempt(|grower| grower.add(feature))?;
            grower.has.push(feature);
        }
        for _ in 0..MIXING_STEPS {
            grower.attempt(|grower| grower.add_around("", &[]))?;
        }
        Some(grower.draft)
    }

    fn attempt(&mut self, step: impl Fn(&mut Self) -> bool) -> Option<()> {
        let before = self.draft.clone();
        (0..TRIES).find_map(|_| {
            self.draft = before.clone();
            (step(self) && self.draft.is_sound()).then_some(())
        })
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// Sometimes, if the grammar has the feature.
    fn uses(&mut self, feature: Feature, one_in: usize) -> bool {
        self.has.contains(&feature) && self.random.usize(..one_in) == 0
    }

    fn start(&mut self) -> bool {
        let algorithm = self.pick(&["ielr", "ielr", "lalr", "lr1"]);
        self.draft.options.push(format!("#![algorithm({algorithm})]"));
        for (feature, option) in [(Arena, "arena"), (Bytes, "bytes"), (IgnoreCase, "ignore_case"), (Stack, "stack(64)")]
        {
            self.draft.options.extend(self.has.contains(&feature).then(|| format!("#![{option}]")));
        }
        let has_layout = self.has.contains(&Layout);
        let blank = if has_layout { r#"skip " +";"# } else { r#"skip "[ \n]+";"# };
        let token = if self.has.contains(&TokenAction) { r#"token X: u8 = "x" => 1;"# } else { r#"token X = "x";"# };
        self.draft.lexer = [blank, token].map(String::from).to_vec();
        self.draft.has_spans = self.has.contains(&Spans);
        let top: &[&str] = if has_layout {
            let layout = r#"layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }"#;
            self.draft.declarations.push(layout.into());
            &["A Newline", "S A Newline", r#"S "c" Newline Indent S Dedent"#]
        } else {
            &["A", r#"S "c" A"#]
        };
        self.add_rule("", "S", top);
        self.add_rule("", "A", &["B", r#""(" C ")""#]);
        self.add_rule("", "B", &["X"]);
        self.add_rule("", "C", &[r#""a""#]);
        let has_tree = self.draft.rules.iter().any(|rule| rule.value != "Node");
        has_tree == self.has.contains(&Trees) && self.add_around("", &[r#""b""#]) && self.add_around("", &[])
    }

    /// The symbols of each alternative have blanks between them.
    fn add_rule(&mut self, attributes: &'static str, name: &'static str, alternatives: &[&str]) {
        let mut value = "Node";
        if self.uses(Trees, 2) {
            let earlier = self.draft.rules.last().map(|rule| rule.value).filter(|&value| value != "Node");
            value = earlier.filter(|_| self.random.bool()).unwrap_or(if name.len() == 1 { name } else { "Node" });
        }
        self.draft.rules.push(Rule { attributes, name, value, alternatives: Vec::new() });
        for symbols in alternatives {
            self.add_to(name, "", symbols.split(' ').map(String::from).collect());
        }
    }

    fn add_to(&mut self, name: &str, attributes: &str, texts: Vec<String>) {
        let mut attributes = attributes.to_owned();
        for (feature, one_in, attribute) in [(Context, 3, EFFECT), (Flags, 8, "#[when(F)] ")] {
            if name != "S" && attributes.is_empty() && self.uses(feature, one_in) {
                attributes += attribute;
            }
        }
        // A value must show every rule in it.
        let holds_rule = |text: &str| {
            text.split(|it: char| !it.is_alphabetic()).any(|word| "SABCDPW".contains(word) && word.len() == 1)
        };
        let mut symbols = Vec::new();
        for text in texts {
            let is_bound =
                holds_rule(&text) || !text.starts_with('!') && text != "error" && self.random.usize(..3) == 0;
            symbols.push(Symbol { text, is_bound });
        }
        let value_of = |name: &str| self.draft.rules.iter().find(|rule| rule.name == name).map(|rule| rule.value);
        let bound = Vec::from_iter(symbols.iter().filter(|symbol| symbol.is_bound));
        let passes_on = matches!(bound[..], [only] if value_of(&only.text) == value_of(name)) && self.random.bool();
        let rule = self.draft.rules.iter_mut().find(|rule| rule.name == name).unwrap();
        rule.alternatives.push(Alternative { attributes, symbols, passes_on });
    }

    /// Gives a random rule an alternative with these symbols among random ones.
    fn add_around(&mut self, attributes: &str, middle: &[&str]) -> bool {
        let mut texts = Vec::from_iter((0..self.random.usize(..3)).map(|_| self.symbol()));
        texts.extend(middle.iter().map(|&text| text.to_owned()));
        texts.extend((0..self.random.usize(..2)).map(|_| self.symbol()));
        let name = self.pick(&NAMES);
        self.add_to(name, attributes, texts);
        true
    }

    fn symbol(&mut self) -> String {
        if self.uses(Repeats, 5) {
            self.repeat()
        } else if self.uses(Restriction, 10) {
            self.restriction().into()
        } else if self.uses(LineBreak, 10) {
            "!line_break".into()
        } else if self.uses(Spans, 15) {
            "@next".into()
        } else {
            self.plain_symbol()
        }
    }

    fn plain_symbol(&mut self) -> String {
        let mut choices = vec![r#""a""#, r#""b""#, "X", "A", "B", "C"];
        let own = [(Context, "Y"), (Flags, "B[-F]"), (Flags, "A[+F]"), (Implied, "I"), (Inline, "D"), (Soft, r#""x""#)];
        let more =
            [(Layout, "Newline"), (Scanner, "Q"), (LookAround, "Edge"), (Parameters, "W<B>"), (Precedence, r#""+""#)];
        choices.extend(own.into_iter().chain(more).filter(|it| self.has.contains(&it.0)).map(|it| it.1));
        self.pick(&choices).into()
    }

    fn repeat(&mut self) -> String {
        let form = self.pick(&["_?", "_*", "_+", r#"_+ % "b""#, r#"_* %% "a""#, r#"(_ | "b" _)"#, r#"("a" _)?"#]);
        form.replace('_', &self.plain_symbol())
    }

    fn restriction(&mut self) -> &'static str {
        self.pick(&[r#"!"a""#, "!X", r#"!("b" | "(")"#])
    }

    fn declare(&mut self, line: &str) {
        self.draft.declarations.push(line.into());
    }

    fn add(&mut self, feature: Feature) -> bool {
        let (name, symbol) = (self.pick(&NAMES), self.plain_symbol());
        match feature {
            Context => {
                self.declare("context state: u32 = 0; token Y = X if state % 2 == 1;");
                self.add_around(EFFECT, &[]) && self.add_around("", &["Y"])
            }
            Flags => {
                self.declare("flag F = true;");
                self.add_around("#[when(not(F))] ", &[]) && self.add_around("", &[&format!("{name}[-F]")])
            }
            Implied => {
                let line_break = if self.has.contains(&Extern) { r#""b""# } else { "line_break" };
                let before = self.pick(&[line_break, r#"")""#, "X"]);
                self.declare(&format!(r#"implied I before {before} "c" end;"#));
                self.add_around("", &["I"])
            }
            Inline => {
                let other = self.pick(&["()", r#""a""#, r#""b" X"#]);
                self.add_rule("#[inline] ", "D", &[&symbol, other]);
                self.add_around("", &["D"])
            }
            LineBreak => self.add_around("", &[&symbol, "!line_break", r#""b""#]),
            LookAround => {
                let pattern = self.pick(&["^e", "e$", "e+(?![ax])", "e(?= )"]);
                self.draft.lexer.push(format!("token Edge = {pattern:?};"));
                self.add_around("", &["Edge"])
            }
            Lookahead => {
                self.add_around("", &[]);
                let has_conflict = !self.draft.is_sound();
                let rule = &mut self.draft.rules[self.random.usize(1..=NAMES.len())];
                let index = self.random.usize(..rule.alternatives.len());
                rule.alternatives[index].attributes += "#[lookahead] ";
                has_conflict
            }
            Mode => {
                self.draft.lexer.push(r#"mode Quoted { token T = "[ax ]+"; }"#.into());
                let inside = self.pick(&["T", "T?", r#"(T? "(" A ")")? T"#]);
                self.add_around("", &[r#""'""#, &format!("({inside})"), r#""'""#])
            }
            Parameters => {
                let form = self.pick(&[r#""b" P"#, r#"P "a" P"#, r#""(" P "b" ")""#]);
                self.add_rule("", "W<P>", &[form]);
                self.add_around("", &[&format!("W<{symbol}>")])
            }
            Precedence => {
                let levels = [r#"left "+"; right "^";"#, r#"nonassoc "^"; left "+";"#, r#"right "+" "^";"#];
                let levels = self.pick(&levels);
                self.declare(levels);
                self.add_to(name, "", [name, r#"("+" | "^")"#, name].map(String::from).to_vec());
                self.random.bool() || self.add_around("#[prefer(shift)] ", &[])
            }
            Recovery => {
                let rule = &mut self.draft.rules[self.random.usize(1..=NAMES.len())];
                if rule.value == "Node" {
                    rule.attributes = r#"#[recover(node("Lost", &[], ()))] "#;
                }
                self.add_around("", &["error", &symbol])
            }
            Repeats => {
                let repeat = self.repeat();
                self.add_around("", &[&repeat])
            }
            Restriction => {
                let restriction = self.restriction();
                self.add_around("", &[restriction, name])
            }
            Scanner => {
                self.draft.lexer.push(r#"token Q = "q" with scan;"#.into());
                self.add_around("", &["Q"])
            }
            Soft if self.has.contains(&Extern) => {
                self.declare(r#"soft "x";"#);
                self.add_around("", &[r#""x""#])
            }
            Soft => {
                self.declare(r#"soft "x" "ab";"#);
                self.add_around("", &[r#""x""#]) && self.add_around("", &[r#""ab""#])
            }
            Arena | Bytes | Extern | IgnoreCase | Layout | Spans | Stack | TokenAction | Trees => {
                unreachable!("`start` adds these")
            }
        }
    }
}
