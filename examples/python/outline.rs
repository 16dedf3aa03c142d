//! The statements and expressions of a tree, with the kinds, nesting and ranges that CPython's `ast` gives them.
//!
//! The trees differ in two things. CPython keeps decorators inside their definition, and it dissolves neighbouring
//! strings and f-strings into one list of constants and fields.

use std::fmt::Write;

use lr_runtime::Span;

use super::grammar::{Expr, Module, Part, Piece, PythonVisit, Stmt};
use super::{literals, source};

/// A line such as `2 Name 1:4-1:5` for each node: its depth, its kind, and its lines and byte columns.
pub fn outline(module: &Module<'_>, text: &str) -> String {
    let line_starts = source::line_starts(text.as_bytes()).collect();
    let mut outline = Outline { line_starts, depth: 0, lines: String::new() };
    outline.visit_module(module);
    outline.lines
}

struct Outline {
    line_starts: Vec<usize>,
    depth: usize,
    lines: String,
}

/// A member of what CPython calls a `JoinedStr`.
enum Member<'a, 'src> {
    Constant { span: Span, is_empty: bool },
    Field(&'a Part<'src>),
}

impl Outline {
    fn node(&mut self, kind: &str, span: Span, children: impl FnOnce(&mut Self)) {
        let [start, end] = [span.start, span.end].map(|offset| {
            let line = self.line_starts.partition_point(|&start| start <= offset);
            format!("{line}:{}", offset - self.line_starts[line - 1])
        });
        _ = write!(self.lines, "\n{} {kind} {start}-{end}", self.depth);
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    fn joined(&mut self, members: &[Member<'_, '_>], span: Span) {
        self.node("JoinedStr", span, |outline| {
            for run in members.chunk_by(|a, b| matches!((a, b), (Member::Constant { .. }, Member::Constant { .. }))) {
                match (&run[0], &run[run.len() - 1]) {
                    (Member::Field(field), _) => outline.node("FormattedValue", field.span(), |it| field.walk(it)),
                    _ if run.iter().all(|member| matches!(member, Member::Constant { is_empty: true, .. })) => {}
                    (Member::Constant { span: first, .. }, Member::Constant { span: last, .. }) => {
                        outline.node("Constant", Span::new(first.start, last.end), |_| {});
                    }
                    (Member::Constant { .. }, Member::Field(_)) => unreachable!("a field is a run of its own"),
                }
            }
        });
    }
}

impl<'src> PythonVisit<'src> for Outline {
    fn visit_stmt(&mut self, stmt: &Stmt<'src>) {
        let (decorators, stmt) = match stmt {
            Stmt::Decorated { decorators, definition, .. } => (&decorators[..], &**definition),
            _ => (&[][..], stmt),
        };
        self.node(statement_kind(stmt), stmt.span(), |outline| {
            decorators.iter().for_each(|decorator| outline.visit_expr(decorator));
            stmt.walk(outline);
        });
    }

    fn visit_expr(&mut self, expr: &Expr<'src>) {
        let mut members = Vec::new();
        match expr {
            Expr::String(pieces, span) if pieces.iter().any(|piece| !matches!(piece, Piece::Plain(..))) => {
                pieces.iter().for_each(|piece| add_piece(piece, &mut members));
                self.joined(&members, *span);
            }
            Expr::Format(parts, span) => {
                add_parts(parts, true, &mut members);
                self.joined(&members, *span);
            }
            _ => self.node(expression_kind(expr), expr.span(), |outline| expr.walk(outline)),
        }
    }
}

fn add_piece<'a, 'src>(piece: &'a Piece<'src>, members: &mut Vec<Member<'a, 'src>>) {
    match piece {
        Piece::Plain(string, span) => {
            let (prefix, quoted) = literals::split_prefix(string);
            let quotes = if quoted.starts_with("'''") || quoted.starts_with("\"\"\"") { 3 } else { 1 };
            let is_empty = is_empty(&quoted[quotes..quoted.len() - quotes], prefix.contains(['r', 'R']));
            members.push(Member::Constant { span: *span, is_empty });
        }
        Piece::Formatted(parts, _) => add_parts(parts, false, members),
        Piece::Raw(parts, _) => add_parts(parts, true, members),
    }
}

fn add_parts<'a, 'src>(parts: &'a [Part<'src>], is_raw: bool, members: &mut Vec<Member<'a, 'src>>) {
    for part in parts {
        match part {
            Part::Text(text, _) if is_empty(text, is_raw) => {}
            Part::Text(_, span) => members.push(Member::Constant { span: *span, is_empty: false }),
            Part::Field { equals, conversion, format, span, .. } => {
                // `{x = }` prints its own text before the value.
                if equals.is_some() {
                    let next = conversion.as_ref().map(|it| it.span()).or(format.as_ref().map(|it| it.span()));
                    let span = Span::new(span.start + 1, next.map_or(span.end - 1, |next| next.start));
                    members.push(Member::Constant { span, is_empty: false });
                }
                members.push(Member::Field(part));
            }
        }
    }
}

/// Whether the text between quotes stands for no character, as a backslash and a line break do.
fn is_empty(text: &str, is_raw: bool) -> bool {
    let mut lines = text.split('\\');
    lines.next() == Some("") && lines.all(|line| !is_raw && matches!(line, "\n" | "\r" | "\r\n"))
}

fn statement_kind(stmt: &Stmt<'_>) -> &'static str {
    match stmt {
        Stmt::If { .. } => "If",
        Stmt::While { .. } => "While",
        Stmt::For { is_async: false, .. } => "For",
        Stmt::For { is_async: true, .. } => "AsyncFor",
        Stmt::With { is_async: false, .. } => "With",
        Stmt::With { is_async: true, .. } => "AsyncWith",
        Stmt::Try { .. } | Stmt::TryFinally { .. } => "Try",
        Stmt::TryStar { .. } => "TryStar",
        Stmt::Match { .. } => "Match",
        Stmt::Decorated { definition, .. } => statement_kind(definition),
        Stmt::FunctionDef { is_async: false, .. } => "FunctionDef",
        Stmt::FunctionDef { is_async: true, .. } => "AsyncFunctionDef",
        Stmt::ClassDef { .. } => "ClassDef",
        Stmt::Expr(..) => "Expr",
        Stmt::Assign { .. } => "Assign",
        Stmt::AugAssign { .. } => "AugAssign",
        Stmt::AnnAssign { .. } => "AnnAssign",
        Stmt::TypeAlias { .. } => "TypeAlias",
        Stmt::Delete(..) => "Delete",
        Stmt::Return(..) => "Return",
        Stmt::Raise(..) => "Raise",
        Stmt::Assert { .. } => "Assert",
        Stmt::Import(..) => "Import",
        Stmt::ImportFrom { .. } => "ImportFrom",
        Stmt::Global(..) => "Global",
        Stmt::Nonlocal(..) => "Nonlocal",
        Stmt::Pass(_) => "Pass",
        Stmt::Break(_) => "Break",
        Stmt::Continue(_) => "Continue",
    }
}

fn expression_kind(expr: &Expr<'_>) -> &'static str {
    match expr {
        Expr::Number(..) | Expr::String(..) | Expr::Bytes(..) | Expr::Ellipsis(_) => "Constant",
        Expr::None(_) | Expr::True(_) | Expr::False(_) => "Constant",
        Expr::Not(..) | Expr::Positive(..) | Expr::Negative(..) | Expr::Invert(..) => "UnaryOp",
        Expr::BinOp { .. } | Expr::Complex { .. } => "BinOp",
        Expr::Or { .. } | Expr::And { .. } => "BoolOp",
        Expr::Format(..) => "JoinedStr",
        Expr::Name(..) => "Name",
        Expr::IfExp { .. } => "IfExp",
        Expr::Lambda { .. } => "Lambda",
        Expr::NamedExpr { .. } => "NamedExpr",
        Expr::Starred(..) => "Starred",
        Expr::Yield(..) => "Yield",
        Expr::YieldFrom(..) => "YieldFrom",
        Expr::Compare { .. } => "Compare",
        Expr::Await(..) => "Await",
        Expr::Attribute { .. } => "Attribute",
        Expr::Call { .. } => "Call",
        Expr::Subscript { .. } => "Subscript",
        Expr::Slice { .. } => "Slice",
        Expr::Tuple(..) => "Tuple",
        Expr::List(..) => "List",
        Expr::Set(..) => "Set",
        Expr::Dict(..) => "Dict",
        Expr::ListComp { .. } => "ListComp",
        Expr::SetComp { .. } => "SetComp",
        Expr::DictComp { .. } => "DictComp",
        Expr::GeneratorExp { .. } => "GeneratorExp",
    }
}
