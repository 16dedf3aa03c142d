//! The parsing methods of `lr table` and `lr trace`, and how each gets its table.

use clap::{Arg, ArgMatches};
use lr_core::internal::workbench::{CanonicalTable, ClassicTable, Ll1Table, LrTable, OperatorTable, OperatorViolation};
use lr_core::{Algorithm, Grammar};

use crate::load::loaded::Loaded;
use crate::output::{Console, with_progress};
use crate::status::{Failed, Status};
use crate::{algorithms, options, violations};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Classic(Algorithm),
    /// LR(k), from 2 on.
    Canonical(usize),
    Ll1,
    Descent,
    Operator,
}

/// The table that a method runs on.
#[derive(Clone, Copy)]
pub enum Tables<'a> {
    Lr(&'a dyn LrTable),
    TopDown(&'a Ll1Table<'a>),
    Operator(&'a OperatorTable<'a>),
}

/// By their values in `--method`.
const OTHERS: [(&str, Method); 6] = [
    ("lr2", Method::Canonical(2)),
    ("lr3", Method::Canonical(3)),
    ("lr4", Method::Canonical(4)),
    ("ll1", Method::Ll1),
    ("descent", Method::Descent),
    ("operator", Method::Operator),
];

fn all() -> impl Iterator<Item = (&'static str, Method)> {
    algorithms::all().map(|(keyword, algorithm)| (keyword, Method::Classic(algorithm))).chain(OTHERS)
}

/// `--method`, whose value is for [`Method::chosen`].
pub fn option() -> Arg {
    options::choice("method", all().collect()).value_name("M").help("Use this method, not the grammar's own algorithm")
}

impl Method {
    pub fn chosen(arguments: &ArgMatches, loaded: &Loaded) -> Self {
        arguments.get_one("method").copied().unwrap_or(Self::Classic(loaded.algorithm()))
    }

    /// As in `--method`.
    pub fn keyword(self) -> &'static str {
        all().find(|row| row.1 == self).expect("every method has a row").0
    }

    /// As in a sentence.
    pub fn title(self) -> String {
        match self {
            Self::Classic(algorithm) => algorithms::title(algorithm).to_owned(),
            Self::Canonical(k) => format!("canonical LR({k})"),
            Self::Ll1 | Self::Descent => "LL(1)".to_owned(),
            Self::Operator => "operator precedence".to_owned(),
        }
    }

    /// Builds the table and hands it to `then`, with the grammar that its productions belong to.
    pub fn with_tables(
        self,
        loaded: &Loaded,
        console: &Console,
        then: impl FnOnce(&Grammar, Tables) -> Result<Status, Failed>,
    ) -> Result<Status, Failed> {
        let (written, expanded) = (loaded.written(), loaded.expanded());
        if written.has_restrictions() && !matches!(self, Self::Classic(_)) {
            let message = format!(
                "the {} table cannot honour what the grammar forbids with `!`\nuse `lr0`, `slr`, `lalr`, `ielr` or `lr1`",
                self.title()
            );
            return Err(loaded.fail(message, console));
        }
        match self {
            Self::Classic(algorithm) => {
                let built = loaded.build(algorithm, console)?;
                let (grammar, table) = (&*built.grammar, &*built.table);
                then(grammar, Tables::Lr(&ClassicTable { grammar, table, algorithm }))
            }
            Self::Canonical(k) => {
                let title = self.title();
                let table =
                    with_progress(&format!("building the {title} table"), || CanonicalTable::build(expanded, k));
                let message =
                    format!("the {title} table is too large to build\nuse less lookahead, or a part of the grammar");
                then(expanded, Tables::Lr(&table.map_err(|_| loaded.fail(message, console))?))
            }
            // Writing out an option would give its alternatives a common prefix.
            Self::Ll1 | Self::Descent => then(written, Tables::TopDown(&Ll1Table::new(written))),
            Self::Operator => match OperatorTable::new(expanded) {
                Ok(table) => then(expanded, Tables::Operator(&table)),
                Err(violation) => {
                    let reason = violations::operator(&violation, expanded, &loaded.names);
                    let failed = loaded.fail(format!("the grammar has no precedence relations\n{reason}"), console);
                    if matches!(violation, OperatorViolation::TooManyTerminals(_)) {
                        Err(failed)
                    } else {
                        Ok(Status::Rejected)
                    }
                }
            },
        }
    }
}
