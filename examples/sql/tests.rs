use std::path::Path;

use crate::grammar::{Column, Direction, Expr, Join, JoinKind, Nulls, Query, SortKey, Table, Value};
use crate::{parse, summary};

const SAMPLE: &str = include_str!("sample.sql");

fn query(text: &str) -> Query<'_> {
    parse(Path::new("test"), text).unwrap_or_else(|message| panic!("{message}")).queries.remove(0)
}

fn refusal(text: &str) -> String {
    summary(Path::new("test"), text).unwrap_err()
}

fn column(name: &str) -> Expr<'_> {
    Expr::Value(Box::new(Value::Column { table: None, name }))
}

#[test]
fn the_visitor_finds_tables_in_joins_and_subqueries() {
    let expected = "ok, queries: 2, tables: complaints customers orders products shelves";
    assert_eq!(summary(Path::new("test"), SAMPLE).unwrap(), expected);
}

#[test]
fn keywords_have_any_case_and_names_keep_theirs() {
    assert_eq!(query("SeLeCt Ab FROM t WHERE x IS not NULL"), query("select Ab from t where x is NOT null"));
    assert_ne!(query("select Ab"), query("select ab"));
}

#[test]
fn soft_keywords_are_names_too() {
    let keys = query("select 1 order by desc desc nulls first, Nulls, DATE").order_by.unwrap();
    let key = |name, direction, nulls| SortKey { value: column(name), direction, nulls };
    let ascending = |name| key(name, Direction::Ascending, None);
    assert_eq!(keys, [key("desc", Direction::Descending, Some(Nulls::First)), ascending("Nulls"), ascending("DATE")]);
    assert_eq!(query("select left right").columns, [Column::Computed { value: column("left"), alias: Some("right") }]);
    assert!(refusal("select from from t").contains("found `from`"));
}

#[test]
fn where_both_fit_a_soft_keyword_is_no_alias() {
    let source = query("select * from left left join right as right using (a)").from.unwrap().remove(0);
    let right = Table::Named { name: "right", alias: Some("right") };
    assert_eq!(source.first, Table::Named { name: "left", alias: None });
    assert_eq!(source.joins, [Join::Using { kind: JoinKind::Left, table: right, columns: vec!["a"] }]);
}

#[test]
fn between_takes_its_own_and() {
    let filter = query("select 1 where not a between 1 and 2 + 3 and b or c").filter.unwrap();
    let Expr::Or(left, _) = *filter else { panic!("{filter:?}") };
    let Expr::And(left, right) = *left else { panic!("{left:?}") };
    assert!(matches!(*left, Expr::Not(ref inner) if matches!(**inner, Expr::Between { .. })), "{left:?}");
    assert_eq!(*right, column("b"));
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let windows = format!("\u{feff}{}", SAMPLE.trim_end().replace('\n', "\r\n"));
    assert_eq!(parse(Path::new("test"), &windows).unwrap(), parse(Path::new("test"), SAMPLE).unwrap());
    assert!(refusal("\u{feff}select é,,").contains("test:1:10"));
    assert!(refusal("\u{feff}select a -- b\r\nfrom\r\n").contains("test:2:5"));
}

#[test]
fn the_second_dialect_takes_more() {
    use super::grammar::postgres::{Column, Expr, Postgres, Value};

    let text = "select -$12::int from lateral (select array[1, 2]) t where a not ilike 'b%'";
    assert!(super::Sql::script().parse(text).is_err());
    let cast = Value::Cast { value: Box::new(Value::Parameter(12)), ty: "int" };
    let value = Expr::Value(Box::new(Value::Negated(Box::new(cast))));
    assert_eq!(Postgres::script().parse(text).unwrap().queries[0].columns, [Column::Computed { value, alias: None }]);
    assert!(Postgres::script().parse(include_str!("sample.sql")).is_ok());
}
