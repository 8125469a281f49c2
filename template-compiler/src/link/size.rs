//! How much a statement counts towards the limit on expansion.

use crate::tree::{Expr, ExprKind, Literal, Node, NodeKind};

/// The operands and operators that count as one tag.
const PARTS_OF_A_TAG: usize = 16;

/// One, or more for a statement with long expressions. Its bodies are not counted.
pub fn in_tags(node: &Node) -> usize {
    let parameters = if let NodeKind::Macro(definition) = &node.kind { definition.parameters.len() } else { 0 };
    1 + (parameters + node.exprs().into_iter().map(parts).sum::<usize>()) / PARTS_OF_A_TAG
}

fn parts(expr: &Expr) -> usize {
    let text = if let ExprKind::Literal(Literal::Text(text)) = &expr.kind { text.len() / 16 } else { 0 };
    1 + text + expr.operands().into_iter().map(parts).sum::<usize>()
}
