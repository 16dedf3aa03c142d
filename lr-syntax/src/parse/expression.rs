//! Finds the end of an action without parsing it, which would need all of syn and would refuse half-typed code.
//!
//! Brackets are single tokens already. What is left is to tell the commas in `::<A, B>`, `as T<A, B>`,
//! `<A as B<C, D>>::f` and `|a, b| -> T<A, B> {…}` from the one that ends the action, for which it is enough to know
//! whether an operand or an operator comes next; and to find the end of a body that needs no comma, as in a `match`.

use proc_macro2::Delimiter;

use super::cursor::Cursor;
use super::rust;
use crate::tokens::{self, Kind, Token};

/// What follows an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// A separator, the end of the rule, or anything after a block-like body.
    Proper,
    /// The next alternative.
    MissingComma,
    /// The `=>` of another alternative, whose start is not clear.
    SecondArrow,
}

/// The number of tokens in the action at the cursor.
pub fn measure(start: Cursor<'_>) -> (usize, Ending) {
    let mut scanner = Scanner {
        start,
        cursor: start,
        wants_operand: true,
        is_block_like: starts_block_like(start),
        open_conditions: 0,
        in_pattern: false,
        misfit: None,
    };
    scanner.run()
}

fn starts_block_like(mut cursor: Cursor<'_>) -> bool {
    if cursor.at("'") {
        cursor.advance(3);
    }
    matches!(cursor.word(), Some("if" | "match" | "loop" | "while" | "for" | "unsafe" | "const"))
        || cursor.peek(0).is_some_and(is_whole_block)
}

/// Braces, or a block-like `$expr`.
fn is_whole_block(token: &Token) -> bool {
    let Some(fragment) = token.group(Delimiter::None) else { return token.group(Delimiter::Brace).is_some() };
    let inner = tokens::classify(fragment.stream());
    starts_block_like(Cursor::new(&inner, token.span()))
        && inner.last().is_some_and(|last| last.group(Delimiter::Brace).is_some())
}

struct Scanner<'a> {
    start: Cursor<'a>,
    cursor: Cursor<'a>,
    wants_operand: bool,
    is_block_like: bool,
    /// How many of `if`, `while`, `for` and `match` still wait for their braces.
    open_conditions: usize,
    /// Between `let` and `=`, or `for` and `in`, where braces belong to a struct pattern.
    in_pattern: bool,
    /// The first place where the tokens stop being an expression.
    misfit: Option<FirstMisfit>,
}

#[derive(Clone, Copy)]
struct FirstMisfit {
    position: usize,
    /// Whether it reads as the start of an alternative rather than as a slip in Rust.
    is_like_symbol: bool,
}

impl Scanner<'_> {
    fn position(&self) -> usize {
        self.cursor.since(&self.start).len()
    }

    fn run(&mut self) -> (usize, Ending) {
        while let Some(token) = self.cursor.peek(0) {
            if self.cursor.at(",") || self.cursor.at(";") {
                break;
            }
            if self.cursor.at("=>") {
                return match self.misfit {
                    Some(misfit) => (misfit.position, Ending::MissingComma),
                    None => (self.position(), Ending::SecondArrow),
                };
            }
            match &token.kind {
                Kind::Word(_, word) => self.word(word),
                Kind::Punct(..) => self.punctuation(),
                Kind::Literal(literal) => self.operand(literal.to_string().ends_with(['"', '#'])),
                Kind::Group(..) if is_whole_block(token) => {
                    if self.block_ends_action() {
                        return (self.position(), Ending::Proper);
                    }
                }
                Kind::Group(..) => {
                    self.wants_operand = false;
                    self.cursor.advance(1);
                }
            }
        }
        match self.misfit {
            Some(FirstMisfit { position, is_like_symbol: true }) => (position, Ending::MissingComma),
            _ => (self.position(), Ending::Proper),
        }
    }

    fn misfit(&mut self, position: usize, is_like_symbol: bool) {
        if position > 0 {
            let first = self.misfit.get_or_insert(FirstMisfit { position, is_like_symbol });
            first.is_like_symbol |= first.position == position && is_like_symbol;
        }
    }

    fn operand(&mut self, is_like_symbol: bool) {
        if !self.wants_operand {
            self.misfit(self.position(), is_like_symbol);
        }
        self.wants_operand = false;
        self.cursor.advance(1);
    }

    fn block_ends_action(&mut self) -> bool {
        let after_open_range = matches!(self.cursor.since(&self.start), [.., last] if last.punct() == Some('.'));
        if (!self.wants_operand || after_open_range) && !self.in_pattern {
            self.open_conditions = self.open_conditions.saturating_sub(1);
        }
        self.wants_operand = false;
        self.cursor.advance(1);
        if !self.is_block_like || self.open_conditions > 0 || self.cursor.word() == Some("else") {
            return false;
        }
        // No alternative starts with an operator, so one here can only continue the expression.
        let at_operator = self.cursor.peek(0).is_some_and(|next| next.punct().is_some_and(|c| c != '#'));
        self.is_block_like = false;
        !(at_operator && !self.cursor.at("=>") || self.cursor.word() == Some("as"))
    }

    fn word(&mut self, word: &str) {
        let next = self.cursor.peek(1);
        match word {
            "as" => {
                self.cursor.advance(1);
                return self.skip_type();
            }
            "for" if next.is_some_and(|next| next.punct() == Some('<')) => {
                self.is_block_like &= self.position() > 0;
                self.cursor.advance(1);
                return self.skip_angle_brackets();
            }
            "if" | "while" | "match" | "for" => {
                self.open_conditions += 1;
                self.in_pattern = word == "for";
            }
            "let" => self.in_pattern = true,
            "in" => self.in_pattern = false,
            "raw" if matches!(next.and_then(Token::word), Some("const" | "mut")) => {}
            "else" | "loop" | "unsafe" | "const" | "async" | "move" | "static" | "mut" | "ref" | "return" | "break"
            | "continue" | "yield" => {}
            _ => return self.operand(word.starts_with(char::is_uppercase)),
        }
        self.wants_operand = true;
        self.cursor.advance(1);
    }

    fn punctuation(&mut self) {
        let before_group = self.cursor.peek(1).is_some_and(|next| next.bracketed().is_some());
        if self.cursor.at_attribute() {
            if !self.wants_operand {
                self.misfit(self.position(), true);
            }
            self.cursor.advance(2);
        } else if self.cursor.eat("'") {
            self.cursor.advance(1);
            self.cursor.eat(":");
        } else if self.cursor.eat("::") {
            self.wants_operand = true;
        } else if self.cursor.at(":") {
            // No expression has a lone colon outside brackets, but a binding does.
            let is_mutable = matches!(self.cursor.since(&self.start), [.., word, _] if word.word() == Some("mut"));
            self.misfit(self.position().saturating_sub(1 + usize::from(is_mutable)), true);
            self.wants_operand = true;
            self.cursor.advance(1);
        } else if self.wants_operand {
            self.prefix();
        } else if self.cursor.at("!") && before_group {
            self.cursor.advance(2);
        } else if !self.cursor.eat("?") {
            self.infix();
        }
    }

    fn prefix(&mut self) {
        if self.cursor.at("<") {
            self.skip_angle_brackets();
            self.wants_operand = false;
        } else if self.cursor.at("|") && !self.in_pattern {
            self.skip_closure_head();
        } else {
            self.infix();
        }
    }

    fn infix(&mut self) {
        // The second half of these must not be read as a closure, a path or the end of a pattern.
        let is_compound =
            ["||", "<<", "..=", "==", "!=", "<=", ">="].into_iter().any(|operator| self.cursor.eat(operator));
        if !is_compound {
            self.in_pattern &= !self.cursor.at("=");
            self.cursor.advance(1);
        }
        self.wants_operand = true;
    }

    fn skip_angle_brackets(&mut self) {
        self.cursor.advance(rust::angle_brackets(&self.cursor).unwrap_or(1));
    }

    fn skip_closure_head(&mut self) {
        self.cursor.advance(1);
        let mut ahead = self.cursor;
        ahead.advance_until(|ahead| ahead.at("|") || ahead.at("=>"));
        if ahead.eat("|") {
            self.cursor = ahead;
            if self.cursor.eat("->") {
                self.skip_type();
                self.wants_operand = true;
            }
        }
    }

    /// Passes a type without `+` bounds, which is all that can follow `as` or a closure's `->`.
    fn skip_type(&mut self) {
        let mut wants_name = true;
        while let Some(token) = self.cursor.peek(0) {
            match &token.kind {
                Kind::Punct('<', _) if !self.cursor.at("<=") => self.skip_angle_brackets(),
                Kind::Punct(..) if self.cursor.eat("::") || self.cursor.eat("->") => wants_name = true,
                Kind::Punct('\'', _) if wants_name => drop(self.cursor.advance(2)),
                Kind::Punct('&' | '*', _) if wants_name => drop(self.cursor.advance(1)),
                Kind::Literal(_) if wants_name => drop(self.cursor.advance(1)),
                Kind::Word(_, word) if wants_name => {
                    wants_name =
                        matches!(&**word, "mut" | "const" | "dyn" | "impl" | "unsafe" | "extern" | "for" | "fn");
                    self.cursor.advance(1);
                }
                Kind::Group(_, delimiter) if wants_name && *delimiter != Delimiter::Brace => {
                    wants_name = false;
                    self.cursor.advance(1);
                }
                _ => break,
            }
        }
        self.wants_operand = false;
    }
}
