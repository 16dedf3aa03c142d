//! Lua by recursive descent over logos, with one token of lookahead and precedence climbing for the operators.

use logos::Lexer;

use super::direct::{
    Args, BinaryOp, Block, Branch, Call, Expr, Field, Function, Head, Key, Local, Params, Stmt, Suffix, Table, UnaryOp,
    Var,
};
use super::lexer::{Token, lex};
use super::tokens::{attribute, numeral, quoted_string};
use crate::parser::Refusal;

const MAX_DEPTH: usize = 1_000;
const UNARY_POWER: u8 = 12;

type Parsed<T> = Result<T, Refusal>;

pub fn parse(text: &str) -> Parsed<Block<'_>> {
    let mut parser = Parser { lexer: lex(text), token: Token::Invalid, depth: 0 };
    parser.advance();
    parser.block_until(Token::EndOfInput)
}

/// An infix operator, with how tightly it binds to its left and to its right.
#[inline(always)]
fn binary_operator(token: Token) -> Option<(BinaryOp, u8, u8)> {
    Some(match token {
        Token::Or => (BinaryOp::Or, 1, 1),
        Token::And => (BinaryOp::And, 2, 2),
        Token::Less => (BinaryOp::Lt, 3, 3),
        Token::Greater => (BinaryOp::Gt, 3, 3),
        Token::LessEqual => (BinaryOp::Le, 3, 3),
        Token::GreaterEqual => (BinaryOp::Ge, 3, 3),
        Token::NotEqual => (BinaryOp::Ne, 3, 3),
        Token::Equal => (BinaryOp::Eq, 3, 3),
        Token::Bar => (BinaryOp::BitOr, 4, 4),
        Token::Tilde => (BinaryOp::BitXor, 5, 5),
        Token::Ampersand => (BinaryOp::BitAnd, 6, 6),
        Token::ShiftLeft => (BinaryOp::Shl, 7, 7),
        Token::ShiftRight => (BinaryOp::Shr, 7, 7),
        Token::Concat => (BinaryOp::Concat, 9, 8),
        Token::Plus => (BinaryOp::Add, 10, 10),
        Token::Minus => (BinaryOp::Sub, 10, 10),
        Token::Star => (BinaryOp::Mul, 11, 11),
        Token::Slash => (BinaryOp::Div, 11, 11),
        Token::DoubleSlash => (BinaryOp::FloorDiv, 11, 11),
        Token::Percent => (BinaryOp::Mod, 11, 11),
        Token::Caret => (BinaryOp::Pow, 14, 13),
        _ => return None,
    })
}

struct Parser<'src> {
    lexer: Lexer<'src, Token>,
    /// The lookahead, which is also the lexer's current token.
    token: Token,
    depth: usize,
}

/// Statements.
impl<'src> Parser<'src> {
    fn block(&mut self) -> Parsed<Block<'src>> {
        self.descend()?;
        let mut stmts = Vec::new();
        while !self.at_block_end() && self.token != Token::Return {
            stmts.push(self.stmt()?);
        }
        let ret = self.after(Token::Return, |parser| {
            let is_bare = parser.at_block_end() || parser.token == Token::Semicolon;
            let values = if is_bare { Vec::new() } else { parser.exprs()? };
            parser.eat(Token::Semicolon);
            Ok(values)
        })?;
        self.depth -= 1;
        Ok(Block { stmts, ret })
    }

    #[inline(always)]
    fn block_until(&mut self, closer: Token) -> Parsed<Block<'src>> {
        let block = self.block()?;
        self.expect(closer)?;
        Ok(block)
    }

    #[inline(always)]
    fn at_block_end(&self) -> bool {
        matches!(self.token, Token::End | Token::Else | Token::Elseif | Token::Until | Token::EndOfInput)
    }

    #[inline(always)]
    fn stmt(&mut self) -> Parsed<Stmt<'src>> {
        let first = self.token;
        match first {
            Token::Name | Token::OpenParen => return self.call_or_assignment(),
            Token::Break => return Ok(Stmt::Break(self.take())),
            _ => {}
        }
        let refusal = Refusal::at(self.lexer.span().start);
        self.advance();
        Ok(match first {
            Token::Semicolon => Stmt::Empty,
            Token::DoubleColon => {
                let name = self.name()?;
                self.expect(Token::DoubleColon)?;
                Stmt::Label(name)
            }
            Token::Goto => Stmt::Goto(self.name()?),
            Token::Do => Stmt::Do(self.block_until(Token::End)?),
            Token::While => Stmt::While { condition: self.expr()?, body: self.loop_body()? },
            Token::Repeat => Stmt::Repeat { body: self.block_until(Token::Until)?, condition: self.expr()? },
            Token::If => {
                let branches = self.separated(Token::Elseif, Self::branch)?;
                let otherwise = self.after(Token::Else, Self::block)?;
                self.expect(Token::End)?;
                Stmt::If { branches, otherwise }
            }
            Token::For => self.for_loop()?,
            Token::Function => Stmt::Function {
                path: self.separated(Token::Dot, Self::name)?,
                method: self.after(Token::Colon, Self::name)?,
                function: self.function()?,
            },
            Token::Local if self.eat(Token::Function) => {
                Stmt::LocalFunction { name: self.name()?, function: self.function()? }
            }
            Token::Local => Stmt::Local {
                names: self.separated(Token::Comma, Self::local)?,
                values: self.after(Token::Assign, Self::exprs)?,
            },
            _ => return Err(refusal),
        })
    }

    #[inline(always)]
    fn call_or_assignment(&mut self) -> Parsed<Stmt<'src>> {
        let mut targets = Vec::new();
        loop {
            let head = self.head()?;
            // The last suffix is held back, so that `f()` and `a.b = 1` allocate no path.
            let (mut path, mut last) = (Vec::new(), None);
            while self.at_suffix() {
                path.extend(last.replace(self.suffix()?));
            }
            targets.push(match (head, last) {
                (head, Some(Suffix::Call(call))) if targets.is_empty() => return Ok(Stmt::Call { head, path, call }),
                (head, Some(Suffix::Key(key))) => Var::Field { head, path, key },
                (Head::Name(name), None) => Var::Name(name),
                _ => return Err(self.refusal()),
            });
            if !self.eat(Token::Comma) {
                break;
            }
        }
        self.expect(Token::Assign)?;
        Ok(Stmt::Assign { targets, values: self.exprs()? })
    }

    #[inline(always)]
    fn branch(&mut self) -> Parsed<Branch<'src>> {
        let condition = self.expr()?;
        self.expect(Token::Then)?;
        Ok(Branch { condition, body: self.block()? })
    }

    fn for_loop(&mut self) -> Parsed<Stmt<'src>> {
        let name = self.name()?;
        if self.eat(Token::Assign) {
            let start = self.expr()?;
            self.expect(Token::Comma)?;
            let (limit, step) = (self.expr()?, self.after(Token::Comma, Self::expr)?);
            return Ok(Stmt::NumericFor { name, start, limit, step, body: self.loop_body()? });
        }
        let mut names = Vec::with_capacity(4);
        names.push(name);
        while self.eat(Token::Comma) {
            names.push(self.name()?);
        }
        self.expect(Token::In)?;
        Ok(Stmt::GenericFor { names, values: self.exprs()?, body: self.loop_body()? })
    }

    fn loop_body(&mut self) -> Parsed<Block<'src>> {
        self.expect(Token::Do)?;
        self.block_until(Token::End)
    }

    #[inline(always)]
    fn local(&mut self) -> Parsed<Local<'src>> {
        let name = self.name()?;
        let attribute = self.after(Token::Less, |parser| {
            let word = parser.name()?;
            parser.expect(Token::Greater)?;
            attribute(word).map_err(|_| parser.refusal())
        })?;
        Ok(Local { name, attribute })
    }

    fn function(&mut self) -> Parsed<Function<'src>> {
        self.expect(Token::OpenParen)?;
        let (mut params, mut variadic) = (Vec::new(), false);
        if self.token != Token::CloseParen {
            loop {
                variadic = self.eat(Token::Dots);
                if variadic {
                    break;
                }
                params.push(self.name()?);
                if !self.eat(Token::Comma) {
                    break;
                }
            }
        }
        self.expect(Token::CloseParen)?;
        let params = if variadic { Params::Variadic(params) } else { Params::Fixed(params) };
        Ok(Function { params, body: self.block_until(Token::End)? })
    }
}

/// Expressions.
impl<'src> Parser<'src> {
    fn exprs(&mut self) -> Parsed<Vec<Expr<'src>>> {
        self.separated(Token::Comma, Self::expr)
    }

    #[inline(always)]
    fn expr(&mut self) -> Parsed<Expr<'src>> {
        self.expr_above(0)
    }

    /// An expression whose operators all bind more tightly than `power`.
    fn expr_above(&mut self, power: u8) -> Parsed<Expr<'src>> {
        self.descend()?;
        let operand = match self.token {
            Token::Name | Token::OpenParen => {
                let head = self.head()?;
                self.chain(head)?
            }
            Token::QuotedString | Token::LongString => Expr::String(self.string()?),
            Token::Numeral => Expr::Number(numeral(self.take()).map_err(|_| self.refusal())?),
            Token::OpenBrace => Expr::Table(self.table()?),
            Token::Nil => self.keyword(Expr::Nil),
            Token::True => self.keyword(Expr::True),
            Token::False => self.keyword(Expr::False),
            Token::Dots => Expr::Vararg(self.take()),
            Token::Function => {
                self.advance();
                Expr::Function(self.function()?)
            }
            Token::Not => self.unary(UnaryOp::Not)?,
            Token::Hash => self.unary(UnaryOp::Len)?,
            Token::Minus => self.unary(UnaryOp::Neg)?,
            Token::Tilde => self.unary(UnaryOp::BitNot)?,
            _ => return Err(self.refusal()),
        };
        let expr = self.operators(operand, power);
        self.depth -= 1;
        expr
    }

    #[inline(always)]
    fn operators(&mut self, mut lhs: Expr<'src>, power: u8) -> Parsed<Expr<'src>> {
        while let Some((op, left_power, right_power)) = binary_operator(self.token)
            && left_power > power
        {
            self.advance();
            lhs = Expr::Binary { lhs: Box::new(lhs), op, rhs: Box::new(self.expr_above(right_power)?) };
        }
        Ok(lhs)
    }

    fn unary(&mut self, op: UnaryOp) -> Parsed<Expr<'src>> {
        self.advance();
        Ok(Expr::Unary { op, operand: Box::new(self.expr_above(UNARY_POWER)?) })
    }

    #[inline(always)]
    fn keyword(&mut self, value: Expr<'src>) -> Expr<'src> {
        self.advance();
        value
    }

    #[inline(always)]
    fn string(&mut self) -> Parsed<&'src str> {
        let is_quoted = self.token == Token::QuotedString;
        let text = self.take();
        if is_quoted { quoted_string(text).map_err(|_| self.refusal()) } else { Ok(text) }
    }

    #[inline(always)]
    fn head(&mut self) -> Parsed<Head<'src>> {
        if self.token == Token::Name {
            return Ok(Head::Name(self.take()));
        }
        self.expect(Token::OpenParen)?;
        Ok(Head::Paren(Box::new(self.expr_until(Token::CloseParen)?)))
    }

    #[inline(always)]
    fn chain(&mut self, head: Head<'src>) -> Parsed<Expr<'src>> {
        if !self.at_suffix() {
            return Ok(match head {
                Head::Name(name) => Expr::Name(name),
                Head::Paren(inner) => Expr::Paren(inner),
            });
        }
        let mut suffixes = Vec::with_capacity(4);
        while self.at_suffix() {
            suffixes.push(self.suffix()?);
        }
        Ok(Expr::Chain { head: Box::new(head), suffixes })
    }

    #[inline(always)]
    fn at_suffix(&self) -> bool {
        use Token::{Colon, Dot, LongString, OpenBrace, OpenBracket, OpenParen, QuotedString};
        matches!(self.token, Dot | OpenBracket | Colon | OpenParen | OpenBrace | QuotedString | LongString)
    }

    #[inline(always)]
    fn suffix(&mut self) -> Parsed<Suffix<'src>> {
        Ok(if self.eat(Token::Dot) {
            Suffix::Key(Key::Member(self.name()?))
        } else if self.eat(Token::OpenBracket) {
            Suffix::Key(Key::Index(self.expr_until(Token::CloseBracket)?))
        } else {
            Suffix::Call(Call { method: self.after(Token::Colon, Self::name)?, args: self.args()? })
        })
    }

    fn args(&mut self) -> Parsed<Args<'src>> {
        match self.token {
            Token::QuotedString | Token::LongString => Ok(Args::String(self.string()?)),
            Token::OpenBrace => Ok(Args::Table(self.table()?)),
            _ => {
                self.expect(Token::OpenParen)?;
                let values = if self.token == Token::CloseParen { Vec::new() } else { self.exprs()? };
                self.expect(Token::CloseParen)?;
                Ok(Args::List(values))
            }
        }
    }

    fn table(&mut self) -> Parsed<Table<'src>> {
        self.descend()?;
        self.advance();
        let mut fields = Vec::new();
        while self.token != Token::CloseBrace {
            fields.push(self.field()?);
            if !self.eat(Token::Comma) && !self.eat(Token::Semicolon) {
                break;
            }
        }
        self.expect(Token::CloseBrace)?;
        self.depth -= 1;
        Ok(Table { fields })
    }

    #[inline(always)]
    fn field(&mut self) -> Parsed<Field<'src>> {
        Ok(match self.token {
            Token::OpenBracket => {
                self.advance();
                let key = self.expr_until(Token::CloseBracket)?;
                self.expect(Token::Assign)?;
                Field::Keyed { key, value: self.expr()? }
            }
            // Taking the name before its role is known saves a second token of lookahead.
            Token::Name => {
                let name = self.take();
                if self.eat(Token::Assign) {
                    Field::Named { name, value: self.expr()? }
                } else {
                    let operand = self.chain(Head::Name(name))?;
                    Field::Positional(self.operators(operand, 0)?)
                }
            }
            _ => Field::Positional(self.expr()?),
        })
    }

    #[inline(always)]
    fn expr_until(&mut self, closer: Token) -> Parsed<Expr<'src>> {
        let expr = self.expr()?;
        self.expect(closer)?;
        Ok(expr)
    }
}

/// Tokens and lists.
impl<'src> Parser<'src> {
    fn advance(&mut self) {
        self.token = self.lexer.next().map_or(Token::EndOfInput, |token| token.unwrap_or(Token::Invalid));
    }

    /// Passes the lookahead and gives its text.
    #[inline(always)]
    fn take(&mut self) -> &'src str {
        let text = &self.lexer.extras[self.lexer.span()];
        self.advance();
        text
    }

    #[inline(always)]
    fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }

    #[inline(always)]
    fn expect(&mut self, token: Token) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.refusal()) }
    }

    #[inline(always)]
    fn name(&mut self) -> Parsed<&'src str> {
        if self.token == Token::Name { Ok(self.take()) } else { Err(self.refusal()) }
    }

    /// `(opener item)?`
    #[inline(always)]
    fn after<T>(&mut self, opener: Token, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        if self.eat(opener) { item(self).map(Some) } else { Ok(None) }
    }

    /// `item+ % separator`
    #[inline(always)]
    fn separated<T>(&mut self, separator: Token, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            if !self.eat(separator) {
                return Ok(items);
            }
        }
    }

    #[inline(always)]
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { Err(self.refusal()) } else { Ok(()) }
    }

    #[cold]
    fn refusal(&self) -> Refusal {
        Refusal::at(self.lexer.span().start)
    }
}
