//! The variables with Rust's meaning that may own their value. rustc lets no loop fill or use up one from outside it,
//! so a tag that may do so is no piece.

use std::collections::HashSet;

use crate::program::walk::{Visit, walk};
use crate::program::{DefId, Expr, ExprKind, Program, Stmt};
use crate::tree::rust::{Op, Passing};

/// Methods that by all convention borrow their receiver.
const BORROWING: [&str; 8] = ["as_ref", "as_str", "clone", "is_empty", "iter", "len", "to_owned", "to_string"];
/// Methods whose iterator gives references or numbers.
const LENDING: [&str; 5] = ["chars", "iter", "keys", "lines", "values"];
/// Methods whose iterator gives the items of another.
const ADAPTING: [&str; 5] = ["enumerate", "rev", "skip", "step_by", "take"];

pub struct Owners(HashSet<DefId>);

impl Owners {
    pub fn new(program: &Program, body: &[Stmt]) -> Self {
        let mut owners = Self(HashSet::new());
        walk(program, body, &mut |visit| match visit {
            Visit::Def(def) if program.value_of(def).is_some_and(|value| owners.is_owned(value)) => {
                owners.0.insert(def);
            }
            Visit::Expr(Expr { kind: ExprKind::Rust(Op::Rounds(..), operands), .. })
                if owners.gives_owned(&operands[0]) =>
            {
                owners.0.extend(operands[2..].iter().filter_map(variable));
            }
            _ => {}
        });
        owners
    }

    /// Whether statements may fill or use up a variable that they do not define.
    pub fn are_touched(&self, program: &Program, stmts: &[Stmt]) -> bool {
        let (mut defined, mut touched) = (HashSet::new(), Vec::new());
        walk(program, stmts, &mut |visit| match visit {
            Visit::Def(def) => drop(defined.insert(def)),
            Visit::Expr(Expr { kind: ExprKind::Rust(op, operands), .. }) => {
                touched.extend(operands[..taken(op).min(operands.len())].iter().filter_map(variable));
            }
            _ => {}
        });
        touched.iter().any(|def| self.0.contains(def) && !defined.contains(def))
    }

    /// Whether a variable with this value may own it. One that is given a place borrows it.
    fn is_owned(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Rust(Op::Let(_, None) | Op::Argument, operands) => {
                variable(&operands[0]).is_none() && self.is_owned(&operands[0])
            }
            ExprKind::Rust(Op::Bound, by) => by.iter().filter_map(variable).any(|def| self.0.contains(&def)),
            ExprKind::Rust(Op::Own | Op::Member(_) | Op::Index | Op::Deref | Op::Borrow | Op::Constant(_), _) => false,
            kind => matches!(kind, ExprKind::Rust(..)),
        }
    }

    /// Whether a loop over this may own its items.
    fn gives_owned(&self, source: &Expr) -> bool {
        match &source.kind {
            ExprKind::Binding(def) => self.0.contains(def),
            ExprKind::Rust(Op::Range { .. }, _) => false,
            ExprKind::Rust(Op::Method(name, _), _) if LENDING.contains(&name.as_str()) => false,
            ExprKind::Rust(Op::Method(name, _), operands) if ADAPTING.contains(&name.as_str()) => {
                self.gives_owned(&operands[0])
            }
            _ => self.is_owned(source),
        }
    }
}

/// How many of an operation's operands, from the first, it may take by value although they are places.
fn taken(op: &Op) -> usize {
    match op {
        Op::Fill => 2,
        Op::Method(name, _) => usize::from(!BORROWING.contains(&name.as_str())),
        Op::Filter(filter) => filter.operands.iter().rposition(|it| *it == Passing::Items).map_or(0, |last| last + 1),
        Op::Call | Op::Reject | Op::Rounds(..) => 1,
        _ => 0,
    }
}

/// The variable that an expression is, or is a member of.
fn variable(expr: &Expr) -> Option<DefId> {
    match &expr.kind {
        ExprKind::Binding(def) => Some(*def),
        ExprKind::Rust(Op::Member(_), operands) => variable(&operands[0]),
        _ => None,
    }
}
