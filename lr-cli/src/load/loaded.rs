//! Loads the one grammar that a command studies, in one form for both languages. Conflicts are no obstacle.

use std::borrow::Cow;
use std::cell::OnceCell;

use clap::ArgMatches;
use lr_core::internal::Expansion;
use lr_core::internal::workbench::ConflictCounts;
use lr_core::yacc::YaccFile;
use lr_core::{Algorithm, Grammar, LimitError, RuleId, Table, TerminalId};
use lr_syntax::model::Model;
use lr_syntax::{Automata, Severity};

use super::runtime_tables::RuntimeTables;
use super::{Grammars, Invocation};
use crate::algorithms;
use crate::notation::Names;
use crate::output::{Console, Diagnostic, with_progress};
use crate::source::Source;
use crate::status::Failed;

/// A grammar without mistakes.
pub struct Loaded {
    pub source: Source,
    pub names: Names,
    pub language: Language,
}

/// What only one kind of file has.
pub enum Language {
    Rust(Box<Macro>),
    Yacc(Box<YaccFile>),
}

/// A compiled `grammar!`.
pub struct Macro {
    pub invocation: Invocation,
    pub model: Model,
    pub automata: Automata,
    written: Grammar,
    /// Whether its table has a fork that is proved ambiguous, though the conflicts are as declared.
    has_ambiguous_fork: bool,
    /// Made when text is first read.
    pub(super) runtime_tables: OnceCell<&'static RuntimeTables>,
}

/// A table and the grammar that its productions belong to, in which options and groups may be written out.
pub struct Built<'a> {
    pub grammar: Cow<'a, Grammar>,
    pub table: Cow<'a, Table>,
}

impl Loaded {
    /// Reads `FILE` and `--parser`, which the command must declare. `command` is its name, as in "`lr table`".
    pub fn new(command: &str, arguments: &ArgMatches, console: &Console) -> Result<Self, Failed> {
        let (source, grammars) = super::selected(arguments, Some(command), console)?;
        let (names, language) = match grammars {
            Grammars::Yacc(file) => (Names::of_yacc(file.grammar()), Language::Yacc(file)),
            Grammars::Rust(mut invocations) => {
                let compiled = Macro::new(invocations.swap_remove(0), &source, console)?;
                (Names::of_macro(&compiled.model), Language::Rust(Box::new(compiled)))
            }
        };
        Ok(Self { source, names, language })
    }

    /// The grammar as written: each repeat, option and group is a rule.
    pub fn written(&self) -> &Grammar {
        match &self.language {
            Language::Rust(compiled) => &compiled.written,
            Language::Yacc(file) => file.grammar(),
        }
    }

    /// The grammar of its own table, in which options and groups may be written out.
    pub fn expanded(&self) -> &Grammar {
        match &self.language {
            Language::Rust(compiled) => compiled.automata.expansion.grammar(),
            Language::Yacc(file) => file.grammar(),
        }
    }

    /// The conflicts that the grammar says it has.
    pub fn declared_conflicts(&self) -> ConflictCounts {
        match &self.language {
            Language::Rust(compiled) => declared_conflicts(&compiled.model),
            Language::Yacc(file) => super::yacc::declared_conflicts(file).unwrap_or_default(),
        }
    }

    /// Whether the macro refuses the grammar only for an ambiguous fork. If so, it tells the user.
    pub fn note_ambiguous_fork(&self, console: &Console) -> bool {
        let has_one = matches!(&self.language, Language::Rust(compiled) if compiled.has_ambiguous_fork);
        if has_one {
            console.note("the grammar has an ambiguity that `#[lookahead]` cannot decide; `lr check` shows it");
        }
        has_one
    }

    /// The grammar's own algorithm.
    pub fn algorithm(&self) -> Algorithm {
        match &self.language {
            Language::Rust(compiled) => compiled.model.options.algorithm,
            Language::Yacc(file) => file.algorithm(),
        }
    }

    /// The terminal of error productions, which no input holds.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        match &self.language {
            Language::Rust(compiled) => compiled.model.error_terminal,
            Language::Yacc(file) => file.error_terminal(),
        }
    }

    /// The table that `lr check --algorithm` judges.
    pub fn build(&self, algorithm: Algorithm, console: &Console) -> Result<Built<'_>, Failed> {
        let task = format!("building the {} table", algorithms::title(algorithm));
        with_progress(&task, || self.try_build(algorithm)).map_err(|limit| self.fail(limit.to_string(), console))
    }

    fn try_build(&self, algorithm: Algorithm) -> Result<Built<'_>, LimitError> {
        Ok(match &self.language {
            Language::Yacc(file) => Built {
                grammar: Cow::Borrowed(file.grammar()),
                table: Cow::Owned(Table::build(file.grammar(), algorithm)?),
            },
            Language::Rust(compiled) if algorithm == self.algorithm() => {
                let expansion = &compiled.automata.expansion;
                Built { grammar: Cow::Borrowed(expansion.grammar()), table: Cow::Borrowed(expansion.table()) }
            }
            Language::Rust(compiled) => {
                let expansion = Expansion::build(&compiled.written, algorithm)?;
                Built { grammar: Cow::Owned(expansion.grammar().clone()), table: Cow::Owned(expansion.table().clone()) }
            }
        })
    }

    /// The entry point that `--start` names, or else the first.
    pub fn start(&self, arguments: &ArgMatches, console: &Console) -> Result<RuleId, Failed> {
        let starts = self.written().starts();
        let Some(wanted) = arguments.get_one::<String>("start") else { return Ok(starts[0]) };
        // The name of a rule ends with its flags, which an entry point needs no one to give.
        let name = |rule| self.names.rule(rule).split('[').next().unwrap_or_default();
        starts.iter().copied().find(|&rule| [self.names.rule(rule), name(rule)].contains(&wanted.as_str())).ok_or_else(
            || {
                let known: Vec<&str> = starts.iter().map(|&rule| name(rule)).collect();
                self.fail(format!("`{wanted}` is not an entry point\nthe grammar has: {}", known.join(", ")), console)
            },
        )
    }

    /// Reports an error about the grammar as a whole.
    pub fn fail(&self, message: impl Into<String>, console: &Console) -> Failed {
        console.fail_in(&self.source, &Diagnostic::error(message))
    }
}

impl Macro {
    fn new(invocation: Invocation, source: &Source, console: &Console) -> Result<Self, Failed> {
        let compilation = with_progress("compiling the grammar", || invocation.compile_unexplained());
        if let (Some(model), Some(parts)) = (compilation.model, compilation.parts)
            && let Some(automata) = compilation.automata.or(parts.refused)
        {
            let (written, runtime_tables) = (parts.written, OnceCell::new());
            let is_refused = compilation.figures.is_some_and(|figures| figures.has_unexpected_conflicts);
            let is_as_declared = ConflictCounts::of(automata.expansion.table()) == declared_conflicts(&model);
            let has_ambiguous_fork = is_refused && is_as_declared && automata.expansion.is_complete();
            return Ok(Self { invocation, model, automata, written, has_ambiguous_fork, runtime_tables });
        }
        for error in compilation.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error) {
            console.report(source, &invocation.locate(error));
        }
        Err(Failed)
    }
}

fn declared_conflicts(model: &Model) -> ConflictCounts {
    let stated = model.options.conflicts;
    stated
        .map(|it| ConflictCounts { shift_reduce: it.shift_reduce, reduce_reduce: it.reduce_reduce })
        .unwrap_or_default()
}
