//! `lr trace --correct`.

use lr_core::TerminalId;
use lr_core::internal::workbench::{Correction, CorrectionError, Edit, Input, correct};

use super::Tracer;
use crate::load::input::{Token, Tokens};
use crate::output::{Printer, with_progress};
use crate::text::counted;

/// The error is a whole message.
pub(super) fn find(tracer: &Tracer, input: &[TerminalId], avoided: Option<TerminalId>) -> Result<Correction, String> {
    let search =
        || correct(tracer.grammar, tracer.start, input, avoided, &|input| tracer.outcome(Input::on_one_line(input)));
    with_progress("correcting the input", search).map_err(|error| match error {
        CorrectionError::InputTooLong(limit) => {
            format!(
                "`--correct` takes at most {} with this grammar, and the input has {}",
                counted(limit, "token"),
                input.len()
            )
        }
        CorrectionError::NeedsAtLeast(edits) => {
            format!(
                "no correction was found within the limit of the search\nit would take at least {}",
                counted(edits, "edit")
            )
        }
    })
}

/// Prints the edits, and returns the tokens that they make.
pub(super) fn apply(printer: &mut Printer, tracer: &Tracer, correction: &Correction, tokens: &Tokens) -> Vec<Token> {
    let (names, input) = (tracer.names, tokens.terminals());
    let place = |position: usize| tracer.place(&input, position);
    printer.heading(&format!("Correction: {}", counted(correction.edits.len(), "edit")));
    for &edit in &correction.edits {
        printer.line(&match edit {
            Edit::Insert(position, new) => format!("  insert {} before {}", names.terminal(new), place(position)),
            Edit::Delete(position) => format!("  delete {}", place(position)),
            Edit::Replace(position, new) => format!("  replace {}, by {}", place(position), names.terminal(new)),
        });
    }
    printer.line(&format!("  Result: {}", names.terminals(correction.sentence.iter().map(|entry| entry.0))));
    let token = |&(terminal, origin): &(TerminalId, Option<usize>)| Token {
        terminal,
        text: origin.and_then(|position| tokens.all[position].text.clone()),
    };
    correction.sentence.iter().map(token).collect()
}
