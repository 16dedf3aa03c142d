//! Earley's recogniser (1970), the judge of the differential tests. It shares nothing with the product.
//!
//! Assumes that every rule derives some text, so that each terminal which an item awaits continues a sentence.

/// A grammar over single characters.
pub struct Recogniser {
    productions: Vec<(char, Vec<char>)>,
}

#[derive(Clone, Copy, PartialEq)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

/// The item sets of a prefix of some sentence.
#[derive(Clone)]
pub struct Prefix<'r> {
    recogniser: &'r Recogniser,
    sets: Vec<Vec<Item>>,
}

impl Recogniser {
    /// Reads rules such as `"S:aSb|"`. Capitals are rules, and the first rule is the start.
    pub fn new(rules: &[&str]) -> Self {
        let mut productions = vec![('\0', rules[0].chars().take(1).collect())];
        for rule in rules {
            let (name, alternatives) = rule.split_once(':').expect("a rule has a colon");
            let name = name.parse().expect("a rule's name is one character");
            productions.extend(alternatives.split('|').map(|symbols| (name, symbols.chars().collect())));
        }
        Self { productions }
    }

    /// Every terminal, sorted.
    pub fn alphabet(&self) -> Vec<char> {
        terminals_among(self.productions.iter().flat_map(|(_, symbols)| symbols.iter().copied()))
    }

    pub fn empty_prefix(&self) -> Prefix<'_> {
        let mut prefix = Prefix { recogniser: self, sets: Vec::new() };
        prefix.push_closed(vec![Item { production: 0, dot: 0, origin: 0 }]);
        prefix
    }

    fn awaited(&self, item: Item) -> Option<char> {
        self.productions[item.production].1.get(item.dot).copied()
    }

    fn advanced_over(&self, items: &[Item], symbol: char) -> Vec<Item> {
        let waiting = items.iter().filter(|&&item| self.awaited(item) == Some(symbol));
        waiting.map(|&item| Item { dot: item.dot + 1, ..item }).collect()
    }
}

impl Prefix<'_> {
    /// The terminals that can come next, sorted.
    pub fn continuations(&self) -> Vec<char> {
        terminals_among(self.last_set().iter().filter_map(|&item| self.recogniser.awaited(item)))
    }

    pub fn is_sentence(&self) -> bool {
        self.last_set().contains(&Item { production: 0, dot: 1, origin: 0 })
    }

    /// Appends one of the continuations.
    pub fn push(&mut self, terminal: char) {
        self.push_closed(self.recogniser.advanced_over(self.last_set(), terminal));
    }

    fn last_set(&self) -> &[Item] {
        &self.sets[self.sets.len() - 1]
    }

    /// Predicts and completes until nothing changes, which needs no special case for empty rules.
    fn push_closed(&mut self, kernel: Vec<Item>) {
        let here = self.sets.len();
        self.sets.push(kernel);
        loop {
            let known = self.sets[here].clone();
            for item in known.iter().flat_map(|&item| self.consequences(item, here)).collect::<Vec<_>>() {
                if !self.sets[here].contains(&item) {
                    self.sets[here].push(item);
                }
            }
            if self.sets[here].len() == known.len() {
                return;
            }
        }
    }

    fn consequences(&self, item: Item, here: usize) -> Vec<Item> {
        let productions = &self.recogniser.productions;
        match self.recogniser.awaited(item) {
            Some(symbol) => (0..productions.len())
                .filter(|&production| productions[production].0 == symbol)
                .map(|production| Item { production, dot: 0, origin: here })
                .collect(),
            None => self.recogniser.advanced_over(&self.sets[item.origin], productions[item.production].0),
        }
    }
}

fn terminals_among(symbols: impl Iterator<Item = char>) -> Vec<char> {
    let mut terminals: Vec<char> = symbols.filter(|symbol| !symbol.is_ascii_uppercase()).collect();
    terminals.sort_unstable();
    terminals.dedup();
    terminals
}
