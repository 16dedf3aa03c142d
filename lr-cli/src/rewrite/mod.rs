//! `lr rewrite`: prints a grammar without left recursion and common prefixes, in the language of its file.

mod names;
mod rust;
mod yacc;

use clap::{ArgMatches, Command};
use lr_core::internal::workbench::{RewriteTooLarge, Rewriting, Rewritten};
use lr_core::{Grammar, RuleId};

use crate::load;
use crate::load::loaded::{Language, Loaded};
use crate::options::flag;
use crate::output::Console;
use crate::status::{Failed, Status};

const AFTER_HELP: &str = "\
Examples:
  lr rewrite expr.y                    Remove left recursion, and then left-factor
  lr rewrite expr.y --left-recursion   Only remove left recursion
  lr rewrite src/parser.rs > ll.rs     A grammar! with the same tokens, for `lr classify ll.rs`

The rules of the result derive the same sentences. It has no actions, types of rules or precedence.";

pub fn command() -> Command {
    Command::new("rewrite")
        .about("Remove a grammar's left recursion and common prefixes")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(flag("left-recursion", "Remove left recursion. With neither flag, both apply"))
        .arg(flag("left-factor", "Factor out the common prefixes of alternatives"))
        .args(load::parser_options())
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let loaded = Loaded::new("`lr rewrite`", arguments, console)?;
    let written = loaded.written();
    if written.has_restrictions() || written.productions().any(|production| written.has_effect(production)) {
        let what = if written.has_restrictions() { "what the grammar forbids with `!`" } else { "an `#[effect(…)]`" };
        let message = format!("{what} would not carry over to the new alternatives, which would then take other input");
        return Err(loaded.fail(message, console));
    }
    let rewritten = rewrite(&loaded, arguments).map_err(|limit| loaded.fail(limit.to_string(), console))?;
    console.print(&match &loaded.language {
        Language::Yacc(file) => yacc::write(file, &rewritten),
        Language::Rust(compiled) => rust::write(compiled, &loaded, &rewritten),
    })?;
    if let Language::Rust(compiled) = &loaded.language {
        for name in rust::lost_types(compiled) {
            console.note(&format!("`{name}` is now a plain rule, but is still named as a type; declare that yourself"));
        }
        if compiled.model.reads_ahead {
            console.note("`#[lookahead]` now stands wherever the new alternatives have a conflict");
        }
    }
    if has_precedence(loaded.written()) {
        console.note("precedence does not carry over to the new alternatives, so what it settled is a conflict again");
    }
    Ok(Status::Success)
}

fn rewrite(loaded: &Loaded, arguments: &ArgMatches) -> Result<Rewritten, RewriteTooLarge> {
    let (recursion, factor) = (arguments.get_flag("left-recursion"), arguments.get_flag("left-factor"));
    let is_action = |rule: RuleId| matches!(&loaded.language, Language::Yacc(file) if file.is_mid_rule_action(rule));
    let mut rewriting = Rewriting::new(loaded.written(), is_action);
    if recursion || !factor {
        rewriting.remove_left_recursion()?;
    }
    if factor || !recursion {
        rewriting.left_factor()?;
    }
    rewriting.finish()
}

fn has_precedence(grammar: &Grammar) -> bool {
    grammar.productions().any(|id| grammar.production_precedence(id).is_some() || grammar.preference(id).is_some())
}
