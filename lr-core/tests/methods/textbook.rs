//! The classic teaching grammars against their known answers.

use lr_core::internal::workbench::{
    CanonicalTable, Classes, ClassicTable, ConflictCounts, Edit, Input, Ll1Size, Ll1Table, Ll1Violation, LrTable,
    OperatorTable, OperatorViolation, Outcome, Prediction, PredictiveAction, Relation, Side, Verdict, correct,
    other_tree, parse_lr,
};
use lr_core::{Action, Algorithm, Grammar, ProductionId, Symbol, Table, TerminalId};

use crate::support::reader::{bracketed, read, rule, terminals};

fn source(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/textbook/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn load(name: &str) -> Grammar {
    read(&source(&format!("{name}.y")))
}

fn lalr(grammar: &Grammar, test: impl FnOnce(&dyn LrTable)) {
    let algorithm = Algorithm::Lalr;
    test(&ClassicTable { grammar, table: &Table::build(grammar, algorithm).unwrap(), algorithm });
}

fn shape(grammar: &Grammar, outcome: Outcome) -> String {
    let Outcome::Accepted(tree) = outcome else { panic!("{outcome:?}") };
    bracketed(grammar, &tree.right_parse(grammar))
}

#[test]
fn classes_and_sizes() {
    for line in source("expected.tsv").lines().skip(1) {
        let fields: Vec<&str> = line.split('\t').collect();
        let (name, grammar) = (fields[0], load(fields[0]));
        let figures: Vec<usize> = fields[2..].iter().map(|field| field.parse().unwrap()).collect();
        let classes = Classes::new(&grammar, None);
        assert_eq!(classes.ll1.holds(), fields[1].parse().ok(), "{name}");
        for (verdict, figures) in
            [&classes.lr0, &classes.slr, &classes.lalr, &classes.lr1].into_iter().zip(figures.chunks(3))
        {
            match figures {
                &[states, 0, 0] => assert_eq!(verdict, &Verdict::Yes(Some(states)), "{name}"),
                _ => assert_eq!(verdict.holds(), Some(false), "{name}"),
            }
        }
        let is_ambiguous = ["ambiguous", "ambiguous-expr", "common-prefix", "dangling-else"].contains(&name);
        assert_eq!((classes.ambiguity.is_some(), classes.lr2.holds()), (is_ambiguous, Some(!is_ambiguous)), "{name}");

        let knuth = CanonicalTable::build(&grammar, 1).unwrap();
        let ConflictCounts { shift_reduce, reduce_reduce } = knuth.conflict_counts();
        assert_eq!([knuth.state_count(), shift_reduce, reduce_reduce], figures[9..], "{name}");
    }
}

#[test]
fn expr_takes_fourteen_steps() {
    let grammar = load("expr");
    lalr(&grammar, |table| {
        let mut steps = String::new();
        parse_lr(table, grammar.starts()[0], Input::on_one_line(&terminals(&grammar, "id * id + id")), &mut |step| {
            steps.push(match step.action.unwrap() {
                Action::Shift(_) => 's',
                Action::Reduce(_) => 'r',
                Action::Accept => 'a',
            });
        });
        assert_eq!(steps, "srrssrrrssrrra");
    });
}

#[test]
fn the_parses_and_derivations_of_bits() {
    let grammar = load("bits");
    lalr(&grammar, |table| {
        let outcome =
            parse_lr(table, grammar.starts()[0], Input::on_one_line(&terminals(&grammar, "1 + 1")), &mut |_| {});
        let Outcome::Accepted(tree) = outcome else { panic!("{outcome:?}") };
        assert_eq!(tree.right_parse(&grammar), [4, 2, 4, 1].map(ProductionId::new));
        let forms = |side: Side, width: usize| -> Vec<String> {
            let forms = tree.derivation(&grammar, side, width).into_iter();
            forms.map(|form| form.symbols.iter().map(|&symbol| grammar.symbol_name(symbol)).collect()).collect()
        };
        assert_eq!(forms(Side::Leftmost, 9), ["E", "E+B", "B+B", "1+B", "1+1"]);
        assert_eq!(forms(Side::Rightmost, 9), ["E", "E+B", "E+1", "B+1", "1+1"]);
        assert_eq!(forms(Side::Rightmost, 2), ["E", "+B", "E+", "B+", "1+"]);
    });
}

#[test]
fn two_lookahead_needs_two_tokens() {
    let grammar = load("two-lookahead");
    let [one, two] = [1, 2].map(|k| CanonicalTable::build(&grammar, k).unwrap());
    let input = terminals(&grammar, "a x z");
    assert_eq!(parse_lr(&one, grammar.starts()[0], Input::on_one_line(&input), &mut |_| {}), Outcome::Rejected(2));
    assert_eq!(
        shape(&grammar, parse_lr(&two, grammar.starts()[0], Input::on_one_line(&input), &mut |_| {})),
        "(a x z)"
    );

    let three = read("S: A x x y | B x x z ; A: a ; B: a ;");
    assert_eq!(Classes::new(&three, None).lr2.holds(), Some(false));
    assert_eq!([3, 4].map(|k| CanonicalTable::build(&three, k).unwrap().conflict_counts().any()), [false; 2]);
}

#[test]
fn the_shortest_dangling_else() {
    let grammar = load("dangling-else");
    let found = Classes::new(&grammar, None).ambiguity.unwrap();
    assert_eq!(found.sentence, terminals(&grammar, "i i a e a"));
    let shapes = found.trees.map(|tree| bracketed(&grammar, &tree.right_parse(&grammar)));
    assert_eq!(shapes, ["(i (i a) e a)", "(i (i a e a))"]);
}

#[test]
fn baaab_has_two_leftmost_derivations() {
    let grammar = load("ambiguous");
    let (start, input) = (grammar.starts()[0], terminals(&grammar, "b a a a b"));
    lalr(&grammar, |table| {
        let one = other_tree(table, start, Input::on_one_line(&input), None).unwrap();
        let other = other_tree(table, start, Input::on_one_line(&input), Some(&one)).unwrap();
        assert_ne!(one.left_parse(), other.left_parse());
        assert_eq!([one.sentence(&grammar), other.sentence(&grammar)], [input.clone(), input]);
    });
}

#[test]
fn declared_precedence_settles_every_bottom_up_method() {
    let grammar = read(&format!("%left '+' %left '*' {}", source("ambiguous-expr.y")));
    assert_eq!(Classes::new(&grammar, None).lalr.holds(), Some(false));
    let (start, input) = (grammar.starts()[0], terminals(&grammar, "id + id * id * id + id"));
    let (knuth, floyd) = (CanonicalTable::build(&grammar, 2).unwrap(), OperatorTable::new(&grammar).unwrap());
    assert_eq!((knuth.conflict_counts().any(), floyd.conflict()), (false, None));
    for outcome in
        [parse_lr(&knuth, start, Input::on_one_line(&input), &mut |_| {}), floyd.parse(start, &input, &mut |_| {})]
    {
        assert_eq!(shape(&grammar, outcome), "((id + ((id * id) * id)) + id)");
    }
}

#[test]
fn the_predictive_table_and_its_recovery() {
    let grammar = load("predictive");
    let table = Ll1Table::new(&grammar);
    assert_eq!(table.size(), Ll1Size { filled_cells: 13, conflicts: 0 });
    let synchronising = table.row(rule(&grammar, "T")).into_iter().filter(|cell| cell.1 == Prediction::Synchronise);
    assert_eq!(synchronising.map(|cell| cell.0).collect::<Vec<_>>(), terminals(&grammar, "$ + )"));

    let (input, mut repairs, mut last) = (terminals(&grammar, ") id * + id"), Vec::new(), None);
    let outcome = table.parse(grammar.starts()[0], &input, &mut |step| {
        repairs.extend(
            Some(step.action).filter(|action| matches!(action, PredictiveAction::Skip(_) | PredictiveAction::Pop(_))),
        );
        last = Some((step.action, step.position, step.errors));
    });
    assert_eq!(repairs, [PredictiveAction::Skip(input[0]), PredictiveAction::Pop(Symbol::Rule(rule(&grammar, "F")))]);
    assert_eq!((outcome, last), (Outcome::Rejected(0), Some((PredictiveAction::Finish, 5, 2))));
}

#[test]
fn left_recursion_through_two_rules() {
    let cycle = Ll1Table::new(&load("indirect-left")).violation();
    assert_eq!(cycle, Some(Ll1Violation::LeftRecursion([0, 3].map(ProductionId::new).to_vec())));
    let hidden = Ll1Table::new(&read("S: A S x | y ; A: %empty ;")).left_recursion();
    assert_eq!(hidden, Some(vec![ProductionId::new(0)]));
}

#[test]
fn common_prefix_is_not_ll1_even_when_factored() {
    let grammar = read("S: i E t S Tail | a ; Tail: %empty | e S ; E: b ;");
    let table = Ll1Table::new(&grammar);
    assert_eq!(
        table.violation(),
        Some(Ll1Violation::Conflict(terminals(&grammar, "e")[0], [3, 2].map(ProductionId::new)))
    );
    let outcome = table.parse(grammar.starts()[0], &terminals(&grammar, "i b t i b t a e a"), &mut |_| {});
    assert_eq!(shape(&grammar, outcome), "(i b t (i b t a (e a)))");
}

#[test]
fn operators_has_precedence_functions() {
    let grammar = load("operators");
    assert_eq!(Classes::new(&grammar, None).operator_precedence.holds(), Some(true));
    let functions = OperatorTable::new(&grammar).unwrap().functions().unwrap();
    let order = terminals(&grammar, "id + * $");
    let values = |function: &[usize]| order.iter().map(|terminal| function[terminal.index()]).collect::<Vec<_>>();
    assert_eq!([values(&functions.f), values(&functions.g)], [[4, 2, 4, 0], [5, 1, 3, 0]]);
}

#[test]
fn leading_and_trailing_of_expr() {
    let grammar = load("expr");
    let (table, term) = (OperatorTable::new(&grammar).unwrap(), rule(&grammar, "T"));
    assert!(table.leading(term).iter().eq(terminals(&grammar, "id * (")));
    assert!(table.trailing(term).iter().eq(terminals(&grammar, "id * )")));
    let brackets = terminals(&grammar, "( )");
    assert_eq!(table.relations(brackets[0], brackets[1]), [Relation::Equals]);
}

#[test]
fn regex_is_no_operator_grammar() {
    let grammar = load("regex");
    let violation = OperatorViolation::Adjacent(ProductionId::new(2), [rule(&grammar, "T"), rule(&grammar, "F")]);
    assert_eq!(Classes::new(&grammar, None).operator_precedence, Verdict::No(violation));
}

#[test]
fn corrections_respect_non_associativity_and_shun_the_error_token() {
    let grammar = read("%nonassoc < %% E: E < E | ( E ) | id | error error ;");
    let (start, error) = (grammar.starts()[0], terminals(&grammar, "error")[0]);
    lalr(&grammar, |table| {
        let parser = |input: &[TerminalId]| parse_lr(table, start, Input::on_one_line(input), &mut |_| {});
        let edits =
            |input: &str| correct(&grammar, start, &terminals(&grammar, input), Some(error), &parser).unwrap().edits;
        assert_eq!(edits("id < id < id").len(), 2);
        assert_eq!(edits("error"), [Edit::Replace(0, terminals(&grammar, "id")[0])]);
    });
}
