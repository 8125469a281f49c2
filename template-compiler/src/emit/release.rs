//! Ends what a call returns, which may be a guard, as early as it can.
//!
//! A number that is read through it is copied: see the runtime's `release`. Anything else keeps it to the end of the
//! condition that reads it, or of the last statement that does. An expression that assigns is left as it is: it declares
//! its locals outside it, where they could not borrow from a short place.

use super::{Emitter, put};
use crate::program::{Callee, Candidate, Expr, ExprKind};

/// An expression whose calls have two places for their results.
pub struct Span {
    name: String,
    /// The declarations of the places that end with the expression.
    short: String,
}

/// Whether an expression calls a function that is surely the user's.
pub fn calls(expr: &Expr) -> bool {
    expr.any(&is_users)
}

fn is_users(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Call(callee, _) if !matches!(callee, Callee::Method(_, Some(_))))
}

/// What a step of a path, or a method, starts from.
pub fn holder(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Search(search) if let [Candidate::Member(holder)] = &search.candidates[..] => Some(holder),
        ExprKind::Index(base, _) => Some(base),
        ExprKind::Call(Callee::Method(..), operands) => operands.first(),
        _ => None,
    }
}

impl Emitter<'_> {
    /// Declares a place that keeps a temporary alive to the end of the statement's block, or of the function.
    pub(super) fn keeper(&mut self) -> String {
        let name = format!("__keep{}", self.fresh());
        put!(
            if self.lasting { &mut self.keeps } else { &mut self.prelude.locals },
            "let {name} = __rt::Keep::new();\n"
        );
        let Some(span) = &mut self.span else { return name };
        put!(span.short, "let {name}_short = __rt::Keep::new();\n");
        format!("(*{}.choose(&{name}_short, &{name}))", span.name)
    }

    /// The operand `expr`, as `emit` gives it; but a copy, if it is a number at the end of a path through a call.
    pub(super) fn released(&mut self, expr: &Expr, emit: impl FnOnce(&mut Self) -> String) -> String {
        if !std::iter::successors(Some(expr), |step| holder(step)).any(is_users) || expr.assigns() {
            return emit(self);
        }
        let name = format!("__span{}", self.fresh());
        let outer_span = self.span.replace(Span { name: name.clone(), short: String::new() });
        let outer_macros = std::mem::take(&mut self.prelude.macros);
        let read = emit(self);
        let macros = std::mem::replace(&mut self.prelude.macros, outer_macros);
        let short = std::mem::replace(&mut self.span, outer_span).map(|span| span.short).unwrap_or_default();
        let is_length =
            matches!(&expr.kind, ExprKind::Search(search) if self.sources.rules(expr.pos.file).is_length(&search.name));
        let (ladder, keep) = (if is_length { "ReleasingLength" } else { "Releasing" }, self.keeper());
        format!(
            "({{ let {name} = __rt::Span::new();\n{short}{macros}\
             let __read = __rt::{ladder}::of(&({read}, {name})).__pick().kept(&{keep});\n__read }})"
        )
    }

    /// A `bool` that `emit` gives for `expr`, in a block of its own if that calls anything.
    pub(super) fn enclosed(&mut self, expr: &Expr, emit: impl FnOnce(&mut Self) -> String) -> String {
        if !calls(expr) || expr.assigns() {
            return emit(self);
        }
        let outer = (std::mem::take(&mut self.prelude.locals), std::mem::take(&mut self.prelude.macros));
        let context = (self.span.take(), std::mem::take(&mut self.lasting));
        let truth = emit(self);
        (self.span, self.lasting) = context;
        let locals = std::mem::replace(&mut self.prelude.locals, outer.0);
        let macros = std::mem::replace(&mut self.prelude.macros, outer.1);
        format!("({{ {locals}{macros}let __truth = {truth};\n__truth }})")
    }
}
