//! The statements, expressions and patterns of a tree, with the kinds, nesting and ranges that ESTree gives them.
//!
//! Names that are no expression or target, such as labels and keys, are plain text in this tree, and are left out.

use std::fmt::Write;

use lr_runtime::Span;

use super::grammar::{Accessor, Block, Expr, JavaScriptVisit, Method, Pattern, PatternMember, Program, Stmt, Template};

/// A line such as `2 Identifier 4-5` for each node: its depth, its kind, and its range in bytes.
pub fn outline(program: &Program<'_>) -> String {
    let mut outline = Outline { depth: 0, lines: String::new() };
    outline.visit_program(program);
    outline.lines
}

struct Outline {
    depth: usize,
    lines: String,
}

impl Outline {
    /// Without a `kind`, the children take the node's place.
    fn node(&mut self, kind: Option<&str>, span: Span, children: impl FnOnce(&mut Self)) {
        let Some(kind) = kind else { return children(self) };
        _ = write!(self.lines, "\n{} {kind} {}-{}", self.depth, span.start, span.end);
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }
}

impl<'src> JavaScriptVisit<'src> for Outline {
    fn visit_stmt(&mut self, stmt: &Stmt<'src>) {
        self.node(statement_kind(stmt), stmt.span(), |outline| stmt.walk(outline));
    }

    fn visit_block(&mut self, block: &Block<'src>) {
        self.node(Some("BlockStatement"), block.span, |outline| block.walk(outline));
    }

    fn visit_expr(&mut self, expr: &Expr<'src>) {
        self.node(expression_kind(expr), expr.span(), |outline| expr.walk(outline));
    }

    fn visit_template(&mut self, template: &Template<'src>) {
        self.node(Some("TemplateLiteral"), template.span, |outline| template.walk(outline));
    }

    fn visit_pattern(&mut self, pattern: &Pattern<'src>) {
        let kind = match pattern {
            Pattern::Simple(..) => None,
            Pattern::Array { .. } => Some("ArrayPattern"),
            Pattern::Object { .. } => Some("ObjectPattern"),
            Pattern::Default { .. } => Some("AssignmentPattern"),
            Pattern::Rest(..) => Some("RestElement"),
        };
        self.node(kind, pattern.span(), |outline| pattern.walk(outline));
    }

    fn visit_pattern_member(&mut self, member: &PatternMember<'src>) {
        let has_default = matches!(member, PatternMember::Shorthand { default: Some(_), .. });
        self.node(has_default.then_some("AssignmentPattern"), member.span(), |outline| member.walk(outline));
    }

    /// In ESTree, all of a method that follows its key is a function.
    fn visit_method(&mut self, method: &Method<'src>) {
        match method {
            Method::Plain { key, signature }
            | Method::Generator { key, signature }
            | Method::Async { key, signature }
            | Method::AsyncGenerator { key, signature } => {
                self.visit_key(key);
                self.node(Some("FunctionExpression"), signature.span, |outline| signature.walk(outline));
            }
            Method::Getter { .. } | Method::Setter { .. } => method.walk(self),
        }
    }

    fn visit_accessor(&mut self, accessor: &Accessor<'src>) {
        self.node(Some("FunctionExpression"), accessor.span(), |outline| accessor.walk(outline));
    }
}

fn statement_kind(stmt: &Stmt<'_>) -> Option<&'static str> {
    Some(match stmt {
        Stmt::Block(..) | Stmt::Misplaced(_) => return None,
        Stmt::Empty(_) => "EmptyStatement",
        Stmt::Expression(..) => "ExpressionStatement",
        Stmt::If { .. } | Stmt::IfElse { .. } => "IfStatement",
        Stmt::While { .. } => "WhileStatement",
        Stmt::DoWhile { .. } => "DoWhileStatement",
        Stmt::For { .. } => "ForStatement",
        Stmt::ForIn { .. } => "ForInStatement",
        Stmt::ForOf { .. } | Stmt::ForAwait { .. } => "ForOfStatement",
        Stmt::Continue(..) => "ContinueStatement",
        Stmt::Break(..) => "BreakStatement",
        Stmt::Return(..) => "ReturnStatement",
        Stmt::Throw(..) => "ThrowStatement",
        Stmt::With { .. } => "WithStatement",
        Stmt::Switch { .. } => "SwitchStatement",
        Stmt::Try { .. } | Stmt::TryFinally { .. } => "TryStatement",
        Stmt::Labeled { .. } => "LabeledStatement",
        Stmt::Debugger(_) => "DebuggerStatement",
        Stmt::Function(..) => "FunctionDeclaration",
        Stmt::Class(..) => "ClassDeclaration",
        Stmt::Variables { .. } => "VariableDeclaration",
        Stmt::Import { .. } => "ImportDeclaration",
        Stmt::ExportAll { .. } => "ExportAllDeclaration",
        Stmt::ExportNames { .. } | Stmt::Export(..) => "ExportNamedDeclaration",
        Stmt::ExportDefault(..) | Stmt::ExportValue(..) => "ExportDefaultDeclaration",
    })
}

fn expression_kind(expr: &Expr<'_>) -> Option<&'static str> {
    Some(match expr {
        Expr::Template(..) => return None,
        Expr::Sequence { .. } => "SequenceExpression",
        Expr::Assignment { .. } | Expr::Augmented { .. } => "AssignmentExpression",
        Expr::Conditional { .. } => "ConditionalExpression",
        Expr::Arrow { .. } | Expr::AsyncArrow { .. } => "ArrowFunctionExpression",
        Expr::Yield(..) | Expr::YieldAll(..) => "YieldExpression",
        Expr::Logical { .. } => "LogicalExpression",
        Expr::Binary { .. } | Expr::HasPrivate { .. } => "BinaryExpression",
        Expr::Unary { .. } => "UnaryExpression",
        Expr::Await(..) => "AwaitExpression",
        Expr::Prefix { .. } | Expr::Postfix { .. } => "UpdateExpression",
        Expr::Chain(..) => "ChainExpression",
        Expr::Bare(..) | Expr::New { .. } => "NewExpression",
        Expr::Tagged { .. } => "TaggedTemplateExpression",
        Expr::Call { .. } | Expr::OptionalCall { .. } => "CallExpression",
        Expr::Import(..) => "ImportExpression",
        Expr::Member { .. } | Expr::OptionalMember { .. } => "MemberExpression",
        Expr::Super(_) => "Super",
        Expr::Array { .. } => "ArrayExpression",
        Expr::Object(..) => "ObjectExpression",
        Expr::Function(..) => "FunctionExpression",
        Expr::Class(..) => "ClassExpression",
        Expr::Identifier(..) => "Identifier",
        Expr::Literal { .. } => "Literal",
        Expr::This(_) => "ThisExpression",
        Expr::NewTarget(_) | Expr::ImportMeta(_) => "MetaProperty",
    })
}
