//! Emits operators. Where a side may be of a user's type, the runtime's `operate` lets rustc find that type's own.

use super::expr::{Purpose, float};
use super::{Emitter, runtime_names};
use crate::names;
use crate::program::{Expr, ExprKind};
use crate::tree::{Arithmetic, Comparison, Literal};

runtime_names! {
    comparison(Comparison): Equal Identical Less LessOrEqual Greater GreaterOrEqual;
    arithmetic(Arithmetic): Add Subtract Multiply Divide Remainder;
}

/// A number literal with its Rust type.
fn number(expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Literal(Literal::Integer(number)) => i64::try_from(*number).ok().map(|number| format!("{number}i64")),
        ExprKind::Literal(Literal::Float(number)) => Some(float(*number)),
        ExprKind::Negate(a) if matches!(a.kind, ExprKind::Literal(_)) => Some(format!("-{}", number(a)?)),
        _ => None,
    }
}

/// The side of an operator that a typed operand is.
pub fn side_of(operand: &str) -> String {
    format!("(&{operand}).__side().__pick().__pick().__pick().__pick()")
}

impl Emitter<'_> {
    /// A comparison, as a Rust `bool`.
    pub(super) fn compare(&mut self, expr: &Expr, op: Comparison, a: &Expr, b: &Expr) -> String {
        let name = format!("__rt::Comparison::{}", comparison(op));
        if a.is_nothing() || b.is_nothing() || self.kinds.is_value(a) && self.kinds.is_value(b) {
            let call = format!("compare({name}, {}, {})", self.value(a, Purpose::Shape), self.value(b, Purpose::Shape));
            return self.attempt(&self.rule(expr.pos, &call), expr.pos);
        }
        let kind = if matches!(op, Comparison::Equal | Comparison::Identical) { "Equates" } else { "Orders" };
        self.advised(expr.pos, &self.spelt(expr), |emitter| {
            let (a, b) = (emitter.side(a), emitter.side(b));
            emitter.operate(expr, &format!("{kind}({name})"), &a, &b, "")
        })
    }

    /// `a op b`, or `-a` without a `b`. It is a `Value` if [`super::kinds`] says so, and otherwise an operand.
    pub(super) fn compute(&mut self, expr: &Expr, a: &Expr, rest: Option<(Arithmetic, &Expr)>) -> String {
        if self.kinds.is_value(expr) {
            let a = self.value(a, Purpose::Part);
            let call = match rest {
                Some((op, b)) => {
                    format!("arithmetic(__rt::Arithmetic::{}, {a}, {})", arithmetic(op), self.value(b, Purpose::Part))
                }
                None => format!("negate({a})"),
            };
            return self.attempt(&self.rule(expr.pos, &call), expr.pos);
        }
        self.located_at(expr, |emitter| {
            let a = emitter.side(a);
            let (op, b) = match rest {
                Some((op, b)) => (arithmetic(op), emitter.side(b)),
                None => ("Negate", "__rt::Plain(__rt::Found(&1i64))".to_owned()),
            };
            let keep = format!("&{}", emitter.keeper());
            emitter.operate(expr, op, &a, &b, &keep)
        })
    }

    pub(super) fn operate(&self, expr: &Expr, op: &str, a: &str, b: &str, keep: &str) -> String {
        let rules = self.rules(expr.pos);
        self.attempt(
            &format!("__rt::operate::<{rules}, _, _, _>(__rt::operators::{op}, {a}, {b}).__pick().finish({keep})"),
            expr.pos,
        )
    }

    /// An expression as one side of an operator, or as a key.
    pub(super) fn side(&mut self, expr: &Expr) -> String {
        let plain = match expr.constant_text() {
            Some(text) if !text.is_empty() => format!("__rt::Word::<{}>({text:?})", names::code(text)),
            _ if let Some(number) = number(expr) => format!("__rt::Found(&{number})"),
            _ if self.kinds.is_value(expr) => self.value(expr, Purpose::Hold),
            _ => return side_of(&self.released(expr, |emitter| emitter.operand(expr, false))),
        };
        format!("__rt::Plain({plain})")
    }
}
