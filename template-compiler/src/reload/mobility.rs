//! Which tags can become pieces, which the code runs in a loop, in any order and any number of times.

use crate::program::tags::TagId;
use crate::program::walk::{Visit, walk};
use crate::program::{Callee, DefId, ExprKind, FrameId, Program, Stmt, StmtKind};
use crate::rules::Effect;

pub struct Mobility<'a> {
    program: &'a Program,
    #[cfg(feature = "askama")]
    owners: super::owners::Owners,
}

impl<'a> Mobility<'a> {
    #[cfg_attr(not(feature = "askama"), expect(unused_variables, reason = "only Rust's variables own values"))]
    pub fn new(program: &'a Program, body: &[Stmt]) -> Self {
        Self {
            program,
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
        !stmts.iter().any(ends) && !self.has_effect(stmts, self.program.tags.all[tag].first_frame)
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
