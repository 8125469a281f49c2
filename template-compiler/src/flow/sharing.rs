//! Finds the lists and maps that a template changes in place, under rules that share them between names.
//!
//! The user's data is borrowed and cannot change. So whatever such a change may reach is copied once, where it comes
//! from, into shared values; everything else stays borrowed and typed.

use crate::program::walk::{Visit, walk};
use crate::program::{Callee, Candidate, DefId, Expr, ExprKind, Origin, Program, VarId};
use crate::rules::Effect;
use crate::sorted::Sorted;
use crate::source::Sources;

/// Sets [`Program::shared_fields`] and each definition's `shared`.
pub fn mark(program: &mut Program, sources: &Sources<'_>) {
    let mut marks = Marks { program, defs: Sorted::default(), fields: Sorted::default(), seen: Sorted::default() };
    // Reordering shows only if the list is read again: for each list, the receiver and the number of later reads.
    let mut reordered: Sorted<Identity, (&Expr, isize)> = Sorted::default();
    walk(program, &program.body, &mut |visit| {
        let expr = match visit {
            Visit::Expr(expr) => expr,
            // A reordering whose result is thrown away is there for its effect.
            Visit::Def(def) if !program.defs[def].bound && program.defs[def].variable.is_none() => {
                if let Some(ExprKind::Call(Callee::Method(_, Some(builtin)), operands)) =
                    program.value_of(def).map(|value| &value.kind)
                    && builtin.effect == Effect::Reorders
                    && !program.defs[def].stored
                {
                    marks.expr(&operands[0], true);
                }
                return;
            }
            _ => return,
        };
        let rules = sources.rules(expr.pos.file);
        let mut count = |expr: &Expr, reads: isize| {
            if let Some((_, later)) = identity(program, expr).and_then(|identity| reordered.get_mut(&identity)) {
                *later += reads;
            }
        };
        count(expr, 1);
        match &expr.kind {
            ExprKind::Search(search) if rules.is_length(&search.name) => {
                expr.operands().into_iter().for_each(|holder| count(holder, -1));
            }
            ExprKind::Update(operands) if rules.shares_collections => marks.change(operands),
            ExprKind::Call(Callee::Method(_, Some(builtin)), operands) => {
                match (builtin.effect, identity(program, &operands[0])) {
                    (Effect::Mutates, _) => marks.change(operands),
                    (Effect::Reorders, Some(identity)) => {
                        reordered.add(identity, (&operands[0], 0));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    });
    for (_, (list, later)) in reordered.entries() {
        if *later > 0 {
            marks.expr(list, true);
        }
    }

    let Marks { defs, fields, .. } = marks;
    defs.entries().iter().for_each(|(def, ())| program.defs[*def].shared = true);
    program.shared_fields = fields.entries().iter().map(|(field, ())| *field).collect();
}

/// Reads that may be of the same value.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Identity {
    Field(usize),
    Binding(DefId),
    Variable(VarId),
    Member(String),
}

fn identity(program: &Program, expr: &Expr) -> Option<Identity> {
    match &expr.kind {
        ExprKind::Field(field) => Some(Identity::Field(*field)),
        ExprKind::Binding(def) => {
            program.value_of(*def).and_then(|value| identity(program, value)).or(Some(Identity::Binding(*def)))
        }
        ExprKind::Slot(variable) | ExprKind::Parameter(variable) => Some(Identity::Variable(*variable)),
        ExprKind::Search(search) => match search.candidates.iter().find(|candidate| is_variable(candidate)) {
            Some(Candidate::Given(variable) | Candidate::Assigned(variable)) => identity(program, variable),
            _ => Some(Identity::Member(search.name.clone())),
        },
        ExprKind::Index(..) => Some(Identity::Member(String::new())),
        _ => None,
    }
}

fn is_variable(candidate: &Candidate) -> bool {
    match candidate {
        Candidate::Given(value) => !matches!(value.kind, ExprKind::Field(_)),
        Candidate::Assigned(_) => true,
        _ => false,
    }
}

struct Marks<'a> {
    program: &'a Program,
    defs: Sorted<DefId>,
    fields: Sorted<usize>,
    seen: Sorted<(DefId, bool)>,
}

impl Marks<'_> {
    /// The first operand changes, and may come to hold the others.
    fn change(&mut self, operands: &[Expr]) {
        operands.iter().enumerate().for_each(|(position, operand)| self.expr(operand, position == 0));
    }

    /// Marks where a value comes from. If it is merely put into something that changes, only the template's own
    /// literals keep their identity, so that the user's types need not be copyable.
    fn expr(&mut self, expr: &Expr, changes: bool) {
        match &expr.kind {
            ExprKind::Field(field) if changes => {
                self.fields.slot(*field);
            }
            ExprKind::Binding(def) => self.def(*def, changes),
            ExprKind::Slot(variable) | ExprKind::Parameter(variable) => {
                self.program.sources(*variable).into_iter().for_each(|def| self.def(def, changes));
            }
            ExprKind::Search(search) => {
                // A name that is a variable means that variable, and not a member of the item of some loop.
                let members_count = !search.candidates.iter().any(is_variable);
                for (candidate, operand) in search.candidates.iter().zip(expr.operands()) {
                    if members_count || !matches!(candidate, Candidate::Member(_)) {
                        self.expr(operand, changes);
                    }
                    if is_variable(candidate) {
                        break;
                    }
                }
            }
            ExprKind::Index(base, _) | ExprKind::Block(_, base) => self.expr(base, changes),
            ExprKind::Logic(_, a, b) | ExprKind::Conditional(_, a, b) => {
                self.expr(a, changes);
                self.expr(b, changes);
            }
            ExprKind::List(items) | ExprKind::Map(items) => items.iter().for_each(|item| self.expr(item, false)),
            _ => {}
        }
    }

    fn def(&mut self, def: DefId, changes: bool) {
        if !self.seen.add((def, changes), ()) {
            return;
        }
        match &self.program.defs[def].origin {
            Origin::Value(value) => {
                if changes || matches!(value.kind, ExprKind::List(_) | ExprKind::Map(_)) {
                    self.defs.slot(def);
                }
                self.expr(value, changes);
            }
            Origin::Item(source) => self.def(*source, changes),
            _ => {}
        }
    }
}
