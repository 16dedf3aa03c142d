//! A visitor that checks every name before the program runs. It overrides only the nodes that declare or use one.

use std::collections::HashMap;
use std::mem;

use crate::fault::Fault;
use crate::grammar::{Block, Expr, Function, Item, LangVisit, Name, Program, Stmt};

/// A program's functions, by name.
pub type Functions<'tree, 'src> = HashMap<&'src str, &'tree Function<'src>>;

/// Finds the functions, or else all wrong names in the order of the text.
pub fn resolve<'tree, 'src>(program: &'tree Program<'src>) -> Result<Functions<'tree, 'src>, Vec<Fault>> {
    let mut resolver = Resolver::default();
    for item in &program.items {
        if let Item::Function(function) = item {
            resolver.declare(function);
        }
    }
    resolver.visit_program(program);
    resolver.faults.sort_by_key(|fault| fault.span);
    if resolver.faults.is_empty() { Ok(resolver.functions) } else { Err(resolver.faults) }
}

#[derive(Default)]
struct Resolver<'tree, 'src> {
    functions: Functions<'tree, 'src>,
    /// Those in scope, oldest first.
    variables: Vec<&'src str>,
    faults: Vec<Fault>,
}

impl<'tree, 'src> Resolver<'tree, 'src> {
    fn declare(&mut self, function: &'tree Function<'src>) {
        if self.functions.contains_key(function.name.text) {
            self.report(&function.name, "there is already a function");
        } else {
            self.functions.insert(function.name.text, function);
        }
    }

    fn report(&mut self, name: &Name<'_>, complaint: &str) {
        self.faults.push(Fault::new(name.span, format!("{complaint} `{}`", name.text)));
    }

    fn check_call(&mut self, callee: &Name<'_>, given: usize) {
        match self.functions.get(callee.text).map(|function| function.params.len()) {
            None => self.report(callee, "unknown function"),
            Some(wanted) if wanted != given => {
                self.report(callee, &format!("the number of arguments must be {wanted}, not {given}, for"));
            }
            Some(_) => {}
        }
    }
}

impl<'src> LangVisit<'src> for Resolver<'_, 'src> {
    fn visit_function(&mut self, function: &Function<'src>) {
        let outer = mem::take(&mut self.variables);
        for param in &function.params {
            if self.variables.contains(&param.text) {
                self.report(param, "there is already a parameter");
            }
            self.variables.push(param.text);
        }
        self.visit_block(&function.body);
        self.variables = outer;
    }

    fn visit_block(&mut self, block: &Block<'src>) {
        let outer = self.variables.len();
        block.walk(self);
        self.variables.truncate(outer);
    }

    fn visit_stmt(&mut self, stmt: &Stmt<'src>) {
        if let Stmt::Let { name, value } = stmt {
            self.visit_expr(value);
            self.variables.push(name.text);
        } else {
            stmt.walk(self);
        }
    }

    fn visit_expr(&mut self, expr: &Expr<'src>) {
        if let Expr::Call { callee, args, .. } = expr {
            self.check_call(callee, args.len());
            args.iter().for_each(|arg| self.visit_expr(arg));
        } else {
            expr.walk(self);
        }
    }

    /// Any name that the methods above pass on is the use of a variable.
    fn visit_name(&mut self, name: &Name<'src>) {
        if !self.variables.iter().rev().any(|&variable| variable == name.text) {
            self.report(name, "unknown variable");
        }
    }
}
