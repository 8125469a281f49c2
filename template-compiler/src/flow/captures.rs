//! Lets a capture add to its own variable without a copy of all that it holds.
//!
//! ```text
//! @set(s)<@(s)>@endset    becomes    before = "<"
//!                                    kept = s, if printing it would write it as it is
//!                                    after = (s printed, if it is not kept) ">"
//!                                    s = before ~ kept ~ after
//! ```

use crate::position::Pos;
use crate::program::escaping::{Core, Escaper};
use crate::program::{Def, DefId, ExprKind, Origin, Print, Program, Silent, Stmt, StmtKind};
use crate::syntax::operations::{CONCAT, VERBATIM};
use crate::tree::Literal;

/// Splits each capture that prints its variable's slot.
pub fn split(program: &mut Program) {
    let mut body = std::mem::take(&mut program.body);
    split_in(program, &mut body);
    program.body = body;
}

fn split_in(program: &mut Program, body: &mut Vec<Stmt>) {
    for mut stmt in std::mem::take(body) {
        stmt.bodies_mut().into_iter().for_each(|inner| split_in(program, inner));
        let pos = stmt.pos;
        let StmtKind::Capture { text, body: before, then: None } = &mut stmt.kind else {
            body.push(stmt);
            continue;
        };
        let Some((at, print, escapes)) = own_print(program, *text, before) else {
            body.push(stmt);
            continue;
        };
        let read = |def| ExprKind::Binding(def).at(pos);
        let verbatim = vec![print.value, ExprKind::Literal(Literal::Bool(escapes)).at(pos)];
        let kept = temporary(program, Origin::Value(ExprKind::Builtin(&VERBATIM, verbatim).at(pos)), pos);
        let [start, end] = [(); 2].map(|()| temporary(program, Origin::Scalar, pos));
        let whole = std::mem::replace(text, start);
        program.defs[whole].origin =
            Origin::Value(ExprKind::Builtin(&CONCAT, [start, kept, end].map(read).into()).at(pos));

        let mut after = before.split_off(at);
        let is_not_kept = ExprKind::Not(Box::new(ExprKind::Defined(Box::new(read(kept))).at(pos))).at(pos);
        after[0] = StmtKind::If(vec![(is_not_kept, vec![after[0].clone()])], Vec::new()).at(pos);
        let define = |def| StmtKind::Silent(Silent::Define(def)).at(pos);
        body.extend([
            stmt,
            define(kept),
            StmtKind::Capture { text: end, body: after, then: None }.at(pos),
            define(whole),
        ]);
    }
}

/// Where a body prints the variable of `text`, that print, and whether it escapes. A guard needs its text in one piece.
fn own_print(program: &Program, text: DefId, body: &[Stmt]) -> Option<(usize, Print, bool)> {
    let variable = program.defs[text].variable.filter(|_| program.defs[text].stored && !has_guard(body))?;
    body.iter().enumerate().find_map(|(at, stmt)| {
        let StmtKind::Print(print) = &stmt.kind else { return None };
        let escapes = print.escaper == Escaper::from(Core::Entities);
        let is_own = matches!(print.value.kind, ExprKind::Slot(read) if read == variable);
        (is_own && (escapes || print.escaper == Core::Raw.into())).then(|| (at, print.clone(), escapes))
    })
}

fn has_guard(body: &[Stmt]) -> bool {
    body.iter()
        .any(|stmt| matches!(stmt.kind, StmtKind::Guard(_)) || stmt.bodies().into_iter().any(|body| has_guard(body)))
}

fn temporary(program: &mut Program, origin: Origin, pos: Pos) -> DefId {
    program.defs.push(Def { pos, origin, variable: None, live: true, bound: true, stored: false, shared: false });
    program.defs.len() - 1
}
