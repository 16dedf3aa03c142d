//! A trace as the table that textbooks print, with `$` for the bottom of the stack and the end of input.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter, Write};

use super::{Step, Trace};
use crate::Terminal;
use crate::display::escape::Escaped;
use crate::display::unit::Unit;
use crate::display::width;
use crate::source::Source;

/// The most symbols that a row shows of the stack.
const STACK_WINDOW: usize = 10;

/// The most characters that a row shows of the input.
const INPUT_WINDOW: usize = 32;

const HEADINGS: [&str; 3] = ["Stack", "Input", "Action"];

enum Symbol {
    Terminal(Terminal),
    Rule(&'static str),
}

impl<S: Source + ?Sized> Display for Trace<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (mut stack_width, mut input_width) = (0, 0);
        self.for_each_row(|[stack, input, _]| {
            (stack_width, input_width) = (stack_width.max(columns(stack)), input_width.max(columns(input)));
            Ok(())
        })?;
        let mut separator = "";
        self.for_each_row(|[stack, input, action]| {
            let gap = stack_width - columns(stack) + 2 + input_width - columns(input);
            write!(f, "{separator}{stack}{:gap$}{input}  {action}", "")?;
            separator = "\n";
            Ok(())
        })
    }
}

impl<S: Source + ?Sized> Trace<'_, S> {
    /// Replays the steps, and gives the cells of the headings and of each row.
    fn for_each_row(&self, mut row: impl FnMut([&str; 3]) -> fmt::Result) -> fmt::Result {
        row(HEADINGS)?;
        let mut symbols = Vec::new();
        let [mut stack, mut input, mut action] = [const { String::new() }; 3];
        for steps_on_token in self.steps.split_inclusive(|step| matches!(step, Step::Shift { .. })) {
            let start = if let Some(Step::Shift { span, .. }) = steps_on_token.last() { span.start } else { self.stop };
            input.clear();
            write_input(&mut input, &self.source.bytes()[start..])?;
            for &step in steps_on_token {
                let hidden = symbols.len().saturating_sub(STACK_WINDOW);
                stack.clear();
                stack.push(if hidden == 0 { '$' } else { '…' });
                write_symbols(&mut stack, &symbols[hidden..])?;
                action.clear();
                self.take_step(step, &mut symbols, &mut action)?;
                row([&stack, &input, &action])?;
            }
        }
        Ok(())
    }

    fn take_step(&self, step: Step, symbols: &mut Vec<Symbol>, action: &mut String) -> fmt::Result {
        match step {
            Step::Shift { terminal, .. } => {
                symbols.push(Symbol::Terminal(terminal));
                write!(action, "shift {terminal:?}")
            }
            Step::Reduce { rule, length, alternative } => {
                let kept = symbols.len() - length;
                write!(action, "reduce {} ->{}", Escaped(rule), if length == 0 { " ()" } else { "" })?;
                write_symbols(action, &symbols[kept..])?;
                symbols.truncate(kept);
                symbols.push(Symbol::Rule(rule));
                alternative.map_or(Ok(()), |number| write!(action, "  ({number})"))
            }
            Step::Accept => action.write_str("accept"),
            Step::Error => self.error.iter().try_for_each(|error| write!(action, "error: {error}")),
        }
    }
}

#[inline]
fn write_symbols(cell: &mut String, symbols: &[Symbol]) -> fmt::Result {
    symbols.iter().try_for_each(|symbol| match symbol {
        Symbol::Terminal(terminal) => write!(cell, " {terminal:?}"),
        Symbol::Rule(name) => write!(cell, " {}", Escaped(name)),
    })
}

#[inline]
fn write_input(cell: &mut String, input: &[u8]) -> fmt::Result {
    let mut rest = input;
    for _ in 0..INPUT_WINDOW {
        let Some(unit) = Unit::first(rest) else { break };
        match unit {
            Unit::Character(character) => write!(cell, "{}", Escaped(character))?,
            Unit::InvalidByte(byte) => write!(cell, "{}", byte.escape_ascii())?,
        }
        rest = &rest[unit.len()..];
    }
    cell.write_str(match (input, rest) {
        ([], _) => "$",
        (_, []) => " $",
        _ => "…",
    })
}

#[inline]
fn columns(cell: &str) -> usize {
    cell.chars().map(width::columns).sum()
}
