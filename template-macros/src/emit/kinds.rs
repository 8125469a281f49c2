//! What the macro can tell about an expression's Rust type without rustc.

use std::cell::Cell;

use crate::flow::walk::{Visit, walk_expr};
use crate::program::{Callee, Candidate, DefId, Expr, ExprKind, Origin, Program, VarId};
use crate::tree::Logic;

/// Answers, remembered for each definition and variable.
pub struct Kinds<'a> {
    program: &'a Program,
    value_defs: Vec<Cell<Option<bool>>>,
    value_slots: Vec<Cell<Option<bool>>>,
    /// Whether a definition may borrow from a temporary.
    borrowing: Vec<bool>,
    lasting: Vec<bool>,
}

fn remembered(cell: &Cell<Option<bool>>, compute: impl FnOnce() -> bool) -> bool {
    cell.get().unwrap_or_else(|| {
        // A cycle reads this. "No" is always safe: it leaves the question to rustc.
        cell.set(Some(false));
        let answer = compute();
        cell.set(Some(answer));
        answer
    })
}

impl<'a> Kinds<'a> {
    pub fn new(program: &'a Program) -> Self {
        let defs = program.defs.len();
        let mut kinds = Self {
            program,
            value_defs: vec![Cell::new(None); defs],
            value_slots: vec![Cell::new(None); program.variables.len()],
            borrowing: vec![false; defs],
            lasting: vec![false; defs],
        };
        let mut inputs: Vec<Vec<DefId>> = Vec::new();
        for def in 0..defs {
            let (reads, borrows) = kinds.inputs(def);
            kinds.borrowing[def] = borrows || reads.iter().any(|input| kinds.borrowing[*input]);
            inputs.push(reads);
        }
        // A typed slot cannot take a copy of its value, so what that borrows from must last as long as the slot.
        for def in (0..defs).rev() {
            let in_typed_slot =
                program.defs[def].stored && program.defs[def].variable.is_some_and(|id| !kinds.is_value_slot(id));
            if kinds.borrowing[def] && (kinds.lasting[def] || in_typed_slot) {
                kinds.lasting[def] = true;
                inputs[def].iter().for_each(|input| kinds.lasting[*input] = true);
            }
        }
        kinds
    }

    /// The definitions that one reads, and whether it makes a temporary of its own.
    fn inputs(&self, def: DefId) -> (Vec<DefId>, bool) {
        let (mut reads, mut borrows) = (Vec::new(), false);
        match &self.program.defs[def].origin {
            _ if !self.program.defs[def].live => {}
            Origin::Item(source) | Origin::Key(source) => reads.push(*source),
            Origin::Value(value) => walk_expr(self.program, value, &mut |visit| {
                let Visit::Expr(expr) = visit else { return };
                match &expr.kind {
                    ExprKind::Binding(input) => reads.push(*input),
                    ExprKind::Call(..) => borrows |= !self.is_value(expr),
                    ExprKind::Raw(_) | ExprKind::Parameter(_) => borrows = true,
                    _ => {}
                }
            }),
            Origin::Count | Origin::Scalar => {}
        }
        (reads, borrows)
    }

    /// Whether a definition's value may not outlive its own Rust block.
    pub fn borrows_temporary(&self, def: DefId) -> bool {
        self.borrowing[def]
    }

    /// Whether a definition's temporaries must last to the end of the function.
    pub fn is_lasting(&self, def: DefId) -> bool {
        self.lasting[def]
    }

    /// Whether an expression is surely a `Value`.
    pub fn is_value(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Data => false,
            ExprKind::Field(field) => self.program.shared_fields.contains(field),
            ExprKind::Binding(def) => self.is_value_def(*def),
            ExprKind::Slot(variable) | ExprKind::Parameter(variable) => self.is_value_slot(*variable),
            ExprKind::Search(search) => {
                matches!(&search.candidates[..], [Candidate::Member(holder)] if self.is_value(holder))
            }
            ExprKind::Index(base, _) => matches!(base.kind, ExprKind::Data) || self.is_value(base),
            ExprKind::Block(_, last) => self.is_value(last),
            ExprKind::Logic(Logic::Or | Logic::Coalesce, a, b) | ExprKind::Conditional(_, a, b) => {
                self.join_is_value([&**a, b].map(|arm| (!arm.is_nothing()).then(|| self.is_value(arm))))
            }
            ExprKind::Builtin(builtin, arguments) => builtin.typed.is_none() || self.is_value(&arguments[0]),
            ExprKind::Call(Callee::Method(_, Some(_)), operands) => self.is_value(&operands[0]),
            ExprKind::Call(..) => false,
            _ => true,
        }
    }

    /// Null, given as `None`, fits any type.
    fn join_is_value(&self, parts: impl IntoIterator<Item = Option<bool>>) -> bool {
        parts.into_iter().flatten().reduce(|a, b| a || b).unwrap_or(true)
    }

    pub fn is_value_def(&self, def: DefId) -> bool {
        remembered(&self.value_defs[def], || match &self.program.defs[def].origin {
            _ if self.program.defs[def].shared => true,
            Origin::Value(value) => self.is_value(value),
            Origin::Item(source) | Origin::Key(source) => self.is_value_def(*source),
            Origin::Count | Origin::Scalar => true,
        })
    }

    pub fn is_value_slot(&self, variable: VarId) -> bool {
        remembered(&self.value_slots[variable], || {
            let kind = |def| (!self.is_nothing(def)).then(|| self.is_value_def(def));
            self.join_is_value(self.program.sources(variable).into_iter().map(kind))
        })
    }

    /// Whether a definition is the literal null or undefined.
    pub fn is_nothing(&self, def: DefId) -> bool {
        self.program.value_of(def).is_some_and(Expr::is_nothing)
    }
}
