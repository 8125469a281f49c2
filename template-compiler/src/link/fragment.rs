//! Finds the block that the `block` option names, and frees it from the loops and conditions around it.

use super::Linked;
use crate::diagnostic::Diagnostic;
use crate::sorted::Sorted;
use crate::tree::{ExprKind, Node, NodeKind, Scope, ScopeKind};

/// The block that is asked for, and those seen so far.
pub struct Request {
    name: Option<String>,
    seen: Sorted<String>,
}

impl Request {
    pub fn new(name: Option<&str>) -> Self {
        Self { name: name.map(str::to_owned), seen: Sorted::default() }
    }

    /// Notes a printed block, and tells whether it is the first of the name that is asked for.
    pub fn claims(&mut self, block: &str) -> bool {
        self.name.as_deref().is_some_and(|name| self.seen.add(block.to_owned(), ()) && name == block)
    }

    /// Gives the page up to and including the fragment. What comes before it still decides its escaping.
    pub fn isolate(self, page: Vec<Node>) -> Linked<Vec<Node>> {
        let Some(name) = self.name else { return Ok(page) };
        if self.seen.contains(&name) {
            return lift(page, &name);
        }
        let known: Vec<String> = self.seen.entries().iter().map(|(block, ())| format!("`{block}`")).collect();
        let listed =
            if known.is_empty() { "it has none".into() } else { format!("its blocks are {}", known.join(", ")) };
        Err(Diagnostic::unplaced(format!("the template prints no block `{name}`; {listed}"))
            .suggest(&name, self.seen.entries().iter().map(|(block, ())| block.as_str())))
    }
}

fn leads_there(node: &Node) -> bool {
    node.holds(&|kind| matches!(kind, NodeKind::Fragment(_)))
}

fn lift(mut nodes: Vec<Node>, name: &str) -> Linked<Vec<Node>> {
    let Some(position) = nodes.iter().position(leads_there) else { return Ok(nodes) };
    nodes.truncate(position + 1);
    let node = nodes.remove(position);
    if node.holds(&|kind| matches!(kind, NodeKind::Recur(..))) && matches!(node.kind, NodeKind::Recursive(..)) {
        return Err(Diagnostic::new(
            node.pos,
            format!("the block `{name}` stands in a file or macro that calls itself"),
        )
        .help("to render it alone, put the block around the first call"));
    }
    if matches!(node.kind, NodeKind::Fragment(_)) {
        nodes.push(node);
        return Ok(nodes);
    }
    let inner = node.bodies().into_iter().find(|body| body.iter().any(leads_there)).cloned().unwrap_or_default();
    let mut inner = lift(inner, name)?;
    // The fragment's type stands in for the item of a loop around it.
    let stand_in = Scope { this: Some(ExprKind::Root.at(node.pos)), ..Scope::new(ScopeKind::Level) };
    match node.kind {
        NodeKind::Scoped(scope, _) => {
            let this = scope.this.as_ref().and(stand_in.this);
            nodes.push(NodeKind::Scoped(Scope { this, ..scope }, inner).at(node.pos));
        }
        NodeKind::With { .. } => nodes.push(NodeKind::Scoped(stand_in, inner).at(node.pos)),
        NodeKind::Each(each) if each.scope == Some(ScopeKind::Level) => {
            nodes.push(NodeKind::Scoped(stand_in, inner).at(node.pos));
        }
        _ => nodes.append(&mut inner),
    }
    Ok(nodes)
}
