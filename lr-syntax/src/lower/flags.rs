//! The names of flags, resolved to bits.

use proc_macro2::Ident;

use super::Lowering;
use crate::ast::{Condition, Flag, Setting};
use crate::names::{self, unraw};

/// A bit for each flag, in the order declared.
pub type FlagSet = u64;

const MAX_FLAGS: usize = FlagSet::BITS as usize;

/// The values of some flags.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct FlagValues {
    pub known: FlagSet,
    /// Those of `known` that are true.
    pub on: FlagSet,
}

/// A `#[when(…)]`.
#[derive(Clone)]
pub enum Test {
    Flag(FlagSet),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl FlagValues {
    /// The flags that are true once these values are set over `on`.
    pub fn over(self, on: FlagSet) -> FlagSet {
        on & !self.known | self.on
    }

    fn with(self, flag: FlagSet, value: bool) -> Self {
        Self { known: self.known | flag, on: if value { self.on | flag } else { self.on } }
    }
}

impl Test {
    pub fn holds(&self, on: FlagSet) -> bool {
        match self {
            Self::Flag(flag) => on & flag != 0,
            Self::Not(inner) => !inner.holds(on),
            Self::All(operands) => operands.iter().all(|operand| operand.holds(on)),
            Self::Any(operands) => operands.iter().any(|operand| operand.holds(on)),
        }
    }

    pub fn flags(&self) -> FlagSet {
        match self {
            Self::Flag(flag) => *flag,
            Self::Not(inner) => inner.flags(),
            Self::All(operands) | Self::Any(operands) => operands.iter().fold(0, |all, operand| all | operand.flags()),
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_flag(&mut self, flag: &'a Flag) {
        let name = &flag.name;
        if let Some(first) = self.flags.iter().find(|first| unraw(&first.name) == unraw(name)) {
            let message = format!("there is already a flag named `{name}`");
            return self.diagnostics.duplicate(name.span(), first.name.span(), message);
        }
        if self.flags.len() == MAX_FLAGS {
            self.diagnostics.error(name.span(), format!("a grammar has at most {MAX_FLAGS} flags"));
        }
        self.flags.push(flag);
    }

    /// The flags that are true at the entry points.
    pub(super) fn initial_flags(&self) -> FlagSet {
        self.flags.iter().zip(0..MAX_FLAGS).fold(0, |on, (flag, bit)| on | FlagSet::from(flag.value) << bit)
    }

    pub(super) fn lower_settings(&mut self, settings: &[Setting]) -> FlagValues {
        let bits = settings.iter().filter_map(|setting| Some((self.flag(&setting.flag)?, setting.value)));
        bits.fold(FlagValues::default(), |values, (flag, value)| values.with(flag, value))
    }

    /// `None` if a flag is unknown.
    pub(super) fn lower_condition(&mut self, condition: &Condition) -> Option<Test> {
        let mut lower_all = |operands: &[Condition]| {
            let tests: Vec<_> = operands.iter().map(|operand| self.lower_condition(operand)).collect();
            tests.into_iter().collect::<Option<Vec<_>>>()
        };
        match condition {
            Condition::All(operands) => lower_all(operands).map(Test::All),
            Condition::Any(operands) => lower_all(operands).map(Test::Any),
            Condition::Not(inner) => Some(Test::Not(Box::new(self.lower_condition(inner)?))),
            Condition::Flag(name) => self.flag(name).map(Test::Flag),
        }
    }

    /// As it is written after a symbol: `[+In, -Yield]`.
    pub(super) fn describe_flags(&self, values: FlagValues) -> String {
        let known = self.flags.iter().zip(0..MAX_FLAGS).filter(|(_, bit)| values.known >> bit & 1 == 1);
        let settings: Vec<String> = known
            .map(|(flag, bit)| format!("{}{}", if values.on >> bit & 1 == 1 { '+' } else { '-' }, flag.name))
            .collect();
        if settings.is_empty() { String::new() } else { format!("[{}]", settings.join(", ")) }
    }

    fn flag(&mut self, name: &Ident) -> Option<FlagSet> {
        let text = unraw(name);
        if let Some(bit) = self.flags.iter().position(|flag| unraw(&flag.name) == text) {
            return (bit < MAX_FLAGS).then(|| 1 << bit);
        }
        if !self.unparsed_words.contains(text.as_str()) {
            let mut advice = names::suggestion(&text, self.flags.iter().take(MAX_FLAGS).map(|flag| unraw(&flag.name)));
            if advice.is_empty() {
                advice = format!("; declare it with its value at the entry points: `flag {name} = false;`");
            }
            self.diagnostics.error(name.span(), format!("no flag is named `{name}`{advice}"));
        }
        None
    }
}
