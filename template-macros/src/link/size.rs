//! How much a statement counts towards the limit on expansion.

use crate::tree::{Expr, ExprKind, Node, NodeKind, Scope};

/// The operands and operators that count as one tag.
const PARTS_OF_A_TAG: usize = 16;

/// One, or more for a statement with long expressions. Its bodies are not counted.
pub fn in_tags(node: &Node) -> usize {
    1 + statement(&node.kind) / PARTS_OF_A_TAG
}

fn all<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> usize {
    exprs.into_iter().map(expression).sum()
}

fn named(pairs: &[(String, Expr)]) -> usize {
    all(pairs.iter().map(|(_, value)| value))
}

fn scope(scope: &Scope) -> usize {
    all(&scope.this) + named(&scope.variables)
}

fn statement(kind: &NodeKind) -> usize {
    match kind {
        NodeKind::Print(value, _)
        | NodeKind::Eval(value)
        | NodeKind::With { value, .. }
        | NodeKind::Filter(value, _) => expression(value),
        NodeKind::Set(assignments) => all(assignments.iter().flat_map(|(target, value)| [target, value])),
        NodeKind::If(arms, _) => all(arms.iter().map(|(test, _)| test)),
        NodeKind::Switch(subject, arms) => expression(subject) + all(arms.iter().filter_map(|(test, _)| test.as_ref())),
        NodeKind::Each(each) => expression(&each.source),
        NodeKind::While(repeat) => all(&repeat.conditions) + all(&repeat.step),
        NodeKind::Scoped(opened, _) => scope(opened),
        NodeKind::Include(include) => scope(&include.scope),
        NodeKind::Macro(definition) => definition.parameters.len() + named(&definition.defaults),
        NodeKind::Call { positional, named: keyed, .. } => all(positional) + named(keyed),
        _ => 0,
    }
}

fn expression(expr: &Expr) -> usize {
    use ExprKind::*;
    1 + match &expr.kind {
        Literal(crate::tree::Literal::Text(text)) => text.len() / 16,
        Literal(_) | Name(_) | This(_) | Root | Current => 0,
        List(items) | Builtin(_, items) | Function(_, items) => all(items),
        Map(entries) => all(entries.iter().flat_map(|(key, value)| key.iter().chain([value]))),
        Member(a, _) | Truth(a) | Not(a) | Negate(a) | Optional(a) | Defined(a) | Raw(a) => expression(a),
        Index(a, b) | Arithmetic(_, a, b) | Compare(_, a, b) | Logic(_, a, b) | Assign { target: a, value: b, .. } => {
            expression(a) + expression(b)
        }
        Conditional(test, a, b) => expression(test) + expression(a) + expression(b),
        Method { receiver, arguments, .. } => expression(receiver) + all(arguments),
    }
}
