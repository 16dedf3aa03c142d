//! Refuses a default value that plainly cannot have its rule's type. Where an alias could make it fit, rustc decides.

use lr_core::{RuleId, Symbol};

use super::{Lowering, types};
use crate::ast::Sequence;
use crate::model::ValueType;

impl Lowering<'_> {
    /// Checks the value that the symbols at `picks` give to an alternative without an action.
    pub(super) fn check_default(&mut self, rule: RuleId, sequence: &Sequence, symbols: &[Symbol], picks: &[usize]) {
        let found = self.type_of_picks(symbols, picks);
        let (Some(found), Some(expected)) = (found, self.type_of(Symbol::Rule(rule))) else {
            return;
        };
        let is_discarded = matches!(types::outermost(&expected), Some(ValueType::Unit));
        // All the instances of a rule share one error, since one edit is likely to mend them all.
        if is_discarded || !differ(&found, &expected) || !self.unfit_defaults.insert(sequence) {
            return;
        }
        let [found, expected] = [found, expected].map(|ty| types::describe(&self.model, &ty));
        let written: Vec<String> = picks
            .iter()
            .map(|&position| format!("`{}`", self.scope.text(&sequence.elements[position].symbol)))
            .collect();
        let (gives, advice) = match &written[..] {
            [] => ("no value".to_owned(), "add an action: `=> …`"),
            [only] => (format!("the value of {only}, of type `{found}`"), "add an action that makes the value: `=> …`"),
            _ => (
                format!("a tuple of {}, of type `{found}`", written.join(", ")),
                "bind the symbols that make the value, as in `x:Symbol`, or add an action: `=> …`",
            ),
        };
        let declared = &self.model.rules[rule.index()];
        let subject = if declared.is_instance {
            format!("the type of `{}`", declared.name)
        } else {
            "the rule's type".to_owned()
        };
        let mut message = format!("{subject} is `{expected}`, but this alternative gives {gives}\n{advice}");
        if expected.contains("&'static str") && !found.contains("&str") {
            message += "\na default value leaves out a literal that stands beside other symbols, unless it is bound";
        }
        self.diagnostics.isolated_error(sequence.extent, message);
    }
}

/// Whether the types are certainly not the same.
fn differ(first: &ValueType, second: &ValueType) -> bool {
    use ValueType::{Boxed, Bytes, List, Node, Option, Spelling, Text, Tuple, Unit, Written};
    if matches!((first, second), (Spelling, Bytes)) {
        return false;
    }
    // The commonest slip of all, and rustc would suggest a method call on the symbol.
    if matches!(types::outermost(first), Some(Text)) && second.spelling() == "String" {
        return true;
    }
    let (Some(first), Some(second)) = (types::outermost(first), types::outermost(second)) else { return false };
    match (&first, &second) {
        (Unit, Unit) | (Text, Text) | (Bytes, Bytes) => false,
        (Written(_), Written(_)) => first.spelling() != second.spelling(),
        (Node(a), Node(b)) => a != b,
        (Option(a), Option(b)) | (List(a), List(b)) | (Boxed(a), Boxed(b)) => differ(a, b),
        (Tuple(a), Tuple(b)) => a.len() != b.len() || a.iter().zip(b).any(|(a, b)| differ(a, b)),
        _ => true,
    }
}
