//! Lays out the times, with a row for each parser and a column for each workload.

use lr_benches::parser::{Language, Parser};
use lr_benches::table::Table;

/// The geometric means. Each is given only for a parser that ran on all of its workloads.
const MEANS: [(&str, &[Language]); 2] =
    [("mean: JSON", &[Language::Json]), ("mean: JSON and Lua", &[Language::Json, Language::Lua])];

pub struct Column {
    pub workload: String,
    pub language: Language,
    /// Each parser's name and milliseconds, the hand-written one first.
    pub medians: Vec<(&'static str, f64)>,
}

impl Column {
    fn median(&self, parser: &str) -> Option<f64> {
        self.medians.iter().find(|(name, _)| *name == parser).map(|&(_, median)| median)
    }

    fn ratio(&self, parser: &str) -> Option<f64> {
        Some(self.median(parser)? / self.medians[0].1)
    }
}

pub fn medians(columns: &[Column]) -> Table {
    tabulate(columns, &[], |parser| columns.iter().map(|column| column.median(parser)).collect())
}

pub fn ratios(columns: &[Column]) -> Table {
    let was_run = |language: &Language| columns.iter().any(|column| column.language == *language);
    let (headings, groups): (Vec<&str>, Vec<&[Language]>) =
        MEANS.into_iter().filter(|(_, languages)| languages.iter().all(was_run)).unzip();
    tabulate(columns, &headings, |parser| {
        let means = groups.iter().map(|languages| geometric_mean(columns, languages, parser));
        columns.iter().map(|column| column.ratio(parser)).chain(means).collect()
    })
}

fn geometric_mean(columns: &[Column], languages: &[Language], parser: &str) -> Option<f64> {
    let members = columns.iter().filter(|column| languages.contains(&column.language));
    let ratios: Vec<f64> = members.map(|column| column.ratio(parser)).collect::<Option<_>>()?;
    Some(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
}

fn tabulate(columns: &[Column], more_headings: &[&str], row: impl Fn(&str) -> Vec<Option<f64>>) -> Table {
    let workloads = columns.iter().map(|column| column.workload.as_str());
    let mut table = Table::new(["Parser"].into_iter().chain(workloads).chain(more_headings.iter().copied()));
    for parser in Parser::names() {
        let figures = row(parser);
        if figures.iter().any(Option::is_some) {
            let cells = figures.iter().map(|cell| cell.map(|figure| format!("{figure:.2}")).unwrap_or_default());
            table.push(parser, cells);
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn means_leave_out_the_expression_and_parsers_that_missed_a_workload() {
        let column =
            |name: &str, language, medians: &[_]| Column { workload: name.into(), language, medians: medians.into() };
        let columns = [
            column("a", Language::Json, &[("hand", 2.0), ("direct", 1.0), ("table", 2.0)]),
            column("b", Language::Json, &[("hand", 1.0), ("direct", 8.0), ("table", 9.0)]),
            column("c", Language::Lua, &[("hand", 4.0), ("direct", 1.0)]),
            column("d", Language::Expression, &[("hand", 1.0), ("direct", 7.0)]),
        ];
        let expected = "\
| Parser |    a |    b |    c |    d | mean: JSON | mean: JSON and Lua |
|--------|-----:|-----:|-----:|-----:|-----------:|-------------------:|
| hand   | 1.00 | 1.00 | 1.00 | 1.00 |       1.00 |               1.00 |
| direct | 0.50 | 8.00 | 0.25 | 7.00 |       2.00 |               1.00 |
| table  | 1.00 | 9.00 |      |      |       3.00 |                    |
";
        assert_eq!(ratios(&columns).to_string(), expected);
    }
}
