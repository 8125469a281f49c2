//! What the macro can tell about an expression's Rust type without rustc.

use std::cell::Cell;

use crate::program::{Callee, Candidate, DefId, Expr, ExprKind, Origin, Program, VarId};
use crate::schema::Schema;
use crate::tree::Logic;

/// Answers, remembered for each definition and variable.
pub struct Kinds<'a> {
    program: &'a Program,
    /// Whether the template's type has more names than its Rust fields.
    is_flattened: bool,
    value_defs: Vec<Cell<Option<bool>>>,
    value_slots: Vec<Cell<Option<bool>>>,
    borrowing: Vec<Borrows>,
    lasting: Vec<bool>,
}

/// The most short-lived thing that a value may borrow from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Borrows {
    Data,
    /// A loop's item, which nearly always lies in the data, but which an iterator may yield by value.
    Item,
    Temporary,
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
    pub fn new(program: &'a Program, schema: &Schema) -> Self {
        let defs = program.defs.len();
        let mut kinds = Self {
            program,
            is_flattened: schema.flattened().next().is_some(),
            value_defs: vec![Cell::new(None); defs],
            value_slots: vec![Cell::new(None); program.variables.len()],
            borrowing: vec![Borrows::Data; defs],
            lasting: vec![false; defs],
        };
        let mut inputs = vec![Vec::new(); defs];
        for def in (0..defs).filter(|def| program.defs[*def].live) {
            let own = kinds.def_inputs(def, &mut inputs[def]);
            kinds.borrowing[def] = inputs[def].iter().map(|input| kinds.borrowing[*input]).fold(own, Ord::max);
        }
        for def in (0..defs).rev() {
            let slot = program.defs[def].variable.filter(|_| program.defs[def].stored);
            let outlives = slot.is_some_and(|slot| !kinds.is_copied_into(def, slot));
            if kinds.borrowing[def] != Borrows::Data && (kinds.lasting[def] || outlives) {
                kinds.lasting[def] = true;
                inputs[def].iter().for_each(|input| kinds.lasting[*input] = true);
            }
        }
        kinds
    }

    /// Lists the definitions that one may borrow from, and tells what it may borrow of its own.
    fn def_inputs(&self, def: DefId, inputs: &mut Vec<DefId>) -> Borrows {
        match &self.program.defs[def].origin {
            _ if self.program.defs[def].shared => Borrows::Data,
            Origin::Item(source) | Origin::Key(source) => {
                inputs.push(*source);
                if self.is_value_def(*source) { Borrows::Data } else { Borrows::Item }
            }
            Origin::Value(value) => self.inputs(value, inputs),
            Origin::Count | Origin::Scalar => Borrows::Data,
        }
    }

    fn inputs(&self, expr: &Expr, inputs: &mut Vec<DefId>) -> Borrows {
        let own = match &expr.kind {
            ExprKind::Truth(_)
            | ExprKind::Not(_)
            | ExprKind::Defined(_)
            | ExprKind::Negate(_)
            | ExprKind::Compare(..)
            | ExprKind::Arithmetic(..) => return Borrows::Data,
            ExprKind::Binding(input) => {
                inputs.push(*input);
                Borrows::Data
            }
            ExprKind::Call(..) if !self.is_value(expr) => Borrows::Temporary,
            ExprKind::Raw(_) | ExprKind::Parameter(_) => Borrows::Temporary,
            _ => Borrows::Data,
        };
        expr.operands().into_iter().map(|operand| self.inputs(operand, inputs)).fold(own, Ord::max)
    }

    /// Whether a slot takes a copy of a definition's value. If it does not, what that borrows from must last.
    pub fn is_copied_into(&self, def: DefId, slot: VarId) -> bool {
        self.borrowing[def] == Borrows::Temporary && self.is_value_slot(slot)
    }

    /// Whether a definition's temporaries must last to the end of the function.
    pub fn is_lasting(&self, def: DefId) -> bool {
        self.lasting[def]
    }

    /// Whether an expression is surely a `Value`.
    pub fn is_value(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Data => self.is_flattened,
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
            ExprKind::Call(Callee::Method(_, Some(_)), operands) => self.is_dynamic_receiver(&operands[0]),
            #[cfg(feature = "askama")]
            ExprKind::Rust(..) => false,
            ExprKind::Call(..) => false,
            _ => true,
        }
    }

    /// Whether a method's receiver has no Rust methods.
    pub fn is_dynamic_receiver(&self, receiver: &Expr) -> bool {
        !matches!(receiver.kind, ExprKind::Data) && self.is_value(receiver)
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
