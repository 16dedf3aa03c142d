//! Checks a yacc grammar, and judges its conflicts by `%expect` and `%expect-rr`.

use lr_core::internal::workbench::ConflictCounts;
use lr_core::yacc::{DroppedKind, YaccFile};
use lr_core::{Algorithm, Table};

use super::summary::Summary;
use super::{conflicts, unused};
use crate::load::yacc::{cycles, declared_conflicts};
use crate::output::{Console, Diagnostic};
use crate::source::Source;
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
    let found = ConflictCounts::of(&table);
    let declared = declared_conflicts(file);
    let is_expected = found == declared.unwrap_or_default();
    if is_expected {
        for warning in unused::warnings(file, &table) {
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
    let summary = Summary { parser: None, algorithm, states: table.state_count(), conflicts: found, forks: 0 };
    Ok((if is_expected { Status::Success } else { Status::Rejected }, summary))
}

/// What the table does not show of the file. Bison builds a parser in spite of all these.
fn warnings(file: &YaccFile) -> Vec<Diagnostic> {
    let dropped = file
        .dropped()
        .iter()
        .filter(|part| matches!(part.kind(), DroppedKind::Useless | DroppedKind::EndOfInput | DroppedKind::Repeated));
    let mut warnings: Vec<_> =
        dropped.map(|part| Diagnostic::warning(format!("dropped {part}")).at(part.range())).collect();
    for (name, production) in cycles(file) {
        warnings.push(Diagnostic::warning(format!("`{name}` derives itself")).at(file.production_range(production)));
    }
    warnings
}
