//! Finds the runs of statements whose locals nothing after them uses.
//!
//! A long body is split into such parts, which become closures. The borrow checker and the optimiser take more than linear time in the size of a function, and look at each closure
//! alone.

use std::ops::Range;

use super::release::calls;
use crate::program::walk::{Visit, walk};
use crate::program::{DefId, ExprKind, FrameId, Head, Label, Program, Silent, Stmt, StmtKind};
use crate::sorted::Sorted;

/// The size to aim for, in expressions. An ordinary page is smaller, and stays one function.
const PART: usize = 400;

/// Whether a body is large enough to need splitting.
pub fn is_large(program: &Program, body: &[Stmt]) -> bool {
    let mut size = 0;
    walk(program, body, &mut |_| size += 1);
    size > 2 * PART
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Local {
    Slots(FrameId),
    Def(DefId),
}

struct Item {
    size: usize,
    /// The last statement that uses what this one declares.
    last_use: usize,
    jumps_out: bool,
}

/// The runs of statements that can stand apart: no jump leaves one, and nothing after it uses its locals.
pub fn split(program: &Program, body: &[Stmt]) -> Vec<Range<usize>> {
    let items = measure(program, body);
    let mut parts = Vec::new();
    if items.iter().map(|item| item.size).sum::<usize>() <= PART {
        return parts;
    }
    let mut start = 0;
    while start < items.len() {
        let (mut size, mut reach, mut best) = (0, start, None);
        for (position, item) in items.iter().enumerate().skip(start) {
            size += item.size;
            if item.jumps_out || size > 4 * PART {
                break;
            }
            reach = reach.max(item.last_use);
            if reach == position && size >= PART / 16 {
                best = Some(position + 1);
                if size >= PART {
                    break;
                }
            }
        }
        parts.extend(best.map(|end| start..end));
        start = best.unwrap_or(start + 1);
    }
    parts
}

/// For each definition that calls the user's code, the run that needs its result. That may be a guard, and a block around
/// the run ends it.
pub fn holds(program: &Program, body: &[Stmt]) -> Vec<Range<usize>> {
    let is_call = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Silent(Silent::Define(def)) if program.value_of(def).is_some_and(calls));
    if !body.iter().any(is_call) {
        return Vec::new();
    }
    let items = measure(program, body);
    // From the end, so that each run can skip those inside it.
    let mut ends = vec![0; body.len()];
    for start in (0..body.len()).rev() {
        let mut end = start + 1;
        while end <= items[start].last_use {
            end = ends[end];
        }
        ends[start] = end;
    }
    (0..body.len())
        .filter(|start| is_call(&body[*start]) && ends[*start] < body.len())
        .map(|start| start..ends[start])
        .collect()
}

fn measure(program: &Program, body: &[Stmt]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    let mut declared = Sorted::<Local, usize>::default();
    for (position, stmt) in body.iter().enumerate() {
        let (mut size, mut used) = (1, Vec::new());
        match &stmt.kind {
            StmtKind::Silent(Silent::Enter(frame)) => *declared.slot(Local::Slots(*frame)) = position,
            StmtKind::Loop(repeat) => {
                if let Head::Each { source, .. } = repeat.head {
                    used.push(Local::Def(source));
                }
            }
            _ => {}
        }
        let slots = |variable: usize| Local::Slots(program.variables[variable].frame);
        walk(program, std::slice::from_ref(stmt), &mut |visit| {
            size += 1;
            match visit {
                Visit::Def(def) => {
                    declared.add(Local::Def(def), position);
                    used.extend(program.defs[def].variable.filter(|_| program.defs[def].stored).map(slots));
                }
                Visit::Expr(expr) => match expr.kind {
                    ExprKind::Binding(def) => used.push(Local::Def(def)),
                    ExprKind::Slot(variable) => used.push(slots(variable)),
                    _ => {}
                },
                Visit::Recur(_) => {}
            }
        });
        let jumps_out = jumps_out(stmt, &mut Vec::new());
        #[cfg(feature = "askama")]
        let jumps_out = jumps_out || super::rust::fills(program, stmt);
        items.push(Item { size, last_use: position, jumps_out });
        for declaration in used.iter().filter_map(|local| declared.get(local)) {
            items[*declaration].last_use = position;
        }
    }
    items
}

pub fn jumps_out(stmt: &Stmt, inner: &mut Vec<Label>) -> bool {
    match &stmt.kind {
        StmtKind::Break(label) | StmtKind::Continue(label) => return !inner.contains(label),
        StmtKind::Loop(repeat) => inner.push(repeat.label),
        StmtKind::Switch(label, _) => inner.push(*label),
        _ => {}
    }
    stmt.bodies().into_iter().flatten().any(|stmt| jumps_out(stmt, inner))
}
