//! The syntax tree of a Lua chunk.
//!
//! Every `&str` is a slice of the input, exactly as written, so it also tells where the node stands.

use std::mem;

/// A sequence of statements, and a scope.
#[derive(Debug, Clone, PartialEq)]
pub struct Block<'src> {
    pub stmts: Vec<Stmt<'src>>,
    /// The values of the closing `return`.
    pub ret: Option<Vec<Expr<'src>>>,
}

/// A statement.
#[derive(Debug, Clone, PartialEq)]
pub enum Stmt<'src> {
    Empty,
    /// Each target is a `Name`, an `Index` or a `Member`.
    Assign {
        targets: Vec<Expr<'src>>,
        values: Vec<Expr<'src>>,
    },
    /// Holds a `Call` or a `MethodCall`.
    Call(Expr<'src>),
    Label(&'src str),
    Break(&'src str),
    Goto(&'src str),
    Do(Block<'src>),
    While {
        condition: Expr<'src>,
        body: Block<'src>,
    },
    Repeat {
        body: Block<'src>,
        condition: Expr<'src>,
    },
    If {
        branches: Vec<Branch<'src>>,
        otherwise: Option<Block<'src>>,
    },
    NumericFor {
        name: &'src str,
        start: Expr<'src>,
        limit: Expr<'src>,
        step: Option<Expr<'src>>,
        body: Block<'src>,
    },
    GenericFor {
        names: Vec<&'src str>,
        values: Vec<Expr<'src>>,
        body: Block<'src>,
    },
    Function {
        path: Vec<&'src str>,
        method: Option<&'src str>,
        function: Function<'src>,
    },
    LocalFunction {
        name: &'src str,
        function: Function<'src>,
    },
    Local {
        names: Vec<Local<'src>>,
        values: Option<Vec<Expr<'src>>>,
    },
}

/// An `if` or an `elseif`, and what it guards.
#[derive(Debug, Clone, PartialEq)]
pub struct Branch<'src> {
    pub condition: Expr<'src>,
    pub body: Block<'src>,
}

/// A name that `local` declares.
#[derive(Debug, Clone, PartialEq)]
pub struct Local<'src> {
    pub name: &'src str,
    pub attribute: Option<Attribute>,
}

/// `<const>` or `<close>`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

/// A function's parameters and body.
#[derive(Debug, Clone, PartialEq)]
pub struct Function<'src> {
    pub params: Vec<&'src str>,
    pub variadic: bool,
    pub body: Block<'src>,
}

/// An expression.
#[derive(Debug, Clone, PartialEq)]
pub enum Expr<'src> {
    Nil,
    True,
    False,
    Number(&'src str),
    /// With its quotes or long brackets.
    String(&'src str),
    Vararg(&'src str),
    Function(Function<'src>),
    Table(Vec<Field<'src>>),
    Name(&'src str),
    /// Kept, because parentheses cut a call or `...` down to one value.
    Paren(Box<Expr<'src>>),
    Index {
        table: Box<Expr<'src>>,
        key: Box<Expr<'src>>,
    },
    Member {
        table: Box<Expr<'src>>,
        name: &'src str,
    },
    Call {
        callee: Box<Expr<'src>>,
        args: Vec<Expr<'src>>,
    },
    MethodCall {
        receiver: Box<Expr<'src>>,
        method: &'src str,
        args: Vec<Expr<'src>>,
    },
    Unary {
        op: UnaryOp,
        operand: Box<Expr<'src>>,
    },
    Binary {
        lhs: Box<Expr<'src>>,
        op: BinaryOp,
        rhs: Box<Expr<'src>>,
    },
}

/// An entry of a table constructor.
#[derive(Debug, Clone, PartialEq)]
pub enum Field<'src> {
    Keyed { key: Expr<'src>, value: Expr<'src> },
    Named { name: &'src str, value: Expr<'src> },
    Positional(Expr<'src>),
}

/// A prefix operator.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum UnaryOp {
    Not,
    Len,
    Neg,
    BitNot,
}

/// An infix operator.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Lt,
    Gt,
    Le,
    Ge,
    Ne,
    Eq,
    BitOr,
    BitXor,
    BitAnd,
    Shl,
    Shr,
    Concat,
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Mod,
    Pow,
}

impl Expr<'_> {
    /// `op operand`.
    pub fn unary(op: UnaryOp, operand: Self) -> Self {
        Self::Unary { op, operand: Box::new(operand) }
    }

    /// `lhs op rhs`.
    pub fn binary(lhs: Self, op: BinaryOp, rhs: Self) -> Self {
        Self::Binary { lhs: Box::new(lhs), op, rhs: Box::new(rhs) }
    }

    /// Detaches the expression that this one starts with.
    fn take_leftmost(&mut self) -> Option<Self> {
        match self {
            Self::Index { table: left, .. }
            | Self::Member { table: left, .. }
            | Self::Call { callee: left, .. }
            | Self::MethodCall { receiver: left, .. }
            | Self::Binary { lhs: left, .. } => Some(mem::replace(left, Self::Nil)),
            _ => None,
        }
    }
}

/// The parser's depth limit bounds every kind of nesting but one: `1 + 1 + …` and `a.b.c…` are reduced as they are
/// read, and can be as tall as the input is long. So those chains are dropped in a loop.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut next = self.take_leftmost();
        while let Some(mut link) = next {
            next = link.take_leftmost();
        }
    }
}
