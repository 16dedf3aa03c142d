//! The rules of Lua that depend on what surrounds a statement, and so are no part of a context-free grammar.
//!
//! One walk over the tree checks `break`, `goto`, labels, `...` and attributes (sections 3.3.4, 3.3.7, 3.3.8 and 3.4.11
//! of the reference manual). It recurses as deep as the tree is high.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::{fmt, mem};

use super::grammar::{Block, Expr, Function, Local, LuaVisit, Params, Stmt, Var};
use super::tokens::Attribute;

/// A broken rule, with the token that breaks it.
#[derive(Debug, PartialEq)]
pub struct Violation<'src> {
    token: &'src str,
    complaint: &'static str,
}

impl Violation<'_> {
    /// Where the token starts in `text`, which must be what the tree was parsed from.
    pub fn offset(&self, text: &[u8]) -> usize {
        self.token.as_ptr().addr() - text.as_ptr().addr()
    }
}

impl fmt::Display for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` {}", self.token, self.complaint)
    }
}

/// Checks a whole file, which Lua treats as the body of a variadic function.
pub fn check<'src>(chunk: &Block<'src>) -> Result<(), Violation<'src>> {
    let mut scopes = Scopes::default();
    scopes.function_body(true, [], chunk);
    scopes.first_violation.map_or(Ok(()), Err)
}

#[derive(Default)]
struct Scopes<'src> {
    /// The local variables in scope, oldest first.
    locals: Vec<&'src str>,
    /// For each name, whether the variables that have it are read-only, innermost last.
    read_only: HashMap<&'src str, Vec<bool>>,
    frame: Frame<'src>,
    first_violation: Option<Violation<'src>>,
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

impl<'src> LuaVisit<'src> for Scopes<'src> {
    fn visit_block(&mut self, block: &Block<'src>) {
        self.block([], block, None);
    }

    fn visit_function(&mut self, function: &Function<'src>) {
        self.function(function, false);
    }

    fn visit_var(&mut self, var: &Var<'src>) {
        match var {
            Var::Name(name) => self.assign(name),
            Var::Field { .. } => var.walk(self),
        }
    }

    fn visit_expr(&mut self, expr: &Expr<'src>) {
        match expr {
            Expr::Vararg(dots) => self.require(self.frame.variadic, dots, "is outside a function that takes `...`"),
            _ => expr.walk(self),
        }
    }

    fn visit_stmt(&mut self, stmt: &Stmt<'src>) {
        match stmt {
            Stmt::Label(name) => self.label(name),
            Stmt::Break(keyword) => self.require(self.frame.in_loop, keyword, "is outside a loop"),
            Stmt::Goto(label) if !self.frame.labels.contains(label) => {
                self.frame.forward_jumps.entry(label).or_insert(self.locals.len());
            }
            Stmt::While { condition, body } => {
                self.visit_expr(condition);
                self.loop_body(&[], body, None);
            }
            Stmt::Repeat { body, condition } => self.loop_body(&[], body, Some(condition)),
            Stmt::NumericFor { name, start, limit, step, body } => {
                [start, limit].into_iter().chain(step).for_each(|expr| self.visit_expr(expr));
                self.loop_body(&[name], body, None);
            }
            Stmt::GenericFor { names, values, body } => {
                values.iter().for_each(|expr| self.visit_expr(expr));
                self.loop_body(names, body, None);
            }
            Stmt::Function { path, method, function } => {
                if let ([name], None) = (path.as_slice(), method) {
                    self.assign(name);
                }
                self.function(function, method.is_some());
            }
            Stmt::LocalFunction { name, function } => {
                self.declare(name, false);
                self.function(function, false);
            }
            Stmt::Local { names, .. } => {
                stmt.walk(self);
                self.local(names);
            }
            _ => stmt.walk(self),
        }
    }
}

impl<'src> Scopes<'src> {
    fn require(&mut self, holds: bool, token: &'src str, complaint: &'static str) {
        if !holds {
            self.first_violation.get_or_insert(Violation { token, complaint });
        }
    }

    fn function(&mut self, function: &Function<'src>, is_method: bool) {
        let (Params::Fixed(names) | Params::Variadic(names)) = &function.params;
        let params = is_method.then_some("self").into_iter().chain(names.iter().copied());
        self.function_body(matches!(function.params, Params::Variadic(_)), params, &function.body);
    }

    fn function_body(&mut self, variadic: bool, params: impl IntoIterator<Item = &'src str>, body: &Block<'src>) {
        let outer = mem::replace(&mut self.frame, Frame { variadic, ..Frame::default() });
        self.block(params, body, None);
        let unresolved = mem::replace(&mut self.frame, outer).forward_jumps;
        if let Some(label) = unresolved.into_keys().min_by_key(|label| label.as_ptr()) {
            self.require(false, label, "is not a label that this `goto` can see");
        }
    }

    fn loop_body(&mut self, variables: &[&'src str], body: &Block<'src>, until: Option<&Expr<'src>>) {
        let outer = mem::replace(&mut self.frame.in_loop, true);
        self.block(variables.iter().copied(), body, until);
        self.frame.in_loop = outer;
    }

    /// The condition after `until` belongs to the block, because it sees the block's locals.
    fn block(
        &mut self,
        variables: impl IntoIterator<Item = &'src str>,
        block: &Block<'src>,
        until: Option<&Expr<'src>>,
    ) {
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
            self.visit_stmt(stmt);
        }
        block.ret.iter().flatten().chain(until).for_each(|expr| self.visit_expr(expr));

        self.forget_locals(outer_locals);
        for stmt in &block.stmts {
            if let Stmt::Label(name) = stmt {
                self.frame.labels.remove(name);
            }
        }
        for label in mem::replace(&mut self.frame.forward_jumps, outer_jumps).into_keys() {
            self.frame.forward_jumps.entry(label).or_insert(outer_locals);
        }
    }

    fn label(&mut self, name: &'src str) {
        let is_new = self.frame.labels.insert(name);
        self.require(is_new, name, "is already a label here");
        if let Some((goto, locals)) = self.frame.forward_jumps.remove_entry(name) {
            self.require(locals >= self.locals.len(), goto, "is in the scope of a local that this `goto` would skip");
        }
    }

    fn local(&mut self, names: &[Local<'src>]) {
        names.iter().for_each(|local| self.declare(local.name, local.attribute.is_some()));
        if let Some(second) = names.iter().filter(|local| local.attribute == Some(Attribute::Close)).nth(1) {
            self.require(false, second.name, "is a second `<close>` in one `local`");
        }
    }

    fn assign(&mut self, name: &'src str) {
        let read_only = self.read_only.get(name).and_then(|variables| variables.last()) == Some(&true);
        self.require(!read_only, name, "is a constant and cannot be assigned to");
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
