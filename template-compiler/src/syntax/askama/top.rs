//! The top level of a file.

use std::rc::Rc;

use super::Parser;
use crate::position::Pos;
use crate::tree::rust::Routine;
use crate::tree::{Node, NodeKind};

impl Parser<'_> {
    /// The file's statements. Of one that extends a layout only the blocks count, and in the first file the variables.
    pub(super) fn into_file(self, start: Pos, is_first: bool) -> Vec<Node> {
        let mut nodes = vec![NodeKind::Routine(Box::new(Routine::Library(Rc::new(self.library)))).at(start)];
        let Some((layout, pos)) = self.layout else {
            nodes.extend(self.body);
            return nodes;
        };
        let mut blocks = Vec::new();
        collect_blocks(&self.body, &mut blocks);
        if is_first {
            nodes.extend(self.body.into_iter().filter_map(silenced));
        }
        nodes.push(NodeKind::Extend(layout).at(pos));
        nodes.extend(blocks);
        nodes
    }
}

/// A block overrides wherever it stands, even in a branch.
fn collect_blocks(nodes: &[Node], blocks: &mut Vec<Node>) {
    for node in nodes {
        match node.kind {
            NodeKind::Block(_) => blocks.push(node.clone()),
            _ => node.bodies().into_iter().for_each(|body| collect_blocks(body, blocks)),
        }
    }
}

/// What a statement does to variables, if anything.
fn silenced(node: Node) -> Option<Node> {
    let all = |body: Vec<Node>| body.into_iter().filter_map(silenced).collect::<Vec<_>>();
    let binds = node.holds(&|kind| matches!(kind, NodeKind::Eval(_)));
    let kind = match node.kind {
        NodeKind::Eval(_) | NodeKind::Capture(..) | NodeKind::Fail(_) => node.kind,
        NodeKind::Scoped(scope, body) => NodeKind::Scoped(scope, all(body)),
        NodeKind::If(arms, otherwise) if binds => {
            NodeKind::If(arms.into_iter().map(|(test, body)| (test, all(body))).collect(), all(otherwise))
        }
        _ => return None,
    };
    Some(kind.at(node.pos))
}
