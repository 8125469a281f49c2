//! Visits what a list of statements evaluates, in reading order.

use crate::program::{Call, DefId, Expr, ExprKind, Head, Program, Silent, Stmt, StmtKind};

/// Something that is evaluated. An expression comes after its operands, and a definition after its value.
#[derive(Clone, Copy)]
pub enum Visit<'a> {
    Def(DefId),
    Expr(&'a Expr),
    /// A run of the enclosing recursive function.
    Recur(usize),
}

/// Calls `visit` for all that `body` evaluates.
pub fn walk<'a>(program: &'a Program, body: &'a [Stmt], visit: &mut dyn FnMut(Visit<'a>)) {
    Walker { program, visit }.body(body);
}

struct Walker<'a, 'v> {
    program: &'a Program,
    visit: &'v mut dyn FnMut(Visit<'a>),
}

impl<'a> Walker<'a, '_> {
    fn body(&mut self, body: &'a [Stmt]) {
        body.iter().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Print(print) => self.expr(&print.value),
            StmtKind::Silent(Silent::Define(def)) => self.def(*def),
            StmtKind::If(arms, otherwise) => {
                for (test, body) in arms {
                    self.expr(test);
                    self.body(body);
                }
                self.body(otherwise);
            }
            StmtKind::Switch(_, arms) => {
                arms.iter().filter_map(|(test, _)| test.as_ref()).for_each(|test| self.expr(test));
                arms.iter().for_each(|(_, body)| self.body(body));
            }
            StmtKind::Loop(repeat) => {
                match &repeat.head {
                    Head::Each { item, key, count, .. } => {
                        [*count, *key, Some(*item)].into_iter().flatten().for_each(|def| self.def(def));
                    }
                    Head::While { condition, step } => {
                        self.expr(condition);
                        self.body(step);
                    }
                }
                repeat.ordinal.into_iter().for_each(|def| self.def(def));
                self.body(&repeat.body);
                self.body(&repeat.otherwise);
            }
            StmtKind::Capture { text, body, then } => {
                self.body(body);
                self.def(*text);
                then.iter().for_each(|print| self.expr(&print.value));
            }
            StmtKind::Recursive(call, body) => {
                self.arguments(call);
                self.body(body);
            }
            StmtKind::Recur(call) => {
                self.arguments(call);
                (self.visit)(Visit::Recur(call.function));
            }
            _ => stmt.bodies().into_iter().for_each(|body| self.body(body)),
        }
    }

    fn arguments(&mut self, call: &Call) {
        self.program.functions[call.function].calls[call.call].iter().for_each(|def| self.def(*def));
    }

    fn def(&mut self, def: DefId) {
        if let Some(value) = self.program.value_of(def) {
            self.expr(value);
        }
        (self.visit)(Visit::Def(def));
    }

    fn expr(&mut self, expr: &'a Expr) {
        if let ExprKind::Block(defs, _) = &expr.kind {
            defs.iter().for_each(|def| self.def(*def));
        }
        expr.operands().into_iter().for_each(|operand| self.expr(operand));
        (self.visit)(Visit::Expr(expr));
    }
}
