//! The classic teaching grammars against their known figures.

mod support;

use lr_core::{Algorithm, Analysis, Grammar, Interpreter, Item, ProductionId, Symbol, Table};
use support::reader::{bracketed, read, rule, terminals};
use support::textbook::{load, source};
use support::{ALGORITHMS, figures};

fn right_parse(grammar: &Grammar, algorithm: Algorithm, input: &str) -> Vec<ProductionId> {
    let table = Table::build(grammar, algorithm).unwrap();
    Interpreter::new(grammar, &table).parse(grammar.starts()[0], &terminals(grammar, input)).unwrap()
}

#[test]
fn states_and_conflicts() {
    let expected = source("expected.tsv");
    assert_eq!(expected.lines().count(), 20);
    for line in expected.lines().skip(1) {
        let fields: Vec<&str> = line.split('\t').collect();
        let numbers: Vec<usize> = fields[2..].iter().map(|field| field.parse().unwrap()).collect();
        let grammar = load(fields[0]);
        let found = ALGORITHMS.map(|algorithm| figures(&Table::build(&grammar, algorithm).unwrap()));
        assert_eq!(found.concat(), numbers, "{}", fields[0]);
    }
}

#[test]
fn follow_sets() {
    for (name, rules, follow) in
        [("expr", "E", "+ ) $"), ("expr", "T F", "+ * ) $"), ("nested", "A B", "f $"), ("nested", "C", "e f $")]
    {
        let grammar = load(name);
        let mut expected = terminals(&grammar, follow);
        expected.sort();
        for name in rules.split(' ') {
            assert_eq!(Analysis::new(&grammar).follow(rule(&grammar, name)).iter().collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn right_parses() {
    for algorithm in ALGORITHMS {
        let numbers = right_parse(&load("bits"), algorithm, "1 + 1").into_iter().map(|step| step.index() + 1);
        assert_eq!(numbers.collect::<Vec<_>>(), [5, 3, 5, 2]);
        assert_eq!(right_parse(&load("expr"), algorithm, "id * id + id").len(), 8);
    }
}

#[test]
fn the_slr_conflict_of_assignment_is_on_equals_after_l() {
    let grammar = load("assignment");
    let table = Table::build(&grammar, Algorithm::Slr).unwrap();
    let [conflict] = table.conflicts() else { panic!("{:?}", table.conflicts()) };
    assert_eq!(grammar.terminal_name(conflict.terminal()), "=");
    assert_eq!(table.accessing_symbol(conflict.state()), Some(Symbol::Rule(rule(&grammar, "L"))));
    assert_eq!(conflict.shifts(), [Item { production: ProductionId::new(0), dot: 1 }]);
    assert_eq!(conflict.reductions(), grammar.productions_of(rule(&grammar, "R")));
}

#[test]
fn shifting_binds_else_to_the_inner_if() {
    let grammar = load("dangling-else");
    assert_eq!(bracketed(&grammar, &right_parse(&grammar, Algorithm::Lalr, "i i a e a")), "(i (i a e a))");
}

#[test]
fn precedence_settles_the_ambiguous_expressions() {
    let grammar = read(&format!("%left '+' %left '*' {}", source("ambiguous-expr.y")));
    for algorithm in ALGORITHMS {
        assert_eq!(Table::build(&grammar, algorithm).unwrap().conflicts(), []);
        let parse = right_parse(&grammar, algorithm, "id + id * id * id + id");
        assert_eq!(bracketed(&grammar, &parse), "((id + ((id * id) * id)) + id)");
    }
}

#[test]
fn item_sets_of_expr() {
    let grammar = load("expr");
    let table = Table::build(&grammar, Algorithm::Lr0).unwrap();
    let start = rule(&grammar, "E");
    let first = table.start_state(start).unwrap();
    let items = table.items(&grammar, first);
    assert_eq!((items.starts(), items.accepts(), items.kernel().len()), (Some(start), None, 0));
    assert!(items.closure().iter().copied().eq(grammar.productions().map(|production| Item { production, dot: 0 })));

    let items = table.items(&grammar, table.goto(first, start).unwrap());
    assert_eq!((items.starts(), items.accepts(), items.closure().len()), (None, Some(start), 0));
    assert_eq!(items.kernel(), [Item { production: ProductionId::new(0), dot: 1 }]);
}
