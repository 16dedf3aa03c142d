//! The rules of Lua that depend on what surrounds a statement, and so are no part of a context-free grammar.
//!
//! One walk over the tree checks `break`, `goto`, labels, `...` and attributes (sections 3.3.4, 3.3.7, 3.3.8 and 3.4.11
//! of the reference manual). It recurses only as deep as the parser's stack was.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::{fmt, mem};

use super::tree::{Attribute, Block, Expr, Field, Function, Local, Stmt};

/// A broken rule, with the token that breaks it.
#[derive(Debug, PartialEq)]
pub struct Violation<'src> {
    token: &'src str,
    complaint: &'static str,
}

impl Violation<'_> {
    /// The token's line and column in `text`, which must be what the tree was parsed from.
    pub fn position(&self, text: &str) -> (usize, usize) {
        let before = &text[..self.token.as_ptr().addr() - text.as_ptr().addr()];
        let line = before.rsplit('\n').next().unwrap_or(before).trim_start_matches('\u{feff}');
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }
}

impl fmt::Display for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` {}", self.token, self.complaint)
    }
}

type Checked<'src> = Result<(), Violation<'src>>;

/// Checks a whole file, which Lua treats as the body of a variadic function.
pub fn check<'src>(chunk: &Block<'src>) -> Checked<'src> {
    Scopes::default().function_body(true, [], chunk)
}

fn require<'src>(holds: bool, token: &'src str, complaint: &'static str) -> Checked<'src> {
    if holds { Ok(()) } else { Err(Violation { token, complaint }) }
}

#[derive(Default)]
struct Scopes<'src> {
    /// The local variables in scope, oldest first.
    locals: Vec<&'src str>,
    /// For each name, whether the variables that have it are read-only, innermost last.
    read_only: HashMap<&'src str, Vec<bool>>,
    frame: Frame<'src>,
}

/// What a nested function does not inherit.
#[derive(Default)]
struct Frame<'src> {
    variadic: bool,
    in_loop: bool,
    /// The labels passed so far in the open blocks.
    labels: HashSet<&'src str>,
    /// The labels that the current block still has to find, with the number of locals at the first `goto` to each.
    forward_jumps: BTreeMap<&'src str, usize>,
}

impl<'src> Scopes<'src> {
    fn function(&mut self, function: &Function<'src>, is_method: bool) -> Checked<'src> {
        let params = is_method.then_some("self").into_iter().chain(function.params.iter().copied());
        self.function_body(function.variadic, params, &function.body)
    }

    fn function_body(
        &mut self,
        variadic: bool,
        params: impl IntoIterator<Item = &'src str>,
        body: &Block<'src>,
    ) -> Checked<'src> {
        let outer = mem::replace(&mut self.frame, Frame { variadic, ..Frame::default() });
        self.block(params, body, None)?;
        match mem::replace(&mut self.frame, outer).forward_jumps.into_keys().min_by_key(|label| label.as_ptr()) {
            Some(token) => Err(Violation { token, complaint: "is not a label that this `goto` can see" }),
            None => Ok(()),
        }
    }

    fn loop_body(&mut self, variables: &[&'src str], body: &Block<'src>, until: Option<&Expr<'src>>) -> Checked<'src> {
        let outer = mem::replace(&mut self.frame.in_loop, true);
        self.block(variables.iter().copied(), body, until)?;
        self.frame.in_loop = outer;
        Ok(())
    }

    /// The condition after `until` belongs to the block, because it sees the block's locals.
    fn block(
        &mut self,
        variables: impl IntoIterator<Item = &'src str>,
        block: &Block<'src>,
        until: Option<&Expr<'src>>,
    ) -> Checked<'src> {
        let outer_locals = self.locals.len();
        let outer_jumps = mem::take(&mut self.frame.forward_jumps);
        variables.into_iter().for_each(|name| self.declare(name, false));

        // A local's scope ends at the last statement that does something, so a label after that is outside it.
        let is_void = |stmt: &&Stmt<'_>| matches!(stmt, Stmt::Empty | Stmt::Label(_));
        let has_tail = block.ret.is_some() || until.is_some();
        let void_stmts = if has_tail { 0 } else { block.stmts.iter().rev().take_while(is_void).count() };
        for (index, stmt) in block.stmts.iter().enumerate() {
            if index + void_stmts == block.stmts.len() {
                self.forget_locals(outer_locals);
            }
            self.stmt(stmt)?;
        }
        self.exprs(block.ret.iter().flatten().chain(until))?;

        self.forget_locals(outer_locals);
        for stmt in &block.stmts {
            if let Stmt::Label(name) = stmt {
                self.frame.labels.remove(name);
            }
        }
        for label in mem::replace(&mut self.frame.forward_jumps, outer_jumps).into_keys() {
            self.frame.forward_jumps.entry(label).or_insert(outer_locals);
        }
        Ok(())
    }

    fn stmt(&mut self, stmt: &Stmt<'src>) -> Checked<'src> {
        match stmt {
            Stmt::Empty => Ok(()),
            Stmt::Assign { targets, values } => {
                for target in targets {
                    match target {
                        Expr::Name(name) => self.assign(name)?,
                        _ => self.expr(target)?,
                    }
                }
                self.exprs(values)
            }
            Stmt::Call(call) => self.expr(call),
            Stmt::Label(name) => self.label(name),
            Stmt::Break(keyword) => require(self.frame.in_loop, keyword, "is outside a loop"),
            Stmt::Goto(label) => {
                if !self.frame.labels.contains(label) {
                    self.frame.forward_jumps.entry(label).or_insert(self.locals.len());
                }
                Ok(())
            }
            Stmt::Do(body) => self.block([], body, None),
            Stmt::While { condition, body } => {
                self.expr(condition)?;
                self.loop_body(&[], body, None)
            }
            Stmt::Repeat { body, condition } => self.loop_body(&[], body, Some(condition)),
            Stmt::If { branches, otherwise } => {
                for branch in branches {
                    self.expr(&branch.condition)?;
                    self.block([], &branch.body, None)?;
                }
                otherwise.iter().try_for_each(|body| self.block([], body, None))
            }
            Stmt::NumericFor { name, start, limit, step, body } => {
                self.exprs([start, limit].into_iter().chain(step))?;
                self.loop_body(&[name], body, None)
            }
            Stmt::GenericFor { names, values, body } => {
                self.exprs(values)?;
                self.loop_body(names, body, None)
            }
            Stmt::Function { path, method, function } => {
                if let ([name], None) = (path.as_slice(), method) {
                    self.assign(name)?;
                }
                self.function(function, method.is_some())
            }
            Stmt::LocalFunction { name, function } => {
                self.declare(name, false);
                self.function(function, false)
            }
            Stmt::Local { names, values } => {
                self.exprs(values.iter().flatten())?;
                self.local(names)
            }
        }
    }

    fn exprs<'tree>(&mut self, exprs: impl IntoIterator<Item = &'tree Expr<'src>>) -> Checked<'src>
    where
        'src: 'tree,
    {
        exprs.into_iter().try_for_each(|expr| self.expr(expr))
    }

    /// Keeps a work list, because a chain such as `1 + 1 + …` can be too tall for recursion.
    fn expr(&mut self, root: &Expr<'src>) -> Checked<'src> {
        let mut unvisited = vec![root];
        while let Some(expr) = unvisited.pop() {
            match expr {
                Expr::Nil | Expr::True | Expr::False | Expr::Number(_) | Expr::String(_) | Expr::Name(_) => {}
                Expr::Vararg(dots) => require(self.frame.variadic, dots, "is outside a function that takes `...`")?,
                Expr::Function(function) => self.function(function, false)?,
                Expr::Table(fields) => {
                    for field in fields.iter().rev() {
                        match field {
                            Field::Keyed { key, value } => unvisited.extend([value, key]),
                            Field::Named { value, .. } | Field::Positional(value) => unvisited.push(value),
                        }
                    }
                }
                Expr::Paren(inner) | Expr::Member { table: inner, .. } | Expr::Unary { operand: inner, .. } => {
                    unvisited.push(inner);
                }
                Expr::Index { table: left, key: right } | Expr::Binary { lhs: left, rhs: right, .. } => {
                    unvisited.extend([&**right, &**left]);
                }
                Expr::Call { callee: left, args } | Expr::MethodCall { receiver: left, args, .. } => {
                    unvisited.extend(args.iter().rev().chain([&**left]));
                }
            }
        }
        Ok(())
    }

    fn label(&mut self, name: &'src str) -> Checked<'src> {
        require(self.frame.labels.insert(name), name, "is already a label here")?;
        match self.frame.forward_jumps.remove_entry(name) {
            Some((goto, locals)) => {
                require(locals >= self.locals.len(), goto, "is in the scope of a local that this `goto` would skip")
            }
            None => Ok(()),
        }
    }

    fn local(&mut self, names: &[Local<'src>]) -> Checked<'src> {
        names.iter().for_each(|local| self.declare(local.name, local.attribute.is_some()));
        match names.iter().filter(|local| local.attribute == Some(Attribute::Close)).nth(1) {
            Some(second) => Err(Violation { token: second.name, complaint: "is a second `<close>` in one `local`" }),
            None => Ok(()),
        }
    }

    fn assign(&self, name: &'src str) -> Checked<'src> {
        let read_only = self.read_only.get(name).and_then(|variables| variables.last()) == Some(&true);
        require(!read_only, name, "is a constant and cannot be assigned to")
    }

    fn declare(&mut self, name: &'src str, read_only: bool) {
        self.locals.push(name);
        self.read_only.entry(name).or_default().push(read_only);
    }

    fn forget_locals(&mut self, keep: usize) {
        for name in self.locals.drain(keep..) {
            self.read_only.get_mut(name).and_then(Vec::pop);
        }
    }
}
