//! Lets a capture add to its own variable without a copy of all that it holds.
//!
//! ```text
//! @set(s)<@(s)>@endset    becomes    start = "<"
//!                                    kept = s, if printing it would write it as it is
//!                                    end = (s printed, if it is not kept) ">"
//!                                    s = start ~ kept ~ end
//! ```

use std::mem::take;

use crate::position::Pos;
use crate::program::escaping::Core;
use crate::program::{Def, DefId, Expr, ExprKind, Origin, Print, Program, Silent, Stmt, StmtKind, VarId, Variable};
use crate::syntax::operations::{CONCAT, VERBATIM};
use crate::tree::Literal;

/// Splits each capture that prints its variable's slot.
pub fn split(program: &mut Program) {
    let mut body = take(&mut program.body);
    split_in(program, &mut body);
    program.body = body;
}

fn split_in(program: &mut Program, body: &mut Vec<Stmt>) {
    for mut stmt in take(body) {
        stmt.bodies_mut().into_iter().for_each(|inner| split_in(program, inner));
        // A guard needs its text in one piece.
        if let StmtKind::Capture { text, body: captured, then: None } = &mut stmt.kind
            && let Some(variable) = program.defs[*text].variable.filter(|_| program.defs[*text].stored)
            && !has_guard(captured)
        {
            body.extend(Splitter { program, variable, pos: stmt.pos }.capture(*text, take(captured)));
        } else {
            body.push(stmt);
        }
    }
}

fn has_guard(body: &[Stmt]) -> bool {
    let is_guarded = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Guard(_));
    body.iter().any(|stmt| is_guarded(stmt) || stmt.bodies().into_iter().any(|body| has_guard(body)))
}

struct Splitter<'a> {
    program: &'a mut Program,
    variable: VarId,
    pos: Pos,
}

impl Splitter<'_> {
    /// The statements that define `text` as the output of `body`.
    fn capture(&mut self, text: DefId, mut body: Vec<Stmt>) -> Vec<Stmt> {
        let pos = self.pos;
        let capture = |text, body| StmtKind::Capture { text, body, then: None }.at(pos);
        let Some(at) = body.iter().position(|stmt| self.prints_variable(stmt)) else {
            return vec![capture(text, body)];
        };
        let (mut after, own) = (body.split_off(at + 1), body.remove(at));
        let [start, end] = [(); 2].map(|()| self.def(Origin::Scalar, None));
        let mut out = vec![capture(start, body)];
        let middle = match own.kind {
            StmtKind::Print(print) => self.keep(print, own.pos, &mut out, &mut after),
            _ => self.branch(own, &mut out),
        };
        let pieces = vec![ExprKind::Binding(start).at(pos), middle, ExprKind::Binding(end).at(pos)];
        self.program.defs[text].origin = Origin::Value(ExprKind::Builtin(&CONCAT, pieces).at(pos));
        out.extend([capture(end, after), StmtKind::Silent(Silent::Define(text)).at(pos)]);
        out
    }

    fn prints_variable(&self, stmt: &Stmt) -> bool {
        match &stmt.kind {
            StmtKind::Print(Print { value, escaper, .. }) => {
                matches!(value.kind, ExprKind::Slot(read) if read == self.variable)
                    && [Core::Raw.into(), Core::Entities.into()].contains(escaper)
            }
            StmtKind::If(..) => stmt.bodies().into_iter().flatten().any(|stmt| self.prints_variable(stmt)),
            _ => false,
        }
    }

    /// Gives the variable's text if it can be kept, and prints it at the start of `after` if not.
    fn keep(&mut self, print: Print, pos: Pos, out: &mut Vec<Stmt>, after: &mut Vec<Stmt>) -> Expr {
        let escapes = ExprKind::Literal(Literal::Bool(print.escaper.core != Core::Raw)).at(pos);
        let kept =
            self.def(Origin::Value(ExprKind::Builtin(&VERBATIM, vec![print.value.clone(), escapes]).at(pos)), None);
        out.push(StmtKind::Silent(Silent::Define(kept)).at(pos));
        let kept = ExprKind::Binding(kept).at(pos);
        let is_kept = ExprKind::Defined(Box::new(kept.clone())).at(pos);
        after.insert(0, StmtKind::If(vec![(is_kept, Vec::new())], vec![StmtKind::Print(print).at(pos)]).at(pos));
        kept
    }

    /// Captures each arm of an `if` apart, and gives the output of the one that ran.
    fn branch(&mut self, mut choice: Stmt, out: &mut Vec<Stmt>) -> Expr {
        let (frame, output) = (self.program.frames.len(), self.program.variables.len());
        self.program.frames.push(vec![output]);
        self.program.variables.push(Variable { name: "#arm".into(), frame, defs: Vec::new(), is_parameter: false });
        for arm in choice.bodies_mut() {
            let text = self.def(Origin::Scalar, Some(output));
            self.program.variables[output].defs.push(text);
            *arm = self.capture(text, take(arm));
        }
        out.extend([StmtKind::Silent(Silent::Enter(frame)).at(self.pos), choice]);
        ExprKind::Slot(output).at(self.pos)
    }

    fn def(&mut self, origin: Origin, variable: Option<VarId>) -> DefId {
        let stored = variable.is_some();
        self.program.defs.push(Def { live: true, bound: !stored, stored, ..Def::new(self.pos, origin, variable) });
        self.program.defs.len() - 1
    }
}
