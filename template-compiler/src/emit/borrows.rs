//! Finds what each definition may borrow from, and so how long the results of calls must be kept.

use super::kinds::Kinds;
use crate::program::{DefId, Expr, ExprKind, Origin, Program, VarId};

/// The answers for each definition.
pub struct Borrowing {
    borrows: Vec<Borrows>,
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

impl Borrowing {
    pub fn new(program: &Program, kinds: &Kinds<'_>) -> Self {
        let defs = program.defs.len();
        let mut found = Self { borrows: vec![Borrows::Data; defs], lasting: vec![false; defs] };
        let mut inputs = vec![Vec::new(); defs];
        for def in (0..defs).filter(|def| program.defs[*def].live) {
            let own = def_inputs(program, kinds, def, &mut inputs[def]);
            found.borrows[def] = inputs[def].iter().map(|input| found.borrows[*input]).fold(own, Ord::max);
        }
        for def in (0..defs).rev() {
            let slot = program.defs[def].variable.filter(|_| program.defs[def].stored);
            let outlives = slot.is_some_and(|slot| !found.is_copied_into(kinds, def, slot));
            if found.borrows[def] != Borrows::Data && (found.lasting[def] || outlives) {
                found.lasting[def] = true;
                inputs[def].iter().for_each(|input| found.lasting[*input] = true);
            }
        }
        found
    }

    /// Whether a slot takes a copy of a definition's value. If it does not, what that borrows from must last.
    pub fn is_copied_into(&self, kinds: &Kinds<'_>, def: DefId, slot: VarId) -> bool {
        self.borrows[def] == Borrows::Temporary && kinds.is_value_slot(slot)
    }

    /// Whether a definition's temporaries must last to the end of the function.
    pub fn is_lasting(&self, def: DefId) -> bool {
        self.lasting[def]
    }
}

/// Lists the definitions that one may borrow from, and tells what it may borrow of its own.
fn def_inputs(program: &Program, kinds: &Kinds<'_>, def: DefId, inputs: &mut Vec<DefId>) -> Borrows {
    match &program.defs[def].origin {
        _ if program.defs[def].shared => Borrows::Data,
        Origin::Item(source) | Origin::Key(source) => {
            inputs.push(*source);
            if kinds.is_value_def(*source) { Borrows::Data } else { Borrows::Item }
        }
        Origin::Value(value) => expr_inputs(kinds, value, inputs),
        Origin::Count | Origin::Scalar => Borrows::Data,
    }
}

fn expr_inputs(kinds: &Kinds<'_>, expr: &Expr, inputs: &mut Vec<DefId>) -> Borrows {
    let own = match &expr.kind {
        ExprKind::Truth(_) | ExprKind::Not(_) | ExprKind::Defined(_) | ExprKind::Compare(..) => return Borrows::Data,
        // A user's operator gives a value of its own, which is kept.
        ExprKind::Negate(_) | ExprKind::Arithmetic(..) => {
            return if kinds.is_value(expr) { Borrows::Data } else { Borrows::Temporary };
        }
        ExprKind::Binding(input) => {
            inputs.push(*input);
            Borrows::Data
        }
        ExprKind::Call(..) if !kinds.is_value(expr) => Borrows::Temporary,
        ExprKind::Search(_) | ExprKind::Index(..)
            if expr.operands().into_iter().any(|holder| kinds.may_be_mixed(holder)) =>
        {
            Borrows::Temporary
        }
        ExprKind::Raw(_) | ExprKind::Parameter(_) => Borrows::Temporary,
        _ => Borrows::Data,
    };
    expr.operands().into_iter().map(|operand| expr_inputs(kinds, operand, inputs)).fold(own, Ord::max)
}
