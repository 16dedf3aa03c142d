//! The lexer's context: which names are types at the place that the parser has reached.
//!
//! Recovery copies a context for each repair that it tries. So a copy shares everything, and takes constant time.

use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Scopes<'src> {
    /// Those that are visible, from any scope.
    types: NameSet<'src>,
    /// Whether the declaration in progress has said `typedef`.
    is_typedef: bool,
    /// The name in the latest declarator.
    name: &'src str,
    /// The `types` at the end of that declarator's first list of parameters.
    parameters: Option<NameSet<'src>>,
    /// All this as it was when the scope began.
    outer: Option<Rc<Self>>,
}

impl<'src> Scopes<'src> {
    pub fn is_type(&self, name: &str) -> bool {
        self.types.contains(name)
    }

    pub fn enter(&mut self) {
        self.outer = Some(Rc::new(self.clone()));
        self.is_typedef = false;
    }

    pub fn leave(&mut self) {
        if let Some(outer) = self.outer.take() {
            *self = Rc::unwrap_or_clone(outer);
        }
    }

    pub fn leave_parameters(&mut self) {
        let types = self.types.clone();
        self.leave();
        self.parameters.get_or_insert(types);
    }

    /// The body of a function goes on in the scope of its parameters.
    pub fn enter_function(&mut self) {
        let parameters = self.parameters.take();
        self.enter();
        if let Some(types) = parameters {
            self.types = types;
        }
    }

    pub fn start_typedef(&mut self) {
        self.is_typedef = true;
    }

    pub fn end_declaration(&mut self) {
        self.is_typedef = false;
    }

    pub fn start_declarator(&mut self, name: &'src str) {
        (self.name, self.parameters) = (name, None);
    }

    pub fn end_declarator(&mut self) {
        self.types.set(self.name, self.is_typedef);
    }

    pub fn declare_constant(&mut self, name: &'src str) {
        self.types.set(name, false);
    }
}

/// A hash trie whose copies share their nodes until one is changed (Bagwell, "Ideal Hash Trees").
#[derive(Clone)]
enum NameSet<'src> {
    Few(Rc<[&'src str]>),
    Many(Rc<[Self; 1 << BITS]>),
}

/// How much of the hash each level takes.
const BITS: u32 = 5;
const MAX_FEW: usize = 4;

impl Default for NameSet<'_> {
    fn default() -> Self {
        Self::Few(Rc::default())
    }
}

impl<'src> NameSet<'src> {
    fn contains(&self, name: &str) -> bool {
        let (mut node, hash, mut level) = (self, hash(name), 0);
        loop {
            match node {
                Self::Few(names) => return names.contains(&name),
                Self::Many(children) => (node, level) = (&children[digit(hash, level)], level + 1),
            }
        }
    }

    fn set(&mut self, name: &'src str, is_member: bool) {
        if self.contains(name) != is_member {
            self.toggle(name, 0);
        }
    }

    fn toggle(&mut self, name: &'src str, level: u32) {
        match self {
            Self::Many(children) => Rc::make_mut(children)[digit(hash(name), level)].toggle(name, level + 1),
            Self::Few(names) if names.contains(&name) => {
                *names = names.iter().copied().filter(|&it| it != name).collect()
            }
            Self::Few(names) if names.len() < MAX_FEW || level == u64::BITS / BITS => {
                *names = names.iter().copied().chain([name]).collect();
            }
            Self::Few(names) => {
                let names = names.clone();
                *self = Self::Many(Rc::default());
                names.iter().chain([&name]).for_each(|name| self.toggle(name, level));
            }
        }
    }
}

/// FNV-1a.
fn hash(name: &str) -> u64 {
    name.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}

fn digit(hash: u64, level: u32) -> usize {
    (hash >> (level * BITS)) as usize % (1 << BITS)
}
