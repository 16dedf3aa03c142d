//! Knows LALRPOP's syntax where no grammar of ours could have it, and says what to write instead.

use super::SyntaxError;
use super::cursor::Cursor;
use crate::names::is_keyword;
use crate::tokens::{self, Token};

const IMPORT: &str = "`lr import` translates a whole `.lalrpop` file";

fn hint(span: proc_macro2::Span, theirs: &str, ours: &str) -> SyntaxError {
    SyntaxError::new(span, format!("{theirs} is LALRPOP's syntax; {ours}\n{IMPORT}"))
}

/// For what stands in the place of a symbol.
pub fn in_symbols(cursor: &Cursor<'_>) -> Option<SyntaxError> {
    let mut ahead = *cursor;
    let (theirs, ours) = if ahead.eat_word("if") {
        ahead.advance(1);
        ["==", "!=", "~~", "!~"].into_iter().find(|operator| ahead.at(operator))?;
        (
            "a condition after `if`",
            "declare `flag X = false;`, mark the alternative `#[when(X)]`, and use the rule as `Rule[+X]`",
        )
    } else {
        let is_bracketed = ahead.eat("<");
        let inside = ahead.rest().iter().take_while(|token| token.punct() != Some('>')).take(5);
        let skipped = inside.take_while(|token| is_bracketed && token.punct() != Some('@')).count();
        ahead.advance(skipped);
        match (ahead.eat("@"), ahead.word()) {
            (true, Some("L")) => {
                ("`@L`", "write `span!().start` or `span!(name).start` in the action, or bind `at:@next`")
            }
            (true, Some("R")) => ("`@R`", "write `span!().end` or `span!(name).end` in the action"),
            _ if is_bracketed => (
                "a symbol in `<…>`",
                "write `name:Symbol`, or just the symbol, since a default value leaves literals out",
            ),
            _ => return None,
        }
    };
    Some(hint(cursor.span(), theirs, ours))
}

/// For the `<` after a name, if what follows is `name:` or a position, and so no argument.
pub fn in_arguments(cursor: &Cursor<'_>) -> Option<SyntaxError> {
    let mut ahead = *cursor;
    ahead.advance(1);
    ahead.eat_word("mut");
    let is_position = ahead.eat("@") && matches!(ahead.word(), Some("L" | "R"));
    ahead.advance(1);
    in_symbols(cursor).filter(|_| is_position || (ahead.at(":") && !ahead.at("::")))
}

/// For the tokens after a `=>`.
pub fn in_action(action: &[Token]) -> Option<SyntaxError> {
    match action.first() {
        Some(first) if first.punct() == Some('?') => {
            Some(hint(first.span(), "`=>?`", "write `=>`, and fail with `?` or `return Err(…)`"))
        }
        _ => placeholder(action).map(|span| hint(span, "`<>`", "bind the symbol as `name:Symbol`, and use that name")),
    }
}

/// A `<>` where an operand must start. After a name it is an empty list of generics, and a macro may take anything.
fn placeholder(code: &[Token]) -> Option<proc_macro2::Span> {
    code.iter().enumerate().find_map(|(at, token)| {
        let before = |distance: usize| at.checked_sub(distance).map(|at| &code[at]);
        let is_after = |distance, mark| before(distance).is_some_and(|token| token.punct() == Some(mark));
        if let Some(group) = token.bracketed() {
            let is_macro = is_after(2, '!')
                || (is_after(1, '!')
                    && before(2)
                        .is_some_and(|name| !matches!(name.word(), Some(word) if word == "vec" || is_keyword(word))));
            return if is_macro { None } else { placeholder(&tokens::classify(group.stream())) };
        }
        let starts_operand = at == 0
            || [',', '&', '=', '*'].iter().any(|&mark| is_after(1, mark))
            || (is_after(1, ':') && !is_after(2, ':'));
        (starts_operand && tokens::starts_with(&code[at..], "<>")).then(|| token.span())
    })
}
