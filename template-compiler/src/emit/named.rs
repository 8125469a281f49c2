//! Finds the loops in *named style*: those that name their item, use that name, and read nothing from the item by a
//! bare name. If such an item cannot be asked for its fields, a bare name in the loop is the outer one.

use crate::program::walk::{Visit, walk};
use crate::program::{Candidate, DefId, ExprKind, Origin, Program, Spelling};

/// For each definition: whether it is the item of such a loop.
pub fn items(program: &Program) -> Vec<bool> {
    let is_named = |def: DefId| program.defs[def].named && matches!(program.defs[def].origin, Origin::Item(_));
    let mut items: Vec<bool> = (0..program.defs.len()).map(is_named).collect();
    if !items.contains(&true) {
        return items;
    }
    walk(program, &program.body, &mut |visit| {
        let Visit::Expr(expr) = visit else { return };
        let ExprKind::Search(search) = &expr.kind else { return };
        // A name that nothing but such items could supply is read from the innermost.
        let holders: Option<Vec<DefId>> =
            search.candidates.iter().map(|it| holder(it).filter(|def| is_named(*def))).collect();
        if let (Spelling::Bare, Some([innermost, ..])) = (search.spelling, holders.as_deref()) {
            items[*innermost] = false;
        }
    });
    items
}

/// The definition whose member a candidate is.
pub fn holder(candidate: &Candidate) -> Option<DefId> {
    let Candidate::Member(holder) = candidate else { return None };
    if let ExprKind::Binding(def) = holder.kind { Some(def) } else { None }
}
