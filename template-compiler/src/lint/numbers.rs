//! A loop over a number that the template itself makes.

use crate::diagnostic::Diagnostic;
use crate::program::{Candidate, DefId, Expr, ExprKind, Head, Origin, Program, Search, Stmt, StmtKind};
use crate::source::Sources;
use crate::tree::{Arithmetic, Literal};

/// The most definitions that are followed for one loop.
const PATIENCE: usize = 200;

pub fn check(program: &Program, sources: &Sources<'_>) {
    let mut lint = Lint { program, sources, tests: Vec::new(), following: Vec::new(), patience: 0 };
    lint.body(&program.body);
}

struct Lint<'a> {
    program: &'a Program,
    sources: &'a Sources<'a>,
    /// The conditions around the statement.
    tests: Vec<&'a Expr>,
    /// The definitions whose values are being asked about, as one may read itself.
    following: Vec<DefId>,
    patience: usize,
}

/// Whether a test may ask what kind of value `name` is, as it does by a function or a member.
fn examines(test: &Expr, name: &str) -> bool {
    let is_name = |expr: &Expr| matches!(&expr.kind, ExprKind::Search(search) if search.name == name);
    let looks_inside =
        matches!(test.kind, ExprKind::Builtin(..) | ExprKind::Call(..) | ExprKind::Search(_) | ExprKind::Index(..));
    test.operands().into_iter().any(|operand| looks_inside && is_name(operand) || examines(operand, name))
}

impl<'a> Lint<'a> {
    fn body(&mut self, body: &'a [Stmt]) {
        for stmt in body {
            let around = self.tests.len();
            match &stmt.kind {
                StmtKind::If(arms, _) => self.tests.extend(arms.iter().map(|(test, _)| test)),
                StmtKind::Loop(repeat) if let Head::Each { source, .. } = repeat.head => self.source(source),
                _ => {}
            }
            stmt.bodies().into_iter().for_each(|body| self.body(body));
            self.tests.truncate(around);
        }
    }

    fn source(&mut self, source: DefId) {
        let Some(value) = self.program.value_of(source) else { return };
        self.patience = PATIENCE;
        if !self.is_number(value) {
            return;
        }
        if let ExprKind::Search(search) = &value.kind
            && (self.is_only_zero(value) || self.tests.iter().any(|test| examines(test, &search.name)))
        {
            return;
        }
        let warning = Diagnostic::new(value.pos, "this loop is over a number, and so has no rounds");
        self.sources.warn(warning.help(self.sources.rules(value.pos.file).advice.counting));
    }

    /// The assignments that a name stands for, if nothing else can come before them.
    fn assignments(&self, search: &Search) -> Option<&'a [DefId]> {
        let mut variables = search.candidates.iter().map_while(|candidate| match candidate {
            Candidate::Variable(variable) => Some(&self.program.variables[*variable]),
            _ => None,
        });
        let variable = variables.find(|variable| !variable.defs.is_empty()).filter(|it| !it.is_parameter)?;
        // Where an assignment has not run, the name is whatever lies beyond it.
        let others = search.candidates.iter().filter(|candidate| match candidate {
            Candidate::Variable(other) => !self.program.variables[*other].defs.is_empty(),
            candidate => matches!(candidate, Candidate::Given(_)),
        });
        (others.count() == 1).then_some(&variable.defs)
    }

    /// Zero is false, and so may stand for a list that is left out.
    fn is_only_zero(&mut self, value: &Expr) -> bool {
        self.patience = PATIENCE;
        self.holds(value, &|_, value| matches!(value.kind, ExprKind::Literal(Literal::Integer(0))))
    }

    fn is_number(&mut self, value: &Expr) -> bool {
        self.holds(value, &|lint, value| match &value.kind {
            ExprKind::Literal(literal) => matches!(literal, Literal::Integer(_) | Literal::Float(_)),
            ExprKind::Negate(a) => lint.is_number(a),
            // Sets and the user's own collections may add and subtract, but not with a number.
            ExprKind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, a, b) => {
                let joins = lint.sources.rules(value.pos.file).adds_text && [a, b].iter().any(|it| has_text(it));
                !joins && (lint.is_number(a) || lint.is_number(b))
            }
            ExprKind::Arithmetic(..) => true,
            ExprKind::Builtin(builtin, _) => builtin.gives_number || builtin.keeps_numbers,
            ExprKind::Search(search) => {
                matches!(search.candidates[..], [Candidate::Member(_)])
                    && lint.sources.rules(value.pos.file).is_length(&search.name)
            }
            _ => false,
        })
    }

    /// Whether `test` holds of all that a value may be, through variables and conditions.
    fn holds(&mut self, value: &Expr, test: &dyn Fn(&mut Self, &Expr) -> bool) -> bool {
        match &value.kind {
            ExprKind::Binding(def) => self.holds_of(*def, test),
            ExprKind::Search(search) if let Some(defs) = self.assignments(search) => {
                defs.iter().all(|def| self.holds_of(*def, test))
            }
            ExprKind::Block(_, last) => self.holds(last, test),
            ExprKind::Conditional(_, a, b) => self.holds(a, test) && self.holds(b, test),
            _ => test(self, value),
        }
    }

    fn holds_of(&mut self, def: DefId, test: &dyn Fn(&mut Self, &Expr) -> bool) -> bool {
        let Origin::Value(value) = &self.program.defs[def].origin else { return false };
        self.patience = self.patience.saturating_sub(1);
        if self.patience == 0 || self.following.contains(&def) {
            return false;
        }
        self.following.push(def);
        let holds = self.holds(value, test);
        self.following.pop();
        holds
    }
}

fn has_text(value: &Expr) -> bool {
    value.constant_text().is_some()
        || matches!(value.kind, ExprKind::Arithmetic(..)) && value.operands().into_iter().any(has_text)
}
