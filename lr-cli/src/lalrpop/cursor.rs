//! The reader's place among the tokens, and the comments that it has passed.

use std::ops::Range;

use super::ast::Comments;
use super::code;
use super::problem::{Problem, Result};
use super::scan::{self, Kind, Token};

pub struct Cursor<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
    next: usize,
    /// Those that nothing has taken yet, the first last.
    comments: Vec<Token<'a>>,
    /// What a lifetime `'src` of the user's becomes, since `'input` takes that name.
    other_src: String,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let (mut comments, tokens): (Vec<_>, Vec<_>) =
            scan::tokens(text)?.into_iter().partition(|token| token.kind == Kind::Comment);
        comments.reverse();
        let longest =
            tokens.iter().filter(|it| it.text.starts_with("'src")).map(|it| it.text).max_by_key(|it| it.len());
        Ok(Self { text, other_src: format!("{}_", longest.unwrap_or_default()), tokens, next: 0, comments })
    }

    pub fn peek(&self, ahead: usize) -> Option<Token<'a>> {
        self.tokens.get(self.next + ahead).copied()
    }

    pub fn kind(&self) -> Option<Kind> {
        self.peek(0).map(|token| token.kind)
    }

    pub fn range(&self) -> Range<usize> {
        self.peek(0).map_or(self.end()..self.end(), |token| token.range())
    }

    /// The end of the token before.
    pub fn end(&self) -> usize {
        self.tokens[..self.next].last().map_or(0, Token::end)
    }

    pub fn since(&self, first: &Range<usize>) -> Range<usize> {
        first.start..self.end().max(first.start)
    }

    pub fn starts_line(&self) -> bool {
        self.text[self.end()..self.range().start].contains('\n')
    }

    /// Whether a word comes next, or marks that touch each other.
    pub fn at(&self, text: &str) -> bool {
        self.length_of(text).is_some()
    }

    fn length_of(&self, text: &str) -> Option<usize> {
        let start = self.range().start;
        let end = self.text[start..].starts_with(text).then_some(start + text.len())?;
        let count = self.tokens[self.next..].iter().take_while(|token| token.end() <= end).count();
        (count > 0 && self.tokens[self.next + count - 1].end() == end).then_some(count)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.length_of(text).inspect(|count| self.next += count).is_some()
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn take(&mut self, kind: Kind, what: &str) -> Result<Token<'a>> {
        let token = self.peek(0).filter(|token| token.kind == kind).ok_or_else(|| self.expected(what))?;
        self.next += 1;
        Ok(token)
    }

    pub fn expected(&self, what: &str) -> Problem {
        let found = self.peek(0).map_or("the end of the file".to_owned(), |token| {
            format!("`{}`", token.text.lines().next().unwrap_or_default().chars().take(40).collect::<String>())
        });
        Problem::new(&self.range(), format!("expected {what}, found {found}"))
    }

    /// Items with commas between them, and then the closer.
    pub fn list<T>(&mut self, closer: &str, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(item(self)?);
            if !self.at(closer) && !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{closer}`")));
            }
        }
        Ok(items)
    }

    /// Rust, with its comments, up to a closing bracket or one of the `ends` outside brackets. In a type, `<` is one too.
    pub fn rust(&mut self, ends: &[&str], is_type: bool) -> Result<String> {
        let (first, mut open) = (self.next, Vec::new());
        while let Some(token) = self.peek(0) {
            let closes = token.closes() || (is_type && token.text == ">" && !self.text[..token.start].ends_with('-'));
            if open.is_empty() && (closes || ends.contains(&token.text)) {
                break;
            }
            if is_type && matches!(token.text, "#" | "$") {
                return Err(Problem::new(&token.range(), "this cannot be translated; write the type out"));
            }
            if token.opens() || (is_type && token.text == "<") {
                open.push(token);
            } else if closes && !open.pop().is_some_and(|it| "()[]{}<>".contains(&[it.text, token.text].concat())) {
                return Err(Problem::new(&token.range(), "this bracket does not match the last open one"));
            }
            self.next += 1;
        }
        if let Some(token) = open.pop() {
            return Err(Problem::new(&token.range(), format!("this `{}` is never closed", token.text)));
        }
        Ok(self.text_since(first))
    }

    pub fn ty(&mut self, ends: &[&str]) -> Result<String> {
        let ty = self.rust(ends, true)?;
        if ty.is_empty() { Err(self.expected("a type")) } else { Ok(ty) }
    }

    /// The text of the tokens from the index `first` on, moved to the margin.
    fn text_since(&mut self, first: usize) -> String {
        let tokens = &self.tokens[first..self.next];
        let Some(start) = tokens.first().map(|token| token.start) else { return String::new() };
        let end = self.end();
        let inner =
            self.comments.partition_point(|it| it.start >= end)..self.comments.partition_point(|it| it.start >= start);
        self.comments.drain(inner);
        let renames = tokens.iter().filter_map(|token| {
            let name = [("'input", "'src"), ("'src", &self.other_src)].into_iter().find(|it| it.0 == token.text)?.1;
            Some((token.start - start..token.end() - start, name.to_owned()))
        });
        let text = code::edited(&self.text[start..end], renames);
        let margin = if text.contains('\n') { self.margin(start) } else { 0 };
        code::reindented(&text, |old| old.saturating_sub(margin))
    }

    fn margin(&self, offset: usize) -> usize {
        code::width(&self.text[self.text[..offset].rfind('\n').map_or(0, |at| at + 1)..])
    }

    /// The comments and blank lines before the next token.
    pub fn comments(&mut self) -> Comments {
        let (mut above, start) = (Vec::new(), self.range().start);
        let limit = if self.peek(0).is_some() { start } else { self.text.len() };
        let follows_blank_line = |offset: usize| {
            let before = self.text[..offset].trim_end();
            !before.is_empty() && self.text[before.len()..offset].matches('\n').count() > 1
        };
        while let Some(comment) = self.comments.pop_if(|comment| comment.start < limit) {
            above.extend(follows_blank_line(comment.start).then(String::new));
            above.push(self.comment_text(&comment));
        }
        above.extend((self.peek(0).is_some() && follows_blank_line(start)).then(String::new));
        Comments { above, beside: None }
    }

    /// Adds the comments inside the item that has just been read, and the one that ends its line.
    pub fn finish_comments(&mut self, comments: &mut Comments) {
        let end = self.end();
        while let Some(comment) = self.comments.pop_if(|comment| comment.start < end) {
            comments.above.push(self.comment_text(&comment));
        }
        let is_beside = |comment: &mut Token<'_>| self.text[end..comment.start].chars().all(|it| " \t,".contains(it));
        comments.beside = self.comments.pop_if(is_beside).map(|comment| self.comment_text(&comment));
    }

    /// LALRPOP has no doc comments, so none must become one.
    fn comment_text(&self, comment: &Token<'_>) -> String {
        let (opener, rest) = comment.text.trim_end().split_at(2);
        if opener == "//" {
            return format!("//{}", rest.trim_start_matches(['/', '!']));
        }
        let gap = if rest.starts_with(['*', '!']) && rest != "*/" { " " } else { "" };
        let margin = if rest.contains('\n') { self.margin(comment.start) } else { 0 };
        code::reindented(&format!("/*{gap}{rest}"), |old| old.saturating_sub(margin))
    }
}
