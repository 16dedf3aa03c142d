//! Checks a yacc grammar, and judges its conflicts by `%expect` and `%expect-rr`.

use lr_core::yacc::{DroppedKind, YaccFile};
use lr_core::{Algorithm, Defect, Table};

use super::summary::{Counts, Summary};
use super::{conflicts, idle};
use crate::load::Source;
use crate::output::{Console, Diagnostic};
use crate::status::{Failed, Status};

pub fn check(
    file: &YaccFile,
    algorithm: Option<Algorithm>,
    source: &Source,
    console: &Console,
) -> Result<(Status, Summary), Failed> {
    for warning in warnings(file) {
        console.report(source, &warning);
    }
    let algorithm = algorithm.unwrap_or(file.algorithm());
    let table = Table::build(file.grammar(), algorithm).map_err(|limit| {
        let range = limit.production().map(|production| file.production_range(production));
        console.fail_in(source, &Diagnostic { range, ..Diagnostic::error(limit.to_string()) })
    })?;
    let found = Counts { shift_reduce: table.shift_reduce_count(), reduce_reduce: table.reduce_reduce_count() };
    let declared = declared(file);
    let is_expected = found == declared.unwrap_or_default();
    if is_expected {
        for warning in idle::warnings(file, &table) {
            console.report(source, &warning);
        }
    } else {
        for diagnostic in conflicts::list(file, &table, algorithm) {
            console.report(source, &diagnostic);
        }
        if let Some(declared) = declared {
            console.report(source, &Diagnostic::error(format!("the grammar expects {declared}, but has {found}")));
        }
    }
    let summary = Summary { parser: None, algorithm, states: table.state_count(), conflicts: found };
    Ok((if is_expected { Status::Success } else { Status::Rejected }, summary))
}

/// As in Bison, a count is exact, and declaring one kind makes the other zero.
fn declared(file: &YaccFile) -> Option<Counts> {
    let (shift_reduce, reduce_reduce) = (file.expected_shift_reduce(), file.expected_reduce_reduce());
    (shift_reduce.is_some() || reduce_reduce.is_some())
        .then(|| Counts { shift_reduce: shift_reduce.unwrap_or(0), reduce_reduce: reduce_reduce.unwrap_or(0) })
}

/// What the table does not show of the file. Bison builds a parser in spite of all these.
fn warnings(file: &YaccFile) -> Vec<Diagnostic> {
    let grammar = file.grammar();
    let dropped =
        file.dropped().iter().filter(|part| matches!(part.kind(), DroppedKind::Useless | DroppedKind::EndOfInput));
    let mut warnings: Vec<_> =
        dropped.map(|part| Diagnostic::warning(format!("dropped {part}")).at(part.range())).collect();
    for defect in grammar.defects() {
        if let Defect::Cycle(steps) = defect {
            let message = format!("`{}` derives itself", grammar.rule_name(grammar.rule_of(steps[0])));
            warnings.push(Diagnostic::warning(message).at(file.production_range(steps[0])));
        }
    }
    warnings
}
