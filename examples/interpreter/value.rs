//! Values, and the operators on them.

use std::fmt;

use crate::grammar::{BinaryOp, UnaryOp};

const OVERFLOW: &str = "the result does not fit in 64 bits";

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Value<'src> {
    /// The result of a function that returns none.
    Nothing,
    Bool(bool),
    Int(i64),
    Text(&'src str),
}

impl Value<'_> {
    pub fn kind(self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Bool(_) => "a truth value",
            Self::Int(_) => "a number",
            Self::Text(_) => "a string",
        }
    }

    pub fn unary(op: UnaryOp, operand: Self) -> Result<Self, String> {
        match (op, operand) {
            (UnaryOp::Neg, Self::Int(number)) => Ok(Self::Int(number.checked_neg().ok_or(OVERFLOW)?)),
            (UnaryOp::Not, Self::Bool(truth)) => Ok(Self::Bool(!truth)),
            _ => Err(format!("this operator cannot take {}", operand.kind())),
        }
    }

    pub fn binary(lhs: Self, op: BinaryOp, rhs: Self) -> Result<Self, String> {
        use BinaryOp::{Add, And, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Or, Rem, Sub};
        let number = |result: Option<i64>| result.map(Self::Int).ok_or(OVERFLOW);
        let is_comparable = lhs.kind() == rhs.kind();
        Ok(match (lhs, op, rhs) {
            (Self::Bool(left), Or, Self::Bool(right)) => Self::Bool(left || right),
            (Self::Bool(left), And, Self::Bool(right)) => Self::Bool(left && right),
            (_, Eq, _) if is_comparable => Self::Bool(lhs == rhs),
            (_, Ne, _) if is_comparable => Self::Bool(lhs != rhs),
            (_, Lt, _) if is_comparable => Self::Bool(lhs < rhs),
            (_, Le, _) if is_comparable => Self::Bool(lhs <= rhs),
            (_, Gt, _) if is_comparable => Self::Bool(lhs > rhs),
            (_, Ge, _) if is_comparable => Self::Bool(lhs >= rhs),
            (Self::Int(_), Div | Rem, Self::Int(0)) => return Err("division by zero".into()),
            (Self::Int(left), Add, Self::Int(right)) => number(left.checked_add(right))?,
            (Self::Int(left), Sub, Self::Int(right)) => number(left.checked_sub(right))?,
            (Self::Int(left), Mul, Self::Int(right)) => number(left.checked_mul(right))?,
            (Self::Int(left), Div, Self::Int(right)) => number(left.checked_div(right))?,
            (Self::Int(left), Rem, Self::Int(right)) => Self::Int(left.wrapping_rem(right)),
            _ => return Err(format!("this operator cannot take {} and {}", lhs.kind(), rhs.kind())),
        })
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Int(number) => number.fmt(f),
            Self::Text(text) => f.write_str(text),
        }
    }
}
