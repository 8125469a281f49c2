//! Cuts a program down to its fragment, and the assignments before it that the fragment depends on.

use crate::program::walk::{Visit, walk};
use crate::program::{Callee, DefId, ExprKind, Program, Silent, Stmt, StmtKind, VarId};
use crate::rules::Effect;
use crate::sorted::Sorted;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Storage {
    Def(DefId),
    Variable(VarId),
}

/// Leaves a program without a fragment as it is.
pub fn cut(program: &mut Program) {
    if !program.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Fragment(_))) {
        return;
    }
    let mut needed: Sorted<Storage> = Sorted::default();
    let mut kept = Vec::new();
    for mut stmt in std::mem::take(&mut program.body).into_iter().rev() {
        let is_fragment = matches!(stmt.kind, StmtKind::Fragment(_));
        if !is_fragment && !silence(&mut stmt) {
            continue;
        }
        let (reads, writes) = effects(program, &stmt);
        if is_fragment
            || matches!(stmt.kind, StmtKind::Silent(Silent::Enter(_)))
            || writes.iter().any(|storage| needed.contains(storage))
        {
            for storage in reads {
                needed.slot(storage);
            }
            kept.push(stmt);
        }
    }
    kept.reverse();
    for def in &mut program.defs {
        def.live = false;
        def.stored &= def.variable.is_none_or(|variable| needed.contains(&Storage::Variable(variable)));
    }
    let mut live = Vec::new();
    walk(program, &kept, &mut |visit| live.extend(if let Visit::Def(def) = visit { Some(def) } else { None }));
    live.into_iter().for_each(|def| program.defs[def].live = true);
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

fn effects(program: &Program, stmt: &Stmt) -> (Vec<Storage>, Vec<Storage>) {
    let (mut reads, mut writes) = (Vec::new(), Vec::new());
    let mut mutates = false;
    walk(program, std::slice::from_ref(stmt), &mut |visit| match visit {
        Visit::Def(def) => {
            writes.extend([Storage::Def(def)].into_iter().chain(program.defs[def].variable.map(Storage::Variable)))
        }
        Visit::Expr(expr) => match &expr.kind {
            ExprKind::Binding(def) => reads.push(Storage::Def(*def)),
            ExprKind::Slot(variable) => reads.push(Storage::Variable(*variable)),
            #[cfg(feature = "askama")]
            ExprKind::Rust(crate::tree::rust::Op::Fill, _) => mutates = true,
            ExprKind::Update(_) => mutates = true,
            ExprKind::Call(Callee::Method(_, Some(builtin)), _) => mutates |= builtin.effect == Effect::Mutates,
            _ => {}
        },
        Visit::Recur(_) => {}
    });
    if let StmtKind::Loop(repeat) = &stmt.kind
        && let crate::program::Head::Each { source, .. } = repeat.head
    {
        reads.push(Storage::Def(source));
    }
    if mutates {
        writes.extend(&reads);
    }
    (reads, writes)
}
