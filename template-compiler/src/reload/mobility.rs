//! Which tags can become pieces, which the code runs in a loop, in any order and any number of times.

use crate::program::tags::TagId;
use crate::program::walk::{Visit, walk};
use crate::program::{Callee, DefId, Expr, ExprKind, FrameId, Program, Stmt, StmtKind};
use crate::rules::Effect;

/// The standard library's methods that give a guard.
const LOCKS: [&str; 10] = [
    "borrow",
    "borrow_mut",
    "lock",
    "read",
    "write",
    "try_borrow",
    "try_borrow_mut",
    "try_lock",
    "try_read",
    "try_write",
];

pub struct Mobility<'a> {
    program: &'a Program,
    /// The calls whose results are in scope. One that is a guard lasts to the end of the last run that reads it.
    pub held: Vec<String>,
    #[cfg(feature = "askama")]
    owners: super::owners::Owners,
}

impl<'a> Mobility<'a> {
    #[cfg_attr(not(feature = "askama"), expect(unused_variables, reason = "only Rust's variables own values"))]
    pub fn new(program: &'a Program, body: &[Stmt]) -> Self {
        Self {
            program,
            held: Vec::new(),
            #[cfg(feature = "askama")]
            owners: super::owners::Owners::new(program, body),
        }
    }

    /// Whether the statements of a tag leave all as it was for those after it.
    pub fn can_move(&self, tag: TagId, stmts: &[Stmt]) -> bool {
        #[cfg(feature = "askama")]
        if self.owners.are_touched(self.program, stmts) {
            return false;
        }
        // In a loop of pieces, rustc would not see that a branch always ends in its jump.
        let ends = |stmt: &Stmt| {
            matches!(stmt.kind, StmtKind::Fragment(_) | StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Fail(_))
        };
        let may_wait = !self.held.is_empty() && self.calls(stmts).iter().any(|call| self.held.contains(call));
        !stmts.iter().any(ends) && !may_wait && !self.has_effect(stmts, self.program.tags.all[tag].first_frame)
    }

    /// Notes a statement that stays in its place.
    pub fn pass(&mut self, stmt: &Stmt) {
        if let StmtKind::Silent(_) = stmt.kind {
            self.held.extend(self.calls(std::slice::from_ref(stmt)));
        }
    }

    /// The user's functions that statements call. All the ways to take a lock count as one.
    fn calls(&self, stmts: &[Stmt]) -> Vec<String> {
        let mut calls = Vec::new();
        walk(self.program, stmts, &mut |visit| {
            let Visit::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = visit else { return };
            match callee {
                Callee::Method(_, Some(_)) => {}
                Callee::Method(name, _) if LOCKS.contains(&name.as_str()) => calls.push("lock".into()),
                _ => calls.push(format!("{callee:?}")),
            }
        });
        calls
    }

    /// Whether statements change a list, or a variable of a scope before `first_frame`.
    fn has_effect(&self, stmts: &[Stmt], first_frame: FrameId) -> bool {
        let program = self.program;
        let assigns_before = |def: DefId, frame: FrameId| {
            program.defs[def].variable.is_some_and(|variable| program.variables[variable].frame < frame)
        };
        let mut has_effect = false;
        walk(program, stmts, &mut |visit| {
            has_effect |= match visit {
                Visit::Def(def) => assigns_before(def, first_frame),
                Visit::Recur(function) => {
                    let function = &program.functions[function];
                    function.defs.clone().any(|def| assigns_before(def, function.frame.min(first_frame)))
                }
                Visit::Expr(expr) => match &expr.kind {
                    ExprKind::Call(Callee::Method(_, Some(builtin)), _) => builtin.effect == Effect::Mutates,
                    kind => matches!(kind, ExprKind::Update(_)),
                },
            }
        });
        has_effect
    }
}
