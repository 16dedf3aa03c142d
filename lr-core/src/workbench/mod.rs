//! What the `lr` command shows of a grammar, beyond what a generated parser needs. Needs the feature `workbench`.
//!
//! | Module | Job |
//! |---|---|
//! | `lr`, `top_down`, `operator` | The tables of a family of methods, and parsers that report each step |
//! | `tree` | What every parser yields, and its derivations |
//! | `correction` | The fewest edits that make an input valid |
//! | `classify`, `ambiguity` | Which methods take a grammar |
//! | `rewrite` | Removing left recursion and common prefixes |
//! | `sample`, `inputs` | Sentences that cover the productions, and shortest inputs to states |
//! | `conflicts` | The actions that lost a cell, and examples of conflicts |
//! | `steps` | The bounds on work that the others share |
//!
//! Productions that take part in no sentence are ignored throughout, except that `rewrite` keeps unused rules.
//! Only the tables of one terminal of lookahead honour restrictions, so the callers of the other methods refuse them.

#![allow(missing_docs)]

mod ambiguity;
mod classify;
mod conflicts;
mod correction;
mod inputs;
mod lr;
mod operator;
mod rewrite;
mod sample;
mod steps;
mod top_down;
mod tree;

pub use ambiguity::{Ambiguity, other_tree};
pub use classify::{Classes, LrViolation, Verdict};
pub use conflicts::{ConflictExample, LossReason, LostActions, conflict_examples, lost_actions};
pub use correction::{Correction, CorrectionError, Edit, correct};
pub use inputs::{ShortestInput, shortest_inputs};
pub use lr::{
    CanonicalTable, ClassicTable, ConflictCounts, Input, Lookahead, LrCell, LrStep, LrTable, MAX_LOOKAHEAD, StateItems,
    parse_lr,
};
pub use operator::{
    FunctionNode, Functions, Link, OperatorAction, OperatorStep, OperatorTable, OperatorViolation, PhraseId, Relation,
    Stacked,
};
pub use rewrite::{RewriteTooLarge, Rewriting, Rewritten, Role};
pub use sample::{Coverage, Samples, Sampling, Speller, TextStyle};
pub use steps::{MAX_PARSE_STEPS, Outcome, TooLarge};
pub use top_down::{Call, DescentStep, Ll1Size, Ll1Table, Ll1Violation, Prediction, PredictiveAction, PredictiveStep};
pub use tree::{Form, ParseTree, Side, TreeNode};

use crate::{Grammar, ProductionId};

/// For each rule, those of its productions that take part in some sentence.
pub fn useful_productions(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    let productive = grammar.productive_productions();
    let reachable = grammar.reachable_rules(|production| productive[production.index()]);
    let of_rule = grammar.rules().map(|rule| {
        let all = grammar.productions_of(rule).iter().copied();
        all.filter(|production| reachable[grammar.original_rule(rule).index()] && productive[production.index()])
            .collect()
    });
    of_rule.collect()
}
