//! A macro's keyword argument that goes nowhere.

use crate::diagnostic::Diagnostic;
use crate::source::Sources;
use crate::tree::{Expr, ExprKind, Macro, Node, NodeKind};

/// Checks one call of a macro with these definitions, which `linked` stands for. A keyword need not be declared, so one
/// is a mistake only if the body cannot read it either.
pub fn keywords(definitions: &[&Macro], named: &[(String, Expr)], linked: Option<&Node>, sources: &Sources<'_>) {
    let declared = || {
        definitions
            .iter()
            .flat_map(|it| it.parameters.iter().chain(it.defaults.iter().map(|(key, _)| key)))
            .map(String::as_str)
    };
    let (Some(definition), Some(linked)) = (definitions.first(), linked) else { return };
    for (key, value) in named.iter().filter(|(key, _)| declared().all(|known| known != key)) {
        let is_read = match linked.kind {
            NodeKind::Recur(..) => definitions.iter().flat_map(|it| &it.body).any(|node| may_read(node, key, false)),
            _ => linked.bodies().into_iter().flatten().any(|node| may_read(node, key, false)),
        };
        if !is_read {
            let message = format!("the macro `{}` neither declares nor reads `{key}`", definition.name);
            let warning = Diagnostic::new(value.pos, message).help("remove this argument, or use it in the macro");
            sources.warn(warning.suggest(key, declared()));
        }
    }
}

/// `has_own_this` tells whether a scope in between has taken `this` from the macro's arguments.
fn may_read(node: &Node, name: &str, has_own_this: bool) -> bool {
    fn mentions(expr: &Expr, name: &str, has_own_this: bool) -> bool {
        match &expr.kind {
            ExprKind::Name(read) => read.text == name,
            ExprKind::This(steps) => *steps > 0 || !has_own_this,
            _ => expr.operands().into_iter().any(|operand| mentions(operand, name, has_own_this)),
        }
    }
    let inside = |body: &[Node], has_own_this| body.iter().any(|node| may_read(node, name, has_own_this));
    node.exprs().into_iter().any(|expr| mentions(expr, name, has_own_this))
        || match &node.kind {
            // Only a body that is not linked yet has these.
            NodeKind::Include(_) | NodeKind::Block(_) => true,
            NodeKind::Each(each) => {
                inside(&each.body, has_own_this || each.scope.is_some()) || inside(&each.otherwise, has_own_this)
            }
            _ => node.bodies().into_iter().any(|body| inside(body, has_own_this)),
        }
}
