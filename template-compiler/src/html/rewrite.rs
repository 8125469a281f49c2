//! Puts a plan's escapers and guards into the program.

use std::mem;

use super::builtins::{escape_arguments, for_encoded, keep_escapes};
use super::escaper::{Core, Escaper};
use super::graph::written_bodies;
use super::plan::{Plan, Step};
use crate::diagnostic::Diagnostic;
use crate::program::{Def, Stmt, StmtKind};

/// What becomes of the text that a body writes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Output,
    /// It is captured, and may end up in an attribute.
    Captured,
    /// It is captured, filtered and only then escaped.
    EscapedLater,
}

struct Rewriter<'d> {
    plan: Plan,
    defs: &'d mut Vec<Def>,
    /// How many statements have been seen.
    seen: usize,
}

/// Gives the plan's warnings.
pub fn apply(plan: Plan, body: &mut Vec<Stmt>, defs: &mut Vec<Def>) -> Result<Vec<Diagnostic>, Diagnostic> {
    let mut rewriter = Rewriter { plan, defs, seen: 0 };
    rewriter.body(body, Fate::Output)?;
    if let Some(pos) = body.last().map(|stmt| stmt.pos) {
        body.extend(rewriter.plan.last.into_iter().map(|guard| StmtKind::Guard(guard).at(pos)));
    }
    Ok(rewriter.plan.warnings)
}

impl Rewriter<'_> {
    fn body(&mut self, body: &mut Vec<Stmt>, fate: Fate) -> Result<(), Diagnostic> {
        for mut stmt in mem::replace(body, Vec::with_capacity(body.len())) {
            let node = self.plan.statements[self.seen];
            self.seen += 1;
            let step = self.plan.steps[node].take();
            let guards = mem::take(&mut self.plan.guards[node]);
            self.statement(&mut stmt, step, fate)?;
            if let StmtKind::Echo(text, _) = stmt.kind {
                stmt.kind = StmtKind::Text(text);
            }
            let mut written = 0;
            for (offset, guard) in guards {
                if let (StmtKind::Text(text), true) = (&stmt.kind, offset > written) {
                    body.push(StmtKind::Text(text[written..offset].into()).at(stmt.pos));
                    written = offset;
                }
                body.push(StmtKind::Guard(guard).at(stmt.pos));
            }
            if let StmtKind::Text(text) = &mut stmt.kind {
                text.drain(..written);
            }
            body.push(stmt);
        }
        Ok(())
    }

    fn statement(&mut self, stmt: &mut Stmt, step: Option<Step>, fate: Fate) -> Result<(), Diagnostic> {
        let unplanned = Escaper::from(if fate == Fate::EscapedLater { Core::Plain } else { Core::Raw });
        let inner = match (&mut stmt.kind, step) {
            (StmtKind::Print(print), Some(Step::Print(escaper))) => {
                let captured_text = fate == Fate::Captured && escaper == Core::Text.into();
                print.escaper = if captured_text { Core::Entities.into() } else { for_encoded(&print.value, escaper) };
                return Ok(());
            }
            // It is raw, or never reached, or in a body that is filtered before it is escaped.
            (StmtKind::Print(print), _) => {
                print.escaper = unplanned;
                return Ok(());
            }
            (StmtKind::Capture { then: Some(print), .. }, Some(Step::FilterFirst(escaper))) => {
                print.escaper = for_encoded(&print.value, escaper);
                Fate::EscapedLater
            }
            (StmtKind::Capture { text, then: Some(print), .. }, Some(Step::FilterLast(escaper, surroundings))) => {
                if escape_arguments(&mut print.value, *text) && !surroundings.is_plain {
                    let message = "this filter's argument cannot be escaped: the block is not in plain HTML";
                    let help = "print the argument inside the block, or mark it with `raw` if you trust it";
                    return Err(Diagnostic::new(stmt.pos, message).help(help));
                }
                keep_escapes(&mut print.value, *text, surroundings.has_script, self.defs);
                print.escaper = escaper;
                Fate::Captured
            }
            (StmtKind::Capture { then: Some(print), .. }, _) => {
                print.escaper = unplanned;
                fate
            }
            (StmtKind::Capture { then: None, .. }, _) => Fate::Captured,
            _ => fate,
        };
        written_bodies(stmt).into_iter().try_for_each(|body| self.body(body, inner))
    }
}
