//! A path that a condition has found to be set need not exist in what that condition guards.
//!
//! `@if( user.phone is set )@( user.phone )@endif` must build on a type that has no `phone`. Only rustc knows whether it
//! has, so the branch cannot be dropped: its reads are made optional.

use super::Scopes;
use crate::tree::{Expr, ExprKind, Literal, Logic};

/// A path of constant steps, such as `user.phone`.
fn spelling(path: &Expr) -> Option<String> {
    match &path.kind {
        ExprKind::Name(name) => Some(name.text.clone()),
        ExprKind::Member(holder, name) => Some(format!("{}.{name}", spelling(holder)?)),
        ExprKind::Index(holder, key) => match &key.kind {
            ExprKind::Literal(Literal::Text(name)) => Some(format!("{}.{name}", spelling(holder)?)),
            ExprKind::Literal(Literal::Integer(position)) => Some(format!("{}.{position}", spelling(holder)?)),
            _ => None,
        },
        _ => None,
    }
}

impl Scopes<'_> {
    /// Notes the paths that exist if `test` has this truth. The caller forgets them by truncating `tested`.
    pub(super) fn assume(&mut self, test: &Expr, truth: bool) {
        match &test.kind {
            ExprKind::Truth(a) => self.assume(a, truth),
            ExprKind::Not(a) => self.assume(a, !truth),
            ExprKind::Logic(op, a, b) if *op == if truth { Logic::And } else { Logic::Or } => {
                self.assume(a, truth);
                self.assume(b, truth);
            }
            ExprKind::Defined(value) if let ExprKind::Logic(Logic::Coalesce, path, _) = &value.kind => {
                if let ExprKind::Optional(_) = path.kind {
                    self.assume(path, truth);
                }
            }
            ExprKind::Optional(path) if truth => self.tested.extend(spelling(path)),
            _ => {}
        }
    }

    /// Lowers what runs only if `test` has this truth.
    pub(super) fn assuming<T>(&mut self, test: &Expr, truth: bool, lower: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.tested.len();
        self.assume(test, truth);
        let lowered = lower(self);
        self.tested.truncate(before);
        lowered
    }

    /// Whether this is a path that has been found to be set, or the start of one.
    pub(super) fn is_tested(&self, path: &Expr) -> bool {
        let starts = |path: &str, tested: &String| {
            tested.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        !self.tested.is_empty()
            && spelling(path).is_some_and(|path| self.tested.iter().any(|tested| starts(&path, tested)))
    }
}
