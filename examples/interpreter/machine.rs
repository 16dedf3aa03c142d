//! Runs a program by walking its tree. All its names must have been resolved.

use std::io::{self, Write};

use crate::fault::Fault;
use crate::grammar::{BinaryOp, Block, Expr, Item, Name, Program, Stmt};
use crate::names::Functions;
use crate::value::Value;

/// The most blocks and expressions that may be in progress at a call. Between calls, the parser's limit on the height
/// of a tree bounds them.
const MAX_NESTING: usize = 10_000;

/// Why the statements that follow do not run.
pub enum Exit<'src> {
    Return(Value<'src>),
    Fault(Fault),
    Output(io::Error),
}

impl From<Fault> for Exit<'_> {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

type Outcome<'src, T = ()> = Result<T, Exit<'src>>;

/// Runs the statements outside functions.
pub fn run<'src>(program: &Program<'src>, functions: &Functions<'_, 'src>, out: &mut dyn Write) -> Outcome<'src> {
    let mut machine = Machine { functions, out, variables: Vec::new(), nesting: 0 };
    program.items.iter().try_for_each(|item| match item {
        Item::Function(_) => Ok(()),
        Item::Stmt(stmt) => machine.stmt(stmt),
    })
}

struct Machine<'a, 'src> {
    functions: &'a Functions<'a, 'src>,
    out: &'a mut dyn Write,
    /// Of all calls in progress, oldest first.
    variables: Vec<(&'src str, Value<'src>)>,
    nesting: usize,
}

impl<'src> Machine<'_, 'src> {
    fn block(&mut self, block: &Block<'src>) -> Outcome<'src> {
        let outer = self.variables.len();
        self.nesting += 1;
        let outcome = block.stmts.iter().try_for_each(|stmt| self.stmt(stmt));
        self.nesting -= 1;
        self.variables.truncate(outer);
        outcome
    }

    fn stmt(&mut self, stmt: &Stmt<'src>) -> Outcome<'src> {
        match stmt {
            Stmt::Let { name, value } => {
                let value = self.expr(value)?;
                self.variables.push((name.text, value));
            }
            Stmt::Assign { name, value } => *self.variable(name) = self.expr(value)?,
            Stmt::Print(values) => {
                let words: Vec<String> = self.exprs(values)?.iter().map(Value::to_string).collect();
                writeln!(self.out, "{}", words.join(" ")).map_err(Exit::Output)?;
            }
            Stmt::Return(None) => return Err(Exit::Return(Value::Nothing)),
            Stmt::Return(Some(value)) => return Err(Exit::Return(self.expr(value)?)),
            Stmt::While { condition, body } => {
                while self.holds(condition)? {
                    self.block(body)?;
                }
            }
            Stmt::If { branches, otherwise } => {
                for branch in branches {
                    if self.holds(&branch.condition)? {
                        return self.block(&branch.body);
                    }
                }
                otherwise.iter().try_for_each(|body| self.block(body))?;
            }
            Stmt::Expr(expr) => _ = self.expr(expr)?,
        }
        Ok(())
    }

    fn holds(&mut self, condition: &Expr<'src>) -> Outcome<'src, bool> {
        match self.expr(condition)? {
            Value::Bool(truth) => Ok(truth),
            other => Err(Fault::new(condition.span(), format!("a condition cannot be {}", other.kind())).into()),
        }
    }

    fn exprs(&mut self, exprs: &[Expr<'src>]) -> Outcome<'src, Vec<Value<'src>>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// Only a fault can leave an expression early, and that ends the program, so `nesting` need not be restored then.
    fn expr(&mut self, expr: &Expr<'src>) -> Outcome<'src, Value<'src>> {
        let fault = |message| Fault::new(expr.span(), message);
        self.nesting += 1;
        let value = match expr {
            Expr::Int { value, .. } => Value::Int(*value),
            Expr::Text { value, .. } => Value::Text(value),
            Expr::Bool { value, .. } => Value::Bool(*value),
            Expr::Variable { name, .. } => *self.variable(name),
            Expr::Call { callee, args, .. } => self.call(callee, args)?,
            Expr::Unary { op, operand, .. } => Value::unary(*op, self.expr(operand)?).map_err(fault)?,
            Expr::Binary { lhs, op, rhs, .. } => match (self.expr(lhs)?, op) {
                (Value::Bool(true), BinaryOp::Or) => Value::Bool(true),
                (Value::Bool(false), BinaryOp::And) => Value::Bool(false),
                (left, _) => Value::binary(left, *op, self.expr(rhs)?).map_err(fault)?,
            },
        };
        self.nesting -= 1;
        Ok(value)
    }

    fn call(&mut self, callee: &Name<'src>, args: &[Expr<'src>]) -> Outcome<'src, Value<'src>> {
        if self.nesting > MAX_NESTING {
            return Err(Fault::new(callee.span, "calls are nested too deeply").into());
        }
        let (function, values, outer) = (self.functions[callee.text], self.exprs(args)?, self.variables.len());
        self.variables.extend(function.params.iter().map(|param| param.text).zip(values));
        let outcome = self.block(&function.body);
        self.variables.truncate(outer);
        match outcome {
            Ok(()) => Ok(Value::Nothing),
            Err(Exit::Return(value)) => Ok(value),
            Err(failure) => Err(failure),
        }
    }

    fn variable(&mut self, name: &Name<'src>) -> &mut Value<'src> {
        let newest = self.variables.iter_mut().rfind(|(variable, _)| *variable == name.text);
        &mut newest.expect("the resolver has found a variable of this name in scope").1
    }
}
