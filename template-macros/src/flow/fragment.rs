//! Cuts a program down to its fragment, and the assignments before it that the fragment depends on.

use super::walk::{Visit, walk};
use crate::program::{Callee, Candidate, DefId, ExprKind, Program, Silent, Stmt, StmtKind, VarId};
use crate::rules::Effect;
use crate::sorted::Sorted;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holder {
    Def(DefId),
    Variable(VarId),
}

/// The program must end in its fragment.
pub fn cut(program: &mut Program) {
    let mut needed: Sorted<Holder> = Sorted::default();
    let mut kept = Vec::new();
    for mut stmt in std::mem::take(&mut program.body).into_iter().rev() {
        let is_fragment = matches!(stmt.kind, StmtKind::Fragment(_));
        if !is_fragment && !silence(&mut stmt) {
            continue;
        }
        let (reads, writes) = effects(program, &stmt);
        if is_fragment
            || matches!(stmt.kind, StmtKind::Silent(Silent::Enter(_)))
            || writes.iter().any(|holder| needed.contains(holder))
        {
            for holder in reads {
                needed.slot(holder);
            }
            kept.push(stmt);
        }
    }
    kept.reverse();
    program.body = kept;
}

/// Takes the output out of a statement, and tells whether anything is left.
fn silence(stmt: &mut Stmt) -> bool {
    match stmt.kind {
        StmtKind::Text(_)
        | StmtKind::Echo(..)
        | StmtKind::Print(_)
        | StmtKind::Guard(_)
        | StmtKind::Capture { then: Some(_), .. } => false,
        StmtKind::Capture { .. } => true,
        _ => {
            stmt.bodies_mut().into_iter().for_each(|body| body.retain_mut(silence));
            true
        }
    }
}

fn effects(program: &Program, stmt: &Stmt) -> (Vec<Holder>, Vec<Holder>) {
    let (mut reads, mut writes) = (Vec::new(), Vec::new());
    let mut mutates = false;
    walk(program, std::slice::from_ref(stmt), &mut |visit| match visit {
        Visit::Def(def) => {
            writes.extend([Holder::Def(def)].into_iter().chain(program.defs[def].variable.map(Holder::Variable)))
        }
        Visit::Expr(expr) => match &expr.kind {
            ExprKind::Binding(def) => reads.push(Holder::Def(*def)),
            ExprKind::Search(search) => {
                reads.extend(search.candidates.iter().filter_map(|candidate| match candidate {
                    Candidate::Variable(variable) => Some(Holder::Variable(*variable)),
                    _ => None,
                }))
            }
            ExprKind::Update(_) => mutates = true,
            ExprKind::Call(Callee::Method(_, Some(builtin)), _) => mutates |= builtin.effect == Effect::Mutates,
            _ => {}
        },
        Visit::Recur(_) => {}
    });
    if let StmtKind::Loop(repeat) = &stmt.kind
        && let crate::program::Head::Each { source, .. } = repeat.head
    {
        reads.push(Holder::Def(source));
    }
    if mutates {
        writes.extend(&reads);
    }
    (reads, writes)
}
