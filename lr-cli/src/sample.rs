//! `lr sample`: prints random sentences that together cover a grammar's alternatives.

use std::io::{self, IsTerminal};

use clap::{Arg, ArgMatches, Command, value_parser};
use lr_core::internal::workbench::{
    ClassicTable, Coverage, Input, Outcome, Samples, Sampling, Speller, TextStyle, parse_lr,
};
use lr_core::lexer::PatternId;
use lr_core::{ProductionId, RuleId, Symbol, TerminalId};
use lr_syntax::model::{Lexeme, TokenValue};

use crate::load::loaded::{Language, Loaded, Macro};
use crate::load::{self, input};
use crate::options::{flag, json_flag};
use crate::output::{Console, with_progress};
use crate::status::{Failed, Status};
use crate::text::{abridged, counted, visible};

const MAX_COUNT: u64 = 100_000;
const MAX_LENGTH: u64 = 1_000;
/// How many alternatives a note names.
const MAX_NAMED: usize = 3;

const AFTER_HELP: &str = "\
Examples:
  lr sample src/parser.rs                 Texts that together use every alternative
  lr sample parse.y --seed 7 --count 100  A hundred sentences of token names
  lr sample src/parser.rs --json          For texts that hold line breaks

The parser accepts every sentence, but its actions are not run, and may refuse one.
Alternatives that no sentence uses are noted on standard error.";

pub fn command() -> Command {
    let number = |name: &'static str| Arg::new(name).long(name).value_name("N");
    Command::new("sample")
        .about("Print random sentences that together use every alternative")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(
            number("seed")
                .value_parser(value_parser!(u64))
                .default_value("0")
                .help("Another seed gives other sentences"),
        )
        .arg(
            number("count")
                .value_parser(value_parser!(u64).range(1..=MAX_COUNT))
                .help("Print this many, not as many as it takes to use every alternative"),
        )
        .arg(
            number("length")
                .value_parser(value_parser!(u64).range(..=MAX_LENGTH))
                .default_value("20")
                .help("The most tokens that are added to a sentence at random"),
        )
        .arg(flag("tokens", "Print token names, even if the grammar has patterns"))
        .arg(json_flag())
        .arg(load::start_option())
        .args(load::parser_options())
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let loaded = Loaded::new("`lr sample`", arguments, console)?;
    let start = loaded.start(arguments, console)?;
    let built = loaded.build(loaded.algorithm(), console)?;
    let number = |name: &str| arguments.get_one::<u64>(name).copied();
    let seed = number("seed").unwrap_or_default();
    let mut speller = match &loaded.language {
        Language::Rust(compiled) if !arguments.get_flag("tokens") => speller(compiled, seed),
        _ => None,
    };
    let is_usable = |terminal: TerminalId| {
        Some(terminal) != loaded.error_terminal() && speller.as_ref().is_none_or(|speller| speller.can_spell(terminal))
    };
    let usable: Vec<bool> = built.grammar.terminals().map(is_usable).collect();
    let (slack, count) = (number("length").unwrap_or_default() as usize, number("count").map(|count| count as usize));
    let sampling =
        Sampling { grammar: &built.grammar, table: &built.table, start, usable: &usable, seed, slack, count };
    let spell = |sentence: &[TerminalId]| match &mut speller {
        Some(speller) => {
            let read = |text: &str| input::read(&loaded, start, text, false).ok();
            let text = speller.spell(sentence, |text| Some(read(text)?.terminals()))?;
            // The sentence was judged without the line breaks of its text.
            let is_accepted = |line_breaks: &[usize]| {
                let table =
                    ClassicTable { grammar: &built.grammar, table: &built.table, algorithm: loaded.algorithm() };
                let input = Input { terminals: sentence, line_breaks };
                matches!(parse_lr(&table, start, input, &mut |_| {}), Outcome::Accepted(_))
            };
            (!built.table.has_line_break_cells() || is_accepted(&read(&text)?.line_breaks)).then_some(text)
        }
        None => Some(loaded.names.terminals(sentence.iter().copied())),
    };
    let samples = with_progress("making sentences", || sampling.run(spell));

    let coverage = match &loaded.language {
        Language::Rust(compiled) => samples.written_coverage(loaded.written(), &compiled.automata.expansion),
        Language::Yacc(_) => samples.coverage.clone(),
    };
    let notes = notes(&loaded, start, &coverage, &usable);
    if samples.sentences.is_empty() {
        let name = loaded.names.rule(start);
        return Err(loaded
            .fail(format!("found no sentence of `{name}` that the parser accepts\n{}", notes.join("\n")), console));
    }
    if arguments.get_flag("json") {
        console.print(&json(&loaded, &samples, &coverage))?;
    } else {
        print_lines(
            &samples,
            matches!(&loaded.language, Language::Rust(it) if it.model.layout.is_some() || it.model.sees_line_breaks),
            console,
        )?;
    }
    notes.iter().for_each(|note| console.note(note));
    if speller.is_some() && !built.grammar.guarded().is_empty() {
        console.note("guards are Rust code that `lr` cannot run, so the texts are valid only if none of them holds");
    }
    if count.is_some_and(|count| samples.sentences.len() < count) {
        console
            .note("the limit on steps was reached before `--count`; lower `--length`, or run again with another seed");
    }
    Ok(Status::Success)
}

/// `None` if the tokens come from another lexer. What a scanner matches is unknown, so its pattern gets no text.
fn speller(compiled: &Macro, seed: u64) -> Option<Speller> {
    let model = &compiled.model;
    let style = |lexeme: &Lexeme| match lexeme.terminal {
        None => TextStyle::Separator,
        Some(terminal) => match model.terminals[terminal.index()].value {
            TokenValue::FromStr | TokenValue::Action(_) => TextStyle::Plain(terminal),
            _ => TextStyle::Free(terminal),
        },
    };
    let lexemes = model.lexemes.iter().enumerate().filter(|(_, lexeme)| lexeme.scanner.is_none());
    let patterns: Vec<_> = lexemes.map(|(index, lexeme)| (PatternId::new(index), style(lexeme))).collect();
    let layout = model.layout.as_ref().map(|layout| [layout.newline, layout.indent, layout.dedent]);
    Some(
        Speller::new(compiled.automata.dfa.as_ref()?, &patterns, seed)
            .with_layout(layout)
            .with_implied(compiled.automata.expansion.grammar().implied()),
    )
}

/// One line for each reason for which alternatives are left out.
fn notes(loaded: &Loaded, start: RuleId, coverage: &[Coverage], usable: &[bool]) -> Vec<String> {
    let (grammar, names) = (loaded.written(), &loaded.names);
    let reason = |production: ProductionId| {
        let lacking = grammar.symbols(production).iter().find_map(|&symbol| match symbol {
            Symbol::Terminal(terminal) if !usable[terminal.index()] => Some(terminal),
            _ => None,
        });
        Some(match (coverage[production.index()], lacking) {
            (Coverage::Covered, _) => return None,
            (Coverage::Missed, _) => {
                "no sentence was found within `--count` and the limits, or none could be spelt".to_owned()
            }
            (Coverage::Overruled, _) if grammar.has_restrictions() => {
                "on one line, a `!`, precedence or a settled conflict always decides otherwise".to_owned()
            }
            (Coverage::Overruled, _) => "precedence or a settled conflict always decides otherwise".to_owned(),
            (Coverage::Unusable, None) => format!("not part of any `{}` that can be written", names.rule(start)),
            (Coverage::Unusable, _) if lacking == loaded.error_terminal() => "no input holds `error`".to_owned(),
            (Coverage::Unusable, Some(terminal)) => {
                let is_guarded = grammar.guarded().iter().any(|guarded| guarded.terminal == terminal);
                let code = if is_guarded { "guard" } else { "scanner" };
                format!("only its {code} knows the texts of `{}`; try `--tokens`", names.terminal(terminal))
            }
        })
    };
    let mut missing: Vec<(String, ProductionId)> =
        grammar.productions().filter_map(|id| Some((reason(id)?, id))).collect();
    missing.sort();
    let note = |group: &[(String, ProductionId)]| {
        let named = group.iter().map(|&(_, id)| format!("`{}`", names.production(grammar, id)));
        let (count, named) = (counted(group.len(), "alternative"), abridged(named, MAX_NAMED, ", "));
        format!("left out {count} ({named}): {}", group[0].0)
    };
    missing.chunk_by(|one, other| one.0 == other.0).map(note).collect()
}

/// A file or a pipe gets the texts exactly. A terminal must not obey their control characters, but for
/// the line breaks that a grammar asks about.
fn print_lines(samples: &Samples<String>, has_lines: bool, console: &Console) -> Result<(), Failed> {
    let is_terminal = io::stdout().is_terminal();
    let texts = samples.sentences.iter().map(|(_, text)| text);
    let shown =
        |character| if is_terminal && !(has_lines && character == '\n') { visible(character) } else { character };
    console.print(&texts.clone().flat_map(|text| text.chars().map(shown).chain(['\n'])).collect::<String>())?;
    if texts.clone().any(|text| text.contains('\n')) {
        console.note("some sentences hold line breaks; `--json` tells them apart");
    }
    Ok(())
}

fn json(loaded: &Loaded, samples: &Samples<String>, coverage: &[Coverage]) -> String {
    let (grammar, names) = (loaded.written(), &loaded.names);
    let sentences = samples.sentences.iter().map(|(terminals, text)| {
        let tokens: Vec<&str> = terminals.iter().map(|&terminal| names.terminal(terminal)).collect();
        serde_json::json!({ "text": text, "tokens": tokens })
    });
    let uncovered = grammar.productions().filter(|production| coverage[production.index()] != Coverage::Covered);
    let object = serde_json::json!({
        "sentences": sentences.collect::<Vec<_>>(),
        "uncovered": uncovered.map(|production| names.production(grammar, production)).collect::<Vec<_>>(),
    });
    format!("{object:#}\n")
}
